"""Time incgam beside SciPy and the other peers that are installed.

With no section named, all are run, or with --write those of the page. Either takes
several minutes.
"""

import argparse
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from bench import machine, pages
from bench.speed import (
    against_scipy,
    compiled,
    expint,
    fit,
    frameworks,
    functions,
    instructions,
    masks,
    noncentral,
    overheads,
    peers,
    regions,
    revision,
    scaling,
    scores,
    stats,
    timing,
    workloads,
)
from bench.speed.timing import Settings
from tools import builds

SECTIONS: dict[str, Callable[[Settings], str]] = {
    "hardware": timing.conditions,
    "workloads": against_scipy.workloads,
    "peers": peers.peers,
    "functions": functions.functions,
    "stats": stats.scipy_stats,
    "frameworks": frameworks.frameworks,
    "calls": overheads.calls,
    "workers": scaling.workers,
    "lengths": overheads.lengths,
    "instructions": instructions.instructions,
    "noncentral": noncentral.noncentral,
    "scores": scores.scores,
    "fit": fit.fit,
    "expint": expint.expint,
    "compiled": compiled.compiled,
    "regions": regions.regions,
    "masks": masks.masks,
}
# The sections that a page holds, with their headings. The others are only printed.
PAGE = {
    "hardware": "Conditions",
    "peers": "Beside other libraries",
    "workloads": "Beside SciPy",
    "functions": "Each function that SciPy has",
    "stats": "scipy.stats",
    "frameworks": "PyTorch and JAX",
    "calls": "Short calls",
    "workers": "Threads",
}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m bench.speed", description=__doc__)
    add = parser.add_argument
    add("sections", nargs="*", metavar="section", help=", ".join(SECTIONS))
    add("--builds", help="comma-separated; default: all that this CPU runs")
    add("--size", type=int, default=200_000, help="values in an array (%(default)s)")
    add("--repeats", type=int, default=7, help="turns of each call (%(default)s)")
    add("--write", action="store_true", help="update this CPU's page in docs/speed")
    add("--against", default="", help="a git revision to time too; writes no page")
    add("--only", default="", help="just the rows of workloads with this text; no page")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no section {min(unknown)!r}; choose from {', '.join(SECTIONS)}")
    if options.size < 100 or options.repeats < 1:
        parser.error("--size must be at least 100 and --repeats at least 1")
    if not workloads.chosen(options.only):
        parser.error(f"no row of the workloads has {options.only!r} in its label")
    runnable = builds.runnable()
    options.builds = tuple(options.builds.split(",")) if options.builds else runnable
    if unknown := set(options.builds) - set(runnable):
        parser.error(f"no build {min(unknown)!r}; choose from {', '.join(runnable)}")
    if options.against:
        try:
            revision.install(options.against)
        except LookupError as error:
            parser.error(str(error))
    return options


def blank_page() -> str:
    sections = [
        f"## {heading}\n\n<!-- begin {name} -->\n<!-- end {name} -->\n"
        for name, heading in PAGE.items()
    ]
    opening = "`make speed` writes this page; [speed.md](../speed.md) has the method.\n"
    return "\n".join([f"# Speed on {machine.cpu_name()}\n", opening, *sections])


def main() -> None:
    options = parse_options()
    write = options.write and not (options.against or options.only)
    page = pages.DOCS / "speed" / f"{machine.cpu_label()}-{builds.runnable()[0]}.md"
    if write and not page.exists():
        page.parent.mkdir(exist_ok=True)
        page.write_text(blank_page(), encoding="utf-8")
    chart = (page if write else Path("build", page.name)).with_suffix(".svg")
    settings = Settings(
        options.size,
        options.repeats,
        options.builds,
        chart,
        options.against,
        options.only,
    )
    for name in options.sections or (PAGE if write else SECTIONS):
        brief = write and name in PAGE
        measure = partial(SECTIONS[name], replace(settings, brief=brief))
        text = builds.call_on(options.builds[0], measure)
        pages.show_section(f"speed/{page.name}", name, text, brief)


if __name__ == "__main__":
    main()
