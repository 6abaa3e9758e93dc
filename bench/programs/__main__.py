"""Time other people's packages with and without `patch_scipy()`.

Each is imported before the patch, and must give the same results with it.
"""

import argparse
import time
import warnings
from importlib.metadata import version
from importlib.util import find_spec
from statistics import median
from typing import Any

import numpy as np

import incgam
from bench import machine, pages
from bench.programs.jobs import JOBS, Call, Job
from bench.speed.timing import figure


def timed(call: Call) -> tuple[float, Any]:
    start = time.process_time()
    result = call()
    return time.process_time() - start, np.asarray(result, float)


def measure(job: Job, call: Call, repeats: int) -> list[str]:
    call()  # Some packages compile or load code at their first call.
    rounds = []
    for _ in range(repeats):
        before, scipys = timed(call)
        with incgam.patch_scipy():
            after, ours = timed(call)
        rounds.append((before, after))
        if not np.isfinite(scipys).any():
            raise SystemExit(f"{job.package} gave no number to compare")
        np.testing.assert_allclose(
            ours, scipys, job.tolerance, job.tolerance, err_msg=job.task
        )
    before, after = map(median, zip(*rounds, strict=True))
    times = figure(1000 * before), figure(1000 * after), f"{figure(before / after)}×"
    return [f"{job.package} {version(job.package)}", job.task, *times]


def main() -> None:
    parser = argparse.ArgumentParser("python -m bench.programs", description=__doc__)
    parser.add_argument("--write", action="store_true", help="update docs/stats.md")
    parser.add_argument("--repeats", type=int, default=5, help="runs of each side")
    options = parser.parse_args()
    if missing := sorted({job.package for job in JOBS if not find_spec(job.package)}):
        raise SystemExit(f"This benchmark needs: pip install {' '.join(missing)}")
    calls = [job.prepare(np.random.default_rng(0)) for job in JOBS]
    warnings.simplefilter("ignore")  # of poor fits to the random data
    rows = [
        measure(job, call, options.repeats)
        for job, call in zip(JOBS, calls, strict=True)
    ]
    header = ["Package", "Job", "Before, ms", "Patched, ms", "Gain"]
    text = f"{pages.table(header, rows)}\n\n{machine.description()}."
    pages.show_section("stats.md", "programs", text, options.write)


if __name__ == "__main__":
    main()
