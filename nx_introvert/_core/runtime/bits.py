"""Words of 64 bits, as int64. Compiled, each function here is one instruction."""

#: The bits in a word. Bit i of an array of words lies in the word ``i >> SHIFT``.
WORD = 64
SHIFT = 6


def bit(i: int) -> int:
    """The word that has only bit i, from 0 to 63. The last is the sign."""
    return 1 << int(i) if i < WORD - 1 else -(2 ** (WORD - 1))


def lowest_bit(word: int) -> int:
    """The index of the lowest set bit of a word that has one."""
    return (int(word) & -int(word)).bit_length() - 1
