"""Run every loop under AddressSanitizer and UBSan.

The same-bits tests do the driving: they call each function at lengths around the
vector and block sizes, with strides and in place, on arrays that have no slack.
Arguments, such as ``-Dbuilds=avx2``, go to Meson.
"""

import subprocess
import sys

from tools.checks.commands import announce, build, builds_in, require, run_tests

# A NaN cast to a table index is the likeliest fault, and "undefined" leaves it out.
SANITIZERS = "address,undefined,float-cast-overflow"
TESTS = [
    f"tests/kernels/test_{name}.py" for name in ("same_bits", "cache", "gamma_fit")
]


def runtime(library: str) -> str:
    return subprocess.check_output(["g++", f"-print-file-name={library}"], text=True)


def main() -> None:
    require("gcc", "g++")
    announce(f"Building with -fsanitize={SANITIZERS}")
    options = (f"-Db_sanitize={SANITIZERS}", "-Db_lundef=false", "-Db_ndebug=false")
    site = build(
        "sanitize", *options, "-Doptimization=g", *sys.argv[1:], CC="gcc", CXX="g++"
    )
    for name in builds_in(site):
        announce(f"Running the {name} build")
        run_tests(
            site,
            name,
            *TESTS,
            *("-m", "numerical"),
            # Without it a report that ends the process would be lost.
            "--capture=sys",
            # Python itself is not instrumented, and does not free all that it holds.
            LD_PRELOAD=" ".join(
                (runtime("libasan.so") + runtime("libstdc++.so")).split()
            ),
            ASAN_OPTIONS="detect_leaks=0",
            UBSAN_OPTIONS="halt_on_error=1:print_stacktrace=1",
            PYTHONMALLOC="malloc",
        )


if __name__ == "__main__":
    main()
