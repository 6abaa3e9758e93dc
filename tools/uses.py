"""Check the ``# Uses:`` line of every .pxi file against the names in its code.

Included files share one namespace, so the compiler cannot tell what one takes from
another. ``python -m tools.uses`` rewrites the lines, and prints the faults that remain.
"""

import keyword
import re
import sys
import textwrap
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

SOURCE = Path(__file__).parents[1] / "src"
FREE = "arithmetic/"  # All may use it without saying so.
MOST_USES = 8
REWRITE = "run `python -m tools.uses`"

NAME = r"[A-Za-z_]\w*"
INCLUDE = re.compile(r'^include "(.+)\.pxi"', re.MULTILINE)
DECLARATION = re.compile(r"^# Uses:.*\n(?:#   +\S.*\n)*", re.MULTILINE)
HEADER = re.compile(r"(?:#.*\n)*")
NOT_CODE = re.compile(r'""".*?"""|"[^"\n]*"|#[^\n]*', re.DOTALL)
BRACKETS = re.compile(r"\([^()]*\)|\[[^][]*\]|\{[^{}]*\}")


def statements(code: str) -> list[str]:
    """Each line that starts at the margin, with those that belong to it."""
    parts = re.split(r"\n(?=[^\s)\]}])", textwrap.dedent(code))
    return [part.strip() for part in parts if part.strip()]


def without_brackets(code: str) -> str:
    while BRACKETS.search(code):
        code = BRACKETS.sub(" ", code)
    return code


def declared_by(line: str) -> set[str]:
    """The names in `cdef real a = 1, *b`, `a, b = c` or `cdef real f noexcept`."""
    line = re.split(r"\b(?:noexcept|nogil|except)\b|:", line)[0]
    if not re.match(r"c(type)?def\b", line) and "=" in line:
        line = line.partition("=")[0]
    parts = (re.findall(NAME, part.partition("=")[0]) for part in line.split(","))
    return {names[-1] for names in parts if names}


def defined_by(statement: str) -> set[str]:
    """The names that a statement adds to the module."""
    if pointer := re.match(rf"ctypedef [^(:]*\(\*({NAME})\)", statement):
        return {pointer[1]}
    head, _, body = without_brackets(statement).partition("\n")
    if re.match(r"cdef:|(cdef )?(extern|enum)\b", head):
        names = set(re.findall(rf"enum ({NAME})", head))
        names |= declared_by(head.partition(":")[2])
        return names.union(*map(defined_by, statements(body)))
    is_declaration = re.match(rf"{NAME}( +\**{NAME}| =|,|$)", head)
    if is_declaration and not re.match(r"(from|c?import|if|for)\b", head):
        return declared_by(head)
    return set()


def used_by(statement: str) -> set[str]:
    """The names in a statement, but for fields, keywords and its own variables."""
    names = set(re.findall(rf"(?<![.\w]){NAME}\b(?!=[^=])", statement))
    reserved = "|".join([*keyword.kwlist, "cdef", "const", "inline", "sizeof"])
    typed = rf"\b(?!(?:{reserved})\b){NAME}(?:\[\w*\])? [*&]*({NAME})"
    own = set(re.findall(rf"(?={typed})", statement))
    for line in without_brackets(statement).splitlines()[1:]:
        if re.match(r"\s*(cdef |[\w, ]+ = )", line):
            own |= declared_by(line.strip())
        elif loop := re.match(r"\s*for (.+?) in\b", line):
            own |= declared_by(loop[1])
    return names - own


class Module:
    """A .pyx file and the files that it includes, lowest first."""

    def __init__(self, path: Path) -> None:
        self.path = path
        own_text = path.read_text(encoding="utf-8")
        self.texts = {
            part: self.path_of(part).read_text(encoding="utf-8")
            for part in INCLUDE.findall(own_text)
        }
        self.code = {
            part: statements(NOT_CODE.sub("", INCLUDE.sub("", text)))
            for part, text in (self.texts | {path.name: own_text}).items()
        }
        self.homes = {
            name: part
            for part, code in reversed(self.code.items())
            for statement in code
            for name in defined_by(statement)
        }

    @property
    def no_uses(self) -> str:
        has_free = any(part.startswith(FREE) for part in self.texts)
        return "only arithmetic" if has_free else "nothing"

    def path_of(self, part: str) -> Path:
        return self.path.parent / f"{part}.pxi"

    def uses(self, part: str) -> dict[str, list[str]]:
        """The names that a file takes from each other file, lowest file first."""
        names = sorted({name for code in self.code[part] for name in used_by(code)})
        return {
            other: taken
            for other in self.code
            if other != part
            and (taken := [name for name in names if self.homes.get(name) == other])
        }

    def to_declare(self, part: str) -> list[str]:
        return [other for other in self.uses(part) if not other.startswith(FREE)]

    def faults_of(self, part: str) -> Iterator[str]:
        text, uses, order = self.texts[part], self.uses(part), list(self.code)
        if INCLUDE.search(text):
            yield f"includes a file; include it in {self.path.name} instead"
        for other, names in uses.items():
            if order.index(other) > order.index(part):
                yield (
                    f"takes {', '.join(names)} from {other}, which is above it;"
                    f" move that code down, or this file later in {self.path.name}"
                )
        if not (declaration := DECLARATION.search(text)):
            yield f"has no `# Uses:` line; {REWRITE}"
            return
        declared = set(re.findall(r"[\w/.]+(?: arithmetic)?", declaration[0]))
        declared -= {"Uses", self.no_uses}
        needed = self.to_declare(part)
        for other in needed:
            if other not in declared:
                yield f"takes {uses[other][0]} from {other} undeclared; {REWRITE}"
        for other in sorted(declared - set(needed)):
            yield f"declares {other} needlessly; {REWRITE}"
        if len(needed) > MOST_USES:
            yield f"uses over {MOST_USES} files; split it, or move code down"

    def faults(self) -> Iterator[str]:
        for part in self.texts:
            yield from (f"{part}.pxi {fault}" for fault in self.faults_of(part))
        layers = [name for name, _ in groupby(p.split("/")[0] for p in self.texts)]
        for name in sorted({name for name in layers if layers.count(name) > 1}):
            yield f"{self.path.name} scatters {name}/; include its files together"

    def rewrite(self) -> None:
        """Put each file's declaration at the end of its opening comment."""
        for part, old in self.texts.items():
            lines = textwrap.fill(
                ", ".join(self.to_declare(part)) or self.no_uses,
                width=88,
                initial_indent="# Uses: ",
                subsequent_indent="#       ",
            )
            text = DECLARATION.sub("", old)
            text = HEADER.sub(rf"\g<0>{lines}\n", text, count=1)
            if text != old:
                self.path_of(part).write_text(text, encoding="utf-8")
                self.texts[part] = text


def modules() -> list[Module]:
    return [Module(path) for path in sorted(SOURCE.glob("*/*.pyx"))]


if __name__ == "__main__":
    faults: list[str] = []
    for module in modules():
        module.rewrite()
        faults += module.faults()
    sys.exit("\n".join(faults) or None)
