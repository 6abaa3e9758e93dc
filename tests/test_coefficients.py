from pathlib import Path

from tools.coefficients.render import render

GENERATED = Path(__file__).resolve().parents[1] / "src" / "kernels" / "arithmetic"


def test_regenerating_changes_nothing():
    files = render()
    assert set(files) == {"coefficients.hpp", "coefficients.pxi"}
    for name, text in files.items():
        assert (GENERATED / name).read_text() == text
