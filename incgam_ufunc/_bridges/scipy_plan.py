"""What the patch changes in SciPy, once it has checked that each place is as known."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy

# All of scipy.stats loads now, or a name that it imports would outlast the patch.
from scipy import special, stats

from incgam_ufunc._bridges.scipy_laws import LAWS
from incgam_ufunc._catalog import EXPORTS

SCIPY_NAMES = [
    name
    for name, public in EXPORTS.items()
    if isinstance(public, np.ufunc) and not name.startswith("log_")
]
# A subclass that has one of these is another distribution.
_DEFINING_HOOKS = {"_pdf", "_pmf", "_cdf", "_sf", "_ppf", "_isf"}


def plan() -> list[tuple[Any, str, Any]]:
    """Return each module or class, attribute and new value, or raise RuntimeError."""
    changes = []
    for name in SCIPY_NAMES:
        _check_ufunc(name)
        changes.append((special, name, EXPORTS[name]))
    for name, formulas in LAWS.items():
        for hook, formula in formulas.items():
            _check_hook(name, hook, formula)
            # On the class, since each frozen distribution has an instance of its own.
            kind = type(getattr(stats, name))
            changes.append((kind, hook, _method(kind, hook, formula)))
    return changes


def _refusal(problem: str) -> RuntimeError:
    return RuntimeError(f"SciPy {scipy.__version__} is left unpatched: {problem}")


def _check_ufunc(name: str) -> None:
    theirs, ours = getattr(special, name, None), EXPORTS[name]
    if isinstance(getattr(theirs, "__wrapped__", None), np.ufunc):
        raise _refusal(
            f"scipy.special.{name} is wrapped, as in the array-API mode "
            "(SCIPY_ARRAY_API), and incgam's ufuncs serve NumPy's arrays only"
        )
    if not isinstance(theirs, np.ufunc) or theirs.nargs != ours.nargs:
        raise _refusal(f"scipy.special.{name} is not a ufunc of {ours.nin} arguments")


def _check_hook(name: str, hook: str, formula: Callable[..., Any]) -> None:
    """SciPy's method must have our names for the shapes, and our value at a point."""
    shapes = list(inspect.signature(formula).parameters)[1:]
    point = [np.array([value]) for value in (0.7, 2.5, 1.5)[: 1 + len(shapes)]]
    problem = f"scipy.stats.{name}.{hook} is not the method that incgam knows"
    try:
        law = getattr(stats, name)
        with special.errstate(all="ignore"), np.errstate(all="ignore"):
            agrees = np.allclose(getattr(law, hook)(*point), formula(*point), 1e-6, 0)
        has_our_shapes = (law.shapes or "") == ", ".join(shapes)
    except Exception as error:
        raise _refusal(problem) from error
    if not (agrees and has_our_shapes):
        raise _refusal(problem)


def _method(kind: type, hook: str, formula: Callable[..., Any]) -> Callable[..., Any]:
    own = vars(kind).get(hook)

    def method(self: Any, /, *args: Any, **shapes: Any) -> Any:
        lineage = type(self).__mro__
        subclasses = lineage[: lineage.index(kind)]
        if any(_DEFINING_HOOKS & vars(each).keys() for each in subclasses):
            scipys = own.__get__(self) if own else getattr(super(kind, self), hook)
            return scipys(*args, **shapes)
        with np.errstate(all="ignore"):
            named = {name: _as_float64(value) for name, value in shapes.items()}
            return formula(*map(_as_float64, args), **named)

    # SciPy finds a distribution's shapes in the signatures of its methods.
    signature = inspect.signature(formula)
    first = inspect.Parameter("self", inspect.Parameter.POSITIONAL_OR_KEYWORD)
    parameters = [first, *signature.parameters.values()]
    vars(method)["__signature__"] = signature.replace(parameters=parameters)
    method.__name__, method.__qualname__ = hook, f"{kind.__qualname__}.{hook}"
    return method


def _as_float64(value: Any) -> Any:
    return np.asarray(value).astype(np.float64, casting="same_kind", copy=False)
