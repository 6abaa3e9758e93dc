from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, Protocol, TypeAlias, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from incgam_ufunc._config import show_config

__all__ = [
    "PQ",
    "D",
    "P",
    "PQinv",
    "Pinv",
    "Pinv_a",
    "Pscaled",
    "Q",
    "Qinv",
    "Qinv_a",
    "Qscaled",
    "chdtr",
    "chdtrc",
    "chdtri",
    "dP_da",
    "dP_dx",
    "gammainc",
    "gammaincc",
    "gammainccinv",
    "gammaincinv",
    "gammastar",
    "gdtr",
    "gdtrc",
    "gdtrix",
    "interval",
    "inverfc",
    "logP",
    "logPinv",
    "logQ",
    "logQinv",
    "log_gammainc",
    "log_gammaincc",
    "lower",
    "pdtr",
    "pdtrc",
    "show_config",
    "upper",
]
__version__: str

class _Container(Protocol):
    def __array_ufunc__(self, *args: Any, **kwargs: Any) -> Any: ...

_Number: TypeAlias = float | Decimal | Fraction | None
_Numbers: TypeAlias = ArrayLike | _Number | Sequence[_Number] | _Container

class _Keywords(TypedDict, total=False):
    strict: bool
    workers: int | None
    where: ArrayLike | _Container
    dtype: DTypeLike | None
    casting: Literal["no", "equiv", "safe", "same_kind", "unsafe"]
    order: Literal["K", "A", "C", "F"]
    subok: bool
    signature: str | tuple[DTypeLike | None, ...]

# Results are Any, as a ufunc's are: a scalar, an array, or the caller's container.
class _Function(Protocol):
    __name__: str
    @property
    def ufunc(self) -> np.ufunc: ...

class _OfAX(_Function, Protocol):
    def __call__(
        self, a: _Numbers, x: _Numbers, out: Any = None, **kwargs: Unpack[_Keywords]
    ) -> Any: ...

class _OfAP(_Function, Protocol):
    def __call__(
        self, a: _Numbers, p: _Numbers, out: Any = None, **kwargs: Unpack[_Keywords]
    ) -> Any: ...

class _OfAQ(_Function, Protocol):
    def __call__(
        self, a: _Numbers, q: _Numbers, out: Any = None, **kwargs: Unpack[_Keywords]
    ) -> Any: ...

class _OfAPQ(_Function, Protocol):
    def __call__(
        self,
        a: _Numbers,
        p: _Numbers,
        q: _Numbers,
        out: Any = None,
        **kwargs: Unpack[_Keywords],
    ) -> Any: ...

class _OfA(_Function, Protocol):
    def __call__(
        self, a: _Numbers, out: Any = None, **kwargs: Unpack[_Keywords]
    ) -> Any: ...

class _OfY(_Function, Protocol):
    def __call__(
        self, y: _Numbers, out: Any = None, **kwargs: Unpack[_Keywords]
    ) -> Any: ...

class _OfALogP(_Function, Protocol):
    def __call__(
        self, a: _Numbers, logp: _Numbers, out: Any = None, **kwargs: Unpack[_Keywords]
    ) -> Any: ...

class _OfALogQ(_Function, Protocol):
    def __call__(
        self, a: _Numbers, logq: _Numbers, out: Any = None, **kwargs: Unpack[_Keywords]
    ) -> Any: ...

class _OfXP(_Function, Protocol):
    def __call__(
        self, x: _Numbers, p: _Numbers, out: Any = None, **kwargs: Unpack[_Keywords]
    ) -> Any: ...

class _OfXQ(_Function, Protocol):
    def __call__(
        self, x: _Numbers, q: _Numbers, out: Any = None, **kwargs: Unpack[_Keywords]
    ) -> Any: ...

class _OfAX0X1(_Function, Protocol):
    def __call__(
        self,
        a: _Numbers,
        x0: _Numbers,
        x1: _Numbers,
        out: Any = None,
        **kwargs: Unpack[_Keywords],
    ) -> Any: ...

class _PairOfAX(_Function, Protocol):
    def __call__(
        self, a: _Numbers, x: _Numbers, out: Any = None, **kwargs: Unpack[_Keywords]
    ) -> tuple[Any, Any]: ...

P: _OfAX
Q: _OfAX
D: _OfAX
Pscaled: _OfAX
Qscaled: _OfAX
logP: _OfAX
logQ: _OfAX
dP_da: _OfAX
dP_dx: _OfAX
lower: _OfAX
upper: _OfAX
Pinv: _OfAP
Qinv: _OfAQ
PQinv: _OfAPQ
gammastar: _OfA
inverfc: _OfY
logPinv: _OfALogP
logQinv: _OfALogQ
Pinv_a: _OfXP
Qinv_a: _OfXQ
interval: _OfAX0X1
PQ: _PairOfAX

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
