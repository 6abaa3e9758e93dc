# Written by `python -m tools.interfaces` from the catalog; do not edit.
#
# Each function gives the bits of its float64 ufunc, and NaN outside the domain.
# `name_array` evaluates n contiguous elements with SIMD. An output may be an input.

cdef double P(double a, double x) noexcept nogil
cdef void P_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double gammainc(double a, double x) noexcept nogil
cdef void gammainc_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double Q(double a, double x) noexcept nogil
cdef void Q_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double gammaincc(double a, double x) noexcept nogil
cdef void gammaincc_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef void PQ(double a, double x, double *out1, double *out2) noexcept nogil
cdef void PQ_array(
    const double *a, const double *x, double *out1, double *out2, Py_ssize_t n
) noexcept nogil

cdef double Pinv(double a, double p) noexcept nogil
cdef void Pinv_array(
    const double *a, const double *p, double *out, Py_ssize_t n
) noexcept nogil

cdef double gammaincinv(double a, double p) noexcept nogil
cdef void gammaincinv_array(
    const double *a, const double *p, double *out, Py_ssize_t n
) noexcept nogil

cdef double Qinv(double a, double q) noexcept nogil
cdef void Qinv_array(
    const double *a, const double *q, double *out, Py_ssize_t n
) noexcept nogil

cdef double gammainccinv(double a, double q) noexcept nogil
cdef void gammainccinv_array(
    const double *a, const double *q, double *out, Py_ssize_t n
) noexcept nogil

cdef double PQinv(double a, double p, double q) noexcept nogil
cdef void PQinv_array(
    const double *a, const double *p, const double *q, double *out, Py_ssize_t n
) noexcept nogil

cdef double D(double a, double x) noexcept nogil
cdef void D_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double logD(double a, double x) noexcept nogil
cdef void logD_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double Pscaled(double a, double x) noexcept nogil
cdef void Pscaled_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double Qscaled(double a, double x) noexcept nogil
cdef void Qscaled_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double gammastar(double a) noexcept nogil
cdef void gammastar_array(const double *a, double *out, Py_ssize_t n) noexcept nogil

cdef double inverfc(double y) noexcept nogil
cdef void inverfc_array(const double *y, double *out, Py_ssize_t n) noexcept nogil

cdef double logP(double a, double x) noexcept nogil
cdef void logP_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double log_gammainc(double a, double x) noexcept nogil
cdef void log_gammainc_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double logQ(double a, double x) noexcept nogil
cdef void logQ_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double log_gammaincc(double a, double x) noexcept nogil
cdef void log_gammaincc_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double logPinv(double a, double logp) noexcept nogil
cdef void logPinv_array(
    const double *a, const double *logp, double *out, Py_ssize_t n
) noexcept nogil

cdef double logQinv(double a, double logq) noexcept nogil
cdef void logQinv_array(
    const double *a, const double *logq, double *out, Py_ssize_t n
) noexcept nogil

cdef double Pinv_a(double x, double p) noexcept nogil
cdef void Pinv_a_array(
    const double *x, const double *p, double *out, Py_ssize_t n
) noexcept nogil

cdef double Qinv_a(double x, double q) noexcept nogil
cdef void Qinv_a_array(
    const double *x, const double *q, double *out, Py_ssize_t n
) noexcept nogil

cdef double dP_dx(double a, double x) noexcept nogil
cdef void dP_dx_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double lower(double a, double x) noexcept nogil
cdef void lower_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double upper(double a, double x) noexcept nogil
cdef void upper_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double interval(double a, double x0, double x1) noexcept nogil
cdef void interval_array(
    const double *a, const double *x0, const double *x1, double *out, Py_ssize_t n
) noexcept nogil

