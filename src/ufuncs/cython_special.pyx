# Written by `python -m tools.interfaces` from the catalog; do not edit.
# cython: cdivision=True, freethreading_compatible=True
"""What compiled callers use: the functions of cython_special.pxd, and Numba's loop."""

from incgam_ufunc._ufuncs import loop_addresses

include "loop.pxi"
include "broadcast.pxi"

cdef Loop P_loop = as_loop(loop_addresses("P", "ddd"))
cdef Loop Q_loop = as_loop(loop_addresses("Q", "ddd"))
cdef Loop PQ_loop = as_loop(loop_addresses("PQ", "dddd"))
cdef Loop Pinv_loop = as_loop(loop_addresses("Pinv", "ddd"))
cdef Loop Qinv_loop = as_loop(loop_addresses("Qinv", "ddd"))
cdef Loop PQinv_loop = as_loop(loop_addresses("PQinv", "dddd"))
cdef Loop D_loop = as_loop(loop_addresses("D", "ddd"))
cdef Loop logD_loop = as_loop(loop_addresses("logD", "ddd"))
cdef Loop Pscaled_loop = as_loop(loop_addresses("Pscaled", "ddd"))
cdef Loop Qscaled_loop = as_loop(loop_addresses("Qscaled", "ddd"))
cdef Loop gammastar_loop = as_loop(loop_addresses("gammastar", "dd"))
cdef Loop inverfc_loop = as_loop(loop_addresses("inverfc", "dd"))
cdef Loop logP_loop = as_loop(loop_addresses("logP", "ddd"))
cdef Loop logQ_loop = as_loop(loop_addresses("logQ", "ddd"))
cdef Loop logPinv_loop = as_loop(loop_addresses("logPinv", "ddd"))
cdef Loop logQinv_loop = as_loop(loop_addresses("logQinv", "ddd"))
cdef Loop Pinv_a_loop = as_loop(loop_addresses("Pinv_a", "ddd"))
cdef Loop Qinv_a_loop = as_loop(loop_addresses("Qinv_a", "ddd"))
cdef Loop dP_dx_loop = as_loop(loop_addresses("dP_dx", "ddd"))
cdef Loop lower_loop = as_loop(loop_addresses("lower", "ddd"))
cdef Loop upper_loop = as_loop(loop_addresses("upper", "ddd"))
cdef Loop interval_loop = as_loop(loop_addresses("interval", "dddd"))
cdef Loop log_density_loop = as_loop(loop_addresses("log_density", "ddd"))
cdef Loop ncx2_pdf_loop = as_loop(loop_addresses("ncx2_pdf", "dddd"))
cdef Loop ncx2_logpdf_loop = as_loop(loop_addresses("ncx2_logpdf", "dddd"))
cdef Loop dP_da_loop = as_loop(loop_addresses("dP_da", "ddd"))
cdef Loop dlogP_da_loop = as_loop(loop_addresses("dlogP_da", "ddd"))
cdef Loop dlogQ_da_loop = as_loop(loop_addresses("dlogQ_da", "ddd"))
cdef Loop chdtr_loop = as_loop(loop_addresses("chdtr", "ddd"))
cdef Loop chdtrc_loop = as_loop(loop_addresses("chdtrc", "ddd"))
cdef Loop chdtri_loop = as_loop(loop_addresses("chdtri", "ddd"))
cdef Loop pdtr_loop = as_loop(loop_addresses("pdtr", "ddd"))
cdef Loop pdtrc_loop = as_loop(loop_addresses("pdtrc", "ddd"))
cdef Loop gdtr_loop = as_loop(loop_addresses("gdtr", "dddd"))
cdef Loop gdtrc_loop = as_loop(loop_addresses("gdtrc", "dddd"))
cdef Loop gdtrix_loop = as_loop(loop_addresses("gdtrix", "dddd"))
cdef Loop chdtriv_loop = as_loop(loop_addresses("chdtriv", "ddd"))
cdef Loop pdtri_loop = as_loop(loop_addresses("pdtri", "ddd"))
cdef Loop pdtrik_loop = as_loop(loop_addresses("pdtrik", "ddd"))
cdef Loop gdtria_loop = as_loop(loop_addresses("gdtria", "dddd"))
cdef Loop gdtrib_loop = as_loop(loop_addresses("gdtrib", "dddd"))
cdef Loop expint_loop = as_loop(loop_addresses("expint", "ddd"))
cdef Loop expint_scaled_loop = as_loop(loop_addresses("expint_scaled", "ddd"))
cdef Loop expn_loop = as_loop(loop_addresses("expn", "ddd"))
cdef Loop exp1_loop = as_loop(loop_addresses("exp1", "dd"))
cdef Loop ncx2_cdf_loop = as_loop(loop_addresses("ncx2_cdf", "dddd"))
cdef Loop ncx2_sf_loop = as_loop(loop_addresses("ncx2_sf", "dddd"))
cdef Loop ncx2_logcdf_loop = as_loop(loop_addresses("ncx2_logcdf", "dddd"))
cdef Loop ncx2_logsf_loop = as_loop(loop_addresses("ncx2_logsf", "dddd"))
cdef Loop ncx2_ppf_loop = as_loop(loop_addresses("ncx2_ppf", "dddd"))
cdef Loop ncx2_isf_loop = as_loop(loop_addresses("ncx2_isf", "dddd"))
cdef Loop marcumq_loop = as_loop(loop_addresses("marcumq", "dddd"))
cdef Loop chndtr_loop = as_loop(loop_addresses("chndtr", "dddd"))
cdef Loop chndtrix_loop = as_loop(loop_addresses("chndtrix", "dddd"))
cdef Loop chndtridf_loop = as_loop(loop_addresses("chndtridf", "dddd"))
cdef Loop chndtrinc_loop = as_loop(loop_addresses("chndtrinc", "dddd"))
cdef Loop poisson_ppf_loop = as_loop(loop_addresses("poisson_ppf", "ddd"))
cdef Loop poisson_isf_loop = as_loop(loop_addresses("poisson_isf", "ddd"))
cdef Loop normal_score_loop = as_loop(loop_addresses("normal_score", "dddd"))
cdef Loop normal_score_inv_loop = as_loop(loop_addresses("normal_score_inv", "dddd"))
cdef Loop log_interval_loop = as_loop(loop_addresses("log_interval", "dddd"))
cdef Loop interval_inv_loop = as_loop(loop_addresses("interval_inv", "ddddd"))


