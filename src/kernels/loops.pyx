# cython: language_level=3, cdivision=True, auto_pickle=False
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
include "methods/regions.pxi"
include "methods/dispatch.pxi"

include "inversion/target.pxi"
include "inversion/starts.pxi"
include "inversion/refine.pxi"

include "kernel.pxi"
include "functions/ratios.pxi"
include "functions/log_ratios.pxi"
include "functions/inverses.pxi"
include "functions/inverfc.pxi"
include "functions/scaled.pxi"
include "functions/unnormalised.pxi"
include "functions/interval.pxi"
include "functions/distributions.pxi"

include "derivatives/kernels.pxi"
include "functions/shape_inverses.pxi"
include "noncentral/kernels.pxi"

include "columns.pxi"
include "job.pxi"
include "queues.pxi"
include "block_loop.pxi"

RUN_KERNEL = <size_t>run_kernel
# Shorter calls are faster one lane at a time.
SHORT_LENGTH = min(WIDTH, 16)
# Room for the queues and the deepest kernel; meson.build limits each frame.
STACK_NEEDED = 6144 * WIDTH

row("P", 2, 2, 1, NULL, P_key, P)
row("Q", 2, 2, 1, NULL, Q_key, Q)
row("PQ", 2, 2, 2, NULL, PQ_key, PQ)
row("logP", 2, 2, 1, NULL, logP_key, logP)
row("logQ", 2, 2, 1, NULL, logQ_key, logQ)
row("Pinv", 2, 3, 1, start_from_p, inverse_key, inverse)
row("Qinv", 2, 3, 1, start_from_q, inverse_key, inverse)
row("PQinv", 3, 3, 1, start_from_both, inverse_key, inverse)
row("chdtr", 2, 2, 1, from_chi_squared, P_key, P)
row("chdtrc", 2, 2, 1, from_chi_squared, Q_key, Q)
row("chdtri", 2, 3, 1, from_chi_squared_tail, inverse_key, doubled_inverse)
row("pdtr", 2, 2, 1, from_poisson, Q_key, Q)
row("pdtrc", 2, 2, 1, from_poisson, P_key, P)
row("gdtr", 3, 2, 1, from_rate, P_key, P)
row("gdtrc", 3, 2, 1, from_rate, Q_key, Q)
row("gdtrix", 3, 4, 1, from_rate_and_p, inverse_key, rate_inverse)

# These lean on double-doubles even for float32 results, or gain little without them.
if not SINGLE:
    row("logPinv", 2, 3, 1, start_from_log_p, inverse_key, log_inverse)
    row("logQinv", 2, 3, 1, start_from_log_q, inverse_key, log_inverse)
    row("Pinv_a", 2, 3, 1, start_shape_from_p, shape_inverse_key, shape_inverse)
    row("Qinv_a", 2, 3, 1, start_shape_from_q, shape_inverse_key, shape_inverse)
    row("D", 2, 2, 1, NULL, NULL, D)
    row("Pscaled", 2, 2, 1, NULL, tail_key, Pscaled)
    row("Qscaled", 2, 2, 1, NULL, tail_key, Qscaled)
    row("gammastar", 1, 1, 1, NULL, NULL, gammastar)
    row("inverfc", 1, 1, 1, NULL, NULL, inverfc)
    row("dP_dx", 2, 2, 1, NULL, NULL, dP_dx)
    row("lower", 2, 2, 1, NULL, tail_key, lower_gamma)
    row("upper", 2, 2, 1, NULL, tail_key, upper_gamma)
    row("interval", 3, 3, 1, NULL, tail_key, interval)
    row("_method", 2, 2, 1, NULL, tail_key, method_number)
    row("_inverse_trace", 3, 3, 3, NULL, NULL, inverse_trace)
