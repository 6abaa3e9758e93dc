"""Markdown tables and plots, and their places in the pages under docs/."""

import io
from collections.abc import Iterable, Sequence
from pathlib import Path

from matplotlib.figure import Figure
from PIL import Image

DOCS = Path(__file__).parents[1] / "docs"


def table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def replace_section(page: Path, name: str, text: str) -> None:
    """Put `text` between ``<!-- begin name -->`` and ``<!-- end name -->``."""
    begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
    before, found_begin, rest = page.read_text(encoding="utf-8").partition(begin)
    _, found_end, after = rest.partition(end)
    if not (found_begin and found_end):
        raise ValueError(f"{page} needs the lines {begin} and {end}")
    page.write_text(f"{before}{begin}\n{text}\n{end}{after}", encoding="utf-8")


def show_section(page: str, name: str, text: str, write: bool) -> None:
    """Print a section and, if `write`, put it in its page under docs/."""
    print(f"## {name}\n\n{text}\n", flush=True)
    if write:
        replace_section(DOCS / page, name, text)


def save_png(figure: Figure, path: Path) -> None:
    """Save with a palette of colours, which makes the file several times smaller."""
    full_colour = io.BytesIO()
    figure.savefig(full_colour, format="png")
    image = Image.open(full_colour).convert("RGB")
    path.parent.mkdir(parents=True, exist_ok=True)
    image.quantize(128, Image.Quantize.FASTOCTREE).save(path, optimize=True)
    print(f"Saved {path}")
