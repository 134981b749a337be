"""Numba's cache on disk, made a mere speed-up: whatever goes wrong with it is a miss."""

import hashlib
import pickle
from collections.abc import Callable
from contextlib import suppress
from typing import Protocol

from numba.core.caching import FunctionCache
from numba.core.serialize import dumps


class _Files(Protocol):
    """How Numba's cache reaches the disk."""

    def save(self, key: object, value: tuple[bytes, bytes]) -> None: ...
    def load(self, key: object) -> tuple[bytes, bytes] | None: ...
    def flush(self) -> None: ...


class ForgivingCache(FunctionCache):  # type: ignore[misc]
    _cache_file: _Files

    def __init__(self, function: Callable[..., object]) -> None:
        super().__init__(function)
        self._cache_file = _SealedFiles(self._cache_file)  # type: ignore[assignment]

    def load_overload(self, signature: object, target: object) -> object:
        try:
            return super().load_overload(signature, target)
        except Exception:
            with suppress(Exception):
                self.flush()  # so that the next process finds a sound one
            return None

    def save_overload(self, signature: object, compiled: object) -> None:
        with suppress(Exception):
            super().save_overload(signature, compiled)


class _SealedFiles:
    """Files that hold their key and a checksum.

    Damaged machine code would crash the process. So would the code for another signature,
    which Numba files under the same name if two processes save at once.
    """

    def __init__(self, files: _Files) -> None:
        self._files = files

    def save(self, key: object, compiled: object) -> None:
        data = dumps((key, compiled))
        self._files.save(key, (_checksum(data), data))

    def load(self, key: object) -> object:
        found = self._files.load(key)
        if found is None:
            return None
        checksum, data = found
        if _checksum(data) != checksum:
            return None
        own_key, compiled = pickle.loads(data)
        return compiled if own_key == key else None

    def flush(self) -> None:
        self._files.flush()


def _checksum(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()
