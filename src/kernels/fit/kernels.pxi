# The maximum-likelihood fit.
