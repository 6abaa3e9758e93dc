"""Screen a billion chi-squared statistics with Dask, a few blocks at a time.

All of them would take 8 GB. Each block is drawn, turned into p-values, counted and
dropped, so memory depends on the block size and the number of cores alone.
"""

import argparse
import sys

import dask.array as da
import numpy as np
from dask.diagnostics import ProgressBar
from numpy.typing import NDArray

import incgam

FREEDOM = 5
LEVELS = (5e-2, 1e-3, 1e-5, 1e-7)


def count_significant(size: int, block: int) -> NDArray[np.int64]:
    """How many of `size` tests of a true hypothesis are significant at each level."""
    statistic = da.random.default_rng(0).chisquare(FREEDOM, size, chunks=block)
    p_value = incgam.Q(FREEDOM / 2, statistic / 2)
    counts = da.stack([(p_value < level).sum() for level in LEVELS])
    with ProgressBar():
        return counts.compute()


def peak_memory() -> str:
    if sys.platform == "win32":
        return "is not measured on Windows"
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6:.0f} MB"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a million values only")
    size, block = (10**6, 10**5) if parser.parse_args().quick else (10**9, 2 * 10**6)

    counts = count_significant(size, block)
    print(f"{'level':>8} {'significant':>12} {'expected':>12}")
    for level, count in zip(LEVELS, counts, strict=True):
        print(f"{level:8.0e} {count:12,} {level * size:12,.0f}")
    print(f"{size:,} p-values; peak memory {peak_memory()}")


if __name__ == "__main__":
    main()
