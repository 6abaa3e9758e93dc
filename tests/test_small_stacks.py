"""Every kernel gives its usual bits on a thread with a small stack."""

import platform
import sys

import pytest
from public_api import run_python

pytestmark = pytest.mark.numerical

# Python allows no less than 32 kB; the vector builds take over between these sizes.
SIZES = "32, 48, 80, 104, 112, 128, 200, 208, 224, 256"
SCRIPT = f"""
import threading
import incgam
from tools.checks import samples

def work():
    found.append(samples.all_results(1000))
    found.append(incgam.Pinv(2.5, [0.5] * 1000, strict=True))

expected = samples.all_results(1000)
for kilobytes in {SIZES}:
    try:
        threading.stack_size(1024 * kilobytes)
    except ValueError:
        continue
    found = []
    thread = threading.Thread(target=work)
    thread.start()
    thread.join()
    assert samples.differences(found[0], expected) == {{}}
    assert (found[1] == incgam.Pinv(2.5, 0.5)).all()
    print(kilobytes)
"""


def test_same_bits_and_no_crash(pytestconfig):
    sizes = run_python("-c", SCRIPT, cwd=pytestconfig.rootpath).split()
    assert "128" in sizes
    if sys.platform == "linux" and platform.machine() == "x86_64":
        assert "32" in sizes
