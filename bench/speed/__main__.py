"""Time incgam beside SciPy and the other peers that are installed.

With no section named, all are run, which takes several minutes.
"""

import argparse
from collections.abc import Callable
from pathlib import Path

from bench import machine, pages
from bench.speed import (
    against_scipy,
    compiled,
    frameworks,
    functions,
    masks,
    noncentral,
    overheads,
    peers,
    regions,
    scaling,
    stats,
    timing,
)
from bench.speed.timing import Settings
from tools import builds

# Each section's heading, and what measures it.
SECTIONS: dict[str, tuple[str, Callable[[Settings], str]]] = {
    "hardware": ("Conditions", timing.conditions),
    "workloads": ("Beside SciPy", against_scipy.workloads),
    "peers": ("Beside other libraries", peers.peers),
    "stats": ("scipy.stats", stats.scipy_stats),
    "frameworks": ("PyTorch and JAX", frameworks.frameworks),
    "noncentral": ("The noncentral law", noncentral.noncentral),
    "compiled": ("Numba", compiled.compiled),
    "functions": ("Every function", functions.functions),
    "regions": ("The slowest inputs", regions.regions),
    "masks": ("Masks", masks.masks),
    "calls": ("Short calls", overheads.calls),
    "workers": ("Threads", scaling.workers),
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
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no section {min(unknown)!r}; choose from {', '.join(SECTIONS)}")
    if options.size < 100 or options.repeats < 1:
        parser.error("--size must be at least 100 and --repeats at least 1")
    return options


def blank_page() -> str:
    sections = [
        f"## {heading}\n\n<!-- begin {name} -->\n<!-- end {name} -->\n"
        for name, (heading, _) in SECTIONS.items()
    ]
    opening = "`make speed` writes this page; [speed.md](../speed.md) has the method.\n"
    return "\n".join([f"# Speed on {machine.cpu_name()}\n", opening, *sections])


def main() -> None:
    options = parse_options()
    chosen = tuple(options.builds.split(",")) if options.builds else builds.runnable()
    write = options.write and not options.against
    page = pages.DOCS / "speed" / f"{machine.cpu_label()}-{builds.runnable()[0]}.md"
    if write and not page.exists():
        page.parent.mkdir(exist_ok=True)
        page.write_text(blank_page(), encoding="utf-8")
    chart = (page if write else Path("build", page.name)).with_suffix(".svg")
    settings = Settings(options.size, options.repeats, chosen, chart, options.against)
    for name in options.sections or SECTIONS:
        text = builds.call_on(chosen[0], SECTIONS[name][1], settings)
        pages.show_section(f"speed/{page.name}", name, text, write)


if __name__ == "__main__":
    main()
