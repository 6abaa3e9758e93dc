# Written by `python -m tools.interfaces` from the catalog; do not edit.
from incgam_ufunc.cython_special cimport (  # no-cython-lint
    P, P_array, gammainc, gammainc_array, Q, Q_array, gammaincc, gammaincc_array, PQ,
    PQ_array, Pinv, Pinv_array, gammaincinv, gammaincinv_array, Qinv, Qinv_array,
    gammainccinv, gammainccinv_array, PQinv, PQinv_array, D, D_array, Pscaled,
    Pscaled_array, Qscaled, Qscaled_array, gammastar, gammastar_array, inverfc,
    inverfc_array, logP, logP_array, log_gammainc, log_gammainc_array, logQ, logQ_array,
    log_gammaincc, log_gammaincc_array, logPinv, logPinv_array, logQinv, logQinv_array,
    Pinv_a, Pinv_a_array, Qinv_a, Qinv_a_array, dP_dx, dP_dx_array, lower, lower_array,
    upper, upper_array, interval, interval_array, dP_da, dP_da_array, dlogP_da,
    dlogP_da_array, dlogQ_da, dlogQ_da_array, chdtr, chdtr_array, chdtrc, chdtrc_array,
    chdtri, chdtri_array, pdtr, pdtr_array, pdtrc, pdtrc_array, gdtr, gdtr_array, gdtrc,
    gdtrc_array, gdtrix, gdtrix_array,
)
