"""The libraries that are compared, behind one interface. Only SciPy is required."""

import ctypes
import functools
import os
import shlex
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from bench.scipy_names import SCIPY_NAMES
from bench.speed.workloads import Array, Workload, with_output

Evaluate = Callable[[], ArrayLike]


@dataclass(frozen=True)
class Library:
    version: str
    # Does what need not be timed, and returns the call that gives the results.
    prepare: Callable[[Workload, list[Array]], Evaluate]
    has_inverses: bool = True


def load_incgam() -> Library:
    return Library("", lambda workload, given: with_output(workload.ours, given))


def load_scipy() -> Library:
    def prepare(workload: Workload, given: list[Array]) -> Evaluate:
        return with_output(getattr(special, SCIPY_NAMES[workload.function]), given)

    return Library(version("scipy"), prepare)


def load_compiled(*flags: str) -> Library:
    source = Path(__file__).with_name("peer_loops.cpp")
    compiler = [os.environ.get("CXX", "c++"), "-std=c++17", "-O3", "-march=native"]
    compiler += shlex.split(os.environ.get("CPPFLAGS", ""))
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/loops.so"
        command = [*compiler, "-DNDEBUG", "-fPIC", "-shared", str(source), *flags]
        subprocess.run([*command, "-o", path], check=True, capture_output=True)
        loops = ctypes.CDLL(path)
    loops.version.restype = ctypes.c_char_p

    def prepare(workload: Workload, given: list[Array]) -> Evaluate:
        loop = getattr(loops, f"loop_{workload.function}")
        loop.argtypes = [*[np.ctypeslib.ndpointer(np.float64)] * 3, ctypes.c_size_t]
        a, x = (each.copy() for each in np.broadcast_arrays(*given))
        out = np.ones_like(x)

        def evaluate() -> Array:
            loop(a, x, out, out.size)
            return out

        return evaluate

    return Library(loops.version().decode().replace("_", "."), prepare)


def load_torch() -> Library:
    import torch

    torch.set_num_threads(1)

    def prepare(workload: Workload, given: list[Array]) -> Evaluate:
        function = getattr(torch.special, SCIPY_NAMES[workload.function])
        a, x = map(torch.from_numpy, given)
        return functools.partial(function, a, x, out=torch.ones_like(x))

    return Library(torch.__version__, prepare, has_inverses=False)


def load_jax() -> Library:
    import jax

    jax.config.update("jax_enable_x64", True)
    jax.config.update("jax_platforms", "cpu")

    def prepare(workload: Workload, given: list[Array]) -> Evaluate:
        function = jax.jit(getattr(jax.scipy.special, SCIPY_NAMES[workload.function]))
        a, x = map(jax.device_put, given)
        compiled = function.lower(a, x).compile()
        return lambda: compiled(a, x).block_until_ready()

    return Library(jax.__version__, prepare, has_inverses=False)


# Each loader, and how to get what it needs.
PEERS: dict[str, tuple[Callable[[], Library], str]] = {
    "Boost.Math": (
        lambda: load_compiled("-DBOOST"),
        "install conda-forge's `libboost-headers`, and name its folder `include` in "
        "`CPATH`; or `apt install libboost-math-dev`",
    ),
    "Rmath": (lambda: load_compiled("-DRMATH", "-lRmath"), "`apt install r-mathlib`"),
    "PyTorch": (load_torch, "`pip install torch`"),
    "JAX": (load_jax, "`pip install jax`"),
}


def installed() -> tuple[dict[str, Library], list[str]]:
    """The libraries that load, by name, and a note on each that does not."""
    libraries = {"incgam": load_incgam(), "SciPy": load_scipy()}
    missing = []
    for name, (load, remedy) in PEERS.items():
        try:
            libraries[name] = load()
        except (ImportError, OSError, subprocess.CalledProcessError):
            missing.append(f"{name} ({remedy})")
    return libraries, missing
