from pathlib import Path

import pytest

from tools.coefficients.render import SETS, render

KERNELS = Path(__file__).resolve().parents[2] / "src" / "kernels"


@pytest.mark.parametrize("folder", SETS)
def test_regenerating_changes_nothing(folder):
    files = render(folder)
    assert len(files) == 2
    for name, text in files.items():
        assert (KERNELS / name).read_text() == text
