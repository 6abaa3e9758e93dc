"""Cut an array's shape into pieces of bounded size."""

from collections.abc import Iterator
from itertools import product
from math import prod

Chunk = tuple[slice, ...]


def chunks(shape: tuple[int, ...], size: int) -> Iterator[Chunk]:
    """Yield, in C order, indices of at most `size` elements that cover `shape`.

    Each has a slice for every axis, so indexing keeps the number of dimensions.
    """
    if 0 in shape:
        return
    extents = [
        max(1, min(length, size // prod(shape[axis + 1 :])))
        for axis, length in enumerate(shape)
    ]
    starts = [range(0, n, extent) for n, extent in zip(shape, extents, strict=True)]
    for corner in product(*starts):
        yield tuple(slice(i, i + n) for i, n in zip(corner, extents, strict=True))
