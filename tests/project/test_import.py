"""Both spellings of the import, and the choice of build."""

import platform
import subprocess
import sys
from pathlib import Path

import pytest
from public_api import run_python

import incgam
import incgam_ufunc
from incgam_ufunc import _builds
from tools import builds

SHOW_CONFIG = "import incgam; incgam.show_config()"


def test_both_names_give_the_same_objects():
    assert incgam.__all__ == incgam_ufunc.__all__
    for name in incgam.__all__:
        assert getattr(incgam, name) is getattr(incgam_ufunc, name)
    assert incgam.P.ufunc is incgam.gammainc
    assert incgam.logQ.ufunc is incgam.log_gammaincc


def test_the_fastest_build_is_the_default_in_the_checkouts_root():
    root = Path(__file__).parents[2]
    output = run_python("-c", SHOW_CONFIG, cwd=root, env=builds.environment(""))
    assert f"build: {builds.runnable()[0]} (the fastest" in output


@pytest.mark.parametrize("build", builds.runnable())
def test_a_build_can_be_forced(build, tmp_path):
    output = run_python("-c", SHOW_CONFIG, cwd=tmp_path, env=builds.environment(build))
    assert f"build: {build} (forced" in output


@pytest.mark.parametrize(
    ("build", "problem"),
    [
        ("sse9", "is unknown"),
        (
            "avx2" if platform.machine().lower() in ("arm64", "aarch64") else "neon",
            "names a",
        ),
    ],
)
def test_an_unusable_build_is_an_import_error(build, problem):
    done = subprocess.run(
        [sys.executable, "-c", "import incgam"],
        env=builds.environment(build),
        capture_output=True,
        text=True,
    )
    message = done.stderr.splitlines()[-1]
    assert message.startswith(f"ImportError: INCGAM_SIMD='{build}' {problem}")
    assert message.endswith(", ".join(builds.runnable()))


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")
def test_cpu_detection_agrees_with_the_kernels():
    flags = set(Path("/proc/cpuinfo").read_text().split())
    needs = {
        "avx512": {"avx512f", "avx512dq", "avx512cd", "avx512bw", "avx512vl"},
        "avx2": {"avx2", "fma"},
        "neon": {"asimd"},
        "scalar": set(),
    }
    assert _builds._supported_builds() == [b for b in needs if needs[b] <= flags]


def test_import_loads_no_library_but_numpy():
    output = run_python(
        "-c",
        "import sys, numpy; before = set(sys.modules); import incgam; "
        "incgam.P([1, None], 2, strict=True, workers=2); "
        "print(*set(sys.modules) - before)",
    )
    roots = {name.partition(".")[0] for name in output.split()}
    foreign = roots - sys.stdlib_module_names - {"incgam", "incgam_ufunc", "numpy"}
    assert not {name for name in foreign if "cython" not in name}
