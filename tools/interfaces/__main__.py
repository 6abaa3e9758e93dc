"""Rewrite the files that list every function. The package must be installed first."""

from pathlib import Path

from .render import render

ROOT = Path(__file__).parents[2]

for name, text in render().items():
    (ROOT / name).write_text(text, encoding="utf-8")
