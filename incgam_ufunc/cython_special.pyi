# Nothing for Python callers: cython_special.pxd declares what Cython can cimport.
__pyx_capi__: dict[str, object]
_RUN_BROADCAST: int
