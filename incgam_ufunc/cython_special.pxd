# Scalar functions for Cython callers. They give the same bits as the ufuncs of the
# same names, and NaN outside the domain.

cdef double gammainc(double a, double x) noexcept nogil
cdef double gammaincc(double a, double x) noexcept nogil
cdef double gammaincinv(double a, double p) noexcept nogil
cdef double gammainccinv(double a, double q) noexcept nogil
cdef double log_gammainc(double a, double x) noexcept nogil
cdef double log_gammaincc(double a, double x) noexcept nogil
