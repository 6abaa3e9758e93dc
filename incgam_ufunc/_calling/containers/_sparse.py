"""sparse takes one output at a time, and also tries the call on its fill values."""

from math import prod
from typing import Any

import numpy as np
import sparse

from incgam_ufunc._calling.containers._protocol import Call, offer
from incgam_ufunc._calling.interface import Keywords, Operands, without
from incgam_ufunc._calling.strict import DomainError, own_index


def apply(call: Call, operands: Operands, kwargs: Keywords) -> Any:
    if np.ndim(kwargs.get("where", True)) or call.nout > 1:
        call.refuse_keywords(kwargs, "sparse arrays")
    if call.nout > 1:
        return tuple(apply(each, operands, kwargs) for each in call.each_output())
    lenient, keywords = call.but(strict=False), without(kwargs, "out")
    result = offer(lenient, operands, keywords)
    if call.strict and np.isnan(result).any():
        try:
            offer(call, operands, keywords)
        except DomainError:  # Perhaps for values that meet in no element.
            if not _check_elements(call, operands, keywords):
                raise
    return offer(lenient, operands, kwargs) if "out" in kwargs else result


def _check_elements(call: Call, operands: Operands, kwargs: Keywords) -> bool:
    """Check the stored elements and the first gap; return whether that covers all."""
    shape = np.broadcast_shapes((1,), *map(np.shape, operands))
    held = {
        k: sparse.as_coo(each).broadcast_to(shape)
        for k, each in enumerate(operands)
        if isinstance(each, sparse.SparseArray)
    }
    if not held:
        return False
    stored = np.unique(np.concatenate([each.linear_loc() for each in held.values()]))
    first = np.arange(min(len(stored) + 1, prod(shape)))
    places = np.union1d(stored, np.setdiff1d(first, stored)[:1])
    index = np.unravel_index(places, shape)

    values = list(operands)
    dense = [k for k, each in enumerate(operands) if k not in held and np.ndim(each)]
    for k in dense:
        values[k] = np.broadcast_to(operands[k], shape)[index]
    for k, each in held.items():
        values[k] = np.full(len(places), each.fill_value, each.dtype)
        values[k][np.searchsorted(places, each.linear_loc())] = each.data
    try:
        call(*values, **kwargs)
    except DomainError as error:
        position = tuple(int(axis[error.violation.position[0]]) for axis in index)
        error.violation.reindex(lambda k: own_index(position, np.shape(operands[k])))
        raise error from None
    return not dense or len(places) == prod(shape)
