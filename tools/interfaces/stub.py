"""The type stub of the package, whose functions are made when it is imported."""

import incgam_ufunc

from .layout import NAMED, bracketed

_TEMPLATE = """\
from collections.abc import Callable, Hashable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import (
    Any,
    Literal,
    ParamSpec,
    Protocol,
    TypeAlias,
    TypedDict,
    TypeVar,
    Unpack,
)

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from incgam_ufunc._bridges.scipy.patch import patch_scipy, unpatch_scipy
from incgam_ufunc._calling.fit import GammaFit
from incgam_ufunc._calling.strict import DomainError
from incgam_ufunc._config import show_config

__all__ = [  # noqa: RUF022
{names}
]
__version__: str

class _Container(Protocol):
    def __array_ufunc__(self, *args: Any, **kwargs: Any) -> Any: ...

_Number: TypeAlias = float | Decimal | Fraction | None
_Real: TypeAlias = ArrayLike | _Number | Sequence[_Number] | _Container

class _Keywords(TypedDict, total=False):
    strict: bool
    workers: int | None
    where: ArrayLike | _Container
    dtype: DTypeLike | None
    casting: Literal["no", "equiv", "safe", "same_kind", "unsafe"]
    order: Literal["K", "A", "C", "F"]
    subok: bool
    signature: str | tuple[DTypeLike | None, ...]

_P = ParamSpec("_P")
_R_co = TypeVar("_R_co", covariant=True)

class _Function(Protocol[_P, _R_co]):
    __name__: str
    @property
    def ufunc(self) -> np.ufunc: ...
    def __call__(self, *args: _P.args, **kwargs: _P.kwargs) -> _R_co: ...

def _with_ufunc(function: Callable[_P, _R_co]) -> _Function[_P, _R_co]: ...

# Results are Any, as a ufunc's are: a scalar, an array, or the caller's container.
{functions}
@_with_ufunc
def gamma_fit(
    data: Any,
    axis: int | str | tuple[int, ...] | None = -1,
    *,
    dim: Hashable | Sequence[Hashable] = None,
    keepdims: bool = False,
    out: tuple[Any, Any, Any] | None = None,
    dtype: DTypeLike | None = None,
    strict: bool = False,
    workers: int | None = 1,
) -> GammaFit: ...

{ufuncs}
"""


def stub() -> str:
    functions = [n for n in NAMED if hasattr(getattr(incgam_ufunc, n), "ufunc")]
    return _TEMPLATE.format(
        names="\n".join(f'    "{name}",' for name in incgam_ufunc.__all__),
        functions="\n".join(map(_function, functions)),
        ufuncs="\n".join(f"{n}: np.ufunc" for n in NAMED if n not in functions),
    )


def _function(name: str) -> str:
    definition = NAMED[name]
    parameters = [
        f"{each.name}: _Real" + ("" if each.default is None else f" = {each.default!r}")
        for each in definition.arguments
    ]
    parameters += ["out: Any = None", "**kwargs: Unpack[_Keywords]"]
    outputs = definition.ufunc.nout
    result = "Any" if outputs == 1 else f"tuple[{', '.join(['Any'] * outputs)}]"
    return "@_with_ufunc\n" + bracketed(f"def {name}", parameters, f" -> {result}: ...")
