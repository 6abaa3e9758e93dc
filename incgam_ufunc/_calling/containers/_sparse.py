"""sparse takes one output at a time, and also tries the call on its fill values."""

from typing import Any

import numpy as np

from incgam_ufunc._calling.containers._protocol import Call, offer
from incgam_ufunc._calling.interface import Keywords, Operands, without


def apply(call: Call, operands: Operands, kwargs: Keywords) -> Any:
    if np.ndim(kwargs.get("where", True)) or call.nout > 1:
        call.refuse_keywords(kwargs, "sparse arrays")
    if call.nout > 1:
        return tuple(apply(each, operands, kwargs) for each in call.each_output())
    lenient, keywords = call.but(strict=False), without(kwargs, "out")
    result = offer(lenient, operands, keywords)
    if call.strict and np.isnan(result).any():
        offer(call, operands, keywords)
    return offer(lenient, operands, kwargs) if "out" in kwargs else result
