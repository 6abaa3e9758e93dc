"""The scalar functions that cython_special.pxd offers to Cython callers."""

from incgam_ufunc._ufuncs import loop_addresses

include "loop.pxi"


cdef Loop scalar_loop(str kernel) except *:
    return as_loop(loop_addresses(kernel, "ddd"))


cdef Loop P = scalar_loop("P")
cdef Loop Q = scalar_loop("Q")
cdef Loop Pinv = scalar_loop("Pinv")
cdef Loop Qinv = scalar_loop("Qinv")
cdef Loop logP = scalar_loop("logP")
cdef Loop logQ = scalar_loop("logQ")


cdef double evaluate(const Loop *loop, double first, double second) noexcept nogil:
    cdef double result = 0
    cdef char *args[3]
    args[:] = [<char *>&first, <char *>&second, <char *>&result]
    run_once(loop, args)
    return result


cdef double gammainc(double a, double x) noexcept nogil:
    return evaluate(&P, a, x)


cdef double gammaincc(double a, double x) noexcept nogil:
    return evaluate(&Q, a, x)


cdef double gammaincinv(double a, double p) noexcept nogil:
    return evaluate(&Pinv, a, p)


cdef double gammainccinv(double a, double q) noexcept nogil:
    return evaluate(&Qinv, a, q)


cdef double log_gammainc(double a, double x) noexcept nogil:
    return evaluate(&logP, a, x)


cdef double log_gammaincc(double a, double x) noexcept nogil:
    return evaluate(&logQ, a, x)
