# cython: language_level=3, cdivision=True, auto_pickle=False
# cython: freethreading_compatible=True
"""The kernels for one instruction set and precision, as ufunc loops.

Every part is included into this one translation unit: `real` differs between builds,
so nothing may be shared by linking. The layers follow, lowest first. A file may use
only those before it, and names them in its `# Uses:` line (see tools/uses.py).
"""

# Arithmetic: lanes, pairs of doubles and the elementary functions.
include "arithmetic/lanes.pxi"
include "arithmetic/coefficients.pxi"
include "arithmetic/bits.pxi"
include "arithmetic/reciprocal.pxi"
include "arithmetic/pair.pxi"
include "arithmetic/polynomial.pxi"
include "arithmetic/exp.pxi"
include "arithmetic/log.pxi"
include "arithmetic/normal.pxi"

# Methods: the tail at (a, x), and which method gives it.
include "methods/domain.pxi"
include "methods/keys.pxi"
include "methods/shape.pxi"
include "methods/dominant.pxi"
include "methods/tail.pxi"
include "methods/recurrence.pxi"
include "methods/small_series.pxi"
include "methods/lower_series.pxi"
include "methods/fraction.pxi"
include "methods/uniform.pxi"
include "methods/finite_sum.pxi"
include "methods/regions.pxi"
include "methods/dispatch.pxi"
include "methods/direct.pxi"
include "methods/point.pxi"

# Anchors: the tail at a rounded x, its cache, and the step back to x.
include "anchors/coefficients.pxi"
include "anchors/dominant.pxi"
include "anchors/step.pxi"
include "anchors/cache.pxi"
include "anchors/methods.pxi"
include "anchors/find.pxi"
include "anchors/keys.pxi"
include "anchors/tail.pxi"

# Inversion: the x at which a tail has a given value.
include "inversion/target.pxi"
include "inversion/starts.pxi"
include "inversion/refine.pxi"
include "inversion/anchored_keys.pxi"
include "inversion/anchored_start.pxi"
include "inversion/anchored_root.pxi"

# The table of kernels. From here on, a file may enter its functions with `row`.
include "kernel.pxi"

# The exponential integrals, which also give Gamma(a, x) for a < 0.
include "expint/coefficients.pxi"
include "expint/positive_order.pxi"
include "expint/negative_order.pxi"
include "expint/kernels.pxi"

# The derivatives, which also serve the inverses in a.
include "derivatives/coefficients.pxi"
include "derivatives/dominant.pxi"
include "derivatives/recurrences.pxi"
include "derivatives/slope.pxi"
include "derivatives/curvature.pxi"
include "derivatives/first.pxi"
include "derivatives/second.pxi"
include "derivatives/kernels.pxi"

# The central functions.
include "functions/ratio_keys.pxi"
include "functions/ratio_values.pxi"
include "functions/ratios.pxi"
include "functions/log_ratios.pxi"
include "functions/inverses.pxi"
include "functions/log_inverses.pxi"
include "functions/traces.pxi"
include "functions/inverfc.pxi"
include "functions/scaled.pxi"
include "functions/unnormalised.pxi"
include "functions/shape_root.pxi"
include "functions/shape_inverses.pxi"
include "functions/distributions.pxi"
include "functions/shortcut_methods.pxi"
include "functions/shortcut_cache.pxi"
include "functions/shortcuts.pxi"
include "functions/distribution_inverses.pxi"
include "functions/distribution_shapes.pxi"
include "functions/poisson_quantiles.pxi"
include "functions/density.pxi"

# The noncentral chi-squared law.
include "noncentral/coefficients.pxi"
include "noncentral/law.pxi"
include "noncentral/keys.pxi"
include "noncentral/series.pxi"
include "noncentral/saddle.pxi"
include "noncentral/contour.pxi"
include "noncentral/circle.pxi"
include "noncentral/tail.pxi"
include "noncentral/starts.pxi"
include "noncentral/solve.pxi"
include "noncentral/probabilities.pxi"
include "noncentral/distribution.pxi"
include "noncentral/mixture_density.pxi"
include "noncentral/saddle_density.pxi"
include "noncentral/density.pxi"
include "noncentral/inverse_keys.pxi"
include "noncentral/inverses.pxi"
include "noncentral/kernels.pxi"

# Normal scores.
include "scores/coefficients.pxi"
include "scores/quantile.pxi"
include "scores/normal_tail.pxi"
include "scores/level.pxi"
include "scores/far_score.pxi"
include "scores/finish.pxi"
include "scores/forward.pxi"
include "scores/far_root.pxi"
include "scores/inverse.pxi"
include "scores/keys.pxi"
include "scores/kernels.pxi"

# The gamma law between two ends.
include "truncation/ends.pxi"
include "truncation/mass.pxi"
include "truncation/quantile.pxi"
include "truncation/kernels.pxi"

# The block loop, which runs any kernel over arrays.
include "columns.pxi"
include "job.pxi"
include "queues.pxi"
include "block_loop.pxi"

# The fit, which reduces rows and so has a loop of its own.
include "fit/coefficients.pxi"
include "fit/tally.pxi"
include "fit/sweep.pxi"
include "fit/spread.pxi"
include "fit/estimate.pxi"
include "fit/kernels.pxi"

RUN_KERNEL = <size_t>run_kernel
# Shorter calls are faster one lane at a time.
SHORT_LENGTH = min(WIDTH, 16)
# Room for the deepest kernel; meson.build limits each frame.
STACK_NEEDED = 3072 * WIDTH
