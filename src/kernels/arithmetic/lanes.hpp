// `real` is INCGAM_REGISTERS registers of doubles, or one plain double.
// Only what Cython's operators cannot say lives here; the mathematics does not.
#pragma once

#include <cfenv>
#include <cmath>
#include <cstdint>
#include <cstring>

#if INCGAM_VECTOR
#pragma GCC diagnostic push
#ifndef __clang__  // GCC 12 warns of its own AVX-512 intrinsics (its bug 105593)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif
#include <xsimd/xsimd.hpp>
#pragma GCC diagnostic pop
#endif
#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

#define LANEWISE static CYTHON_INLINE  // which meson.build forces

constexpr bool SINGLE = INCGAM_SINGLE;
constexpr int REGISTERS = INCGAM_REGISTERS;
#if defined(__FMA__) || defined(__aarch64__)
constexpr bool HAS_FMA = true;
#else
constexpr bool HAS_FMA = false;
#endif

// Coefficients, lowest power first; tools/coefficients writes the instances.
struct Table {
    int size;
    const double* hi;
    int pairs;  // how many leading entries have a low part
    const double* lo;
};

namespace machine {
#if INCGAM_VECTOR
using Doubles = xsimd::batch<double>;
using Flags = Doubles::batch_bool_type;
using Words = xsimd::batch<uint64_t>;
constexpr int LANES = Doubles::size;
using Native = Doubles::register_type;
typedef float Floats __attribute__((vector_size(LANES * sizeof(float))));
// Unlike Words, the compiler multiplies these by a constant with shifts.
typedef uint64_t RawWords __attribute__((vector_size(sizeof(Doubles))));
using xsimd::abs, xsimd::all, xsimd::any, xsimd::fma, xsimd::max, xsimd::min;
using xsimd::floor, xsimd::reduce_max, xsimd::sqrt;
LANEWISE Words words(Doubles x) { return xsimd::bitwise_cast<uint64_t>(x); }
LANEWISE Doubles doubles(Words x) { return xsimd::bitwise_cast<double>(x); }
LANEWISE Doubles load(const double* from) { return Doubles::load_unaligned(from); }
LANEWISE void store(double* to, Doubles x) { x.store_unaligned(to); }
LANEWISE Doubles widen(Floats x) {
#if defined(__AVX512F__)  // GCC would convert each half apart
    return _mm512_cvtps_pd(x);
#elif defined(__AVX2__)
    return _mm256_cvtps_pd(x);
#else
    return __builtin_convertvector(x, Native);
#endif
}
LANEWISE Floats narrow(Doubles x) { return __builtin_convertvector(x.data, Floats); }
LANEWISE Flags negate(Flags m) { return ~m; }
// xsimd's own negation is hidden from the compiler, which then cannot fold it into fma.
LANEWISE Doubles negate(Doubles x) { return -x.data; }
LANEWISE bool is_known_zero(Doubles x) {
    return __builtin_constant_p(x.data[0]) && x.data[0] == 0;
}
LANEWISE Doubles select(Flags m, Doubles x, Doubles y) {
#if defined(__AVX2__) && !defined(__AVX512F__) && !defined(__clang__)
    // Given the intrinsic, GCC compares again; given the bits, it can fold a constant.
    if (!is_known_zero(x) && !is_known_zero(y) && !__builtin_constant_p(m.data[0])) {
        Native blend;
        asm("vblendvpd %3, %2, %1, %0"
            : "=x"(blend)
            : "x"(y.data), "xm"(x.data), "x"(m.data));
        return blend;
    }
    Words chosen = words(m.data);
    return doubles((chosen & words(x)) | (~chosen & words(y)));
#else
    return xsimd::select(m, x, y);
#endif
}
// Two neighbouring entries for each lane. Gather instructions are slow on several CPUs.
LANEWISE void fetch_two(const double* table, const uint64_t* at, Doubles& x, Doubles& y) {
#if defined(__AVX2__)
    auto two = [=](int i, int j) __attribute__((always_inline)) {
        __m256d low = _mm256_castpd128_pd256(_mm_loadu_pd(table + at[i]));
        return _mm256_insertf128_pd(low, _mm_loadu_pd(table + at[j]), 1);
    };
#endif
#if defined(__AVX512F__)
    Doubles even = _mm512_insertf64x4(_mm512_castpd256_pd512(two(0, 2)), two(4, 6), 1);
    Doubles odd = _mm512_insertf64x4(_mm512_castpd256_pd512(two(1, 3)), two(5, 7), 1);
    x = _mm512_unpacklo_pd(even, odd), y = _mm512_unpackhi_pd(even, odd);
#elif defined(__AVX2__)
    Doubles even = two(0, 2), odd = two(1, 3);
    x = _mm256_unpacklo_pd(even, odd), y = _mm256_unpackhi_pd(even, odd);
#else
    static_assert(LANES == 2);
    Doubles even = load(table + at[0]), odd = load(table + at[1]);
    x = xsimd::zip_lo(even, odd), y = xsimd::zip_hi(even, odd);
#endif
}
#else
using Doubles = double;
using Flags = bool;
using Words = uint64_t;
using Floats = float;
using RawWords = uint64_t;
constexpr int LANES = 1;
using std::abs, std::floor, std::sqrt;
LANEWISE bool all(bool m) { return m; }
LANEWISE bool any(bool m) { return m; }
// Without the instruction, libm's fma is far too slow.
LANEWISE double fma(double x, double y, double z) {
    return HAS_FMA ? __builtin_fma(x, y, z) : x * y + z;
}
LANEWISE double max(double x, double y) { return x < y ? y : x; }
LANEWISE double min(double x, double y) { return y < x ? y : x; }
LANEWISE double reduce_max(double x) { return x; }
LANEWISE double select(bool m, double x, double y) { return m ? x : y; }
LANEWISE Words words(double x) { Words w; std::memcpy(&w, &x, 8); return w; }
LANEWISE double doubles(Words w) { double x; std::memcpy(&x, &w, 8); return x; }
LANEWISE double load(const double* from) { return *from; }
LANEWISE void store(double* to, double x) { *to = x; }
LANEWISE double widen(float x) { return x; }
LANEWISE float narrow(double x) { return static_cast<float>(x); }
LANEWISE bool negate(bool m) { return !m; }
LANEWISE double negate(double x) { return -x; }
LANEWISE void fetch_two(const double* table, const uint64_t* at, double& x, double& y) {
    x = table[*at], y = table[*at + 1];
}
#endif
}  // namespace machine

