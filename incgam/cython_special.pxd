from incgam_ufunc.cython_special cimport (  # no-cython-lint
    gammainc, gammaincc, gammainccinv, gammaincinv, log_gammainc, log_gammaincc,
)
