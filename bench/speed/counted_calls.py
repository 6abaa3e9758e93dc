"""The process that `instructions` runs under valgrind, so it imports very little."""

import os
import pickle
import sys
from pathlib import Path

import numpy as np

import incgam_ufunc
from bench.speed import revision

# Callgrind writes out its count at each call of this, which nothing else makes.
MARK = os.getppid


def main(path: str, against: str) -> None:
    """Make each pickled call between two marks: ours, and then the revision's."""
    packages = [incgam_ufunc, *([revision.load(against)] if against else [])]
    for name, arguments in pickle.loads(Path(path).read_bytes()):
        out = np.empty(np.broadcast(*arguments).shape)
        for package in packages:
            ufunc = revision.ufunc_in(package, name)
            MARK()
            if ufunc:
                ufunc(*arguments, out=out)
            MARK()


if __name__ == "__main__":
    main(*sys.argv[1:])