cdef double P(double a, double x) noexcept nogil:
    cdef double out = 0
    P_array(&a, &x, &out, 1)
    return out


cdef void P_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&P_loop, [a, x, out], n)


cdef double gammainc(double a, double x) noexcept nogil:
    cdef double out = 0
    gammainc_array(&a, &x, &out, 1)
    return out


cdef void gammainc_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&P_loop, [a, x, out], n)


cdef double Q(double a, double x) noexcept nogil:
    cdef double out = 0
    Q_array(&a, &x, &out, 1)
    return out


cdef void Q_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&Q_loop, [a, x, out], n)


cdef double gammaincc(double a, double x) noexcept nogil:
    cdef double out = 0
    gammaincc_array(&a, &x, &out, 1)
    return out


cdef void gammaincc_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&Q_loop, [a, x, out], n)


cdef void PQ(double a, double x, double *out1, double *out2) noexcept nogil:
    PQ_array(&a, &x, out1, out2, 1)


cdef void PQ_array(
    const double *a, const double *x, double *out1, double *out2, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&PQ_loop, [a, x, out1, out2], n)


cdef double Pinv(double a, double p) noexcept nogil:
    cdef double out = 0
    Pinv_array(&a, &p, &out, 1)
    return out


cdef void Pinv_array(
    const double *a, const double *p, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&Pinv_loop, [a, p, out], n)


cdef double gammaincinv(double a, double p) noexcept nogil:
    cdef double out = 0
    gammaincinv_array(&a, &p, &out, 1)
    return out


cdef void gammaincinv_array(
    const double *a, const double *p, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&Pinv_loop, [a, p, out], n)


cdef double Qinv(double a, double q) noexcept nogil:
    cdef double out = 0
    Qinv_array(&a, &q, &out, 1)
    return out


