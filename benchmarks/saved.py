"""The tables of the saved run, which the manual shows or sums up."""

import re

from .measure import FIGURES, Row, table

#: What `at_most` and `at_least` add to a figure.
_TARGET = re.compile(r" \((\*\*missed\*\* )?[≤≥] [\d.]+\)")


def write(section: str, rows: list[Row]) -> None:
    """Without our targets, which are no answer to a user's question."""
    plain = [[_TARGET.sub("", str(cell)) for cell in row] for row in rows]
    (FIGURES / f"{section}.txt").write_text(table(plain))


def read(section: str) -> list[dict[str, str]]:
    """For each row, its cells by the names of their columns."""
    rule, header, _, *body, _ = (FIGURES / f"{section}.txt").read_text().splitlines()
    columns = [slice(*match.span()) for match in re.finditer("=+", rule)]
    return [{header[x].strip(): line[x].strip().strip("`") for x in columns} for line in body]


def number(cell: str) -> float:
    return float(cell.replace(",", ""))


def numbers(cell: str) -> list[float]:
    """Those of a cell such as "21 / 22", where ours comes first."""
    return [number(part) for part in cell.split(" / ")]


def column(rows: list[dict[str, str]], name: str) -> list[float]:
    """The column's numbers, without its empty cells."""
    return [number(row[name]) for row in rows if row[name]]
