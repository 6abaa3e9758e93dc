# The normal score and its inverse.
# Uses: kernel, functions/inverses, scores/forward, scores/inverse, scores/keys

row("normal_score", 3, 3, 1, NULL, score_key, normal_score)
row("normal_score_inv", 3, 3, 1, start_from_score, score_inverse_key, inverse)
add_cache("normal_score normal_score_inv", 0)
