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
# Where a program's name is not that of its package.
DEBIAN_PACKAGES = {
    "/usr/include/x86_64-linux-gnu/ffi.h": "libffi-dev",
    "/usr/include/zlib.h": "zlib1g-dev",
    "aarch64-linux-gnu-g++": "g++-aarch64-linux-gnu",
    "clang++": "clang",
    "musl-gcc": "musl-tools",
    "qemu-aarch64": "qemu-user",
    "qemu-x86_64": "qemu-user",
    "wine": "wine wine64",
    "x86_64-w64-mingw32-g++-posix": "g++-mingw-w64-x86-64-posix",
    "x86_64-w64-mingw32-gcc-posix": "g++-mingw-w64-x86-64-posix",
    "x86_64-w64-mingw32-objdump": "g++-mingw-w64-x86-64-posix",
    "xz": "xz-utils",
}


def announce(step: str) -> None:
    print(f"\n== {step}", flush=True)


def require(*needs: str) -> None:
    """Stop unless each program, or file with an absolute path, is there."""
    missing = [name for name in needs if not shutil.which(name, mode=os.F_OK)]
    if missing:
        packages = dict.fromkeys(DEBIAN_PACKAGES.get(name, name) for name in missing)
        remedy = f"apt-get install {' '.join(packages)}"
        sys.exit(f"Not found: {', '.join(missing)}. On Debian: {remedy}")


def from_conda_forge(prefix: Path, package: str, *options: str) -> None:
    if not shutil.which("micromamba"):
        sys.exit(f"Not found: micromamba, which is needed to fetch {package}.")
    create = ("create", "--quiet", "--yes", "--channel=conda-forge")
    run("micromamba", *create, f"--prefix={prefix}", *options, package)


def compiler_command(*words: str) -> list[str]:
    """Meson puts ccache in front of only those compilers that it finds by itself."""
    return ["ccache", *words] if shutil.which("ccache") else list(words)


def run(*command: str | Path, cwd: Path = ROOT, **variables: str | Path) -> None:
    """Run `command` with more environment `variables`; stop the check if it fails."""
    words = [str(word) for word in command]
    environment = os.environ | {name: str(value) for name, value in variables.items()}
    if status := subprocess.run(words, cwd=cwd, env=environment).returncode:
        sys.exit(f"Failed with status {status}: {shlex.join(words)}")


def pip_install(*arguments: str | Path, python: str | Path = sys.executable) -> None:
    run(python, "-m", "pip", "install", "--quiet", *arguments)


def install_once(site: Path, *arguments: str) -> None:
    """Install into the folder `site`, unless the same has been installed there."""
    record, request = site / "installed.txt", " ".join(arguments)
    if not record.exists() or record.read_text() != request:
        options = ("--upgrade", "--no-compile", "--no-warn-conflicts")
        pip_install(*options, f"--target={site}", *arguments)
        record.write_text(request)


def kept_environment(home: Path, *requirements: str) -> Path:
    """Return the Python of an environment that lasts until `requirements` change."""
    python, record = home / "bin" / "python", home / "installed.txt"
    if not record.exists() or record.read_text().split() != list(requirements):
        run(sys.executable, "-m", "venv", "--clear", home)
        pip_install("--no-compile", *requirements, python=python)
        record.write_text(" ".join(requirements))
    return python


def tool_site(*requirements: str) -> Path:
    """Return a folder in which tools from PyPI are installed, apart from all others."""
    site = WORK / "tools" / requirements[0].partition("=")[0]
    install_once(site, *requirements)
    return site


def build_wheel(home: Path, *options: str, **variables: str) -> Path:
    """Build a wheel with Meson `options`, compiling only what has changed."""
    dist = home / "dist"
    shutil.rmtree(dist, ignore_errors=True)
    settings = [f"build-dir={home}/meson", *(f"setup-args={each}" for each in options)]
    run(
        *(sys.executable, "-m", "pip", "wheel", "--quiet", "--no-build-isolation"),
        *("--no-deps", f"--wheel-dir={dist}", ROOT),
        *(f"--config-settings={each}" for each in settings),
        cwd=ROOT,
        **variables,
    )
    (wheel,) = dist.glob("*.whl")
    return wheel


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
    compiled = {module.name.split("_")[2] for module in site.glob("*/_loops_*")}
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
