"""Time incgam beside SciPy and the other peers that are installed.

With no section named, all are run; that takes a few minutes and 3 GB of memory.
"""

import argparse
from collections.abc import Callable
from pathlib import Path

from bench import pages
from bench.speed import (
    against_scipy,
    functions,
    overheads,
    peers,
    regions,
    scaling,
    timing,
)
from bench.speed.timing import Settings
from tools import builds

SECTIONS: dict[str, Callable[[Settings], str]] = {
    "hardware": timing.conditions,
    "workloads": against_scipy.workloads,
    "shapes": against_scipy.shapes,
    "float32": against_scipy.float32,
    "functions": functions.functions,
    "regions": regions.regions,
    "calls": overheads.calls,
    "import": overheads.import_time,
    "workers": scaling.workers,
    "lengths": scaling.lengths,
    "peers": peers.peers,
}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m bench.speed", description=__doc__)
    add = parser.add_argument
    add("sections", nargs="*", metavar="section", help=", ".join(SECTIONS))
    add("--builds", help="comma-separated; default: all that this CPU runs")
    add("--match", default="", help="only the workloads or functions with this text")
    add("--size", type=int, default=200_000, help="values in an array (%(default)s)")
    add("--repeats", type=int, default=7, help="runs of each call (%(default)s)")
    add("--write", action="store_true", help="also put the tables in docs/speed.md")
    add("--plots", type=Path, default="build/speed", help="their folder (%(default)s)")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no section {min(unknown)!r}; choose from {', '.join(SECTIONS)}")
    if options.size < 100 or options.repeats < 1:
        parser.error("--size must be at least 100 and --repeats at least 1")
    return options


def main() -> None:
    options = parse_options()
    chosen = tuple(options.builds.split(",")) if options.builds else builds.runnable()
    images = pages.DOCS / "images" if options.write else options.plots
    settings = Settings(options.size, options.repeats, chosen, options.match, images)
    for name in options.sections or SECTIONS:
        text = builds.call_on(chosen[0], SECTIONS[name], settings)
        pages.show_section("speed.md", name, text, options.write)


if __name__ == "__main__":
    main()
