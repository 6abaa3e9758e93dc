"""Another revision of incgam, built and loaded beside this one."""

import subprocess
import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType
from unittest import mock

import numpy as np

ROOT = Path(__file__).parents[2]


def install(revision: str) -> Path:
    """Its folder in build/revisions, into which its first use compiles it."""
    # By commit, since a branch moves; and by Python, since compiled modules suit one.
    lookup = ["git", "rev-parse", "--quiet", "--verify", f"{revision}^{{commit}}"]
    commit = subprocess.run(lookup, cwd=ROOT, capture_output=True, text=True).stdout
    if not commit:
        raise LookupError(f"git knows no revision {revision!r}")
    site = ROOT / "build" / "revisions" / sys.implementation.cache_tag / commit[:7]
    if not site.exists():
        source = f"git+{ROOT.as_uri()}@{commit.strip()}"
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps"]
        subprocess.run([*pip, f"--target={site}", source], check=True)
    return site


def ufunc_in(package: ModuleType | None, name: str) -> np.ufunc | None:
    function = getattr(package, name, None)
    return getattr(function, "ufunc", function)


def load(revision: str) -> ModuleType:
    """Only its ufuncs may be called."""
    site = install(revision)
    others = {k: v for k, v in sys.modules.items() if not k.startswith("incgam")}
    with (
        mock.patch.dict(sys.modules, others, clear=True),
        mock.patch.object(sys, "path", [str(site), *sys.path]),
    ):
        return import_module("incgam_ufunc")