cdef void Qinv_array(
    const double *a, const double *q, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&Qinv_loop, [a, q, out], n)


cdef double gammainccinv(double a, double q) noexcept nogil:
    cdef double out = 0
    gammainccinv_array(&a, &q, &out, 1)
    return out


cdef void gammainccinv_array(
    const double *a, const double *q, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&Qinv_loop, [a, q, out], n)


cdef double PQinv(double a, double p, double q) noexcept nogil:
    cdef double out = 0
    PQinv_array(&a, &p, &q, &out, 1)
    return out


cdef void PQinv_array(
    const double *a, const double *p, const double *q, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&PQinv_loop, [a, p, q, out], n)


cdef double D(double a, double x) noexcept nogil:
    cdef double out = 0
    D_array(&a, &x, &out, 1)
    return out


cdef void D_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&D_loop, [a, x, out], n)


cdef double logD(double a, double x) noexcept nogil:
    cdef double out = 0
    logD_array(&a, &x, &out, 1)
    return out


cdef void logD_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&logD_loop, [a, x, out], n)


cdef double Pscaled(double a, double x) noexcept nogil:
    cdef double out = 0
    Pscaled_array(&a, &x, &out, 1)
    return out


cdef void Pscaled_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&Pscaled_loop, [a, x, out], n)


cdef double Qscaled(double a, double x) noexcept nogil:
    cdef double out = 0
    Qscaled_array(&a, &x, &out, 1)
    return out


cdef void Qscaled_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&Qscaled_loop, [a, x, out], n)


cdef double gammastar(double a) noexcept nogil:
    cdef double out = 0
    gammastar_array(&a, &out, 1)
    return out


cdef void gammastar_array(const double *a, double *out, Py_ssize_t n) noexcept nogil:
    run_contiguous(&gammastar_loop, [a, out], n)


cdef double inverfc(double y) noexcept nogil:
    cdef double out = 0
    inverfc_array(&y, &out, 1)
    return out


cdef void inverfc_array(const double *y, double *out, Py_ssize_t n) noexcept nogil:
    run_contiguous(&inverfc_loop, [y, out], n)


cdef double logP(double a, double x) noexcept nogil:
    cdef double out = 0
    logP_array(&a, &x, &out, 1)
    return out


cdef void logP_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&logP_loop, [a, x, out], n)


cdef double log_gammainc(double a, double x) noexcept nogil:
    cdef double out = 0
    log_gammainc_array(&a, &x, &out, 1)
    return out


cdef void log_gammainc_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&logP_loop, [a, x, out], n)


cdef double logQ(double a, double x) noexcept nogil:
    cdef double out = 0
    logQ_array(&a, &x, &out, 1)
    return out


cdef void logQ_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&logQ_loop, [a, x, out], n)


cdef double log_gammaincc(double a, double x) noexcept nogil:
    cdef double out = 0
    log_gammaincc_array(&a, &x, &out, 1)
    return out


cdef void log_gammaincc_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&logQ_loop, [a, x, out], n)


cdef double logPinv(double a, double logp) noexcept nogil:
    cdef double out = 0
    logPinv_array(&a, &logp, &out, 1)
    return out


cdef void logPinv_array(
    const double *a, const double *logp, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&logPinv_loop, [a, logp, out], n)


cdef double logQinv(double a, double logq) noexcept nogil:
    cdef double out = 0
    logQinv_array(&a, &logq, &out, 1)
    return out


cdef void logQinv_array(
    const double *a, const double *logq, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&logQinv_loop, [a, logq, out], n)


cdef double Pinv_a(double x, double p) noexcept nogil:
    cdef double out = 0
    Pinv_a_array(&x, &p, &out, 1)
    return out


cdef void Pinv_a_array(
    const double *x, const double *p, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&Pinv_a_loop, [x, p, out], n)


cdef double Qinv_a(double x, double q) noexcept nogil:
    cdef double out = 0
    Qinv_a_array(&x, &q, &out, 1)
    return out


cdef void Qinv_a_array(
    const double *x, const double *q, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&Qinv_a_loop, [x, q, out], n)


