"""Another revision of incgam, built and loaded beside this one."""

import subprocess
import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType
from unittest import mock

ROOT = Path(__file__).parents[2]


def load(revision: str) -> ModuleType:
    """Its first use compiles it into build/revisions. Only its ufuncs may be called."""
    site = ROOT / "build" / "revisions" / revision
    if not site.exists():
        source = f"git+{ROOT.as_uri()}@{revision}"
        install = ("install", "--quiet", "--no-deps", f"--target={site}", source)
        subprocess.run([sys.executable, "-m", "pip", *install], check=True)
    others = {k: v for k, v in sys.modules.items() if not k.startswith("incgam")}
    with (
        mock.patch.dict(sys.modules, others, clear=True),
        mock.patch.object(sys, "path", [str(site), *sys.path]),
    ):
        return import_module("incgam_ufunc")
