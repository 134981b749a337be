"""Names for the objects that Numba passes to code that adds an instruction to it.

Numba has no types for them, and keeps their classes in private modules.
"""

from typing import Any, TypeAlias

#: Turns Numba's values into LLVM's, and knows how compiled functions call and return.
Context: TypeAlias = Any
#: Its ``.args`` are the Numba types of the call's arguments.
Signature: TypeAlias = Any