constexpr int WIDTH = REGISTERS * machine::LANES;

// Spelt out, as a loop would keep the registers in memory until it is unrolled.
#define AT(index, ...) \
    if constexpr (REGISTERS > index) { \
        constexpr int i = index % REGISTERS; \
        __VA_ARGS__; \
    }
#define EACH(...) \
    AT(0, __VA_ARGS__) AT(1, __VA_ARGS__) AT(2, __VA_ARGS__) AT(3, __VA_ARGS__)
#define MAP(Type, ...) Type out; EACH(out.r[i] = __VA_ARGS__) return out;
static_assert(REGISTERS <= 4);

// GCC would copy a plain struct 16 bytes at a time, and a load of a whole register
// stalls until such stores have reached the cache.
#if INCGAM_VECTOR
#define COPY_BY_REGISTERS(Type) \
    CYTHON_INLINE Type(const Type& x) { EACH(r[i] = x.r[i]) } \
    CYTHON_INLINE Type& operator=(const Type& x) { EACH(r[i] = x.r[i]) return *this; }
#else
#define COPY_BY_REGISTERS(Type)
#endif

struct real {
    machine::Doubles r[REGISTERS];
    real() = default;
    COPY_BY_REGISTERS(real)
    CYTHON_INLINE real(double x) { EACH(r[i] = x) }
};

struct mask {
    machine::Flags r[REGISTERS];
    mask() = default;
    COPY_BY_REGISTERS(mask)
    CYTHON_INLINE mask(bool m) { EACH(r[i] = machine::Flags(m)) }
};

#define BINARY(Result, Operand, op) \
    LANEWISE Result operator op(Operand x, Operand y) { \
        MAP(Result, x.r[i] op y.r[i]) \
    }
BINARY(real, real, +) BINARY(real, real, -) BINARY(real, real, *) BINARY(real, real, /)
BINARY(mask, real, <) BINARY(mask, real, <=) BINARY(mask, real, ==)
BINARY(mask, real, >) BINARY(mask, real, >=) BINARY(mask, real, !=)
BINARY(mask, mask, &) BINARY(mask, mask, |) BINARY(mask, mask, ^)
LANEWISE real operator-(real x) { MAP(real, machine::negate(x.r[i])) }
LANEWISE mask operator~(mask m) { MAP(mask, machine::negate(m.r[i])) }

