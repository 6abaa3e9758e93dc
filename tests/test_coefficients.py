from pathlib import Path

import pytest

from tools.coefficients.render import render
from tools.coefficients.tables import SETS

KERNELS = Path(__file__).resolve().parents[1] / "src" / "kernels"


@pytest.mark.parametrize("folder", SETS)
def test_regenerating_changes_nothing(folder):
    files = render(folder)
    assert len(files) == 2
    for name, text in files.items():
        assert (KERNELS / name).read_text() == text
