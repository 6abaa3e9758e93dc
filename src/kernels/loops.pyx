# cython: language_level=3, cdivision=True, auto_pickle=False
# cython: freethreading_compatible=True
"""The kernels for one instruction set and precision, as ufunc loops.

Every part is included, in the order of its dependencies, into this one translation
unit: `real` differs between builds, so nothing may be shared by linking.
"""

include "arithmetic/lanes.pxi"
include "arithmetic/coefficients.pxi"
include "arithmetic/bits.pxi"
include "arithmetic/reciprocal.pxi"
include "arithmetic/pair.pxi"
include "arithmetic/polynomial.pxi"
include "arithmetic/exp.pxi"
include "arithmetic/log.pxi"
include "arithmetic/normal.pxi"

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
include "methods/point.pxi"

include "anchors/coefficients.pxi"
include "anchors/dominant.pxi"
include "anchors/step.pxi"
include "anchors/cache.pxi"
include "anchors/methods.pxi"
include "anchors/keys.pxi"
include "anchors/tail.pxi"

include "inversion/target.pxi"
include "inversion/starts.pxi"
include "inversion/refine.pxi"
include "inversion/anchored.pxi"

include "kernel.pxi"
include "functions/ratios.pxi"
include "functions/log_ratios.pxi"
include "functions/inverses.pxi"
include "functions/inverfc.pxi"
include "functions/scaled.pxi"
include "functions/unnormalised.pxi"
include "derivatives/kernels.pxi"
include "functions/shape_inverses.pxi"
include "functions/distributions.pxi"
include "functions/shortcuts.pxi"
include "functions/distribution_inverses.pxi"
include "functions/poisson_quantiles.pxi"
include "functions/density.pxi"

include "noncentral/kernels.pxi"
include "scores/kernels.pxi"
include "truncation/kernels.pxi"
include "expint/kernels.pxi"

include "columns.pxi"
include "job.pxi"
include "queues.pxi"
include "block_loop.pxi"

include "fit/kernels.pxi"

RUN_KERNEL = <size_t>run_kernel
# Shorter calls are faster one lane at a time.
SHORT_LENGTH = min(WIDTH, 16)
# Room for the deepest kernel; meson.build limits each frame.
STACK_NEEDED = 3072 * WIDTH
