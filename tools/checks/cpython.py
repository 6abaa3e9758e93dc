"""Kinds of CPython that Debian does not ship, built from its source package."""

import os
import shutil
from pathlib import Path

from tools.checks import debian
from tools.checks.commands import WORK, install_once, require, run

VERSION, SUITE = "3.13", "trixie"
DOWNLOADS = WORK / "cpython"


def source_archive() -> Path:
    kept = DOWNLOADS / "source.tar.xz"
    if not kept.exists():
        debian.fetch_source(f"python{VERSION}", SUITE, DOWNLOADS / "new").rename(kept)
        shutil.rmtree(DOWNLOADS / "new")
    return kept


def install(prefix: Path, *options: str) -> Path:
    """Build with the `options` of configure, once, and return the interpreter."""
    python, done = prefix / "bin" / "python3", prefix / "complete"
    if done.exists():
        return python
    require("make", "tar", "xz")
    tree = prefix.with_name("source")
    tree.mkdir(parents=True, exist_ok=True)
    run("tar", "--extract", "--strip-components=1", "-f", source_archive(), cwd=tree)
    # The checks spend their time in the kernels, so the quickest build will do.
    lean = ("--disable-test-modules", "--without-ensurepip", "OPT=-O0 -DNDEBUG")
    run("./configure", "--quiet", f"--prefix={prefix}", *lean, *options, cwd=tree)
    run("make", "--silent", f"--jobs={os.cpu_count()}", cwd=tree)
    # -h stands in for compiling the whole standard library to bytecode.
    run("make", "--silent", "install", "COMPILEALL_OPTS=-h >/dev/null", cwd=tree)
    shutil.rmtree(tree)
    done.touch()
    return python


def add_wheels(python: Path, abi: str, platform: str, *requirements: str) -> None:
    """Install for a Python that has no pip, unless that has been done."""
    library = f"python{VERSION}{'t' if abi.endswith('t') else ''}"
    site = python.parents[1] / "lib" / library / "site-packages"
    tags = (f"--python-version={VERSION}", f"--abi={abi}", "--only-binary=:all:")
    platforms = [f"--platform={name}_x86_64" for name in platform.split()]
    install_once(site, *tags, *platforms, *requirements)
