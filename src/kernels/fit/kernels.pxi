# The maximum-likelihood gamma law of each row of an array.
# Uses: fit/estimate

# The spread cancels too deeply for the SINGLE build, so float32 rows come here too.
if not SINGLE:
    RUN_FIT = <size_t>run_fit
