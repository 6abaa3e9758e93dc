"""Choose, once, the build whose loops the ufuncs run."""

import os
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

# Each build that can be asked for, and the one-lane build that gives the same bits.
_PARTNERS = {"scalar": "scalar", "avx2": "fma", "avx512": "fma", "neon": "scalar"}


class Build:
    """The loop modules of one instruction set."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._double = import_module(_module_name(name, "double"))
        self._single = import_module(_module_name(name, "single"))

    def arity(self, kernel: str) -> tuple[int, int]:
        """Return the kernel's numbers of inputs and outputs."""
        inputs, outputs, _ = self._double.KERNELS[kernel]
        return inputs, outputs

    def loop(self, kernel: str, code: str) -> tuple[int, int]:
        """Return the addresses of the loop for type code "d" or "f" and of its data."""
        module = self._module(kernel, code)
        function = module.FLOAT32_LOOP if code == "f" else module.FLOAT64_LOOP
        return function, module.KERNELS[kernel][2]

    def short_length(self, kernel: str, code: str) -> int:
        """Return the length below which the one-lane partner is faster."""
        return int(self._module(kernel, code).SHORT_LENGTH)

    def _module(self, kernel: str, code: str) -> ModuleType:
        has_cheaper_kernel = code == "f" and kernel in self._single.KERNELS
        return self._single if has_cheaper_kernel else self._double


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
_partner = _PARTNERS[VECTOR.name]
ONE_LANE = Build(_partner) if _is_compiled(_partner) else VECTOR
