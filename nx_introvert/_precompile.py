"""Compile ahead of time."""

from ._convert.values.warn import warn
from ._core.runtime import cache, jit
from ._core.runtime.progress import showing, stage


def precompile(*, progress: bool = False) -> None:
    """Compile all of the library's loops now, so that no later call waits for the compiler.

    This takes about a minute, and a second or two if it was done before. The machine code is kept
    on disk, where later processes find it even if they cannot write there. It is meant for the
    build of a container, the start of a server, and Dask's workers. From a shell, run
    ``python -m nx_introvert precompile``.

    Parameters
    ----------
    progress : bool, default False
        Show a bar on stderr.

    Warns
    -----
    UserWarning
        If the code could not be stored, so that only this process has it.

    Notes
    -----
    The code is stored in the folder that the environment variable ``NUMBA_CACHE_DIR`` names.
    Without that it is stored in the installed package, or else in the user's cache folder. It
    serves one version of Python and of Numba, and one type of processor; see :ref:`first-use`.

    Examples
    --------
    >>> import nx_introvert as nxi
    >>> nxi.precompile()  # doctest: +SKIP

    On each worker of a Dask cluster:

    >>> client.run(nxi.precompile)  # doctest: +SKIP
    """
    from ._core.runtime import catalog  # only now, as it is of no use to other calls

    if jit.forced is False:
        return
    entries = catalog.entries()
    done = 0
    with showing(progress):
        stage("compiling", len(entries), "loops", lambda: done)
        for version, arguments in entries:
            version.compile(arguments, quietly=True)
            done += 1
    if not all(cache.holds(version.name) for version, _ in entries):
        places = " or in ".join(map(str, cache.folders()))
        warn(
            f"the machine code could not be stored in {places}, so only this process has it; set "
            "NUMBA_CACHE_DIR to a folder that can be written"
        )
