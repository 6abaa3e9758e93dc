"""Fetching Debian's packages without touching the system's own."""

import subprocess
import sys
from pathlib import Path

from tools.checks.commands import require, run

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def private_apt(state: Path, **settings: str | Path) -> list[str]:
    """An apt-get command whose lists, freshly updated, and downloads lie in `state`."""
    require("apt-get")
    for folder in ("lists/partial", "archives/partial"):
        (state / folder).mkdir(parents=True, exist_ok=True)
    (state / "status").touch()
    settings |= {
        "Dir::State": state,
        "Dir::State::status": state / "status",
        "Dir::Cache": state,
        "Dir::Cache::archives": state / "archives",
    }
    apt = ["apt-get", "-qq", *(f"-o{key}={value}" for key, value in settings.items())]
    run(*apt, "update")
    return apt


def mirror() -> str:
    """The address from which this host takes Debian's packages."""
    query = ["apt-get", "indextargets", "--format=$(REPO_URI)", "Label: Debian"]
    addresses = subprocess.check_output(query, text=True).split()
    return addresses[0] if addresses else sys.exit("Run `apt-get update` first.")


def fetch_source(package: str, suite: str, folder: Path) -> Path:
    """Download a source package, and return the archive of its upstream source."""
    folder.mkdir(parents=True, exist_ok=True)
    sources = folder / "sources.list"
    sources.write_text(f"deb-src [signed-by={KEYRING}] {mirror()} {suite} main\n")
    settings = {"Dir::Etc::sourcelist": sources, "Dir::Etc::sourceparts": Path("-")}
    apt = private_apt(folder / "apt", **settings)
    run(*apt, "source", "--download-only", package, cwd=folder)
    return next(folder.glob("*.orig.tar.?z"))
