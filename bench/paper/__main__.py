"""Rerun the experiments of Gil, Segura and Temme, and set each result beside theirs."""

import argparse
from pathlib import Path

from bench import machine, pages
from bench.paper import experiments, figures, term_counts, worked_example
from tools import builds

QUICK_POINTS = 20_000


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m bench.paper", description=__doc__)
    size = parser.add_mutually_exclusive_group()
    size.add_argument("--quick", action="store_true", help="use far fewer points")
    size.add_argument("--write", action="store_true", help="update docs/method.md")
    parser.add_argument(
        "--plots", type=Path, default="build/paper", help="their folder (%(default)s)"
    )
    options = parser.parse_args(arguments)
    most_points = QUICK_POINTS if options.quick else 10**8

    sections = {
        "hardware": f"{machine.description()}; the {builds.in_use()} build.",
        "results": experiments.results(most_points),
        "evaluations": experiments.evaluation_counts(most_points),
        "term counts": term_counts.agreement(),
        "worked example": worked_example.beside_the_paper(),
    }
    for name, text in sections.items():
        pages.show_section("method.md", name, text, options.write)
    for table in term_counts.TABLES:
        print(f"{table.title}\n\n{table.beside_the_paper()}\n")

    folder = pages.DOCS / "images" if options.write else options.plots
    for draw in (figures.domains, figures.inversion):
        pages.save_png(draw(), folder / f"{draw.__name__}.png")


if __name__ == "__main__":
    main()
