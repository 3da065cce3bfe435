"""`read_flow_record`, on records written here in the layouts that agencies use."""

from datetime import date, datetime, timedelta

import numpy as np
import pytest

from fluidlib import InputError, read_flow_record
from fluidlib.datafiles import Question, flow_record

FOOT3, MEGALITRES = 0.3048**3, 1000 / 86400
DAYS = [date(2019, 12, 30) + timedelta(at) for at in range(5)]
FLOWS = [4.25, 1300.5, None, 0.0, 12.75]


def lines(row, gap="", head="", comma=False):
    written = [gap if flow is None else str(flow).replace(".", "," if comma else ".") for flow in FLOWS]
    rows = [row.format(d=day, q=flow, n=at + 1.5) for at, (day, flow) in enumerate(zip(DAYS, written, strict=True))]
    return head + "\n".join(rows) + "\n"


USGS = """# Data provided for site 01234567
#    TS   parameter     statistic     Description
#    11       00065     00003     Gage height, feet (Mean)
#    12       00060     00001     Discharge, cubic feet per second (Maximum)
#    13       00060     00003     Discharge, cubic feet per second (Mean)
agency_cd\tsite_no\tdatetime\t11_00065_00003\t12_00060_00001\t13_00060_00003\t13_00060_00003_cd
5s\t15s\t20d\t14n\t14n\t14n\t10s
"""
CANADA = "Daily Discharge (m3/s) (PARAM = 1) and Daily Water Level (m) (PARAM = 2)\n ID,PARAM,Date,Value,SYM\n"
LEVELS = lines("08AA001,2,{d:%Y/%m/%d},{n},")
BRITAIN = "station,id,1\ndataType,units,m3/s\ndataType,period,day\ndata,first,2019-12-30\ndata,last,2020-01-03\n"
GLOBAL = "# file: 1_Q_Day.Cmd.txt\n# Area (km²): 42.0\n# Unit of measure:   m³/s\n# DATA\nYYYY-MM-DD;hh:mm; Value\n"
LAYOUTS = {
    "USGS": (lines("USGS\t01234567\t{d}\t{n}\t9{n}\t{q}\tA:e", "Ice", USGS), FOOT3),
    "unit in each row": (lines("USGS-1,00060,{d},{q},ft^3/s,2021-01-01", "", "id,parameter_code,time,value,unit,changed\n"), FOOT3),
    "Canada": (lines("08AA001,1,{d:%Y/%m/%d},{q},B", head=CANADA) + LEVELS, 1),
    "Britain": (lines("{d},{q}", head=BRITAIN), 1),
    "global": (lines("{d};--:--;   {q}", "-999.000", GLOBAL).encode("cp1252"), 1),
    "Australia": (lines("{d},{q},10", "-9999", '#,"Daily flow"\nDate,Flow (ML),Quality Code\n'), MEGALITRES),
    "time first": (lines("09:00:00 {d:%d/%m/%Y},{q},1", head="Time,400001,\nDate,Discharge (ML/d),\n,Mean,Qual\n"), MEGALITRES),
    "time without a colon": (lines("ORO,{d:%Y%m%d} 0000,{q},CFS", "---", "STATION_ID,DATE TIME,VALUE,UNITS\n"), FOOT3),
    "Germany": (lines("{d:%d.%m.%Y};{n};{q}", "---", "Datum;Wasserstand [cm];Abfluss [m³/s]\n", True).replace(".5;", ",5;"), 1),
    "month first": (lines('{d:%m/%d/%y} 0:00,"{q}"', "NaN", "Date,Q_cfs\n"), FOOT3),
    "named months": (lines("{d:%d-%b-%Y}\t{q} e\t{n}", "n/a", "Day\tDischarge\tRain\n\tcumecs\tmm\n") + "Total\t9", 1),
    "three columns": (lines("{d.day},{d.month},{d.year},{q}", "99999", "Day,Month,Year,Flow (L/s)\n"), 1e-3),
    "spaces": (lines("{d:%Y%m%d}  {q}  {n}", "-1", "# date flow (m3 s-1) level (m)\n", True).replace(".5\n", ",5\n"), 1),
    "backwards, with a row absent": ("Date,Flow ML/d\n" + "\n".join(lines("{d},{q}").split()[i] for i in (4, 3, 1, 0)), MEGALITRES),
}  # fmt: skip


def read(text, *unit, **answers):
    return read_flow_record(text if isinstance(text, bytes) else text.encode(), *unit, **answers)


def check(record, size):
    assert record.dates.tolist() == DAYS[:2] + DAYS[3:]
    assert record.flow == pytest.approx(np.array([4.25, 1300.5, 0, 12.75]) * size, rel=1e-12)
    assert record.missing == 1


@pytest.mark.parametrize("name", LAYOUTS)
def test_an_agencys_layout_is_read_with_no_help(name):
    check(read(LAYOUTS[name][0]), LAYOUTS[name][1])


def test_a_workbook_has_real_dates_and_may_have_several_sheets(workbook, tmp_path):
    rows = [["Date", "Flow, m3/s"], *([datetime(*day.timetuple()[:3]), q] for day, q in zip(DAYS, FLOWS, strict=True))]
    (path := tmp_path / "river.xlsx").write_bytes(workbook({"About": [["A river"]], "Upper": rows, "Lower": rows[:3]}))
    with pytest.raises(InputError, match=r"river\.xlsx: Which sheet.* Pass sheet='Upper' or sheet='Lower'\."):
        read_flow_record(path)
    check(read_flow_record(path, sheet="Upper"), 1)


