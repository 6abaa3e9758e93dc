"""Build with GCC and Clang, and run on CPUs and systems that this machine is not.

For an x86-64 Debian host. Name steps as arguments to run only those.
"""

import os
import shutil
import sys
import zipfile
from pathlib import Path

import numpy as np

from tools import builds
from tools.checks import arm64, cpython, musl_libc, samples, wine
from tools.checks import windows as windows_wheel
from tools.checks.commands import (
    MAIN_JOB,
    ROOT,
    WORK,
    announce,
    build,
    build_wheel,
    builds_in,
    from_conda_forge,
    require,
    run,
    run_steps,
    run_tests,
    tool_site,
)

NEWEST_PYTHON = "3.14"
REFERENCE_TESTS = (
    "tests/kernels/test_accuracy.py",
    "tests/kernels/test_edge_values.py",
)
PLAIN_TESTS = (
    *REFERENCE_TESTS,
    *(
        "tests/project/test_import.py",
        "tests/kernels/test_small_stacks.py",
        "tests/calling/test_threads.py",
    ),
)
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
    # All builds with FMA agree, so the widest stands in for one that is not installed.
    stands_in = name != "scalar" and name not in builds.runnable()
    counterpart = builds.runnable()[0] if stands_in else name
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


def windows() -> None:
    """A wheel from MinGW-w64 stands alone, and under Wine gives the bits of Linux."""
    windows_wheel.install()
    windows_wheel.inspect_modules()
    site = windows_wheel.SITE
    default, *others = builds_in(site)
    # What the workflow runs, which collects the whole suite; then the rest that can.
    run_tests(site, "", *windows_wheel.WORKFLOW_TESTS, python=wine.PYTHON)
    rest = ("-m", "not numerical", *PLAIN_TESTS, *windows_wheel.TESTS)
    run_tests(site, "", *rest, python=wine.PYTHON)
    for name in others:
        run_tests(site, name, *REFERENCE_TESTS, python=wine.PYTHON)
    for name in (default, *others):
        compare_bits(site, name, wine.PYTHON)
        windows_wheel.check_low_stack(name)


def newest() -> None:
    """The README's commands and the autodiff tests pass on the newest Python."""
    home = WORK / "newest"
    python = shutil.which(f"python{NEWEST_PYTHON}") or home / "python/bin/python"
    if not Path(python).exists():
        abi = "cp" + NEWEST_PYTHON.replace(".", "")
        from_conda_forge(home / "python", f"python={NEWEST_PYTHON}.*=*_{abi}")
    places = (f"PYTHON={python}", f"VENV={home}/venv", f"BUILD={home}/meson")
    for target in ("demo", "test", "test-autodiff"):
        run("make", *places, target)


def free_threaded() -> None:
    """CPython without the GIL keeps it off, and many threads get the right results."""
    require("gcc", "g++", "/usr/include/zlib.h", "/usr/include/x86_64-linux-gnu/ffi.h")
    python = cpython.install(WORK / "free_threaded/python", "--disable-gil")
    wheels = ("numpy", "pythran", "pytest", "pandas", "xarray")
    cpython.add_wheels(python, "cp313t", "manylinux_2_28 manylinux2014", *wheels)
    native_file = WORK / "free_threaded/native.ini"
    native_file.write_text(f"[binaries]\npython = '{python}'\n")
    # All builds come from one translation, whose Python side they share.
    options = ("-Dwerror=true", "-Dbuilds=scalar", f"--native-file={native_file}")
    site = build("free_threaded-build", *options)
    run_tests(site, "", *PLAIN_TESTS, "tests/calling/test_workers.py", python=python)


def musl() -> None:
    """On musl the kernels give the same bits, on small stacks too."""
    # The widest build needs the most stack.
    chosen = "-Dbuilds=" + ",".join(sorted({"scalar", builds.runnable()[0]}))
    site = build("musl-build", chosen, f"--native-file={musl_libc.prepare()}")
    for name in builds_in(site):
        compare_bits(site, name, musl_libc.PYTHON)
        run_tests(
            site, name, "tests/kernels/test_small_stacks.py", python=musl_libc.PYTHON
        )


def auditwheel() -> None:
    """The Linux wheel needs no library beyond those of a manylinux tag."""
    require("gcc", "g++")
    # As in the step gcc, so that ccache can serve.
    wheel = build_wheel(WORK / "auditwheel-build", "-Dwerror=true", CC="gcc", CXX="g++")
    tools = tool_site("auditwheel", "patchelf")
    repair = ("-m", "auditwheel", "repair", "--wheel-dir", wheel.parent, wheel)
    path = f"{tools}/bin:{os.environ['PATH']}"
    run(sys.executable, *repair, PYTHONPATH=tools, PATH=path)
    (tagged,) = wheel.parent.glob("*manylinux*.whl")
    names = zipfile.ZipFile(tagged).namelist()
    if grafted := [name for name in names if ".libs/" in name and ".so" in name]:
        sys.exit(f"The wheel needs {', '.join(grafted)}.")
    if not any(name.endswith("/LICENSE.xsimd") for name in names):
        sys.exit("The wheel lacks xsimd's licence.")
    print(f"{tagged.name}: {tagged.stat().st_size / 1e6:.1f} MB")


def workflows() -> None:
    """The GitHub workflows and the cibuildwheel settings pass their linters."""
    tools = tool_site("check-jsonschema", "cibuildwheel", "zizmor")
    files = sorted(ROOT.glob(".github/workflows/*.yml"))
    schema = ("-m", "check_jsonschema", "--builtin-schema=vendor.github-workflows")
    run(sys.executable, *schema, *files, PYTHONPATH=tools)
    run(tools / "bin/zizmor", "--offline", "--quiet", *files)
    for system in ("linux", "macos", "windows"):
        listing = ("--print-build-identifiers", f"--platform={system}")
        run(sys.executable, "-m", "cibuildwheel", *listing, PYTHONPATH=tools)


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
    # Emulated and unoptimised Pythons are slow to compile their imports.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    run_steps(
        *(gcc, clang, neon, fallback, windows, newest),
        *(free_threaded, musl, auditwheel, workflows),
    )
