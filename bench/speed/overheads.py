"""The cost of a whole call, from a scalar to arrays of middling length."""

import functools
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

import incgam
from bench.pages import table
from bench.speed import revision
from bench.speed.timing import Settings, figure, nanoseconds_each
from bench.speed.workloads import (
    TYPICAL_INVERSE,
    TYPICAL_RATIO,
    Workload,
    fitted,
    one_shape,
)

MOST_CALLS = 1000  # to one reading of the clock
LENGTHS = (None, 10, 100, 1000, 10_000)  # None stands for two floats


def short_inputs(workload: Workload, length: int | None, calls: int) -> list[Any]:
    """Different inputs for each call, so that the CPU cannot learn the branches."""
    columns = [
        each.reshape(calls, length)
        if length and each.ndim
        else np.broadcast_to(each, calls).tolist()
        for each in workload.arguments(calls * (length or 1))
    ]
    return list(zip(*columns, strict=True))


def call_each(function: Callable[..., object], inputs: Sequence[Any]) -> None:
    for first, second in inputs:
        function(first, second)


def microseconds(
    contenders: dict[str, Any],
    workload: Workload,
    length: int | None,
    settings: Settings,
) -> dict[str, float]:
    """The time per call of each contender that is not None."""
    count = min(max(settings.size // (4 * (length or 1)), 1), MOST_CALLS)
    inputs = short_inputs(workload, length, count)
    batches = {
        name: functools.partial(call_each, function, inputs)
        for name, function in contenders.items()
        if function
    }
    return nanoseconds_each(batches, 1000 * count, settings.repeats)


def calls(settings: Settings) -> str:
    rows = []
    for workload in (TYPICAL_RATIO, TYPICAL_INVERSE):
        contenders = {
            "SciPy": workload.scipys,
            "`gammainc`, `gammaincinv`": workload.ours,
            "`P`, `Pinv`": getattr(incgam, workload.function),
        }
        for length in LENGTHS[:3]:
            times = microseconds(contenders, workload, length, settings)
            given = f"{length} values" if length else "scalar"
            rows.append([f"{workload.function}, {given}", *map(figure, times.values())])
    return table(["µs per call", *contenders], rows)


def lengths(settings: Settings) -> str:
    earlier = revision.load(settings.against) if settings.against else None
    rows = []
    for typical in (TYPICAL_RATIO, TYPICAL_INVERSE):
        name = typical.function
        rival = revision.ufunc_in(earlier, name) if earlier else typical.scipys
        contenders = {"ours": typical.ours, "rival": rival}
        for workload in (one_shape(name, 2.6), fitted(name), typical):
            rows.append([workload.name])
            for length in LENGTHS:
                ours, theirs = microseconds(
                    contenders, workload, length, settings
                ).values()
                rows[-1].append(f"{figure(ours)} µs, {theirs / ours:.2f}×")
    title = f"A call, and its speed over {settings.against or 'SciPy'}"
    return table([title, *(f"{n:,}" if n else "Scalar" for n in LENGTHS)], rows)
