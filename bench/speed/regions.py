"""The slowest part of the domain, found by timing every cell of a grid over it."""

from collections.abc import Iterator
from itertools import pairwise, product

from bench.pages import table
from bench.speed.timing import Settings, nanoseconds_each
from bench.speed.workloads import (
    TYPICAL_INVERSE,
    TYPICAL_RATIO,
    Sampler,
    Workload,
    gamma_draws,
    log_uniform,
    with_output,
)

# Fine where the methods need most terms; one band holds the subnormal numbers.
SMALL = (5e-324, 2e-308, 1e-100, 1e-20, 1e-3, 0.1, 0.5, 1)
EDGES = (*SMALL, 1.5, 3, 6, 12, 30, 100, 1e3, 1e7, 1e30, 1e308)
SHOWN = 2

Band = tuple[float, float]


def interval(band: Band) -> str:
    return f"[{band[0]:.3g}, {band[1]:.3g}]"


def box(first: Band, second: Band) -> Sampler:
    return lambda rng, size: (
        log_uniform(rng, *first, size),
        log_uniform(rng, *second, size),
    )


def ratio_cells() -> Iterator[Workload]:
    for a, x in product(pairwise(EDGES), repeat=2):
        yield Workload("P", f"a in {interval(a)}, x in {interval(x)}", box(a, x))
    for a in pairwise(EDGES):
        yield Workload("P", f"a in {interval(a)}, x ~ Gamma(a)", gamma_draws(*a))


def inverse_cells() -> Iterator[Workload]:
    for a, tail in product(pairwise(EDGES), pairwise(SMALL)):
        for function, letter in (("Pinv", "p"), ("Qinv", "q")):
            inputs = f"a in {interval(a)}, {letter} in {interval(tail)}"
            yield Workload(function, inputs, box(a, tail))


def regions(settings: Settings) -> str:
    size = settings.size // 20
    rows = []
    for typical, cells in (
        (TYPICAL_RATIO, ratio_cells()),
        (TYPICAL_INVERSE, inverse_cells()),
    ):
        calls = {
            cell.name: with_output(cell.ours, cell.arguments(size))
            for cell in (typical, *cells)
        }
        times = nanoseconds_each(calls, size, min(settings.repeats, 3))
        slowest = sorted(times, key=times.__getitem__, reverse=True)[:SHOWN]
        rows += [[name, f"{times[name] / times[typical.name]:.1f}"] for name in slowest]
    return table(["Inputs", "Cost over the typical workload"], rows)
