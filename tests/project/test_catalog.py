"""Each function of the catalog is in every place that must list it."""

import inspect
import re
from pathlib import Path

import numpy as np
import pytest
from public_api import assert_same, valid_inputs

from incgam_ufunc._catalog import DEFINITIONS, EXPORTS
from tools.interfaces.render import render
from tools.reference.regions import FAMILIES, FAMILY_OF, FUNCTIONS
from tools.reference.truth import true_value

ROOT = Path(__file__).parents[2]
# One with several outputs is held to the bits of those that give them singly.
MEASURED = [name for name, each in DEFINITIONS.items() if each.ufunc.nout == 1]
WITH_DEFAULT = [
    name for name, row in DEFINITIONS.items() if row.arguments[-1].default is not None
]


@pytest.mark.parametrize("path", render())
def test_regenerating_changes_nothing(path):
    is_current = (ROOT / path).read_text(encoding="utf-8") == render()[path]
    assert is_current, f"{path} is out of date: run `python -m tools.interfaces`"


def in_reference_tables():
    lines = (ROOT / "docs/reference.md").read_text(encoding="utf-8").splitlines()
    rows = "\n".join(line for line in lines if line.startswith("|"))
    return set(re.findall(r"`(\w+)[(`]", rows))


def has_true_value(name, columns):
    point = [float(column[0]) for column in columns]
    value = float(DEFINITIONS[name].ufunc(*point))
    try:
        true = float(true_value(name, *point, guess=value))
    except (KeyError, ValueError, TypeError):
        return False
    return true == pytest.approx(value, rel=1e-9)


def test_no_place_lacks_a_function():
    families = FAMILIES.values()
    typical = {k: v for family in families for k, v in family.typical(4).items()}
    recipes = {name for family in families for name in family.recipes}
    true = [n for n in FAMILY_OF if n in typical and has_true_value(n, typical[n])]
    places = {
        "a row in docs/reference.md": ([*EXPORTS, "gamma_fit"], in_reference_tables()),
        "a true value in tools/reference/*/values.py": (MEASURED, true),
        "a region in tools/reference/*/inputs.py": (MEASURED, FUNCTIONS),
        "a bound in tools/reference/*/inputs.py": (MEASURED, FAMILY_OF),
        "a recipe in tools/reference/*/inputs.py": (DEFINITIONS, recipes),
        "typical arguments in tools/reference/*/inputs.py": (DEFINITIONS, typical),
    }
    gaps = [
        f"{name} lacks {place}"
        for place, (needed, present) in places.items()
        for name in needed
        if name not in present
    ]
    assert not gaps, "\n".join(gaps)


def test_only_a_last_argument_has_a_default():
    leading = [each for row in DEFINITIONS.values() for each in row.arguments[:-1]]
    assert [each for each in leading if each.default is not None] == []


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("name", WITH_DEFAULT)
def test_an_argument_left_out_takes_its_default(name, dtype):
    function, (*required, last) = EXPORTS[name], DEFINITIONS[name].arguments
    *arrays, other = valid_inputs(function.ufunc, 20, dtype)
    named = {each.name: array for each, array in zip(required, arrays, strict=True)}
    assert inspect.signature(function).parameters[last.name].default == last.default

    expected = function.ufunc(*arrays, dtype(last.default))
    assert_same(function(*arrays), expected)
    assert_same(function(**named), expected)
    assert_same(function(*arrays, out=np.empty_like(expected), strict=True), expected)
    expected = function.ufunc(*arrays, other)
    assert_same(function(*arrays, **{last.name: other}), expected)
    assert_same(function(**named, **{last.name: other}), expected)
    with pytest.raises(TypeError, match=f"missing .* '{required[-1].name}'"):
        function(*arrays[:-1], **{last.name: other})
