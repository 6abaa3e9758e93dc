"""Print the requirements of one extra of pyproject.toml, or of the build.

The Makefile installs them with this, because ``pip install .[extra]`` would also
compile the package.
"""

import re
import sys
import tomllib
from pathlib import Path

PYPROJECT = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())


def requirements(group: str) -> list[str]:
    if group == "build":
        # Without build isolation nothing else brings ninja.
        return [*PYPROJECT["build-system"]["requires"], "ninja"]
    project = PYPROJECT["project"]
    found: list[str] = []
    for requirement in project["optional-dependencies"][group]:
        own_extra = re.fullmatch(rf"{project['name']}\[(\w+)\]", requirement)
        found += requirements(own_extra[1]) if own_extra else [requirement]
    return found


if __name__ == "__main__":
    print(*requirements(sys.argv[1]), sep="\n")
