"""A method that cloudpickle stored under version 1.1's patch looks for these names."""

from functools import partial
from types import SimpleNamespace
from typing import Any

from incgam_ufunc._bridges.scipy.elementwise import either
from incgam_ufunc._bridges.scipy.laws import LAWS
from incgam_ufunc._bridges.scipy.laws.law import ufuncs

GammaTail = SimpleNamespace
_ufunc = partial(getattr, ufuncs)


def _either(condition: Any, if_true: str, if_false: str, *args: Any) -> Any:
    return either(condition, _ufunc(if_true), _ufunc(if_false), *args)


def _logarithm(name: str, is_survival: bool, *args: Any, **shapes: Any) -> Any:
    law = LAWS[name]
    named = [shapes[each] for each in law.shapes if each in shapes]
    return law.formulas["logsf" if is_survival else "logcdf"](*args, *named)


def _tails(name: str, *args: Any, **shapes: Any) -> Any:
    return GammaTail(log=lambda side: _logarithm(name, side, *args, **shapes))


_chi2, _chi, _nakagami, _invgamma, _gengamma, _loggamma = (
    partial(_tails, name)
    for name in ("chi2", "chi", "nakagami", "invgamma", "gengamma", "loggamma")
)
_dgamma_logcdf = partial(_logarithm, "dgamma", False)
_rice_logcdf = partial(_logarithm, "rice", False)
