"""Tell the user why the program pauses."""

import logging
import math
import sys
import time

from . import cache, progress

logger = logging.getLogger("nx_introvert")

#: One job compiles several kernels. Those that begin within so many seconds share a notice.
QUIET_SECONDS = 60

_last_began = -math.inf


def compilation_begins(name: str) -> None:
    global _last_began
    is_news = time.monotonic() - _last_began > QUIET_SECONDS
    _last_began = time.monotonic()
    if is_news:
        how_often = "once, as the result is cached"
        if cache.writable_folder() is None:
            how_often = "once in each process, until NUMBA_CACHE_DIR names a writable folder"
        message = (
            f"nx-introvert is compiling its loops, for some seconds. This happens {how_often}."
        )
        if _is_watched():
            progress.write(message)
        else:
            logger.info(message)
    logger.debug("compiling %s", name)


def _is_watched() -> bool:
    """Whether stderr is a terminal or a notebook."""
    if type(sys.stderr).__module__.startswith(("ipykernel", "marimo")):
        return True
    try:
        return sys.stderr.isatty()
    except (AttributeError, ValueError):  # there is none, or it is closed
        return False
