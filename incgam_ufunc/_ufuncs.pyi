from typing import Any

import numpy as np

__version__: str
_method: np.ufunc
_inverse_trace: np.ufunc

def make_ufunc(
    kernel: str,
    name: str,
    doc: str,
    *,
    signature: str | None = None,
    float32_first: bool = False,
    count_first: bool = False,
) -> np.ufunc: ...
def make_fit_ufunc(name: str, doc: str) -> np.ufunc: ...
def make_mixed_ufunc(kernel: str, name: str, codes: str, precise: bool) -> np.ufunc: ...
def run_selected(ufunc: np.ufunc, loop: int, arrays: tuple[Any, ...]) -> None: ...
def loop_addresses(
    kernel: str, codes: str, precise: bool = False
) -> tuple[int, int]: ...
