# The gamma density.
