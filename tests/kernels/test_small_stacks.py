"""Every kernel gives its usual bits on a thread with a small stack."""

import platform
import sys
import sysconfig

import pytest
from public_api import run_python

pytestmark = pytest.mark.numerical

# Python allows no less than 32 kB; the vector builds take over between these sizes.
SIZES = [32, 48, 60, 64, 72, 80, 108, 112, 120, 128, 256]
# An unoptimised interpreter spends up to 18 kB on each call from C into Python.
UNOPTIMISED = "-O0" in (sysconfig.get_config_var("OPT") or "")
if UNOPTIMISED:
    SIZES = [56, *SIZES[2:]]
SCRIPT = f"""
import threading
import incgam
from tools.checks import samples

calls = [
    (samples.ufunc_named(name), samples.arguments(name, dtype, 1000))
    for name in samples.RECIPE_OF
    for dtype in samples.DTYPES
] + [  # These fill a cache.
    (samples.ufunc_named(name), samples.arguments(name, "float64", 30_000, 2.6))
    for name in ("P", "Pinv", "normal_score_inv")
]

def work():
    results = [ufunc(*arguments) for ufunc, arguments in calls]
    if not {UNOPTIMISED}:
        results.append(incgam.Pinv(2.5, [0.5] * 1000, strict=True))
    found.append(results)

found = []
work()
expected = [samples.bits(each).tobytes() for each in found[0]]
for kilobytes in {SIZES}:
    try:
        threading.stack_size(1024 * kilobytes)
    except ValueError:
        continue
    found = []
    thread = threading.Thread(target=work)
    thread.start()
    thread.join()
    assert [samples.bits(each).tobytes() for each in found[0]] == expected
    print(kilobytes)
"""


def test_same_bits_and_no_crash(pytestconfig):
    sizes = run_python("-c", SCRIPT, cwd=pytestconfig.rootpath).split()
    assert "128" in sizes
    if sys.platform == "linux" and platform.machine() == "x86_64":
        # Python 3.14 keeps a margin for itself, and refuses the smallest sizes.
        least = SIZES[0] if sys.version_info < (3, 14) else 64
        assert {str(size) for size in SIZES if size >= least} <= set(sizes)
