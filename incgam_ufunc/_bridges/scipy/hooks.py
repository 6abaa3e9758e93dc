"""The private methods, such as `_logsf`, through which SciPy evaluates a law.

They serve `fit`, `make_distribution`, subclasses and every call that is not ordinary.
"""

from functools import partial
from inspect import Parameter, Signature
from math import inf
from types import MethodType
from typing import Any

import numpy as np
from scipy import special, stats

from incgam_ufunc._bridges.scipy.elementwise import amend, nan_of, quietly
from incgam_ufunc._bridges.scipy.laws import LAWS
from incgam_ufunc._screen import within

# A subclass that has one of these is another distribution.
_DEFINING = {"_pdf", "_pmf", "_logpdf", "_logpmf", "_cdf", "_sf", "_ppf", "_isf"}
_DENSITIES = ("pdf", "logpdf", "pmf", "logpmf")
REAL_CODES = np.typecodes["AllInteger"] + "efd"

_FLOAT64 = np.dtype(np.float64)


class Hook:
    """One of a law's formulas, as an attribute of the law's class.

    For a subclass that is another distribution, the attribute is SciPy's.
    """

    def __init__(self, law_name: str, method: str) -> None:
        self.law_name, self.method = law_name, method
        self.law, self.kind = LAWS[law_name], type(getattr(stats, law_name))
        self.formula = quietly(self.law.formulas[method])
        self.__name__ = f"_{method}"
        self.__qualname__ = f"{self.kind.__qualname__}._{method}"
        # SciPy finds a distribution's shapes in the signatures of its methods.
        names = ("self", "x", *self.law.shapes)
        self.__signature__ = Signature(
            [Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in names]
        )
        self.scipys = getattr(self.kind, self.__name__)
        self.is_inherited = self.__name__ not in vars(self.kind)
        if isinstance(self.scipys, Hook):
            self.is_inherited, self.scipys = (
                self.scipys.is_inherited,
                self.scipys.scipys,
            )
        self.mild_shape = self.law.mild_shape if method.startswith("logp") else 0
        self.is_search = self.is_inherited and method == "ppf"
        self.result_types: dict[tuple[Any, ...], np.dtype] = {}

    def __reduce__(self) -> tuple[type, tuple[str, str]]:
        return Hook, (self.law_name, self.method)

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        owner = owner or type(instance)
        if owner is self.kind or not self._is_redefined_by(owner):
            return self if instance is None else MethodType(self, instance)
        if self.is_inherited:
            return getattr(super(self.kind, instance or owner), self.__name__)
        return self.scipys.__get__(instance, owner)

    def _is_redefined_by(self, owner: type) -> bool:
        additions = (each for each in owner.__mro__ if each not in self.kind.__mro__)
        return any(_DEFINING & vars(each).keys() for each in additions)

    def __call__(self, distribution: Any, /, *given: Any, **named: Any) -> Any:
        if named:
            # SciPy's generic methods take their shapes by position alone.
            given = self.__signature__.bind(distribution, *given, **named).args[1:]
        elif isinstance(given[-1], int | float) and 0 < given[-1] <= self.mild_shape:
            # Only a likelihood passes its shape as a plain number, by position.
            return self.scipys(distribution, *given)
        operands, dtype = given, _FLOAT64
        if not _are_operands(*given):
            arrays = [np.asanyarray(each) for each in given]
            if not all(map(_is_plain, arrays)):
                return self.scipys(distribution, *given)
            operands = tuple(each.astype(np.float64, copy=False) for each in arrays)
            dtype = self._result_type(distribution, given, arrays)
        result = self.formula(*operands)
        if self.method in _DENSITIES:
            result = self.with_scipys_ends(result, distribution, *operands)
        # SciPy's limits stay too, but its search for a quantile may not end.
        if not (self.law.is_ordinary(*operands[1:]) or self.is_search):
            scipys = partial(self._scipys_at, distribution)
            for shape in operands[1:]:
                result = amend(result, ~np.isfinite(shape), scipys, *operands)
        return result if dtype is _FLOAT64 else _narrowed(result, dtype)

    def with_scipys_ends(
        self, density: Any, distribution: Any, x: Any, *shapes: Any
    ) -> Any:
        """Put in SciPy's own density at the ends of the support."""
        ends = self.law.scipys_ends
        if within(x, ends[0] if ends[0] < inf else -inf, inf):
            return density

        def scipys(end: float, *shapes: Any) -> Any:
            return self._scipys_at(distribution, end, *shapes) + nan_of(shapes)

        for end in ends:
            density = amend(density, x == end, scipys, end, *shapes)
        return density

    def _scipys_at(self, distribution: Any, x: Any, *shapes: Any) -> Any:
        """A single shape stays single, as when SciPy calls its own formula."""
        full = np.broadcast(x, *shapes).shape
        arrays = [np.full(full if np.size(each) > 1 else 1, each) for each in shapes]
        return self.scipys(distribution, np.full(full or 1, x), *arrays).reshape(full)

    def _result_type(
        self, distribution: Any, given: Any, arrays: list[Any]
    ) -> np.dtype:
        """The type that SciPy's formula gives for such arguments."""
        key = tuple(
            type(each) if type(each) in (int, float) else array.dtype
            for each, array in zip(given, arrays, strict=True)
        )
        if key not in self.result_types:
            model = self._model()
            trial = map(_of_type, (0.5, 1, 1), key)
            with np.errstate(all="ignore"), special.errstate(all="ignore"):
                found = np.asarray(model(distribution, *trial)).dtype
            self.result_types[key] = found if found.kind == "f" else _FLOAT64
        return self.result_types[key]

    def _model(self) -> Any:
        """SciPy's formula, or the one from which SciPy would derive this."""
        if not self.is_inherited:
            return self.scipys
        source = {"logpdf": "pdf", "logpmf": "pmf", "logsf": "sf", "isf": "ppf"}
        return Hook(self.law_name, source.get(self.method, "cdf"))._model()


def _are_operands(x: Any, *shapes: Any) -> bool:
    for each in shapes:
        if not isinstance(each, float) and not _are_operands(each):
            return False
    return type(x) is np.float64 or (type(x) is np.ndarray and x.dtype is _FLOAT64)


def _is_plain(array: Any) -> bool:
    """A subclass may have a mask, which our formulas would lose."""
    return type(array) is np.ndarray and array.dtype.char in REAL_CODES


def _of_type(value: float, kind: Any) -> Any:
    return np.full(1, value).astype(kind) if isinstance(kind, np.dtype) else kind(value)


@quietly
def _narrowed(result: Any, dtype: np.dtype) -> Any:
    return result.astype(dtype, copy=False)
