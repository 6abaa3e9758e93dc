"""Split one ufunc call on NumPy arrays among threads, for `workers=`."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from incgam_ufunc._calling.chunks import Chunk, chunks
from incgam_ufunc._calling.threads import run_all, thread_count

# A thread must have several times as much work as it costs to start.
ELEMENTS_PER_THREAD = 1 << 15
# Chunks are small enough to even out the load and to let Ctrl-C through, and large
# enough that the time spent in Python between them does not show.
_CHUNKS_PER_THREAD = 8
_SMALLEST_CHUNK = 1 << 14
_LARGEST_CHUNK = 1 << 18

# Enough to tell interleaved columns apart. NumPy's stubs list only -1 and 0.
_OVERLAP_EFFORT: Any = 100

_PLAIN = (np.ndarray, np.memmap, type(None))


def call_in_parallel(
    ufunc: np.ufunc, operands: Sequence[Any], kwargs: dict[str, Any], workers: int
) -> Any:
    """Return `ufunc(*operands, **kwargs)`, computed on up to `workers` threads."""
    given = [out for out in given_outputs(kwargs) if isinstance(out, np.ndarray)]
    size = np.broadcast(*operands, kwargs.get("where", True), *given).size
    if size < 2 * ELEMENTS_PER_THREAD:
        return ufunc(*operands, **kwargs)

    result = _allocate(ufunc, operands, kwargs)
    outputs = [np.asarray(out) for out in _as_tuple(result)]
    # Walk the axes in the order in which the output lies in memory.
    axes = np.argsort([-abs(stride) for stride in outputs[0].strides], kind="stable")

    def view(operand: Any) -> NDArray[Any]:
        return _safe_from(outputs, np.asarray(operand)).transpose(axes)

    inputs: list[Any] = [x if type(x) is float else view(x) for x in operands]
    where = view(_as_mask(kwargs["where"])) if "where" in kwargs else None
    targets = [out.transpose(axes) for out in outputs]

    def run(chunk: Chunk) -> None:
        keywords = kwargs | {"out": tuple(target[chunk] for target in targets)}
        if where is not None:
            keywords["where"] = where[chunk]
        ufunc(*(x if type(x) is float else x[chunk] for x in inputs), **keywords)

    threads = min(thread_count(workers), size // ELEMENTS_PER_THREAD)
    share = size // (threads * _CHUNKS_PER_THREAD)
    chunk_size = min(max(share, _SMALLEST_CHUNK), _LARGEST_CHUNK)
    run_all(run, chunks(targets[0].shape, chunk_size), threads)
    return result


def given_outputs(kwargs: dict[str, Any]) -> tuple[Any, ...]:
    """Return the `out` keyword as a tuple."""
    return _as_tuple(kwargs.get("out"))


def _as_tuple(arrays: Any) -> tuple[Any, ...]:
    return arrays if isinstance(arrays, tuple) else (arrays,)


def _as_mask(where: Any) -> Any:
    return where if isinstance(where, np.ndarray) else np.asarray(where, dtype=bool)


def _allocate(ufunc: np.ufunc, operands: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    """Check the call and return its outputs as NumPy would, but not filled in."""
    where = _as_mask(kwargs.get("where", True))
    out = kwargs.get("out")
    given = (None,) * ufunc.nout if out is None or out is ... else given_outputs(kwargs)
    if not all(type(each) in _PLAIN for each in given) or any(
        isinstance(each, np.ndarray) and type(each) not in _PLAIN for each in operands
    ):
        # Only NumPy knows how a subclass wraps results. This costs a serial pass.
        nowhere = np.broadcast_to(False, where.shape)
        return ufunc(*operands, **(kwargs | {"out": given, "where": nowhere}))

    def empty(like: Any) -> Any:
        return like if like is None or type(like) is float else np.empty(0, like.dtype)

    trial = {"out": tuple(map(empty, given)), "where": empty(where)}
    trial_result = ufunc(*map(empty, operands), **(kwargs | trial))
    dtypes = [each.dtype for each in _as_tuple(trial_result)]
    inputs = [*operands, where]
    read: Any = ["readonly"]
    write: Any = ["writeonly", "allocate", "no_subtype", "no_broadcast"]
    iterator = np.nditer(
        [*inputs, *given],
        flags=["refs_ok"],
        op_flags=[read] * len(inputs) + [write] * ufunc.nout,
        op_dtypes=[None] * len(inputs) + dtypes,
        order=kwargs.get("order", "K"),
    )
    outputs = iterator.operands[len(inputs) :]
    return outputs if ufunc.nout > 1 else outputs[0]


def _safe_from(outputs: Sequence[NDArray[Any]], array: NDArray[Any]) -> NDArray[Any]:
    """Broadcast an input, copying it if one chunk could overwrite another's part."""
    view = np.broadcast_to(array, outputs[0].shape)
    if any(_overlap(view, out) for out in outputs):
        return np.broadcast_to(array.copy(), view.shape)
    return view


def _overlap(view: NDArray[Any], out: NDArray[Any]) -> bool:
    """Whether the arrays may share memory, other than element for element."""
    if not np.may_share_memory(view, out, max_work=_OVERLAP_EFFORT):
        return False
    return _layout(view) != _layout(out)


def _layout(array: NDArray[Any]) -> tuple[int, int, tuple[int, ...]]:
    return array.ctypes.data, array.itemsize, array.squeeze().strides
