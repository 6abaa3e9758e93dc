"""The arguments that the noncentral law's tails and densities share."""

from math import inf

from incgam_ufunc._catalog.definition import Argument

FREEDOM = Argument("df", "Degrees of freedom (not 0)")
NONCENTRALITY = Argument("nc", "Noncentrality")
VALUE_AND_LAW = Argument("x", "Value of the variable", low=-inf), FREEDOM, NONCENTRALITY
