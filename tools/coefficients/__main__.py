"""Rewrite the generated files in src/kernels/arithmetic."""

from pathlib import Path

from .render import render

folder = Path(__file__).resolve().parents[2] / "src" / "kernels" / "arithmetic"
for name, text in render().items():
    (folder / name).write_text(text)
