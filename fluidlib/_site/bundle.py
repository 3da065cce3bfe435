"""A page's scripts and style sheets, made small: a phone waits for them before anything runs."""

import re

from .._cards.card import PANEL, SHARED, STORE, joined
from . import HERE
from .downloads import Files

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "\./(\w+)\.js";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async function|function|class|const) (\w+))", re.MULTILINE)
_SPARE = re.compile(r"^\s+|(?<=;) // .*|/\*\* @type [^\n*]*\*/ ", re.MULTILINE)
# Widgets' scripts that a page uses too, with the names that the `.d.ts` files in `scripts/` describe.
_BORROWED = {
    "store": ([*STORE, PANEL], ["courseProgressPanel", "courseStore"]),
    "pictures": (
        [SHARED.parent / "explorer" / f"{name}.js" for name in ("motion", "patching")],
        ["makeMotion", "patch"],
    ),
}


def scripts() -> Files:
    """`page.js` with all that it imports, each module in a function of its own; and the worker."""
    modules: dict[str, str] = {}

    def add(name: str) -> None:
        paths, borrowed = _BORROWED.get(name, ([HERE / "scripts" / f"{name}.js"], []))
        source = joined(*paths)
        for _, other in _IMPORT.findall(source):
            if other not in modules:
                add(other)
        names = ", ".join(borrowed or _EXPORT.findall(source))
        body = _EXPORT.sub("", _IMPORT.sub(r"const \1 = $\2;\n", source))
        modules[name] = f"const ${name} = (() => {{\n{body}return {{ {names} }};\n}})();\n"

    add("page")
    page = _SPARE.sub("", "".join(modules.values()))
    return {"page.js": page.encode(), "worker.js": joined(HERE / "scripts" / "worker.js").encode()}


def tight(style: str) -> str:
    """CSS without its comments, or the spaces that mean nothing. Quoted text is left alone."""
    spare = r"""("[^"]*"|'[^']*')|\s*/\*.*?\*/\s*|(?:;(?=\s*}))?\s*([{};,])\s*|(?<=[a-z])(:) """
    return re.sub(spare, lambda found: found[1] or found[2] or found[3] or " ", style, flags=re.DOTALL)
