"""Write the tables of some folders of src/kernels, or of all."""

import sys
from pathlib import Path

from .render import SETS, render

KERNELS = Path(__file__).parents[2] / "src" / "kernels"

for folder in sys.argv[1:] or SETS:
    for name, text in render(folder).items():
        (KERNELS / name).write_text(text)
