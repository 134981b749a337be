"""Compile ahead of time."""

from ._constraints import OTHERS, checked
from ._convert.values.warn import warn
from ._core.runtime import cache, jit
from ._core.runtime.progress import showing, stage


@checked(OTHERS)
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
    serves one version of this library, of Python and of Numba, and one type of processor;
    see :ref:`first-use`.

    Examples
    --------
    >>> import nx_introvert as nxi
    >>> nxi.precompile()  # doctest: +SKIP

    On each worker of a Dask cluster:

    >>> client.run(nxi.precompile)  # doctest: +SKIP
    """
    problem = compile_all(progress=progress)
    if problem is not None:
        warn(problem)


def compile_all(*, progress: bool) -> str | None:
    """Return the reason, if a later process will not find all the code."""
    from ._core.runtime import catalog  # only now, as it is of no use to other calls

    if jit.forced is False:
        return "nothing was compiled, as NUMBA_DISABLE_JIT is set"
    entries = catalog.entries()
    done = stored = 0
    with showing(progress):
        stage("compiling", len(entries), "loops", lambda: done)
        for version, arguments in entries:
            is_stored = version.load() is not None
            if not is_stored:
                version.build(arguments, quietly=True)
                is_stored = version.load() is not None
            stored += is_stored
            done += 1
    if stored == len(entries):
        return None
    places = " or in ".join(map(str, cache.folders()))
    return (
        f"the machine code could not be stored in {places}, so only this process has it; set "
        "NUMBA_CACHE_DIR to a folder that can be read and written"
    )