namespace lanes {
using In = const real&;
using machine::doubles, machine::words;

LANEWISE real fma(real x, real y, real z) { MAP(real, machine::fma(x.r[i], y.r[i], z.r[i])) }
LANEWISE real sqrt(real x) { MAP(real, machine::sqrt(x.r[i])) }
LANEWISE real floor(real x) { MAP(real, machine::floor(x.r[i])) }
LANEWISE real abs(real x) { MAP(real, machine::abs(x.r[i])) }
LANEWISE real min(real x, real y) { MAP(real, machine::min(x.r[i], y.r[i])) }
LANEWISE real max(real x, real y) { MAP(real, machine::max(x.r[i], y.r[i])) }
LANEWISE real select(mask m, real x, real y) {
    MAP(real, machine::select(m.r[i], x.r[i], y.r[i]))
}

LANEWISE bool any(mask m) {
    machine::Flags either = m.r[0];
    EACH(if (i) either = either | m.r[i])
    return machine::any(either);
}
LANEWISE bool all(mask m) {
    machine::Flags both = m.r[0];
    EACH(if (i) both = both & m.r[i])
    return machine::all(both);
}
LANEWISE double highest(real x) {
    machine::Doubles top = x.r[0];
    EACH(if (i) top = machine::max(top, x.r[i]))
    return machine::reduce_max(top);
}

LANEWISE real from_bits(uint64_t bits) { MAP(real, doubles(machine::Words(bits))) }
LANEWISE real and_bits(real x, real y) { MAP(real, doubles(words(x.r[i]) & words(y.r[i]))) }
LANEWISE real or_bits(real x, real y) { MAP(real, doubles(words(x.r[i]) | words(y.r[i]))) }
LANEWISE real add_bits(real x, real y) { MAP(real, doubles(words(x.r[i]) + words(y.r[i]))) }
LANEWISE real subtract_bits(real x, real y) {
    MAP(real, doubles(words(x.r[i]) - words(y.r[i])))
}
LANEWISE real shift_up(real x, int n) { MAP(real, doubles(words(x.r[i]) << n)) }
LANEWISE real shift_down(real x, int n) { MAP(real, doubles(words(x.r[i]) >> n)) }

LANEWISE real load(const double* from) {
    MAP(real, machine::load(from + i * machine::LANES))
}
LANEWISE void store(double* to, real x) {
    EACH(machine::store(to + i * machine::LANES, x.r[i]))
}
LANEWISE real load_floats(const float* from) {
    machine::Floats part;
    real out;
    EACH(std::memcpy(&part, from + i * machine::LANES, sizeof part);
         out.r[i] = machine::widen(part))
    return out;
}
LANEWISE void store_floats(float* to, real x) {
    machine::Floats part;
    EACH(part = machine::narrow(x.r[i]);
         std::memcpy(to + i * machine::LANES, &part, sizeof part))
}
struct Starts {  // of each lane's row in a table
    alignas(real) uint64_t at[WIDTH];
    CYTHON_INLINE Starts(real rows, uint64_t length) {
        machine::RawWords part;
        EACH(std::memcpy(&part, &rows.r[i], sizeof part); part *= length;
             std::memcpy(at + i * machine::LANES, &part, sizeof part))
        if constexpr (WIDTH > 1) asm("" : "+m"(at));  // loads beat extracting each lane
    }
};
LANEWISE void fetch(real* entries, const double* table, int length, real rows) {
    Starts starts(rows, length);
    EACH(for (int j = 0; j < length; j += 2) machine::fetch_two(
        table + j, starts.at + i * machine::LANES, entries[j].r[i], entries[j + 1].r[i]))
}
// One register at a time, so that no entry has to be stored.
LANEWISE real fetch_polynomial(
    real* head, int count, const double* table, int length, real rows, real x) {
    Starts starts(rows, length);
    machine::Doubles total = 0.0, low = 0.0, high;
    real out;
    EACH(for (int j = count - 2; j >= 0; j -= 2) {
        machine::fetch_two(table + j, starts.at + i * machine::LANES, low, high);
        total = j == count - 2 ? high : machine::fma(total, x.r[i], high);
        if (j) total = machine::fma(total, x.r[i], low);
    } head->r[i] = low; out.r[i] = total)
    return out;
}
LANEWISE double first_lane(real x) {
    double value;
    std::memcpy(&value, &x.r[0], sizeof value);
    return value;
}

// The kernels need round-to-nearest and subnormals, and their idle lanes raise flags.
#if defined(__x86_64__)
using Environment = unsigned;  // MXCSR alone: the x87 half of fenv_t is slow to load
constexpr unsigned DEFAULT_MODES = 0x1f80, STICKY_FLAGS = 0x3f;
LANEWISE void enter_environment(Environment* saved) {
    *saved = _mm_getcsr();
    if ((*saved & ~STICKY_FLAGS) != DEFAULT_MODES) _mm_setcsr(DEFAULT_MODES);
}
LANEWISE void leave_environment(const Environment* saved) {
    _mm_setcsr(*saved);
#ifdef __AVX__  // once, instead of around every call
    __builtin_ia32_vzeroupper();
#endif
}
#else
using Environment = std::fenv_t;
LANEWISE void enter_environment(Environment* saved) {
    std::fegetenv(saved);
    std::fesetenv(FE_DFL_ENV);
}
LANEWISE void leave_environment(const Environment* saved) { std::fesetenv(saved); }
#endif
}  // namespace lanes
