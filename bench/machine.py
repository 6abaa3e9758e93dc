"""The line that says where a measurement was taken."""

import os
import platform
import re
from importlib.metadata import version
from pathlib import Path


def cpu_name() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    text = cpuinfo.read_text() if cpuinfo.exists() else ""
    named = re.search(r"model name\s*: (.+)", text)
    return named[1] if named else platform.processor() or platform.machine()


def cpu_label() -> str:
    """The name, fit for a file."""
    plain = re.sub(r"\(\w+\)|processor|cpu", "", cpu_name().lower())
    return "-".join(re.findall(r"[a-z0-9]+", plain))


def description() -> str:
    return (
        f"{cpu_name()}, {os.cpu_count()} cores, {platform.system()}; "
        f"Python {platform.python_version()}, NumPy {version('numpy')}, "
        f"SciPy {version('scipy')}"
    )
