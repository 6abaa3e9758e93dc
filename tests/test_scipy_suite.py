"""The tests that SciPy ships pass with our ufuncs in place of its own."""

import os
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
import scipy.special
from scipy_swap import NAMES

SCIPY_TESTS = Path(scipy.special.__file__).parent / "tests"
MODULES = ("test_gammainc", "test_data", "test_basic", "test_pdtr", "test_cdflib")


def run_scipys_tests(folder, *options):
    """The names of the tests that pass, and the message of each that fails."""
    report = folder / "report.xml"
    path = [str(Path(__file__).parent), *sys.path]
    run = subprocess.run(
        [
            *(sys.executable, "-m", "pytest", "-p", "scipy_swap", *options),
            *(
                "--assert=plain",
                "--tb=line",
                f"--junitxml={report}",
                f"--rootdir={SCIPY_TESTS}",
            ),
            *("-p", "no:cacheprovider", "-c", os.devnull),
            *(SCIPY_TESTS / f"{module}.py" for module in MODULES),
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
    passed, failed = run_scipys_tests(tmp_path)
    assert failed == {}
    assert len(passed) > 100
    assert all(any(module in name for name in passed) for module in MODULES)


def test_the_swap_takes_effect(tmp_path):
    """Stubs that raise, swapped in the same way, must break every selected test."""
    passed, failed = run_scipys_tests(tmp_path, "--tripwires")
    assert passed == set()
    assert set(re.findall(r"tripped (\w+)\.", str(failed))) == set(NAMES)
