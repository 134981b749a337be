"""What holds for every function; Dask, the checks and the drawings."""
