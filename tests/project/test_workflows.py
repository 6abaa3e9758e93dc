"""The workflows test every Python for which they build a wheel."""

import re
from pathlib import Path

from tools.requirements import PYPROJECT

WORKFLOWS = Path(__file__).parents[2] / ".github" / "workflows"


def test_every_python_with_a_wheel_is_tested():
    matrices = re.findall(r"python: \[(.*)\]", (WORKFLOWS / "tests.yml").read_text())
    tested = {f"cp3{each}-*" for each in re.findall(r'"3\.(\w+)"', " ".join(matrices))}
    assert set(PYPROJECT["tool"]["cibuildwheel"]["build"]) == tested
    assert "CIBW_BUILD" not in (WORKFLOWS / "wheels.yml").read_text()
