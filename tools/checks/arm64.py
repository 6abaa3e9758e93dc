"""An arm64 Python that runs under qemu-user, from Debian's packages.

The packages are unpacked below build/, so the system's own are not touched.
"""

import shutil
from pathlib import Path

from tools.checks import debian
from tools.checks.commands import WORK, pip_install, require, run

HOME = WORK / "arm64"
SYSROOT = HOME / "sysroot"
SITE = HOME / "site"
PYTHON = HOME / "python"
CROSS_FILE = HOME / "cross.ini"

DEBIAN_PACKAGES = ("python3", "libpython3-dev", "libstdc++6")
WHEELS = ("numpy", "pythran", "scipy", "pytest")


def unpack_debian_packages() -> None:
    state = HOME / "apt"
    settings = {"APT::Architecture": "arm64", "APT::Architectures": "arm64"}
    apt = debian.private_apt(state, **settings)
    run(*apt, "install", "--download-only", "--no-install-recommends", *DEBIAN_PACKAGES)
    for archive in (state / "archives").glob("*.deb"):
        run("dpkg-deb", "--extract", archive, SYSROOT)
    shutil.rmtree(state)


def write_launcher() -> None:
    """With itself as sys.executable, so that child processes are emulated too."""
    PYTHON.write_text(
        "#!/bin/sh\n"
        f'export PYTHONHOME="{SYSROOT}/usr" PYTHONNOUSERSITE=1\n'
        f'export PYTHONPATH="${{PYTHONPATH:+$PYTHONPATH:}}{SITE}"\n'
        f'exec qemu-aarch64 -cpu cortex-a72 -L "{SYSROOT}" -0 "$0" '
        f'"{SYSROOT}/usr/bin/python3" "$@"\n'
    )
    PYTHON.chmod(0o755)


def prepare() -> Path:
    """Set everything up, once, and return Meson's cross file."""
    require("apt-get", "dpkg-deb", "qemu-aarch64", "aarch64-linux-gnu-g++")
    if CROSS_FILE.exists():
        return CROSS_FILE
    unpack_debian_packages()
    write_launcher()
    version = (SYSROOT / "usr/bin/python3").resolve().name.removeprefix("python")
    pip_install(
        *("--platform=manylinux_2_28_aarch64", "--platform=manylinux2014_aarch64"),
        *(f"--python-version={version}", "--only-binary=:all:", f"--target={SITE}"),
        *WHEELS,
    )
    CROSS_FILE.write_text(f"""\
[binaries]
c = 'aarch64-linux-gnu-gcc'
cpp = 'aarch64-linux-gnu-g++'
python = '{PYTHON}'
exe_wrapper = ['qemu-aarch64', '-L', '{SYSROOT}']

[built-in options]
c_args = ['-idirafter', '{SYSROOT}/usr/include']
cpp_args = c_args

[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
""")
    return CROSS_FILE
