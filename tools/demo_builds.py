"""Print the builds that `make demo` compiles: NumPy knows the CPU before incgam can."""

import os
from importlib import import_module

NEEDS = {
    "avx512": ("AVX512F", "AVX512CD", "AVX512DQ", "AVX512BW", "AVX512VL"),
    "avx2": ("AVX2", "FMA3"),
    "neon": ("ASIMD",),
    "scalar": (),
}

if __name__ == "__main__":
    has = import_module("numpy._core._multiarray_umath").__cpu_features__
    best = next(name for name, needs in NEEDS.items() if all(map(has.get, needs)))
    print(os.environ.get("INCGAM_SIMD") or best)
