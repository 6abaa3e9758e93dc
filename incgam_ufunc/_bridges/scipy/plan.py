"""What the patch changes in SciPy, once it has checked that each place is as known."""

from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

import numpy as np
import scipy

# All of scipy.stats loads now, or a name that it imports would outlast the patch.
from scipy import special, stats

from incgam_ufunc._bridges.scipy.fit import fit_method
from incgam_ufunc._bridges.scipy.hooks import Hook
from incgam_ufunc._bridges.scipy.laws import LAWS
from incgam_ufunc._bridges.scipy.likelihood import LIKELIHOODS, likelihood_method
from incgam_ufunc._bridges.scipy.methods import public_method
from incgam_ufunc._catalog import EXPORTS
from incgam_ufunc._exchange import Exchange

SCIPY_NAMES = [
    name
    for name, public in EXPORTS.items()
    if isinstance(public, np.ufunc) and not name.startswith("log_")
]
_ABSENT = object()

# A module or a class, the name of an attribute, and its new value.
Change = tuple[Any, str, Any]


def apply(undo: ExitStack) -> None:
    """Patch SciPy or raise RuntimeError, and leave in `undo` how to go back."""
    with special.errstate(all="ignore"), np.errstate(all="ignore"):
        pairs = [(_their_ufunc(name), EXPORTS[name]) for name in SCIPY_NAMES]
        changes = [change for name in LAWS for change in _changes_of(name)]
        changes.append(_change_of_fit())
        for name, (theirs, ours) in zip(SCIPY_NAMES, pairs, strict=True):
            _exchange_loops(theirs, ours, undo)
            # The order of the loops decides the result types, which stay SciPy's.
            if theirs.types == ours.types:
                changes.append((special, name, ours))
    for owner, name, value in changes:
        undo.callback(_restore, owner, name, vars(owner).get(name, _ABSENT))
        setattr(owner, name, value)


def _restore(owner: Any, name: str, original: Any) -> None:
    if original is not _ABSENT:
        setattr(owner, name, original)
    elif name in vars(owner):
        delattr(owner, name)


def _refusal(problem: str) -> RuntimeError:
    return RuntimeError(f"SciPy {scipy.__version__} is left unpatched: {problem}")


def _their_ufunc(name: str) -> np.ufunc:
    theirs, ours = getattr(special, name, None), EXPORTS[name]
    if isinstance(getattr(theirs, "__wrapped__", None), np.ufunc):
        raise _refusal(
            f"scipy.special.{name} is wrapped, as in the array-API mode "
            "(SCIPY_ARRAY_API), and incgam's ufuncs serve NumPy's arrays only"
        )
    if not isinstance(theirs, np.ufunc) or theirs.nargs != ours.nargs:
        raise _refusal(f"scipy.special.{name} is not a ufunc of {ours.nin} arguments")
    return theirs


def _exchange_loops(theirs: np.ufunc, ours: np.ufunc, undo: ExitStack) -> None:
    """Lend each loop that both have. SciPy keeps the others, such as the complex."""
    for types in ours.types:
        if theirs is ours or types not in theirs.types:
            continue
        point = [np.ones(1, code) for code in types[: ours.nin]]
        # A NumPy that remembered loops would now remember SciPy's, and not ours.
        theirs(*point, signature=types)
        exchange = Exchange(theirs, ours, types)
        undo.callback(exchange.undo)
        exchange.make()
        theirs(*point, signature=types)
        if not exchange.was_reached:
            raise _refusal(
                f"NumPy {np.__version__} ignores a new loop in {theirs.__name__}"
            )


def _changes_of(name: str) -> list[Change]:
    """On the class, since each frozen distribution has an instance of its own."""
    return [
        change
        for method in LAWS[name].formulas
        for change in _checked(f"{name}.{method}", _changes_of_method, name, method)
    ]


def _checked(place: str, find: Callable[..., Any], *args: Any) -> Any:
    try:
        return find(*args)
    except Exception as error:
        problem = f"scipy.stats.{place} is not the method that incgam knows"
        raise _refusal(problem) from error


def _changes_of_method(name: str, method: str) -> list[Change]:
    law, distribution = LAWS[name], getattr(stats, name)
    if (distribution.shapes or "") != ", ".join(law.shapes):
        raise ValueError(f"its shapes are {distribution.shapes}")
    kind = type(distribution)
    # erlang inherits the hooks of gamma.
    hook = Hook("gamma" if name == "erlang" else name, method)
    public = public_method(kind, law, hook)
    point = (1.0 if method.endswith("pmf") else 0.7, *(3.0, 1.5)[: len(law.shapes)])
    place = {"loc": -1} if law.is_discrete else {"loc": -1, "scale": 2}
    ours = public(distribution, *point, **place)
    _compare(getattr(distribution, method)(*point, **place), ours)
    changes = [(kind, method, public)]
    for other in LIKELIHOODS if method.startswith("logp") else ():
        if other in vars(kind):
            continue  # The law has a rule of its own.
        likelihood = likelihood_method(kind, law, hook, other)
        trial = (*point[1:], *place.values()), np.array([1.0, 2.0])
        _compare(getattr(distribution, other)(*trial), likelihood(distribution, *trial))
        changes.append((kind, other, likelihood))
    return [*changes, (kind, hook.__name__, hook)] if hook.kind is kind else changes


def _change_of_fit() -> Change:
    def change() -> Change:
        kind, data = type(stats.gamma), [2.0, 3.0, 7.0]
        fit = fit_method(vars(kind)["fit"])
        _compare(stats.gamma.fit(data, floc=1), fit(stats.gamma, data, floc=1))
        return kind, "fit", fit

    return _checked("gamma.fit", change)


def _compare(theirs: Any, ours: Any) -> None:
    if not np.all(abs(np.subtract(theirs, ours)) <= 1e-6 * np.abs(ours)):
        raise ValueError(f"it gives {theirs} at a trial point, not {ours}")
