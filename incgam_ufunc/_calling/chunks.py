"""Cut an array's shape into pieces of bounded size."""

from collections.abc import Iterator
from math import prod

Chunk = tuple[slice, ...]


def chunks(shape: tuple[int, ...], size: int) -> Iterator[Chunk]:
    """Yield, in C order, indices of at most `size` elements that cover `shape`.

    Each has a slice for every axis, so indexing keeps the number of dimensions.
    """
    if not shape:
        yield ()
    elif 0 not in shape:
        step = max(1, size // prod(shape[1:]))
        for start in range(0, shape[0], step):
            for inner in chunks(shape[1:], size):
                yield slice(start, start + step), *inner
