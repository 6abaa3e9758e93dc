# Written by `python -m tools.interfaces` from the catalog; do not edit.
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
    "DomainError",
    "patch_scipy",
    "show_config",
    "unpatch_scipy",
    "GammaFit",
    "gamma_fit",
    "P",
    "gammainc",
    "Q",
    "gammaincc",
    "PQ",
    "Pinv",
    "gammaincinv",
    "Qinv",
    "gammainccinv",
    "PQinv",
    "D",
    "logD",
    "Pscaled",
    "Qscaled",
    "gammastar",
    "inverfc",
    "logP",
    "log_gammainc",
    "logQ",
    "log_gammaincc",
    "logPinv",
    "logQinv",
    "Pinv_a",
    "Qinv_a",
    "dP_dx",
    "lower",
    "upper",
    "interval",
    "log_density",
    "ncx2_pdf",
    "ncx2_logpdf",
    "dP_da",
    "dlogP_da",
    "dlogQ_da",
    "chdtr",
    "chdtrc",
    "chdtri",
    "pdtr",
    "pdtrc",
    "gdtr",
    "gdtrc",
    "gdtrix",
    "chdtriv",
    "pdtri",
    "pdtrik",
    "gdtria",
    "gdtrib",
    "expint",
    "expint_scaled",
    "expn",
    "exp1",
    "ncx2_cdf",
    "ncx2_sf",
    "ncx2_logcdf",
    "ncx2_logsf",
    "ncx2_ppf",
    "ncx2_isf",
    "marcumq",
    "chndtr",
    "chndtrix",
    "chndtridf",
    "chndtrinc",
    "poisson_ppf",
    "poisson_isf",
    "normal_score",
    "normal_score_inv",
    "log_interval",
    "interval_inv",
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
@_with_ufunc
def P(a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def Q(a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def PQ(
    a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> tuple[Any, Any]: ...
@_with_ufunc
def Pinv(a: _Real, p: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def Qinv(a: _Real, q: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def PQinv(
    a: _Real, p: _Real, q: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def D(a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def logD(a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def Pscaled(
    a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def Qscaled(
    a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def gammastar(a: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def inverfc(y: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def logP(a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def logQ(a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def logPinv(
    a: _Real, logp: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def logQinv(
    a: _Real, logq: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def Pinv_a(x: _Real, p: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def Qinv_a(x: _Real, q: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def dP_dx(a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def lower(a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def upper(a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def interval(
    a: _Real, x0: _Real, x1: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def log_density(
    a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def ncx2_pdf(
    x: _Real, df: _Real, nc: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def ncx2_logpdf(
    x: _Real, df: _Real, nc: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def dP_da(a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def dlogP_da(
    a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def dlogQ_da(
    a: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def expint(p: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]) -> Any: ...
@_with_ufunc
def expint_scaled(
    p: _Real, x: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def ncx2_cdf(
    x: _Real, df: _Real, nc: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def ncx2_sf(
    x: _Real, df: _Real, nc: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def ncx2_logcdf(
    x: _Real, df: _Real, nc: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def ncx2_logsf(
    x: _Real, df: _Real, nc: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def ncx2_ppf(
    p: _Real, df: _Real, nc: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def ncx2_isf(
    p: _Real, df: _Real, nc: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def marcumq(
    a: _Real, b: _Real, m: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def poisson_ppf(
    p: _Real, mean: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def poisson_isf(
    q: _Real, mean: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def normal_score(
    a: _Real,
    x: _Real,
    p_zero: _Real = 0.0,
    out: Any = None,
    **kwargs: Unpack[_Keywords],
) -> Any: ...
@_with_ufunc
def normal_score_inv(
    a: _Real,
    z: _Real,
    p_zero: _Real = 0.0,
    out: Any = None,
    **kwargs: Unpack[_Keywords],
) -> Any: ...
@_with_ufunc
def log_interval(
    a: _Real, x0: _Real, x1: _Real, out: Any = None, **kwargs: Unpack[_Keywords]
) -> Any: ...
@_with_ufunc
def interval_inv(
    a: _Real,
    x0: _Real,
    x1: _Real,
    p: _Real,
    out: Any = None,
    **kwargs: Unpack[_Keywords],
) -> Any: ...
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

gammainc: np.ufunc
gammaincc: np.ufunc
gammaincinv: np.ufunc
gammainccinv: np.ufunc
log_gammainc: np.ufunc
log_gammaincc: np.ufunc
chdtr: np.ufunc
chdtrc: np.ufunc
chdtri: np.ufunc
pdtr: np.ufunc
pdtrc: np.ufunc
gdtr: np.ufunc
gdtrc: np.ufunc
gdtrix: np.ufunc
chdtriv: np.ufunc
pdtri: np.ufunc
pdtrik: np.ufunc
gdtria: np.ufunc
gdtrib: np.ufunc
expn: np.ufunc
exp1: np.ufunc
chndtr: np.ufunc
chndtrix: np.ufunc
chndtridf: np.ufunc
chndtrinc: np.ufunc
