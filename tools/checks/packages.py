"""Install each kind of package in a clean environment, and run the main job there.

The packages hold the last commit. Name steps as arguments to run only those.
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
    pip_install,
    run,
    run_steps,
)
from tools.requirements import PYPROJECT

DIST = WORK / "dist"
# The oldest NumPy that has wheels for each Python.
OLDEST_NUMPY = {"python3.11": "2.0.0", "python3.12": "2.0.0", "python3.13": "2.1.0"}
# What the oldest optional libraries and their tests need.
OF_THEIR_TIME = ["numpy==2.0.*", "pyarrow==16.*", "dask[array,dataframe]"]
OF_THEIR_TIME += ["astropy", "hypothesis", "pytest", "scipy"]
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
    """The tests of the containers, with the oldest libraries that the manual states."""
    manual = (ROOT / "docs" / "pipelines.md").read_text()
    stated = re.findall(r"\| (\w+) (\d+\.\d+\.\d+)", manual)
    pins = [f"{name}=={version}" for name, version in stated]
    tests = [
        f"tests/calling/test_{name}.py"
        for name in ("conformance", "containers", "dask")
    ]
    with clean_environment() as python:
        pip_install("--no-cache-dir", SCALAR_ONLY, make_sdist(), python=python)
        pip_install(*pins, *OF_THEIR_TIME, python=python)
        run(python, "-m", "pytest", "-q", "-p", "no:cacheprovider", *tests)


if __name__ == "__main__":
    run_steps(wheel, sdist, git, oldest)
