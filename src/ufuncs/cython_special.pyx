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
