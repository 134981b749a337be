"""Compile the kernels once for all test processes, each of which would otherwise do so itself."""

from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from nx_introvert._core.runtime import catalog


def compile_share(share, shares):
    for version, arguments in catalog.entries()[share::shares]:
        if version.load() is None:
            version.build(arguments, quietly=True)


def fill_the_cache(processes):
    with ProcessPoolExecutor(processes, get_context("spawn")) as pool:
        list(pool.map(compile_share, range(processes), [processes] * processes))
