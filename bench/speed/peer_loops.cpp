// Array loops over the peers that have no NumPy interface; peers.py builds and loads them.
#include <cstddef>

#if defined(BOOST)

#include <boost/math/special_functions/gamma.hpp>
#include <boost/version.hpp>

namespace math = boost::math;
namespace policies = boost::math::policies;

// By default Boost computes doubles in long double, which is several times slower.
using Fast = policies::policy<policies::promote_double<false>,
                              policies::domain_error<policies::ignore_error>,
                              policies::overflow_error<policies::ignore_error>,
                              policies::evaluation_error<policies::ignore_error>>;

extern "C" const char *version() { return BOOST_LIB_VERSION; }
static double P(double a, double x) { return math::gamma_p(a, x, Fast()); }
static double Q(double a, double x) { return math::gamma_q(a, x, Fast()); }
static double Pinv(double a, double p) { return math::gamma_p_inv(a, p, Fast()); }
static double Qinv(double a, double q) { return math::gamma_q_inv(a, q, Fast()); }

#elif defined(RMATH)

#define MATHLIB_STANDALONE
#include <Rmath.h>

extern "C" const char *version() { return R_VERSION_STRING; }
static double P(double a, double x) { return pgamma(x, a, 1, true, false); }
static double Q(double a, double x) { return pgamma(x, a, 1, false, false); }
static double Pinv(double a, double p) { return qgamma(p, a, 1, true, false); }
static double Qinv(double a, double q) { return qgamma(q, a, 1, false, false); }

#endif

#define LOOP(function)                                                                \
    extern "C" void loop_##function(const double *a, const double *x, double *out,    \
                                    std::size_t size) {                               \
        for (std::size_t i = 0; i < size; ++i) out[i] = function(a[i], x[i]);         \
    }

LOOP(P)
LOOP(Q)
LOOP(Pinv)
LOOP(Qinv)
