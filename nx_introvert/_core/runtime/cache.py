"""The kernels' machine code on disk. It only saves time, so whatever goes wrong with it is a miss.

Numba's own cache cannot be asked what it holds before Numba is loaded, and is not read where it
cannot be written.
"""

import hashlib
import os
import uuid
from contextlib import suppress
from pathlib import Path

_CHECKSUM_BYTES = 32


def folders() -> list[Path]:
    """All are read, and the first that allows it is written to."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    if chosen:
        return [Path(chosen, "nx_introvert")]
    own = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    users = Path(own or os.path.expanduser("~/.cache"), "nx_introvert")
    return [Path(__file__).parent / "__pycache__" / "kernels", users]


def writable_folder() -> Path | None:
    for folder in folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            if os.access(folder, os.W_OK):
                return folder
    return None


def holds(name: str) -> bool:
    """Whether there is code of that name, though perhaps for another platform."""
    return any(os.path.isdir(folder / name) for folder in folders())


def read(name: str, platform: str) -> bytes | None:
    for folder in folders():
        with suppress(OSError):
            stored = _path(folder, name, platform).read_bytes()
            checksum, data = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
            if checksum == _checksum(data):  # damaged machine code would crash the process
                return data
    return None


def write(name: str, platform: str, data: bytes) -> None:
    folder = writable_folder()
    if folder is None:
        return
    path = _path(folder, name, platform)
    draft = folder / f"{uuid.uuid4().hex}.tmp"  # so that no process ever reads half a file
    with suppress(OSError):
        try:
            draft.write_bytes(_checksum(data) + data)
            path.parent.mkdir(exist_ok=True)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


def _path(folder: Path, name: str, platform: str) -> Path:
    return folder / name / _checksum(platform.encode()).hex()[:16]


def _checksum(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()