cdef double log_density(double a, double x) noexcept nogil
cdef void log_density_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double ncx2_pdf(double x, double df, double nc) noexcept nogil
cdef void ncx2_pdf_array(
    const double *x, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil

cdef double ncx2_logpdf(double x, double df, double nc) noexcept nogil
cdef void ncx2_logpdf_array(
    const double *x, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil

cdef double dP_da(double a, double x) noexcept nogil
cdef void dP_da_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double dlogP_da(double a, double x) noexcept nogil
cdef void dlogP_da_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double dlogQ_da(double a, double x) noexcept nogil
cdef void dlogQ_da_array(
    const double *a, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double chdtr(double v, double x) noexcept nogil
cdef void chdtr_array(
    const double *v, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double chdtrc(double v, double x) noexcept nogil
cdef void chdtrc_array(
    const double *v, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double chdtri(double v, double p) noexcept nogil
cdef void chdtri_array(
    const double *v, const double *p, double *out, Py_ssize_t n
) noexcept nogil

cdef double pdtr(double k, double m) noexcept nogil
cdef void pdtr_array(
    const double *k, const double *m, double *out, Py_ssize_t n
) noexcept nogil

cdef double pdtrc(double k, double m) noexcept nogil
cdef void pdtrc_array(
    const double *k, const double *m, double *out, Py_ssize_t n
) noexcept nogil

cdef double gdtr(double a, double b, double x) noexcept nogil
cdef void gdtr_array(
    const double *a, const double *b, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double gdtrc(double a, double b, double x) noexcept nogil
cdef void gdtrc_array(
    const double *a, const double *b, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double gdtrix(double a, double b, double p) noexcept nogil
cdef void gdtrix_array(
    const double *a, const double *b, const double *p, double *out, Py_ssize_t n
) noexcept nogil

cdef double chdtriv(double p, double x) noexcept nogil
cdef void chdtriv_array(
    const double *p, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double pdtri(double k, double y) noexcept nogil
cdef void pdtri_array(
    const double *k, const double *y, double *out, Py_ssize_t n
) noexcept nogil

cdef double pdtrik(double p, double m) noexcept nogil
cdef void pdtrik_array(
    const double *p, const double *m, double *out, Py_ssize_t n
) noexcept nogil

cdef double gdtria(double p, double b, double x) noexcept nogil
cdef void gdtria_array(
    const double *p, const double *b, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double gdtrib(double a, double p, double x) noexcept nogil
cdef void gdtrib_array(
    const double *a, const double *p, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double expint(double p, double x) noexcept nogil
cdef void expint_array(
    const double *p, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double expint_scaled(double p, double x) noexcept nogil
cdef void expint_scaled_array(
    const double *p, const double *x, double *out, Py_ssize_t n
) noexcept nogil

cdef double expn(double n, double x) noexcept nogil
cdef void expn_array(
    const double *n, const double *x, double *out, Py_ssize_t length
) noexcept nogil

cdef double exp1(double x) noexcept nogil
cdef void exp1_array(const double *x, double *out, Py_ssize_t n) noexcept nogil

cdef double ncx2_cdf(double x, double df, double nc) noexcept nogil
cdef void ncx2_cdf_array(
    const double *x, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil

cdef double ncx2_sf(double x, double df, double nc) noexcept nogil
cdef void ncx2_sf_array(
    const double *x, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil

cdef double ncx2_logcdf(double x, double df, double nc) noexcept nogil
cdef void ncx2_logcdf_array(
    const double *x, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil

cdef double ncx2_logsf(double x, double df, double nc) noexcept nogil
cdef void ncx2_logsf_array(
    const double *x, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil

cdef double ncx2_ppf(double p, double df, double nc) noexcept nogil
cdef void ncx2_ppf_array(
    const double *p, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil

cdef double ncx2_isf(double p, double df, double nc) noexcept nogil
cdef void ncx2_isf_array(
    const double *p, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil

cdef double marcumq(double a, double b, double m) noexcept nogil
cdef void marcumq_array(
    const double *a, const double *b, const double *m, double *out, Py_ssize_t n
) noexcept nogil

cdef double chndtr(double x, double df, double nc) noexcept nogil
cdef void chndtr_array(
    const double *x, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil

cdef double chndtrix(double p, double df, double nc) noexcept nogil
cdef void chndtrix_array(
    const double *p, const double *df, const double *nc, double *out, Py_ssize_t n
) noexcept nogil

cdef double chndtridf(double x, double p, double nc) noexcept nogil
cdef void chndtridf_array(
    const double *x, const double *p, const double *nc, double *out, Py_ssize_t n
) noexcept nogil

cdef double chndtrinc(double x, double df, double p) noexcept nogil
cdef void chndtrinc_array(
    const double *x, const double *df, const double *p, double *out, Py_ssize_t n
) noexcept nogil

cdef double poisson_ppf(double p, double mean) noexcept nogil
cdef void poisson_ppf_array(
    const double *p, const double *mean, double *out, Py_ssize_t n
) noexcept nogil

cdef double poisson_isf(double q, double mean) noexcept nogil
cdef void poisson_isf_array(
    const double *q, const double *mean, double *out, Py_ssize_t n
) noexcept nogil

cdef double normal_score(double a, double x, double p_zero) noexcept nogil
cdef void normal_score_array(
    const double *a, const double *x, const double *p_zero, double *out, Py_ssize_t n
) noexcept nogil

cdef double normal_score_inv(double a, double z, double p_zero) noexcept nogil
cdef void normal_score_inv_array(
    const double *a, const double *z, const double *p_zero, double *out, Py_ssize_t n
) noexcept nogil

cdef double log_interval(double a, double x0, double x1) noexcept nogil
cdef void log_interval_array(
    const double *a, const double *x0, const double *x1, double *out, Py_ssize_t n
) noexcept nogil

cdef double interval_inv(double a, double x0, double x1, double p) noexcept nogil
cdef void interval_inv_array(
    const double *a,
    const double *x0,
    const double *x1,
    const double *p,
    double *out,
    Py_ssize_t n,
) noexcept nogil
