"""What the generated files share: the list of names, and the breaking of lines."""

from collections.abc import Sequence

from incgam_ufunc._catalog import DEFINITIONS, EXPORTS
from incgam_ufunc._catalog.definition import Definition

WIDTH = 88

_BY_UFUNC = {definition.ufunc: definition for definition in DEFINITIONS.values()}
# Every exported name, SciPy's aliases included.
NAMED: dict[str, Definition] = {
    name: _BY_UFUNC[getattr(public, "ufunc", public)]
    for name, public in EXPORTS.items()
}


def bracketed(head: str, items: Sequence[str], tail: str) -> str:
    """Return `head(items)tail`, broken as ruff would break it."""
    joined = ", ".join(items)
    if len(line := f"{head}({joined}){tail}") <= WIDTH:
        return line
    if len(line := f"    {joined}") <= WIDTH:
        return f"{head}(\n{line}\n){tail}"
    lines = "".join(f"    {item},\n" for item in items)
    return f"{head}(\n{lines}){tail}"
