"""The formulas that the patch gives to the distributions of scipy.stats."""

from incgam_ufunc._bridges.scipy.laws import gamma, noncentral, pearson3, transformed

# By the name in scipy.stats.
LAWS = gamma.LAWS | transformed.LAWS | pearson3.LAWS | noncentral.LAWS