cdef double dP_dx(double a, double x) noexcept nogil:
    cdef double out = 0
    dP_dx_array(&a, &x, &out, 1)
    return out


cdef void dP_dx_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&dP_dx_loop, [a, x, out], n)


cdef double lower(double a, double x) noexcept nogil:
    cdef double out = 0
    lower_array(&a, &x, &out, 1)
    return out


cdef void lower_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&lower_loop, [a, x, out], n)


cdef double upper(double a, double x) noexcept nogil:
    cdef double out = 0
    upper_array(&a, &x, &out, 1)
    return out


cdef void upper_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&upper_loop, [a, x, out], n)


cdef double interval(double a, double x0, double x1) noexcept nogil:
    cdef double out = 0
    interval_array(&a, &x0, &x1, &out, 1)
    return out


cdef void interval_array(
    const double *a, const double *x0, const double *x1, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&interval_loop, [a, x0, x1, out], n)


cdef double log_density(double a, double x) noexcept nogil:
    cdef double out = 0
    log_density_array(&a, &x, &out, 1)
    return out


cdef void log_density_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&log_density_loop, [a, x, out], n)


cdef double ncx2_pdf(double x, double df, double nc) noexcept nogil:
    cdef double out = 0
    ncx2_pdf_array(&x, &df, &nc, &out, 1)
    return out


cdef void ncx2_pdf_array(
    const double *x, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&ncx2_pdf_loop, [x, df, nc, out], n)


cdef double ncx2_logpdf(double x, double df, double nc) noexcept nogil:
    cdef double out = 0
    ncx2_logpdf_array(&x, &df, &nc, &out, 1)
    return out


cdef void ncx2_logpdf_array(
    const double *x, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&ncx2_logpdf_loop, [x, df, nc, out], n)


cdef double dP_da(double a, double x) noexcept nogil:
    cdef double out = 0
    dP_da_array(&a, &x, &out, 1)
    return out


cdef void dP_da_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&dP_da_loop, [a, x, out], n)


cdef double dlogP_da(double a, double x) noexcept nogil:
    cdef double out = 0
    dlogP_da_array(&a, &x, &out, 1)
    return out


cdef void dlogP_da_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&dlogP_da_loop, [a, x, out], n)


cdef double dlogQ_da(double a, double x) noexcept nogil:
    cdef double out = 0
    dlogQ_da_array(&a, &x, &out, 1)
    return out


cdef void dlogQ_da_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&dlogQ_da_loop, [a, x, out], n)


cdef double chdtr(double v, double x) noexcept nogil:
    cdef double out = 0
    chdtr_array(&v, &x, &out, 1)
    return out


cdef void chdtr_array(
    const double *v, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&chdtr_loop, [v, x, out], n)


cdef double chdtrc(double v, double x) noexcept nogil:
    cdef double out = 0
    chdtrc_array(&v, &x, &out, 1)
    return out


cdef void chdtrc_array(
    const double *v, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&chdtrc_loop, [v, x, out], n)


cdef double chdtri(double v, double p) noexcept nogil:
    cdef double out = 0
    chdtri_array(&v, &p, &out, 1)
    return out


cdef void chdtri_array(
    const double *v, const double *p, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&chdtri_loop, [v, p, out], n)


cdef double pdtr(double k, double m) noexcept nogil:
    cdef double out = 0
    pdtr_array(&k, &m, &out, 1)
    return out


cdef void pdtr_array(
    const double *k, const double *m, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&pdtr_loop, [k, m, out], n)


cdef double pdtrc(double k, double m) noexcept nogil:
    cdef double out = 0
    pdtrc_array(&k, &m, &out, 1)
    return out


cdef void pdtrc_array(
    const double *k, const double *m, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&pdtrc_loop, [k, m, out], n)


cdef double gdtr(double a, double b, double x) noexcept nogil:
    cdef double out = 0
    gdtr_array(&a, &b, &x, &out, 1)
    return out


cdef void gdtr_array(
    const double *a, const double *b, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&gdtr_loop, [a, b, x, out], n)


cdef double gdtrc(double a, double b, double x) noexcept nogil:
    cdef double out = 0
    gdtrc_array(&a, &b, &x, &out, 1)
    return out


