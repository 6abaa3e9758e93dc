# Cython takes `real` for a double and `mask` for a truth value; lanes.hpp gives them
# WIDTH lanes. So combine masks with & | ^ ~, and branch only on any_lane or all_lanes.
# Where a comment gives a second figure in brackets, it is that of the SINGLE build.
# Uses: only arithmetic

from libc.stdint cimport uint64_t


cdef extern from "arithmetic/lanes.hpp" nogil:
    ctypedef double real
    ctypedef bint mask
    ctypedef real In "lanes::In"  # by reference, for functions that are not inlined

    ctypedef struct Table:
        int size
        const double* hi
        int pairs
        const double* lo

    enum: WIDTH, REGISTERS
    const bint SINGLE  # results are rounded to float32, so about 30 bits will do
    const bint HAS_FMA

    real fma "lanes::fma"(real x, real y, real z)  # fused only if HAS_FMA
    real sqrt "lanes::sqrt"(real x)
    real floor "lanes::floor"(real x)
    real absolute "lanes::abs"(real x)
    real minimum "lanes::min"(real x, real y)  # unspecified for NaN, like maximum
    real maximum "lanes::max"(real x, real y)
    real select "lanes::select"(mask condition, real if_true, real if_false)

    bint any_lane "lanes::any"(mask condition)
    bint all_lanes "lanes::all"(mask condition)
    double highest "lanes::highest"(real x)

    # Integer operations on the bit patterns.
    real from_bits "lanes::from_bits"(uint64_t bits)
    real and_bits "lanes::and_bits"(real x, real y)
    real or_bits "lanes::or_bits"(real x, real y)
    real add_bits "lanes::add_bits"(real x, real y)
    real subtract_bits "lanes::subtract_bits"(real x, real y)
    real shift_up "lanes::shift_up"(real x, int places)
    real shift_down "lanes::shift_down"(real x, int places)

    real load "lanes::load"(const double* source)
    void store "lanes::store"(double* target, real x)
    real load_floats "lanes::load_floats"(const float* source)
    void store_floats "lanes::store_floats"(float* target, real x)

    # Each lane's row of a table. `length` is even, and the bits of `rows` number them.
    void fetch "lanes::fetch"(real* entries, const double* table, int length, real rows)
    # The same row's first entry, and the polynomial in x of its next count - 1.
    real fetch_polynomial "lanes::fetch_polynomial"(
        real* head, int count, const double* table, int length, real rows, real x
    )

    double first_lane "lanes::first_lane"(real x)
    bint unlikely(bint condition)  # Cython's own macro
    void prefetch "__builtin_prefetch"(const void* address)

    ctypedef int Environment "lanes::Environment"
    void enter_environment "lanes::enter_environment"(Environment* saved)
    void leave_environment "lanes::leave_environment"(const Environment* saved)

cdef extern from "<cfloat>" nogil:
    const double INFINITY
    const double NAN
    const double DBL_MAX
    const double FLT_MAX
    const double DBL_MIN
    const double DBL_TRUE_MIN
