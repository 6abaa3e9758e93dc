"""A CPython on musl, and the native file that builds for it.

Debian's musl-gcc has no C++ headers, so the kernels are compiled by Zig's Clang.
"""

from pathlib import Path

from tools.checks import cpython
from tools.checks.commands import WORK, require, tool_site

HOME = WORK / "musl"
PYTHON = HOME / "python/bin/python3"
# Later wheels of NumPy have packed relocations, which need musl 1.2.4.
WHEELS = ("numpy==2.1.3", "pythran", "pytest")
ZIG = "ziglang==0.14.1"
# CPython's configure stops if the compiler names glibc's triplet, as musl-gcc does.
CC_FOR_CONFIGURE = """\
#!/bin/sh
[ "$1" = --print-multiarch ] || exec musl-gcc "$@"
"""


def prepare() -> Path:
    """Set everything up, once, and return Meson's native file."""
    require("musl-gcc")
    HOME.mkdir(parents=True, exist_ok=True)
    cc = HOME / "cc"
    cc.write_text(CC_FOR_CONFIGURE)
    cc.chmod(0o755)
    # pkg-config would offer libraries that were built for glibc.
    cpython.install(HOME / "python", f"CC={cc}", "PKG_CONFIG=false")
    cpython.add_wheels(PYTHON, "cp313", "musllinux_1_1", *WHEELS)
    # Debian has no zlib for musl, and the samples need only its checksum.
    library = HOME / f"python/lib/python{cpython.VERSION}"
    (library / "zlib.py").write_text("from binascii import crc32\n")
    zig = tool_site(ZIG) / "ziglang/zig"
    target = "'-target', 'x86_64-linux-musl', '-dynamic'"
    native_file = HOME / "native.ini"
    native_file.write_text(f"""\
[binaries]
c = 'musl-gcc'
cpp = ['{zig}', 'c++', {target}]
python = '{PYTHON}'

[built-in options]
# Meson tries Cython out on the headers of another Python.
c_args = ['-I{HOME}/python/include/python{cpython.VERSION}']
# The kernels use only its headers, and Zig would compile the whole library first.
cpp_link_args = ['-nostdlib++']
""")
    return native_file