cdef void gdtrc_array(
    const double *a, const double *b, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&gdtrc_loop, [a, b, x, out], n)


cdef double gdtrix(double a, double b, double p) noexcept nogil:
    cdef double out = 0
    gdtrix_array(&a, &b, &p, &out, 1)
    return out


cdef void gdtrix_array(
    const double *a, const double *b, const double *p, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&gdtrix_loop, [a, b, p, out], n)


cdef double chdtriv(double p, double x) noexcept nogil:
    cdef double out = 0
    chdtriv_array(&p, &x, &out, 1)
    return out


cdef void chdtriv_array(
    const double *p, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&chdtriv_loop, [p, x, out], n)


cdef double pdtri(double k, double y) noexcept nogil:
    cdef double out = 0
    pdtri_array(&k, &y, &out, 1)
    return out


cdef void pdtri_array(
    const double *k, const double *y, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&pdtri_loop, [k, y, out], n)


cdef double pdtrik(double p, double m) noexcept nogil:
    cdef double out = 0
    pdtrik_array(&p, &m, &out, 1)
    return out


cdef void pdtrik_array(
    const double *p, const double *m, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&pdtrik_loop, [p, m, out], n)


cdef double gdtria(double p, double b, double x) noexcept nogil:
    cdef double out = 0
    gdtria_array(&p, &b, &x, &out, 1)
    return out


cdef void gdtria_array(
    const double *p, const double *b, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&gdtria_loop, [p, b, x, out], n)


cdef double gdtrib(double a, double p, double x) noexcept nogil:
    cdef double out = 0
    gdtrib_array(&a, &p, &x, &out, 1)
    return out


cdef void gdtrib_array(
    const double *a, const double *p, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&gdtrib_loop, [a, p, x, out], n)


cdef double expint(double p, double x) noexcept nogil:
    cdef double out = 0
    expint_array(&p, &x, &out, 1)
    return out


cdef void expint_array(
    const double *p, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&expint_loop, [p, x, out], n)


cdef double expint_scaled(double p, double x) noexcept nogil:
    cdef double out = 0
    expint_scaled_array(&p, &x, &out, 1)
    return out


cdef void expint_scaled_array(
    const double *p, const double *x, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&expint_scaled_loop, [p, x, out], n)


cdef double expn(double n, double x) noexcept nogil:
    cdef double out = 0
    expn_array(&n, &x, &out, 1)
    return out


cdef void expn_array(
    const double *n, const double *x, double *out, Py_ssize_t length
) noexcept nogil:
    run_contiguous(&expn_loop, [n, x, out], length)


cdef double exp1(double x) noexcept nogil:
    cdef double out = 0
    exp1_array(&x, &out, 1)
    return out


cdef void exp1_array(const double *x, double *out, Py_ssize_t n) noexcept nogil:
    run_contiguous(&exp1_loop, [x, out], n)


cdef double ncx2_cdf(double x, double df, double nc) noexcept nogil:
    cdef double out = 0
    ncx2_cdf_array(&x, &df, &nc, &out, 1)
    return out


cdef void ncx2_cdf_array(
    const double *x, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&ncx2_cdf_loop, [x, df, nc, out], n)


cdef double ncx2_sf(double x, double df, double nc) noexcept nogil:
    cdef double out = 0
    ncx2_sf_array(&x, &df, &nc, &out, 1)
    return out


cdef void ncx2_sf_array(
    const double *x, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&ncx2_sf_loop, [x, df, nc, out], n)


cdef double ncx2_logcdf(double x, double df, double nc) noexcept nogil:
    cdef double out = 0
    ncx2_logcdf_array(&x, &df, &nc, &out, 1)
    return out


cdef void ncx2_logcdf_array(
    const double *x, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&ncx2_logcdf_loop, [x, df, nc, out], n)


cdef double ncx2_logsf(double x, double df, double nc) noexcept nogil:
    cdef double out = 0
    ncx2_logsf_array(&x, &df, &nc, &out, 1)
    return out


cdef void ncx2_logsf_array(
    const double *x, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&ncx2_logsf_loop, [x, df, nc, out], n)


