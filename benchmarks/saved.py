"""The tables of the saved run, which the manual shows or sums up."""

import re
from collections.abc import Callable
from typing import TypeAlias

from .measure import FIGURES, Row, table

#: For each row, its cells by the names of their columns.
Rows: TypeAlias = list[dict[str, str]]

#: What `at_most` and `at_least` add to a figure.
_TARGET = re.compile(r" \((\*\*missed\*\* )?[≤≥] [\d.]+\)")


def write(section: str, rows: list[Row]) -> None:
    """Save the table without our targets, which are no answer to a user's question."""
    plain = [[_TARGET.sub("", str(cell)) for cell in row] for row in rows]
    (FIGURES / f"{section}.txt").write_text(table(plain))


def read(section: str) -> Rows:
    rule, header, _, *body, _ = (FIGURES / f"{section}.txt").read_text().splitlines()
    columns = [slice(*match.span()) for match in re.finditer("=+", rule)]
    return [{header[x].strip(): line[x].strip().strip("`") for x in columns} for line in body]


def read_where(section: str, name: str, value: str) -> Rows:
    """The rows that have `value` in the column `name`."""
    return [row for row in read(section) if row[name] == value]


def loses_rows(section: str, rows: list[Row]) -> bool:
    """Whether the saved table is longer, as it is when public inputs were absent from this run."""
    _header, *body = rows
    return (FIGURES / f"{section}.txt").exists() and len(body) < len(read(section))


def number(cell: str) -> float:
    return float(cell.replace(",", ""))


def numbers(cell: str) -> list[float]:
    """Those of a cell such as "21 / 22", where ours comes first."""
    return [number(part) for part in cell.split(" / ")]


def lowest(cell: str) -> float:
    """The least that the figure may have been before it was rounded: 4.25 for "4.3"."""
    return number(cell) - _half_of_the_last_digit(cell)


def highest(cell: str) -> float:
    return number(cell) + _half_of_the_last_digit(cell)


def _half_of_the_last_digit(cell: str) -> float:
    _, _, decimals = cell.partition(".")
    return 0.5 * 10.0 ** -len(decimals)


def column(rows: Rows, name: str, reading: Callable[[str], float]) -> list[float]:
    """The column's figures, without its empty cells."""
    return [reading(row[name]) for row in rows if row[name]]
