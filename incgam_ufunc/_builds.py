"""Choose, once, the build whose loops the ufuncs run."""

import os
from importlib import import_module
from importlib.util import find_spec

# Each build that can be asked for, and the one-lane build that gives the same bits.
_PARTNERS = {"scalar": "scalar", "avx2": "fma", "avx512": "fma", "neon": "scalar"}


class Build:
    """The loop modules of one instruction set."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._double = import_module(_module_name(name, "double"))
        self._single = import_module(_module_name(name, "single"))
        # Below this length, or with less stack left, the one-lane partner must serve.
        self.short_length: int = self._double.SHORT_LENGTH
        self.stack_needed: int = self._double.STACK_NEEDED
        self.fit_address: int = self._double.RUN_FIT

    def arity(self, kernel: str) -> tuple[int, int]:
        """Return the kernel's numbers of inputs and outputs."""
        inputs, outputs, _ = self._double.KERNELS[kernel]
        return inputs, outputs

    def has_cheaper_kernel(self, kernel: str, codes: str) -> bool:
        """Whether the float32 module serves operands with these type codes."""
        first = 0 if kernel in self._single.FLOAT32_ONLY else self.arity(kernel)[0]
        return kernel in self._single.KERNELS and "d" not in codes[first:]

    def addresses(self, kernel: str, single: bool) -> tuple[int, int]:
        """Return those of run_kernel and of the kernel's row, in one of the modules."""
        module = self._single if single else self._double
        return module.RUN_KERNEL, module.KERNELS[kernel][2]


def runnable_builds() -> list[str]:
    """Return the values of INCGAM_SIMD that work here, fastest first."""
    return [name for name in _supported_builds() if _is_compiled(name)]


def _supported_builds() -> list[str]:
    if find_spec("incgam_ufunc._cpu") is None:
        raise ImportError(
            "incgam's compiled modules are not installed for this Python; "
            "run `pip install .` in the source folder"
        )
    from incgam_ufunc._cpu import supported_builds

    return supported_builds()


def _module_name(build: str, precision: str) -> str:
    return f"incgam_ufunc._loops_{build}_{precision}"


def _is_compiled(build: str) -> bool:
    return find_spec(_module_name(build, "double")) is not None


def _choose(forced: str) -> str:
    runnable = runnable_builds()
    if not runnable:
        raise ImportError(
            "this installation of incgam has no build that this CPU can run; "
            "reinstall it with the default builds"
        )
    if not forced:
        return runnable[0]
    if forced in runnable:
        return forced
    if forced not in _PARTNERS:
        problem = f"is unknown (the builds are {', '.join(_PARTNERS)})"
    elif forced not in _supported_builds():
        problem = "names a build that this CPU cannot run"
    else:
        problem = "names a build that was left out of this installation"
    raise ImportError(
        f"INCGAM_SIMD={forced!r} {problem}; "
        f"unset it or choose from: {', '.join(runnable)}"
    )


FORCED = os.environ.get("INCGAM_SIMD", "")
VECTOR = Build(_choose(FORCED))
ONE_LANE = Build(_PARTNERS[VECTOR.name])
