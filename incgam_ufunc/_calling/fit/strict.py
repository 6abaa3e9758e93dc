"""Find the first sample that has no fit, for `strict=True`."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from incgam_ufunc._calling.strict import DomainError


@dataclass
class Unfit:
    """A value outside the domain, or a sample with too few positive values.

    `index` has None for an axis that is taken whole. A container corrects it, and
    fills in `place`, as the error passes through.
    """

    index: list[int | None]
    value: Any = None
    place: str = ""

    def __str__(self) -> str:
        index = ", ".join(":" if i is None else str(i) for i in self.index)
        culprit, requirement = f"data[{index}]", "a fit needs two positive values"
        if self.value is not None:
            culprit += f" = {self.value!s}"
            requirement = "data must be finite and >= 0"
        place = f" ({self.place})" if self.place else ""
        return f"gamma_fit: {culprit}{place} is outside the domain: {requirement}"


def require_fits(values: Any, axes: tuple[int, ...], rows: Any, shapes: Any) -> None:
    """Raise for the first NaN shape, in C order, whose row is not wholly missing."""
    failed = np.isnan(shapes)
    if failed.any():
        failed &= ~np.isnan(np.fmax.reduce(rows, axis=-1, initial=np.nan))
    if not failed.any():
        return
    position = np.unravel_index(failed.argmax(), failed.shape)
    kept = iter(map(int, position))
    unfit = Unfit([None if k in axes else next(kept) for k in range(values.ndim)])
    sample = rows[position]
    outside = (sample < 0) | (sample == np.inf)
    if outside.any():
        unfit.value = sample[outside.argmax()]
        within = np.unravel_index(outside.argmax(), [values.shape[k] for k in axes])
        for k, i in zip(axes, within, strict=True):
            unfit.index[k] = int(i)
    raise DomainError(unfit)
