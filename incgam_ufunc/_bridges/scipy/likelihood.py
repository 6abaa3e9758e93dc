"""The negative log-likelihood that a general `fit` minimises, for ordinary calls."""

from math import inf
from typing import Any

import numpy as np

from incgam_ufunc._bridges.scipy.elementwise import Formula
from incgam_ufunc._bridges.scipy.hooks import Hook
from incgam_ufunc._bridges.scipy.laws.law import Law
from incgam_ufunc._bridges.scipy.methods import is_unaltered, named_as_scipys
from incgam_ufunc._screen import as_floats, within

# The two agree if each datum has a finite log-density.
LIKELIHOODS = ("nnlf", "_penalized_nnlf")


def likelihood_method(kind: type[Any], law: Law, hook: Hook, name: str) -> Formula:
    """Return the method `name` of the class `kind`; the hook is its log-density."""

    def method(self: Any, theta: Any, x: Any) -> Any:
        if type(x) is np.ndarray and x.ndim == 1 and is_unaltered(self, kind, hook):
            loc, scale, shapes = self._unpack_loc_scale(theta)
            floats = as_floats((loc, scale, *shapes))
            if floats and scale > 0 and law.is_ordinary(*floats[2:]):
                z = (x - loc) / scale
                if z.dtype == np.float64 and within(z, law.low, inf, law.is_discrete):
                    total = hook(self, z, *shapes).sum()
                    if -inf < total < inf:
                        return len(z) * np.log(scale) - total
        return getattr(super(kind, self), name)(theta, x)

    return named_as_scipys(method, kind, name)
