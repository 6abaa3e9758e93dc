# cython: freethreading_compatible=True
"""Which instruction sets this CPU and operating system can run."""

from libc.stdint cimport uint32_t


cdef extern from "cpu.h" nogil:
    ctypedef struct cpuid_result:
        uint32_t ebx
        uint32_t ecx

    const bint IS_AARCH64
    cpuid_result cpuid_leaf(uint32_t leaf)
    uint32_t saved_register_state()
    bint saves_avx512_on_demand()


cdef enum:  # Bit positions in ECX of leaf 1.
    FMA = 12
    OSXSAVE = 27
    AVX = 28

cdef enum:  # Bit positions in EBX of leaf 7.
    AVX2 = 5
    AVX512F = 16
    AVX512DQ = 17
    AVX512CD = 28
    AVX512BW = 30
    AVX512VL = 31

cdef enum:  # Bit positions in XCR0.
    XMM = 1
    YMM = 2
    OPMASK = 5
    ZMM_UPPER_HALVES = 6
    ZMM_16_TO_31 = 7


cdef bint has_bits(uint32_t word, tuple positions):
    return all([word >> <int>position & 1 for position in positions])


def supported_builds():
    """Return the names of the builds that are safe to load, fastest first."""
    if IS_AARCH64:
        return ["neon", "scalar"]
    if not has_bits(cpuid_leaf(1).ecx, (FMA, OSXSAVE, AVX)):
        return ["scalar"]
    # A CPU's wide registers are unusable unless the OS saves them too.
    cdef uint32_t state = saved_register_state()
    cdef uint32_t features = cpuid_leaf(7).ebx
    if not (has_bits(features, (AVX2,)) and has_bits(state, (XMM, YMM))):
        return ["scalar"]
    if not has_bits(features, (AVX512F, AVX512DQ, AVX512CD, AVX512BW, AVX512VL)):
        return ["avx2", "scalar"]
    if not (
        has_bits(state, (OPMASK, ZMM_UPPER_HALVES, ZMM_16_TO_31))
        or saves_avx512_on_demand()
    ):
        return ["avx2", "scalar"]
    return ["avx512", "avx2", "scalar"]
