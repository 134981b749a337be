"""What holds for every function; the backends, Dask, the checks and the drawings."""
