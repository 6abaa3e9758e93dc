# The derivatives in a, and what the rules for PyTorch and JAX are made of.
# Uses: methods/direct, kernel, derivatives/dominant, derivatives/first,
#       derivatives/second

if not SINGLE:
    row("dP_da", 2, 2, 1, NULL, tail_key, dP_da)
    row("dlogP_da", 2, 2, 1, NULL, tail_key, dlogP_da)
    row("dlogQ_da", 2, 2, 1, NULL, tail_key, dlogQ_da)
    row("_log_gradient", 3, 3, 3, NULL, tail_key, log_gradient)
    row("_log_curvature", 3, 3, 3, NULL, tail_key, log_curvature)
    row("_P_hessian", 2, 2, 3, NULL, tail_key, P_hessian)
    row("_logD_slopes", 2, 2, 3, NULL, NULL, logD_slopes)
