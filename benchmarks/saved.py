"""The numbers of the saved run, from which the manual's tables and charts are drawn."""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypeAlias

from .measure import FIGURES, Figure, Row, table

RESULTS = Path(__file__).with_name("results")

#: For each row, its cells by the names of their columns: strings, ints and figures.
Rows: TypeAlias = list[dict[str, Any]]


def write(section: str, rows: Sequence[Row]) -> None:
    """Save a line for each row. Our targets are left out, as they answer no user's question."""
    header, *body = rows
    lines = (json.dumps(dict(zip(header, map(_plain, row))), ensure_ascii=False) for row in body)
    (RESULTS / f"{section}.jsonl").write_text("\n".join(lines) + "\n", "utf-8")


def _plain(cell: object) -> object:
    if not isinstance(cell, Figure):
        return cell
    values = [x if isinstance(x, int) else float(f"{x:.7g}") for x in cell.values]
    return {"values": values, "form": cell.form}


def read(section: str) -> Rows:
    lines = (RESULTS / f"{section}.jsonl").read_text("utf-8").splitlines()
    return [{name: _cell(x) for name, x in json.loads(line).items()} for line in lines]


def _cell(plain: Any) -> object:
    return Figure(plain["form"], tuple(plain["values"])) if isinstance(plain, dict) else plain


def read_where(section: str, name: str, value: object) -> Rows:
    """The rows that have `value` in the column `name`."""
    return [row for row in read(section) if row[name] == value]


def loses_rows(section: str, rows: Sequence[Row]) -> bool:
    """Whether the saved run is longer, as it is when public inputs were absent from this one."""
    _header, *body = rows
    return (RESULTS / f"{section}.jsonl").exists() and len(body) < len(read(section))


def numbers(cell: Figure | int | str) -> list[float]:
    """Those of one cell, in which ours comes first. A string has none."""
    if isinstance(cell, Figure):
        return list(cell.values)
    return [] if isinstance(cell, str) else [cell]


def column(rows: Rows, name: str) -> list[float]:
    """All numbers of a column."""
    return [x for row in rows for x in numbers(row[name])]


def shown() -> set[str]:
    """The sections whose tables the manual includes."""
    pages = "".join(page.read_text("utf-8") for page in FIGURES.parent.rglob("*.rst"))
    return set(re.findall(r"include:: /figures/(\w+)\.txt", pages)) - {"overview"}


def as_text(section: str) -> str:
    rows = read(section)
    return table([list(rows[0]), *(list(row.values()) for row in rows)])
