"""Hunt for the largest errors on every build. Fails if one exceeds its bound."""

import argparse
import sys
from pathlib import Path

from bench import machine, pages
from bench.accuracy import error_map, fill, hunt, report
from tools import builds
from tools.reference import table
from tools.reference.regions import FUNCTIONS

QUICK_POINTS = 20


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser("python -m bench.accuracy", description=__doc__)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument(
        "--quick", action="store_true", help="a few points of P, Q and Pinv, one build"
    )
    mode.add_argument(
        "--write", action="store_true", help="update docs/accuracy.md and tests/data"
    )
    fill.add_options(parser)
    options = parser.parse_args(arguments)

    job: tuple[int, Path, tuple[str, ...]]
    if options.quick:
        job = QUICK_POINTS, options.cache, ("P", "Q", "Pinv")
        scores = {builds.in_use(): hunt.hunt(*job)}
    else:
        job = options.points, options.cache, FUNCTIONS
        fill.fill(options.points, options.cache, options.jobs)
        scores = {b: builds.call_on(b, hunt.hunt, *job) for b in builds.runnable()}
    ours = report.worst_of(list(scores.values()))
    sections = {"hardware": f"{machine.description()}. Builds: {', '.join(scores)}."}
    sections |= report.sections(ours, hunt.score_scipy(*job))
    for name, text in sections.items():
        pages.show_section("accuracy.md", name, text, options.write)

    folder = pages.DOCS / "images" if options.write else options.cache
    pages.save_png(error_map.draw(*job[:2]), folder / "error_map.png")
    if options.write:
        table.save("worst", report.worst_blocks(ours, table.load("worst")))

    breaches = [f"{b}: {line}" for b in scores for line in report.breaches(scores[b])]
    for line in breaches:
        print(f"Over the bound on {line}", file=sys.stderr)
    return int(bool(breaches))


if __name__ == "__main__":
    raise SystemExit(main())
