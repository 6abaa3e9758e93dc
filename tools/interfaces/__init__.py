"""Write the type stub and the Cython interface from the catalog of functions."""
