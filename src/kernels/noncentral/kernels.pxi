# The noncentral chi-squared law.

include "coefficients.pxi"
