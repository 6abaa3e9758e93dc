"""Running commands and making extra builds, for the checks."""

import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from tools import builds

ROOT = Path(__file__).parents[2]
WORK = ROOT / "build" / "checks"
MAIN_JOB = Path(__file__).with_name("main_job.py")


def announce(step: str) -> None:
    print(f"\n== {step}", flush=True)


def require(*programs: str) -> None:
    if missing := [name for name in programs if not shutil.which(name)]:
        sys.exit(f"Not found: {', '.join(missing)}. See docs/platforms.md.")


def run(*command: str | Path, cwd: Path = ROOT, **variables: str | Path) -> None:
    """Run `command` with more environment `variables`; stop the check if it fails."""
    words = [str(word) for word in command]
    environment = os.environ | {name: str(value) for name, value in variables.items()}
    if status := subprocess.run(words, cwd=cwd, env=environment).returncode:
        sys.exit(f"Failed with status {status}: {shlex.join(words)}")


def pip_install(*arguments: str | Path, python: str | Path = sys.executable) -> None:
    run(python, "-m", "pip", "install", "--quiet", *arguments)


def build(name: str, *options: str, **variables: str) -> Path:
    """Build with Meson `options`; return the folder to put on PYTHONPATH."""
    folder, site = WORK / name / "meson", WORK / name / "site"
    meson = (sys.executable, "-m", "mesonbuild.mesonmain")
    places = (f"-Dpython.platlibdir={site}", f"-Dpython.purelibdir={site}")
    setup = ("setup", "--reconfigure", "--buildtype=release", "-Db_ndebug=true")
    run(*meson, *setup, *places, *options, folder, cwd=ROOT, **variables)
    run(*meson, "install", "--quiet", "-C", folder)
    return site


def builds_in(site: Path) -> list[str]:
    """The builds in `site` that this CPU can run."""
    compiled = {module.name.split("_")[2] for module in site.glob("*/_loops_*.so")}
    return [name for name in builds.runnable() if name in compiled]


def run_tests(
    site: Path,
    name: str,
    *arguments: str,
    python: str | Path = sys.executable,
    **variables: str,
) -> None:
    """Run pytest on the build `name` in `site`."""
    pytest = (python, "-m", "pytest", "-q", "-p", "no:cacheprovider")
    run(*pytest, *arguments, cwd=ROOT, PYTHONPATH=site, INCGAM_SIMD=name, **variables)


def run_steps(*steps: Callable[[], None]) -> None:
    """Run the steps that the command line names, or else all."""
    by_name = {step.__name__: step for step in steps}
    if unknown := set(sys.argv[1:]) - set(by_name):
        sys.exit(f"No step {min(unknown)!r}; choose from {', '.join(by_name)}.")
    for name in sys.argv[1:] or by_name:
        announce(f"{name}: {by_name[name].__doc__}")
        by_name[name]()
    announce("Passed")
