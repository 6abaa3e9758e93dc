"""The private names in version 1.0's pickles of errors, Dask graphs and queries."""

import sys
from typing import Any

from incgam_ufunc._calling.call import Call
from incgam_ufunc._calling.containers._protocol import fill_in
from incgam_ufunc._calling.strict import DomainError, Violation  # noqa: F401

_MOVED = ("_call", "_strict", "_containers", "_containers._dask", "_containers._polars")
sys.modules.update({f"incgam_ufunc.{name}": sys.modules[__name__] for name in _MOVED})


def _on_batches(call: Call, fixed: Any, kwargs: Any, batches: Any) -> Any:
    return call(*fill_in(fixed, batches), **kwargs)


def _on_partitions(call: Call, fixed: Any, kwargs: Any, *parts: Any) -> Any:
    return _on_batches(call, fixed, kwargs, parts)


def _check_batches(call: Call, fixed: Any, batches: Any) -> Any:
    _on_batches(call, fixed, {}, batches)
    return batches[0]


def _check_block(call: Call, _: Any, result: Any, *operands: Any, **info: Any) -> Any:
    call(*operands)
    return result
