"""Numba's cache on disk, made a mere speed-up: whatever goes wrong with it is a miss."""

import hashlib
import pickle
from contextlib import suppress
from typing import Any

from numba.core.caching import FunctionCache
from numba.core.serialize import dumps


class ForgivingCache(FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Any) -> None:
        super().__init__(function)
        self._cache_file: Any = _Sealed(self._cache_file)

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:
            with suppress(Exception):
                self.flush()  # so that the next process finds a sound one
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):
            super().save_overload(signature, compiled)


class _Sealed:
    """Files that hold their key and a checksum.

    Damaged machine code would crash the process. So would the code for another signature,
    which Numba files under the same name if two processes save at once.
    """

    def __init__(self, files: Any) -> None:
        self._files, self.flush = files, files.flush

    def save(self, key: Any, compiled: Any) -> None:
        data = dumps((key, compiled))
        self._files.save(key, (hashlib.sha256(data).digest(), data))

    def load(self, key: Any) -> Any:
        if (found := self._files.load(key)) is None:
            return None
        checksum, data = found
        if hashlib.sha256(data).digest() != checksum:
            return None
        own_key, compiled = pickle.loads(data)
        return compiled if own_key == key else None
