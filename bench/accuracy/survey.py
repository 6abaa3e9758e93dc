"""Print the errors of the build in use on a small sample of every region.

    python -m bench.accuracy.survey [FUNCTION ...]

It takes seconds once the true values are cached, so it suits work on a kernel.
"""

import argparse
from pathlib import Path

import incgam
from bench.accuracy.samples import DEFAULT_CACHE, SURVEY_POINTS, chunks
from bench.accuracy.score import Score, score_sample
from tools.reference.bounds import max_error
from tools.reference.regions import FUNCTIONS, REGIONS
from tools.reference.ulps import DTYPES


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("functions", nargs="*", help="default: all")
    parser.add_argument("--dtype", choices=DTYPES, default="float64")
    parser.add_argument("--points", type=int, default=SURVEY_POINTS, help="per region")
    parser.add_argument("--cases", type=int, default=1, help="worst inputs shown, to 8")
    parser.add_argument("--failing", action="store_true", help="hide regions in bounds")
    parser.add_argument("--cache", type=Path, default=DEFAULT_CACHE)
    options = parser.parse_args()
    if unknown := set(options.functions) - set(FUNCTIONS):
        parser.error(f"unknown {sorted(unknown)}; choose from {' '.join(FUNCTIONS)}")

    failed = False
    print(f"{'':34}{'max':>9}{'RMS':>9}")
    for name in options.functions or FUNCTIONS:
        for region in (r for r in REGIONS if name in r.functions):
            sample = chunks(region, options.dtype, options.points, options.cache)
            score = score_sample(name, getattr(incgam, name), sample)
            over = score.max > max_error(name, options.dtype)
            failed |= over
            if over or not options.failing:
                _print_score(f"{name:12}{region.name:22}", score, over, options.cases)
    return int(failed)


def _print_score(label: str, score: Score, over: bool, cases: int) -> None:
    for i, case in enumerate(score.worst[:cases]):
        rms = "" if i else f"{score.rms:.3g}"
        print(
            f"{'' if i else label:34}{case.error:9.3g}{rms:>9} {'!' if over else ' '} "
            f"{case.arguments} gave {case.result!r}, true {case.nearest!r}",
            flush=True,
        )


if __name__ == "__main__":
    raise SystemExit(main())
