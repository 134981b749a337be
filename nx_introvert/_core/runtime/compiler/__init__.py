"""All that touches Numba or LLVM. It is imported when the first kernel is compiled or loaded.

`machine_code` is the way in. `functions` takes a kernel and its helpers through Numba, and
`instructions` adds what Python cannot express.

This leans on Numba's private names, so pyproject.toml allows only the releases that are tested.
"""
