# x times the density, from an integral through the saddle point.
# Uses: functions/density, noncentral/coefficients, noncentral/law, noncentral/keys,
#       noncentral/saddle, noncentral/contour, noncentral/circle

cdef void saddle_density(Density* density, Law* law, In keys) noexcept nogil:
    """For the lanes of the contour and of the circle; the others must be idle."""
    cdef Saddle saddle
    find_saddle(&saddle, law)
    cdef mask by_circle = keys > <double>CIRCLE_KEY
    cdef real integral = 0.0
    cdef Path path
    cdef NodeSums nodes
    cdef CircleSums terms
    if any_lane(keys == <double>CONTOUR_KEY):
        start_path(&path, &saddle, 1.0)
        sum_nodes(&nodes, &path, True)
        integral = CONTOUR_STEP_OVER_PI * nodes.y_slope
    if any_lane(by_circle):
        sum_circle(&terms, &saddle, keys - <double>CIRCLE_KEY, 0.0, 0.0, True)
        integral = select(by_circle, INVERSE_ROOT_TWO_PI * terms.y_slope, integral)
    cdef real root = sqrt(0.5 * saddle.half_width)
    density.value.exponent = saddle.exponent
    density.value.factor = two_product(integral, fma(root, saddle.share, root))
    density.power = 0.0
