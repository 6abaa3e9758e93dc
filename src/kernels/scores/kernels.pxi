# The normal score and its inverse.

include "coefficients.pxi"
include "quantile.pxi"
include "normal_tail.pxi"
include "level.pxi"
include "far_score.pxi"
include "forward.pxi"
include "far_root.pxi"
include "inverse.pxi"

row("normal_score", 3, 3, 1, NULL, score_key, normal_score)
row("normal_score_inv", 3, 3, 1, start_from_score, score_inverse_key, inverse)
add_cache("normal_score normal_score_inv", 0)
