"""Tell the user why the program pauses."""

import logging
import math
import sys
import time

from . import cache, progress

logger = logging.getLogger("nx_introvert")

#: One job compiles several kernels. Those that begin within so many seconds of a notice share it.
QUIET_SECONDS = 20

_last_notice = -math.inf


def compilation_begins(name: str, *, quietly: bool) -> None:
    """`quietly` keeps the notice off the terminal. It is then logged."""
    global _last_notice
    if time.monotonic() - _last_notice > QUIET_SECONDS:
        _last_notice = time.monotonic()
        how_often = "once, as the result is cached"
        if cache.writable_folder() is None:
            how_often = f"once in each process, as it cannot be cached in {cache.folders()[0]}"
        message = (
            f"nx-introvert is compiling its loops, for some seconds. This happens {how_often}."
        )
        if _is_watched() and not quietly:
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