cdef double ncx2_ppf(double p, double df, double nc) noexcept nogil:
    cdef double out = 0
    ncx2_ppf_array(&p, &df, &nc, &out, 1)
    return out


cdef void ncx2_ppf_array(
    const double *p, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&ncx2_ppf_loop, [p, df, nc, out], n)


cdef double ncx2_isf(double p, double df, double nc) noexcept nogil:
    cdef double out = 0
    ncx2_isf_array(&p, &df, &nc, &out, 1)
    return out


cdef void ncx2_isf_array(
    const double *p, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&ncx2_isf_loop, [p, df, nc, out], n)


cdef double marcumq(double a, double b, double m) noexcept nogil:
    cdef double out = 0
    marcumq_array(&a, &b, &m, &out, 1)
    return out


cdef void marcumq_array(
    const double *a, const double *b, const double *m, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&marcumq_loop, [a, b, m, out], n)


cdef double chndtr(double x, double df, double nc) noexcept nogil:
    cdef double out = 0
    chndtr_array(&x, &df, &nc, &out, 1)
    return out


cdef void chndtr_array(
    const double *x, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&chndtr_loop, [x, df, nc, out], n)


cdef double chndtrix(double p, double df, double nc) noexcept nogil:
    cdef double out = 0
    chndtrix_array(&p, &df, &nc, &out, 1)
    return out


cdef void chndtrix_array(
    const double *p, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&chndtrix_loop, [p, df, nc, out], n)


cdef double chndtridf(double x, double p, double nc) noexcept nogil:
    cdef double out = 0
    chndtridf_array(&x, &p, &nc, &out, 1)
    return out


cdef void chndtridf_array(
    const double *x, const double *p, const double *nc, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&chndtridf_loop, [x, p, nc, out], n)


cdef double chndtrinc(double x, double df, double p) noexcept nogil:
    cdef double out = 0
    chndtrinc_array(&x, &df, &p, &out, 1)
    return out


cdef void chndtrinc_array(
    const double *x, const double *df, const double *p, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&chndtrinc_loop, [x, df, p, out], n)


cdef double poisson_ppf(double p, double mean) noexcept nogil:
    cdef double out = 0
    poisson_ppf_array(&p, &mean, &out, 1)
    return out


cdef void poisson_ppf_array(
    const double *p, const double *mean, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&poisson_ppf_loop, [p, mean, out], n)


cdef double poisson_isf(double q, double mean) noexcept nogil:
    cdef double out = 0
    poisson_isf_array(&q, &mean, &out, 1)
    return out


cdef void poisson_isf_array(
    const double *q, const double *mean, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&poisson_isf_loop, [q, mean, out], n)


cdef double normal_score(double a, double x, double p_zero) noexcept nogil:
    cdef double out = 0
    normal_score_array(&a, &x, &p_zero, &out, 1)
    return out


cdef void normal_score_array(
    const double *a, const double *x, const double *p_zero, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&normal_score_loop, [a, x, p_zero, out], n)


cdef double normal_score_inv(double a, double z, double p_zero) noexcept nogil:
    cdef double out = 0
    normal_score_inv_array(&a, &z, &p_zero, &out, 1)
    return out


cdef void normal_score_inv_array(
    const double *a, const double *z, const double *p_zero, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&normal_score_inv_loop, [a, z, p_zero, out], n)


cdef double log_interval(double a, double x0, double x1) noexcept nogil:
    cdef double out = 0
    log_interval_array(&a, &x0, &x1, &out, 1)
    return out


cdef void log_interval_array(
    const double *a, const double *x0, const double *x1, double *out, Py_ssize_t n
) noexcept nogil:
    run_contiguous(&log_interval_loop, [a, x0, x1, out], n)


cdef double interval_inv(double a, double x0, double x1, double p) noexcept nogil:
    cdef double out = 0
    interval_inv_array(&a, &x0, &x1, &p, &out, 1)
    return out


cdef void interval_inv_array(
    const double *a,
    const double *x0,
    const double *x1,
    const double *p,
    double *out,
    Py_ssize_t n,
) noexcept nogil:
    run_contiguous(&interval_inv_loop, [a, x0, x1, p, out], n)
