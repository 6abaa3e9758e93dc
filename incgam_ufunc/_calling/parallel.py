"""Run one ufunc call on NumPy arrays: on threads, and on what `where=` selects."""

from typing import Any

import numpy as np

from incgam_ufunc._calling.interface import Keywords, Operands, as_tuple, without
from incgam_ufunc._calling.threads import run_all, thread_count
from incgam_ufunc._ufuncs import run_selected

# A thread must have several times as much work as it costs to start.
ELEMENTS_PER_THREAD = 1 << 15
# Chunks are small enough to even out the load and to let Ctrl-C through, and large
# enough that the time spent in Python between them does not show.
_CHUNKS_PER_THREAD, _SMALLEST_CHUNK, _LARGEST_CHUNK = 8, 1 << 14, 1 << 18
# NumPy passes on each run of a mask alone. That is quicker only in a short call.
SHORTEST_GATHERED = 512

_PLAIN = (np.ndarray, np.memmap, type(None))
_BY_STRETCH: Any = "refs_ok external_loop buffered grow_inner ranged delay_bufalloc"


def run_ufunc(ufunc: Any, operands: Operands, kwargs: Keywords, workers: int) -> Any:
    """Return `ufunc(*operands, **kwargs)`, computed on up to `workers` threads."""
    if workers == 1 and "where" not in kwargs:
        return ufunc(*operands, **kwargs)
    where = kwargs.get("where", np.True_)
    given = [out for out in as_tuple(kwargs.get("out")) if isinstance(out, np.ndarray)]
    size = np.broadcast(*operands, where, *given).size
    most = size // ELEMENTS_PER_THREAD
    threads = min(thread_count(workers), most) if most > 1 else 1
    if threads == 1 and (size < SHORTEST_GATHERED or not where.ndim):
        return ufunc(*operands, **kwargs)

    trial = ufunc(*map(_empty, operands), **without(kwargs, "out", "where"))
    code = as_tuple(trial)[0].dtype.char
    loop = [types[-1] for types in ufunc.types].index(code)
    outputs = _allocate(ufunc, operands, kwargs, where)
    is_masked = where.ndim or not where
    written = [out.dtype.char for out in outputs]
    if not (is_masked and set(written) <= set("fd")):
        written = [code] * ufunc.nout  # Else `run_selected` casts, faster than NumPy.
    write = "readwrite writemasked" if is_masked else "writeonly"
    mask = "readonly arraymask" if is_masked else "readonly"
    uses = ["readonly"] * ufunc.nin + [write] * ufunc.nout + [mask]
    roles: Any = [[*use.split(), "overlap_assume_elementwise"] for use in uses]

    def run(chunk: tuple[int, int]) -> None:
        with np.nditer(
            whole.operands,
            _BY_STRETCH.split(),
            [[*role, "aligned"] for role in roles],
            [*ufunc.types[loop][: ufunc.nin], *written, bool],
            casting="unsafe",  # The trials have applied the caller's rule.
            buffersize=1 << 15,
        ) as stretches:
            stretches.iterrange = chunk  # type: ignore[misc]
            for pieces in stretches:
                if is_masked:
                    run_selected(ufunc, loop, pieces)
                else:
                    ufunc(*pieces[:-1])

    share = size // (threads * _CHUNKS_PER_THREAD)
    step = min(max(share, _SMALLEST_CHUNK), _LARGEST_CHUNK) if threads > 1 else size
    chunks = ((start, min(start + step, size)) for start in range(0, size, step))
    # This stands a copy in for any output that would overwrite another chunk's input.
    arrays = [*operands, *outputs, where]
    with np.nditer(arrays, ["refs_ok", "copy_if_overlap"], roles) as whole:
        run_all(run, chunks, threads)
    return outputs if ufunc.nout > 1 else outputs[0]


def _empty(like: Any) -> Any:
    return like if like is None or type(like) is float else np.empty(0, like.dtype)


def _allocate(ufunc: Any, operands: Operands, kwargs: Keywords, where: Any) -> Any:
    """Check the call and return its outputs as NumPy would, but not filled in."""
    out = kwargs.get("out", ...)
    given = (None,) * ufunc.nout if out is ... else as_tuple(out)
    arrays = [each for each in operands if isinstance(each, np.ndarray)]
    if not all(type(each) in _PLAIN for each in (*arrays, *given)):
        # Only NumPy knows how a subclass wraps results. This costs a serial pass.
        nowhere = np.broadcast_to(np.zeros((), where.dtype), where.shape)
        return as_tuple(ufunc(*operands, **kwargs | {"out": given, "where": nowhere}))

    trial = {"out": tuple(map(_empty, given)), "where": _empty(where)}
    results = as_tuple(ufunc(*map(_empty, operands), **kwargs | trial))
    write = ["writeonly", "allocate", "no_subtype", "no_broadcast"]
    roles: Any = [["readonly"]] * (ufunc.nin + 1) + [write] * ufunc.nout
    dtypes = [None] * (ufunc.nin + 1) + [each.dtype for each in results]
    arrays, order = [*operands, where, *given], kwargs.get("order", "K")
    return np.nditer(arrays, ["refs_ok"], roles, dtypes, order).operands[-ufunc.nout :]
