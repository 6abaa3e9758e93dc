"""Build with GCC and Clang, and run on emulated CPUs that this machine is not.

For an x86-64 Debian host. Name steps as arguments to run only those.
"""

import sys
from pathlib import Path

import numpy as np

from tools import builds
from tools.checks import arm64, samples
from tools.checks.commands import (
    MAIN_JOB,
    announce,
    build,
    builds_in,
    require,
    run,
    run_steps,
    run_tests,
)

REFERENCE_TESTS = ("tests/test_accuracy.py", "tests/test_edge_values.py")
# What each emulated CPU must get by default, and the next build, which it must refuse.
OLD_CPUS = {
    "Nehalem": ("scalar", "avx2"),
    "SandyBridge": ("scalar", "avx2"),
    "Haswell": ("avx2", "avx512"),
}


def compare_bits(site: Path, name: str, python: str | Path = sys.executable) -> None:
    """The build `name` in `site` must give the bits of the installed one."""
    saved = site.parent / f"{name}.npz"
    module = (python, "-m", "tools.checks.samples")
    run(*module, saved, PYTHONPATH=site, INCGAM_SIMD=name)
    counterpart = "avx2" if name == "neon" else name
    ours = builds.call_on(counterpart, samples.all_results)
    if differences := samples.differences(ours, dict(np.load(saved))):
        sys.exit(f"Results that differ from the {counterpart} build's: {differences}")
    count = sum(results.size for results in ours.values())
    print(f"{name}: {count:,} results have the installed {counterpart} build's bits.")


def check_compiler(c: str, cpp: str) -> None:
    require(c, cpp)
    site = build(c, "-Dwerror=true", CC=c, CXX=cpp)
    for name in builds_in(site):
        compare_bits(site, name)


def gcc() -> None:
    """GCC builds without a warning."""
    check_compiler("gcc", "g++")


def clang() -> None:
    """Clang builds without a warning."""
    check_compiler("clang", "clang++")


def neon() -> None:
    """The arm64 build, emulated, is accurate and gives the bits of x86-64 with FMA."""
    site = build("arm64", "-Dwerror=true", f"--cross-file={arm64.prepare()}")
    compare_bits(site, "neon", arm64.PYTHON)
    run_tests(site, "neon", *REFERENCE_TESTS, python=arm64.PYTHON)


def fallback() -> None:
    """On an older CPU, import picks a build that it can run and refuses the others."""
    require("qemu-x86_64")
    for cpu, (expected, refused) in OLD_CPUS.items():
        announce(f"Emulated {cpu}")
        python = ("qemu-x86_64", "-cpu", f"{cpu},check=off", sys.executable)
        run(*python, MAIN_JOB, INCGAM_SIMD="")
        run(*python, "-c", CHOOSES, expected, INCGAM_SIMD="")
        run(*python, "-c", REFUSES, INCGAM_SIMD=refused)


CHOOSES = """
import sys
from tools import builds
from tools.checks import samples
assert builds.in_use() == sys.argv[1], builds.in_use()
samples.all_results(200)
"""
REFUSES = """
try:
    import incgam
except ImportError as error:
    print(error)
else:
    raise SystemExit("the forced build was not refused")
"""

if __name__ == "__main__":
    run_steps(gcc, clang, neon, fallback)