@pytest.mark.parametrize(
    ("text", "argument", "answer"),
    [
        (lines("01234567 {d:%Y %m %d} {q} A", "-999.00"), "unit", "m³/s"),
        (lines("{d},{q}", head="Date,Flow (L/s/km2)\n"), "unit", "m³/s"),
        (lines("{d},{q}", head="Date,Flow (1000 cfs)\n"), "unit", "m³/s"),
        (lines("{d},{q}", head="Date,Flow (MGD)\n"), "unit", "m³/s"),
        (lines("{d},{q}", head="# 1 cfs is 0.0283 m3/s\nDate,Flow\n"), "unit", "m³/s"),
        (lines("{d},{n},{q}", head="Date,Upper (m3/s),Lower (m3/s)\n"), "column", "column C"),
        (lines("{d},{n},{q}", head="# in m3/s\n"), "column", "column C"),
        (lines("{d},{q}", head="Date,Peak flow (m3/s)\n"), "column", "column B"),
        (lines("A1,{d},{n}", head="Site,Date,Q (m3/s)\n") + lines("B2,{d},{q}"), "series", "B2"),
    ],
)
def test_what_is_not_clear_is_asked_and_the_answer_settles_it(text, argument, answer):
    with pytest.raises(Question) as asked:
        flow_record(text.encode())
    assert asked.value.argument == argument and answer in asked.value.options.values()
    with pytest.raises(InputError, match=f"{argument}='{answer}'"):
        read(text)
    check(read(text, **{argument: answer}), 1)


def test_the_order_of_day_and_month_is_not_guessed():
    text = "Date,Q m3/s\n01/02/2020,1\n02/02/2020,2\n"
    with pytest.raises(InputError, match=r"day_first=True \(01 February 2020\) or day_first=False \(02 January"):
        read(text)
    assert read(text, day_first=True).missing == 0
    assert read(text, day_first=False).dates.tolist() == [date(2020, 1, 2), date(2020, 2, 2)]


@pytest.mark.parametrize(("number", "decimal"), [("1,234", "."), ("1.234", ",")])
def test_a_mark_that_may_part_thousands_is_not_guessed(number, decimal):
    text = f"Date;Q m3/s\n2020-01-01;{number}\n2020-01-02;987\n"
    with pytest.raises(InputError, match="Which number is"):
        read(text)
    assert read(text, decimal=decimal).flow.tolist() == [1234, 987]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("2020-01-01,1\n2020-02-30,2", "“2020-02-30”, in line 3, is not a date"),
        ("2020-01-01,1\n2020-01,2\n2020-01-03,2", "“2020-01”, in line 3, is not a date"),
        ("2020-01-01,1\n2020-01-02,-3.2", "“-3.2”, in line 3, column B, is not a flow"),
        ("2020-01-01,1\n2020-01-02,1.2.3", "“1.2.3”, in line 3, column B, is not a flow"),
        ("2020-01-01,1,5\n2020-01-02,2,5", "Line 2 has more numbers"),
        ("2020-01-01 00:00,1\n2020-01-01 00:15,2", "second flow for 2020-01-01 in line 3"),
        ("2020-01-01,1\n2020-02-01,2\n2020-03-01,2", "not those of a daily record"),
        ("20-01-13,1\n20-01-14,2", "Write them with four"),
        ("2020-01-01,-999\n2020-01-02,", "No day has a flow"),
        ("1,2\n3,4", "no column of dates"),
        ("2020-01-01,1\n" * 50_001, "limit is 50,000"),
        ("x" * 5_000_001, "limit of 5 MB"),
    ],
    ids=lambda text: text[:30],
)
def test_a_fault_is_named_with_its_place(rows, words):
    with pytest.raises(InputError, match=words):
        read("Date,Flow (m3/s)\n" + rows)


def test_levels_are_not_taken_for_flows():
    for text in (CANADA + LEVELS, lines("{d},{n}", head="# flows are in m3/s\nDate,Stage (m)\n")):
        with pytest.raises(InputError, match="Which"):
            read(text)


@pytest.mark.parametrize(
    "wrong", [dict(unit="m"), dict(unit=3), dict(column="Z"), dict(day_first="no"), dict(series="x")]
)
def test_a_wrong_argument_is_named(wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        read(LAYOUTS["Britain"][0], **wrong)


def test_a_spoilt_file_is_read_or_refused(fuzz):
    from hypothesis import strategies as st

    @fuzz(
        60,
        st.sampled_from(sorted(LAYOUTS)),
        st.floats(0, 1),
        st.integers(0, 30),
        st.text(',;\t\n"-.#019e ', max_size=6),
    )
    def _(name, place, cut, extra):
        data = text if isinstance(text := LAYOUTS[name][0], bytes) else text.encode()
        at = int(place * len(data))
        try:
            record = read(data[:at] + extra.encode() + data[at + cut :])
        except InputError:
            return
        assert np.all(record.flow >= 0) and np.all(np.diff(record.dates).astype(int) > 0) and record.missing >= 0
