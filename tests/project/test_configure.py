"""A set-up that could give wrong numbers is refused, or its flags are overruled."""

import json
import os
import platform
import shlex
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
pytest.importorskip("mesonbuild")
pytestmark = pytest.mark.skipif(not shutil.which("c++"), reason="needs a compiler")
needs_posix = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")
needs_x86 = pytest.mark.skipif(platform.machine() != "x86_64", reason="needs x86-64")


def configure(folder, *options, **variables):
    meson = [sys.executable, "-m", "mesonbuild.mesonmain", "setup"]
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    return subprocess.run(
        [*meson, *options, folder / "build", ROOT],
        env=os.environ | {"PATH": path} | variables,
        capture_output=True,
        text=True,
    )


def refusal(folder, *options, **variables):
    done = configure(folder, *options, **variables)
    assert done.returncode != 0
    return done.stdout.partition("ERROR: ")[2]


def wrapper(folder, flag):
    """A compiler that adds `flag` where Meson cannot see it."""
    script = folder / "wrapped-c++"
    script.write_text(f'#!/bin/sh\nexec c++ "$@" {flag}\n')
    script.chmod(0o755)
    return str(script)


@pytest.mark.parametrize(
    ("variable", "flag"),
    [
        ("CFLAGS", "-ffast-math"),
        ("CXXFLAGS", "-Ofast"),
        ("CPPFLAGS", "-ffinite-math-only"),
        ("LDFLAGS", "-ffast-math"),
    ],
)
def test_inexact_flag_in_a_variable(variable, flag, tmp_path):
    message = refusal(tmp_path, **{variable: f"-g {flag}"})
    assert f"{flag} would give wrong results. Remove it from" in message
    assert variable in message


def test_inexact_flag_in_an_option(tmp_path):
    message = refusal(tmp_path, "-Dcpp_args=-funsafe-math-optimizations")
    assert "Remove it from" in message
    assert "-Dcpp_args" in message


@needs_posix
def test_inexact_flag_in_a_wrapper(tmp_path):
    assert "IEEE 754" in refusal(tmp_path, CXX=wrapper(tmp_path, "-ffast-math"))


@needs_x86
def test_32_bits(tmp_path):
    # As a cross build, which needs no 32-bit libraries to get as far as the refusal.
    cross_file = tmp_path / "cross.ini"
    cross_file.write_text(
        "[binaries]\nc = ['cc', '-m32']\ncpp = ['c++', '-m32']\n"
        "[host_machine]\nsystem = 'linux'\ncpu_family = 'x86'\ncpu = 'i686'\n"
        "endian = 'little'\n"
    )
    assert "Use a 64-bit" in refusal(tmp_path, f"--cross-file={cross_file}")


@needs_posix
def test_no_compiler(tmp_path):
    assert "Install GCC or Clang" in refusal(tmp_path, CXX="false")


@needs_x86
def test_users_flags_change_no_builds_arithmetic(tmp_path):
    flags = "-march=skylake-avx512 -mfma -ffp-contract=fast"
    done = configure(tmp_path, "-Dbuilds=scalar,avx2", CXXFLAGS=flags)
    assert done.returncode == 0, done.stdout
    probe = "double f(double x, double y, double z) { return x * y + z; }"
    features = {}
    for entry in json.loads((tmp_path / "build/compile_commands.json").read_text()):
        if "_loops_" not in entry["output"]:
            continue
        words = shlex.split(entry["command"])
        compiler = ["c++", *(w for w in words if w[:2] in ("-m", "-f", "-O"))]
        compiler += ["-xc++", "-", "-o", "-"]
        code = subprocess.check_output([*compiler, "-S"], input=probe, text=True)
        assert "fmadd" not in code
        macros = subprocess.check_output([*compiler, "-dM", "-E"], input="", text=True)
        build = entry["output"].split("_loops_")[1].partition("_")[0]
        features[build] = ("__FMA__" in macros, "__AVX512F__" in macros)
    assert features == {
        "scalar": (False, False),
        "fma": (True, False),
        "avx2": (True, False),
    }
