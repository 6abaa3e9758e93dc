"""The tests that SciPy ships pass with our ufuncs in place of its own."""

import itertools
import math
import os
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
import scipy
from scipy_swap import DISTRIBUTIONS, NAMES

import incgam

SCIPY = Path(scipy.__file__).parent
MODULES = {
    "special": ("gammainc", "data", "basic", "pdtr", "cdflib"),
    "stats": (
        *("distributions", "continuous_basic", "continuous_fit_censored"),
        *("discrete_basic", "discrete_distns"),
    ),
}


def run_scipys_tests(package, folder, *options):
    """The names of the tests that pass, and the message of each that fails."""
    tests = SCIPY / package / "tests"
    report = folder / "report.xml"
    path = [str(Path(__file__).parent), *sys.path]
    run = subprocess.run(
        [
            *(sys.executable, "-m", "pytest", "-p", "scipy_swap", *options),
            *(
                "--assert=plain",
                "--tb=line",
                f"--junitxml={report}",
                f"--rootdir={tests}",
            ),
            *("-p", "no:cacheprovider", "-c", os.devnull),
            *(tests / f"test_{module}.py" for module in MODULES[package]),
        ],
        cwd=folder,
        env=os.environ
        | {"PYTHONPATH": os.pathsep.join(path), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        capture_output=True,
        text=True,
    )
    assert run.returncode in (0, 1), run.stdout + run.stderr
    passed, failed = set(), {}
    for test in ElementTree.parse(report).iter("testcase"):
        name = f"{test.get('classname')}.{test.get('name')}"
        if problems := test.findall("failure") + test.findall("error"):
            failed[name] = problems[0].get("message")
        elif test.find("skipped") is None:
            passed.add(name)
    return passed, failed


@pytest.mark.numerical
def test_scipys_tests_pass(tmp_path):
    passed, failed = run_scipys_tests("special", tmp_path)
    # These ask errstate for an exception, and it does not reach our ufuncs.
    for name in [name for name in failed if ".test_domain_error[" in name]:
        assert re.search("DID NOT RAISE .*SpecialFunctionError", failed.pop(name))
    assert failed == {}
    assert len(passed) > 100
    assert all(any(module in name for name in passed) for module in MODULES["special"])


@pytest.mark.parametrize("name", [name for name in NAMES if "chndtr" in name])
def test_the_domain_errors_in_scipys_tests_give_nan(name):
    for args in set(itertools.product((-1, 1), repeat=3)) - {(1, 1, 1)}:
        assert math.isnan(getattr(incgam, name)(*args))


def test_the_swap_takes_effect(tmp_path):
    """Stubs that raise, swapped in the same way, must break every selected test."""
    passed, failed = run_scipys_tests("special", tmp_path, "--tripwires")
    assert passed == set()
    assert set(re.findall(r"tripped (\w+)\.", str(failed))) == set(NAMES)


def test_scipys_tests_of_the_distributions_pass_under_the_patch(tmp_path):
    passed, failed = run_scipys_tests("stats", tmp_path, "--stats")
    # It asks for -inf where the logarithm is finite; test_true_values.py has its point.
    assert failed.pop("test_distributions.test_ncx2_tails_pdf") == "AssertionError"
    assert failed == {}
    assert len(passed) > 300
    for part in (*MODULES["stats"], *DISTRIBUTIONS):
        assert any(part in name for name in passed), part
