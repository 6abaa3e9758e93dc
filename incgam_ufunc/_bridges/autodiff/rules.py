"""The derivative rules, in NumPy, which `incgam.torch` and `incgam.jax` share.

Every operation is elementwise, so a framework needs three things: `evaluate` for a
function or its partial derivatives, `differentiate` for the names of the next ones,
and a product of slope and tangent. The partial derivatives are finished here, in
float64 where they need arithmetic, so only they need be in the framework's range.

The product is 0 where the tangent is, even if the slope is not finite. A slope of 0 has
no such right: it may have underflowed, so times an infinite tangent it gives NaN.
"""

from collections.abc import Callable, Sequence, Set
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from incgam_ufunc._bridges.autodiff import (
    expint_rules,
    interval_rules,
    mass_rules,
    quantile_rules,
    root_rules,
    score_rules,
    tail_rules,
)
from incgam_ufunc._bridges.autodiff.arrays import Array, Partials
from incgam_ufunc._bridges.autodiff.values import value_filler
from incgam_ufunc._catalog import DEFINITIONS

# A partial derivative is named by the sorted positions of its arguments: "0" is the
# first derivative in a, and "01" the mixed one in a and x.
VALUE = ""


Wanted = dict[str, Array]


class Rule(NamedTuple):
    """`fill` takes the arguments, the value if `needs_value`, and the arrays to fill.

    The arguments at the positions `withheld` have no derivatives.
    """

    fill: Callable[[Sequence[Array], Sequence[Array], Wanted], None]
    needs_value: bool = False
    withheld: Set[int] = frozenset()


def _by_order(
    gradient: Callable[..., None],
    hessian: Callable[..., Partials],
    *,
    needs_value: bool = False,
) -> Rule:
    """For functions that broadcast their arguments.

    `gradient` takes `out`, with an array to fill for each argument, or None if that
    derivative is not wanted. `hessian` takes float64 and returns all by name.
    """

    def fill(arguments: Sequence[Array], value: Sequence[Array], out: Wanted) -> None:
        first = len(min(out)) == 1
        if not first or any(each.dtype == np.float64 for each in arguments):
            arguments = [np.asarray(each, np.float64) for each in arguments]
        if first:
            targets = [out.get(str(i)) for i in range(len(arguments))]
            gradient(*arguments, *value, out=targets)
            return
        found = hessian(*arguments, *value)
        for key, target in out.items():
            target[...] = found[key]

    return Rule(fill, needs_value)


def _on_columns(name: str, partials: Callable[..., Partials], **options: Any) -> Rule:
    """For a function of 1-d float64 arguments, the value, and the names `wanted`."""

    def fill(arguments: Sequence[Array], given: Sequence[Array], out: Wanted) -> None:
        shape = out[min(out)].shape
        if 0 in shape:
            return
        # Adding 0 turns -0 into 0, and makes the copy that `ravel` would.
        columns = [
            np.add(np.broadcast_to(x, shape), 0.0, dtype=np.float64).ravel()
            for x in arguments
        ]
        if given and given[0].dtype == np.float64:
            value = np.broadcast_to(given[0], shape).ravel()
        else:
            value = DEFINITIONS[name].elementwise(*columns)
        found = partials(*columns, value, wanted=out.keys())
        for key, target in out.items():
            target[...] = np.where(np.isnan(value), value, found[key]).reshape(shape)

    return Rule(fill, **options)


def _ratio(*, upper: bool) -> Rule:
    return _by_order(
        partial(tail_rules.ratio_gradient, upper=upper),
        partial(tail_rules.ratio_hessian, upper=upper),
    )


def _log_ratio(*, upper: bool) -> Rule:
    return _by_order(
        partial(tail_rules.log_gradient, upper=upper),
        partial(tail_rules.log_hessian, upper=upper),
    )


def _inverse(name: str, *, upper: bool, log: bool) -> Rule:
    inverse = root_rules.Inverse(DEFINITIONS[name].elementwise, upper, log)
    return _by_order(inverse.gradient, inverse.hessian, needs_value=True)


RULES = {
    "P": _ratio(upper=False),
    "Q": _ratio(upper=True),
    "logP": _log_ratio(upper=False),
    "logQ": _log_ratio(upper=True),
    "Pinv": _inverse("Pinv", upper=False, log=False),
    "Qinv": _inverse("Qinv", upper=True, log=False),
    "logPinv": _inverse("logPinv", upper=False, log=True),
    "logQinv": _inverse("logQinv", upper=True, log=True),
    "interval": _by_order(interval_rules.gradient, interval_rules.hessian),
    "logD": _by_order(tail_rules.logD_gradient, tail_rules.logD_hessian),
    "log_density": _by_order(
        tail_rules.log_density_gradient, tail_rules.log_density_hessian
    ),
    "normal_score": _on_columns("normal_score", score_rules.score),
    "normal_score_inv": _on_columns(
        "normal_score_inv", score_rules.root, needs_value=True
    ),
    "log_interval": _on_columns("log_interval", mass_rules.log_interval),
    "interval_inv": _on_columns(
        "interval_inv", quantile_rules.interval_inv, needs_value=True
    ),
    "expint": _on_columns("expint", expint_rules.expint),
    "expint_scaled": _on_columns("expint_scaled", expint_rules.expint_scaled),
    "expn": _on_columns("expn", expint_rules.expn, withheld={0}),
    "exp1": _on_columns("exp1", expint_rules.exp1),
}


def arity(name: str) -> int:
    return len(DEFINITIONS[name].arguments)


def evaluate(
    name: str, partials: Sequence[str], operands: Sequence[Array], out: Sequence[Array]
) -> None:
    """Fill `out` with partial derivatives of one order.

    The arrays are float32 or float64, and the operands broadcast to the outputs.
    """
    if VALUE in partials:
        arrays = *operands, *out
        value_filler(name, "".join([each.dtype.char for each in arrays]))(*arrays)
        return
    arguments, value = operands[: arity(name)], operands[arity(name) :]
    # Limits are reached through infinities, and rare cases are mended afterwards.
    with np.errstate(all="ignore"):
        RULES[name].fill(arguments, value, dict(zip(partials, out, strict=True)))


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
    for i in RULES[name].withheld & set(moving):
        argument = DEFINITIONS[name].arguments[i].name
        raise NotImplementedError(f"incgam's {name} has no derivative in {argument}")
    jacobian = [["".join(sorted(f"{each}{i}")) for i in moving] for each in partials]
    names = tuple(sorted({key for row in jacobian for key in row}))
    return names, [[names.index(key) for key in row] for row in jacobian]
