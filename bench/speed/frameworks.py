"""incgam.torch and incgam.jax beside the frameworks' own P, on one core."""

import os
from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from time import perf_counter_ns
from typing import Any

import numpy as np

from bench.pages import table
from bench.speed.timing import Call, Settings, figure, nanoseconds_each
from bench.speed.workloads import TYPICAL_RATIO
from tools.builds import call_on

TINY_CALLS = 200
# A label, the framework's call, incgam's, and what to divide their times by.
Contest = tuple[str, Call, Call, int]


def torch_contests(arrays: list[Any]) -> Iterator[Contest]:
    import torch

    from incgam.torch import P

    torch.set_num_threads(1)
    a, x = map(torch.from_numpy, arrays)
    theirs = partial(torch.special.gammainc, a, x)
    yield "PyTorch, value", theirs, partial(P, a, x), len(a)


def jax_contests(arrays: list[Any]) -> Iterator[Contest]:
    import jax
    from jax.scipy.special import gammainc

    from incgam.jax import P

    jax.config.update("jax_enable_x64", True)
    a, x = map(jax.numpy.asarray, arrays)

    def with_gradient(function: Callable[..., Any]) -> Any:
        return jax.value_and_grad(lambda a, x: function(a, x).sum(), (0, 1))

    def compiled(function: Callable[..., Any], size: int, calls: int = 1) -> Call:
        jitted, arguments = jax.jit(function), (a[:size], x[:size])
        return lambda: [jax.block_until_ready(jitted(*arguments)) for _ in range(calls)]

    size = len(a)
    yield "JAX, value", compiled(gammainc, size), compiled(P, size), size
    theirs, ours = (compiled(with_gradient(each), size) for each in (gammainc, P))
    yield "JAX, value and gradient", theirs, ours, size
    theirs, ours = (compiled(each, 4, TINY_CALLS) for each in (gammainc, P))
    yield "JAX, a whole call on 4 values", theirs, ours, TINY_CALLS


def measure(settings: Settings) -> list[list[str]]:
    """In a process of its own, held to one core before XLA starts its threads."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    rows = []
    for module, contests in ("torch", torch_contests), ("jax", jax_contests):
        for dtype in (np.float64, np.float32) if find_spec(module) else ():
            arrays = list(TYPICAL_RATIO.arguments(settings.size, dtype))
            for label, theirs, ours, count in contests(arrays):
                theirs(), ours()  # compile
                # XLA works on another thread, so this thread's clock would miss it.
                slow, fast = nanoseconds_each(
                    {0: theirs, 1: ours}, count, settings.repeats, perf_counter_ns
                ).values()
                cells = [figure(slow), figure(fast), f"{figure(slow / fast)}×"]
                rows.append([f"{label}, {np.dtype(dtype)}", *cells])
    return rows


def frameworks(settings: Settings) -> str:
    rows = call_on(settings.builds[0], measure, settings)
    if not rows:
        return "Neither PyTorch nor JAX is installed."
    if settings.brief:
        gains = [(label, gain) for label, _, _, gain in rows]
        return table(["P", "Speed over the framework's own"], gains)
    return table(["ns per value", "Its own", "incgam", "Speed-up"], rows)
