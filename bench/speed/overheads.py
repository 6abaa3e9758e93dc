"""The fixed cost of a short call."""

import functools
from collections.abc import Callable, Sequence
from typing import Any

import incgam
from bench.pages import table
from bench.speed.timing import Call, Settings, nanoseconds_each
from bench.speed.workloads import TYPICAL_INVERSE, TYPICAL_RATIO, Workload

CALLS = 1000


def short_inputs(workload: Workload, length: int | None) -> list[Any]:
    """Different inputs for each call, so that the CPU cannot learn the branches."""
    arguments = workload.arguments(CALLS * (length or 1))
    if length is None:
        return list(zip(*(each.tolist() for each in arguments), strict=True))
    return list(zip(*(each.reshape(CALLS, length) for each in arguments), strict=True))


def call_each(function: Callable[..., object], inputs: Sequence[Any]) -> None:
    for first, second in inputs:
        function(first, second)


def calls(settings: Settings) -> str:
    rows = []
    for workload in (TYPICAL_RATIO, TYPICAL_INVERSE):
        contenders = {
            "SciPy": workload.scipys,
            "Bare ufunc": workload.ours,
            "Python layer": getattr(incgam, workload.function),
        }
        for length in (None, 10, 100):
            inputs = short_inputs(workload, length)
            batches: dict[str, Call] = {
                name: functools.partial(call_each, function, inputs)
                for name, function in contenders.items()
            }
            times = nanoseconds_each(batches, CALLS, settings.repeats)
            given = f"{length} elements" if length else "two floats"
            cells = [f"{time / 1e3:.2f}" for time in times.values()]
            rows.append([f"{workload.function}, {given}", *cells])
    return table(["µs per call", *contenders], rows)
