"""The derivative rules, in NumPy, which `incgam.torch` and `incgam.jax` share.

Every operation is elementwise, so a framework needs three things: `evaluate` for a
function or its partial derivatives, `differentiate` for the names of the next ones,
and a product of slope and tangent. The partial derivatives are finished here, in
float64 where they need arithmetic, so only they need be in the framework's range.

The product is 0 where the tangent is, even if the slope is not finite. A slope of 0 has
no such right: it may have underflowed, so times an infinite tangent it gives NaN.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from incgam_ufunc._bridges.autodiff import interval_rules, root_rules, tail_rules
from incgam_ufunc._bridges.autodiff.tail_rules import Array
from incgam_ufunc._bridges.autodiff.values import fill_value
from incgam_ufunc._catalog import DEFINITIONS

# A partial derivative is named by the sorted positions of its arguments: "0" is the
# first derivative in a, and "01" the mixed one in a and x.
VALUE = ""


class Rule(NamedTuple):
    """Both functions take the arguments, followed by the value if `needs_value`.

    `gradient` also takes `out`, with an array to fill for each argument, or None if
    that derivative is not wanted. `hessian` takes float64 and returns all by name.
    """

    gradient: Callable[..., None]
    hessian: Callable[..., dict[str, Array]]
    needs_value: bool = False


def _ratio(*, upper: bool) -> Rule:
    return Rule(
        partial(tail_rules.ratio_gradient, upper=upper),
        partial(tail_rules.ratio_hessian, upper=upper),
    )


def _log_ratio(*, upper: bool) -> Rule:
    return Rule(
        partial(tail_rules.log_gradient, upper=upper),
        partial(tail_rules.log_hessian, upper=upper),
    )


def _inverse(name: str, *, upper: bool, log: bool) -> Rule:
    inverse = root_rules.Inverse(DEFINITIONS[name].elementwise, upper, log)
    return Rule(inverse.gradient, inverse.hessian, needs_value=True)


RULES = {
    "P": _ratio(upper=False),
    "Q": _ratio(upper=True),
    "logP": _log_ratio(upper=False),
    "logQ": _log_ratio(upper=True),
    "Pinv": _inverse("Pinv", upper=False, log=False),
    "Qinv": _inverse("Qinv", upper=True, log=False),
    "logPinv": _inverse("logPinv", upper=False, log=True),
    "logQinv": _inverse("logQinv", upper=True, log=True),
    "interval": Rule(interval_rules.gradient, interval_rules.hessian),
    "logD": Rule(tail_rules.logD_gradient, tail_rules.logD_hessian),
}


def arity(name: str) -> int:
    return len(DEFINITIONS[name].arguments)


def evaluate(
    name: str, partials: Sequence[str], operands: Sequence[Array], out: Sequence[Array]
) -> None:
    """Fill `out` with partial derivatives of one order.

    The arrays are float32 or float64, and the operands broadcast to the outputs.
    """
    order = len(partials[0])
    wanted = dict(zip(partials, out, strict=True))
    arguments, value = operands[: arity(name)], operands[arity(name) :]
    # Limits are reached through infinities, and rare cases are mended afterwards.
    with np.errstate(all="ignore"):
        if order == 0:
            fill_value(name, arguments, out[0])
            return
        if order == 1:
            if any(each.dtype == np.float64 for each in arguments):
                arguments = [np.asarray(each, np.float64) for each in arguments]
            targets = [wanted.get(str(i)) for i in range(arity(name))]
            RULES[name].gradient(*arguments, *value, out=targets)
            return
        found = RULES[name].hessian(*(np.asarray(x, np.float64) for x in operands))
        for key, target in wanted.items():
            target[...] = found[key]


def differentiate(
    name: str, partials: Sequence[str], moving: Sequence[int]
) -> tuple[tuple[str, ...], list[list[int]]]:
    """The derivatives of `partials` in the arguments at the positions `moving`.

    Returns their distinct names, and a Jacobian of indices into those.
    """
    if len(partials[0]) == 2:
        raise NotImplementedError(
            f"incgam's {name} has first and second derivatives, but not a third"
        )
    jacobian = [["".join(sorted(f"{each}{i}")) for i in moving] for each in partials]
    names = tuple(sorted({key for row in jacobian for key in row}))
    return names, [[names.index(key) for key in row] for row in jacobian]
