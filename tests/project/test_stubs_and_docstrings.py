"""What editors and `help` show agrees with the code."""

import inspect
from pathlib import Path

import pytest
from numpydoc.docscrape import NumpyDocString
from public_api import FUNCTIONS, UFUNCS, run_python

import incgam

DOCUMENTED = UFUNCS | {name: getattr(incgam, name) for name in FUNCTIONS}
DOCUMENTED |= {"gamma_fit": incgam.gamma_fit, "gamma_fit.ufunc": incgam.gamma_fit.ufunc}


@pytest.mark.parametrize("name", DOCUMENTED)
def test_docstring_is_numpydoc_with_an_example_of_its_own(name):
    documented = DOCUMENTED[name]
    ufunc = getattr(documented, "ufunc", documented)
    doc = NumpyDocString(documented.__doc__)
    parameters = [parameter.name.lstrip("*") for parameter in doc["Parameters"]]
    if documented is ufunc:
        assert parameters[ufunc.nin] == "out"
    else:
        assert parameters == list(inspect.signature(documented).parameters)
    assert len(doc["Returns"]) == ufunc.nout
    related = [other for names, _ in doc["See Also"] for other, _ in names]
    assert related and set(related) <= set(incgam.__all__)
    assert f"incgam.{name}(" in "\n".join(doc["Examples"])


def test_stubtest(tmp_path):
    settings = Path(__file__).parents[2] / "pyproject.toml"
    # These have no stub to disagree with, and some need an optional library.
    unstubbed = tmp_path / "unstubbed.txt"
    unstubbed.write_text(r"incgam(_ufunc)?\.(torch|jax|_bridges|_calling)(\..*)?")
    output = run_python(
        "-m",
        "mypy.stubtest",
        f"--allowlist={unstubbed}",
        "--mypy-config-file",
        settings,
        "incgam",
        "incgam_ufunc",
        cwd=tmp_path,
    )
    assert "Success" in output
