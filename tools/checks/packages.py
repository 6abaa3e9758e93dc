"""Install each kind of package in a clean environment, and run the main job there.

The packages hold the last commit, but `oldest` tests the working tree.
Name steps as arguments to run only those.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tools.checks.commands import (
    MAIN_JOB,
    ROOT,
    WORK,
    announce,
    build_wheel,
    kept_environment,
    pip_install,
    run,
    run_steps,
)
from tools.requirements import PYPROJECT

DIST = WORK / "dist"
# The oldest NumPy that has wheels for each Python.
OLDEST_NUMPY = {
    "python3.11": "2.0.0",
    "python3.12": "2.0.0",
    "python3.13": "2.1.0",
    "python3.14": "2.3.2",
}
# What the tests of the oldest libraries need beside them.
TEST_TOOLS = ["dask[array,dataframe,distributed]", "hypothesis", "pytest"]
TEST_TOOLS += ["mpmath", "python-flint", "setuptools", "tqdm"]
# Only the wheel that would ship needs every build; the others need to be quick.
SCALAR_ONLY = "--config-settings=setup-args=-Dbuilds=scalar"


@contextmanager
def clean_environment(base: str = sys.executable) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        run(base, "-m", "venv", folder)
        yield Path(folder, "bin", "python")


def run_main_job(python: Path) -> None:
    run(python, "-I", MAIN_JOB, cwd=python.parent)


def run_with_each_numpy(python: Path, oldest: str) -> None:
    run_main_job(python)
    pip_install(f"numpy=={oldest}", python=python)
    run_main_job(python)


def make_sdist() -> Path:
    shutil.rmtree(DIST, ignore_errors=True)
    run(sys.executable, "-m", "build", "--sdist", "--outdir", DIST)
    (archive,) = DIST.glob("*.tar.gz")
    return archive


def wheel() -> None:
    """A wheel made from the sdist, with the newest and the oldest NumPy."""
    with clean_environment() as python:
        options = ("--quiet", "--no-deps", "--no-cache-dir", "--wheel-dir", str(DIST))
        run(python, "-m", "pip", "wheel", *options, make_sdist())
        pip_install(*DIST.glob("*.whl"), python=python)
        version = f"python3.{sys.version_info.minor}"
        if version in OLDEST_NUMPY:
            run_with_each_numpy(python, OLDEST_NUMPY[version])
        else:
            run_main_job(python)


def is_usable(python: str) -> bool:
    """A version manager's stub can be on the path without its Python."""
    found = shutil.which(python)
    return bool(found) and not subprocess.run([python, "-c", ""]).returncode


def sdist() -> None:
    """The sdist on each Python, with the newest and the oldest NumPy."""
    archive = make_sdist()
    missing = [base for base in OLDEST_NUMPY if not is_usable(base)]
    for base, oldest in OLDEST_NUMPY.items():
        if base not in missing:
            announce(base)
            with clean_environment(base) as python:
                pip_install("--no-cache-dir", SCALAR_ONLY, archive, python=python)
                run_with_each_numpy(python, oldest)
    if missing:
        print(f"NOT CHECKED, because not on the path: {', '.join(missing)}")


def git() -> None:
    """pip install git+file://..., built with the oldest tools that are declared."""
    floors = [
        each.replace(">=", "==") for each in PYPROJECT["build-system"]["requires"]
    ]
    with clean_environment() as python:
        pip_install(*floors, "ninja", python=python)
        install = ("install", "--quiet", "--no-build-isolation", SCALAR_ONLY)
        path = f"{python.parent}:{os.environ['PATH']}"
        run(python, "-m", "pip", *install, f"git+{ROOT.as_uri()}", PATH=path)
        run_main_job(python)


def oldest() -> None:
    """The tests that meet other libraries, with the oldest that the manual states."""
    if sys.version_info >= (3, 13):
        sys.exit("These releases need Python 3.11 or 3.12.")
    pins = [f"{name}=={version}" for name, version in oldest_libraries().items()]
    python = kept_environment(WORK / "oldest/venv", *pins, *TEST_TOOLS)
    built = build_wheel(WORK / "oldest", "-Dbuilds=scalar")
    pip_install("--no-deps", "--force-reinstall", built, python=python)
    tests = ("tests/calling", "tests/bridges", "tests/kernels/test_edge_values.py")
    run(python, "-m", "pytest", "-q", "-p", "no:cacheprovider", *tests)


def oldest_libraries() -> dict[str, str]:
    manual = (ROOT / "docs" / "platforms.md").read_text()
    section = manual.split("## Other libraries")[1].split("##")[0]
    stated = re.findall(r"(\w+)\s(\d+\.\d+\.\d+)", section)
    return {"torch" if name == "PyTorch" else name: each for name, each in stated}


if __name__ == "__main__":
    run_steps(wheel, sdist, git, oldest)
