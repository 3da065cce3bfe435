"""The words of headings, in lower case and without accents."""

from ..pump_curves import OWN_FLOWS


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


WORDS = {"flow": "flow", "head": "head", "efficiency": "efficiency", "power": "power", "npsh_required": "NPSH required"}
CURVES = list(WORDS)[1:]
# What a column can be for: the curve that it serves, its name in a sentence, and the quantity that it measures.
ROLES = {
    "flow": ("head", "the flow", "flow"),
    **{name: (name, f"the {WORDS[name]}", name) for name in CURVES},
    **{own: (name, f"the flow for the {WORDS[name]}", "flow") for name, own in OWN_FLOWS.items()},
    "suction": ("head", "the suction gauge", "head"),
    "vacuum": ("head", "the vacuum gauge", "head"),
}

# Where a heading names two quantities and its unit does not decide, the earlier wins: "NPSH flow" is a flow.
NAMES = {
    "flow": word_set(
        "flow flowrate debit durchfluss durchsatz forderstrom volumenstrom fordermenge caudal gasto portata vazao "
        "debiet przeplyw wydajnosc prutok prietok pretok protok flode virtaama debi terfogataram расход подача παροχη"
    ),
    "npsh_required": word_set("npsh npshr npsh3 npshreq npshre npshd anpa haltedruck кавитационныи"),
    "efficiency": word_set(
        "efficiency eff ef rend effy effic eta wirkungsgrad rendement efficacite rendimiento eficiencia rendimento efficienza "
        "sprawnosc ucinnost verkningsgrad virkningsgrad hyotysuhde hatasfok randament verim кпд αποδοση αποδοσης"
    ),
    "power": word_set(
        "power pwr pow pot horsepower bhp leistung puissance potencia potenza vermogen moc prikon vykon effekt teho "
        "teljesitmeny putere guc gucu мощность ισχυς"
    ),
    "head": word_set(
        "head tdh hmt hauteur forderhohe altura carga prevalenza opvoerhoogte podnoszenia vyska tryckhojd "
        "lyfthojd uppfordringshojd loftehojde loftehoyde nostokorkeus szallitomagassag inaltime basma напор "
        "μανομετρικο"
    ),
    "pressure": word_set(
        "pressure lift height hohe altezza wysokosc druck pression presion pressione pressao druk давление"
    ),
    "discharge": word_set("discharge capacity capaciteit capacidad capacite"),
}
SYMBOLS = {
    "flow": r"q(v|p|a|act|\d+)?",
    "head": r"d?h(m|p|t|b|man|tot|total|pump|\d+)?|th|н",
    "power": r"p(s|sh|shaft|w|e|el|in|abs|a|m|1|2|3)?|р",
    "pressure": r"dp",
}

# Words that make a column something other than the pump's own flow, head, efficiency, power or NPSH required.
_NEVER = "error err uncertainty tolerance deviation std sd coefficient coeff ratio factor theoretical ideal specific "
SUCTION = word_set(
    "suction suct inlet intake upstream vacuum vac saug saugseite eintritt unterdruck aspiration aspiracion aspirazione "
    "succion succao entrada vacio hs"
)
NOT = {
    "flow": word_set(_NEVER + "velocity speed leakage slip qth qt swept valve temperature temp time"),
    "head": SUCTION | word_set(
        _NEVER + "system sys hsys static velocity friction loss losses euler elevation level length diameter dia "
        "impeller bore depth distance stroke vapour vapor atmospheric barometric anlage anlagen verlust reseau "
        "sistema impianto perte pertes perdida perdite statique estatica hf hl hv z d npsha tank pipe req required"
    ),
    "efficiency": word_set(_NEVER + "motor moteur motore drive vfd volumetric vol v mechanical mech transmission"),
    "power": word_set(
        _NEVER + "water hydraulic hyd fluid useful output out whp ph phyd pout pu po loss losses indicated rated "
        "nominal hydraulische hydraulique hidraulica idraulica utile util nutz reactive apparent"
    ),
    "npsh_required": word_set(_NEVER + "available avail av a npsha margin disponible disp vorhanden vorh anlage"),
}  # fmt: skip
# Words that mark the very column wanted, and words that mark one to use only for want of it.
BEST = {
    "flow": word_set("actual delivered"),
    "head": word_set("total tdh hmt manometric totale gesamt"),
    "efficiency": word_set("pump p pumpen pompe bomba pompa pomp pompy насоса"),
    "power": word_set("shaft brake bhp p2 ps psh pshaft wellen arbre eje eixo albero asse as wale валу"),
    "npsh_required": word_set("required npshr"),
}
DELIVERY = word_set(
    "delivery discharge disch outlet exit downstream austritt refoulement mandata descarga impulsion recalque salida hd"
)
LAST_RESORT = {
    "flow": frozenset[str](),
    "head": DELIVERY,
    "efficiency": word_set(
        "overall total tot wire o ov gr system unit set combined gesamt global globale totale totaal"
    ),
    "power": word_set(
        "input in pin electric electrical elec el pel pe motor p1 grid supply wire elektrische eingangs electrique "
        "electrica elettrica moteur motore"
    ),
    "npsh_required": frozenset[str](),
}

# Headings of the two gauges whose difference is the head. The symbols count only as a pair.
DIALS = word_set("p pr pres gauge gage manometer")
GAUGE = NAMES["pressure"] - word_set("lift height hohe altezza wysokosc") | DIALS | word_set("reading g abs")
INLET, OUTLET = word_set("in pin s ps p1"), word_set("out pout d pd del p2 seite")
DIFFERENCE = BEST["head"] | word_set("differential difference diff delta dp rise net developed")
NOT_GAUGE = word_set(
    "diameter dia bore size length pipe velocity loss losses friction npsh npsha elevation level height static "
    "atmospheric barometric vapour vapor error uncertainty"
)

# Headings of a column that tells pumps apart.
MODELS = word_set("pump model modell modele modelo modello pumpe pompe bomba pompa")
SIZES = word_set(
    "diameter dia d d2 impeller trim size stages laufrad durchmesser laufraddurchmesser diametre diametro roue rodete "
    "girante curve type typ name id series"
)
SPEEDS = word_set("speed rpm n frequency freq hz drehzahl vitesse velocidad giri toerental")
VOLTS = word_set("voltage volt volts vdc spannung tension voltaje tensione tensao")
TELLING = MODELS | SIZES | SPEEDS | VOLTS
IDENTITY = MODELS | SIZES | word_set("no number mm in outer nominal")
# Headings of a reading, which tells no pumps apart, and of what any test sheet has besides its curve.
REMARKS = word_set("remark remarks note notes comment comments observation observations bemerkung remarque")
MEASURED = word_set("current amp amps ampere amperes strom courant corriente torque time temperature temp")
EXPECTED = TELLING | word_set("no nr number sl index point run test trial time date valve level slip")
RAW = {"balance", "slip", "tank", "valve"}  # of a rig, beside its gauges

SUMMARIES = word_set("mean average avg total totals sum std stdev median mittelwert summe moyenne promedio")
NOTES = MODELS | SIZES | SPEEDS | SUMMARIES | word_set(
    "note notes source date tested test remark remarks comment page rev revision temperature density fluid liquid "
    "serial max min maximum minimum rated printed exported generated rows count"
)  # fmt: skip
