# The exponential integral.
