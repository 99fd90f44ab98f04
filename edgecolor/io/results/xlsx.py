"""A coloring as an .xlsx workbook, through XlsxWriter. Text stays text: no cell is a formula or a link."""

import datetime
import io
import math
import tempfile
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

from edgecolor.errors import OptionError
from edgecolor.extras import import_extra
from edgecolor.io.results.edge_table import WIDEST, end_lists, end_names
from edgecolor.io.results.vertex_names import vertex_names, writable
from edgecolor.labeled import Coloring
from edgecolor.notes import excerpt

MAX_ROWS, MAX_COLUMNS, MAX_CHARACTERS = 1_048_576, 16_384, 32_767
_EXACT = 10**15  # A spreadsheet keeps 15 digits.


def xlsx_library() -> Any:
    """XlsxWriter, or the error that asks for it."""
    return import_extra("xlsxwriter", "formats", "Writing .xlsx")


def check_sheet(rows: int, columns: int) -> None:
    """Refuse a table that a sheet cannot hold. XlsxWriter would drop the rest."""
    for count, most, what in ((rows, MAX_ROWS, "rows"), (columns, MAX_COLUMNS, "columns")):
        if count > most:
            raise OptionError(
                f"a sheet ends at {most:,} {what}, but this table has {count:,}. Write .csv or .parquet."
            )


def coloring_xlsx(result: Coloring) -> bytes:
    """The columns of the CSV. Integer labels are numbers, as long as none has too many digits."""
    graph, header = result.graph, end_names(result.graph)
    is_numeric = all(type(label) is int and abs(label) < _EXACT for label in graph.labels)
    cells: Sequence[Any] = graph.labels if is_numeric else vertex_names(graph, "xlsx")
    pairs = zip(result.colors.tolist(), end_lists(graph), strict=True)
    if len(header) > WIDEST:
        rows = ([color, *map(cells.__getitem__, ends)] for color, ends in pairs)
        return table_xlsx(["color", *header], rows)
    rows = (
        [*map(cells.__getitem__, ends), *[None] * (len(header) - len(ends)), color] for color, ends in pairs
    )
    return table_xlsx([*header, "color"], rows)


def table_xlsx(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> bytes:
    """One sheet. Numbers, dates and truth values keep their types; None is an empty cell."""
    library, content = xlsx_library(), io.BytesIO()
    with tempfile.TemporaryDirectory() as folder:
        book = library.Workbook(content, {"constant_memory": True, "tmpdir": folder})
        book.set_properties({"created": datetime.datetime(2000, 1, 1)})  # The same colors give the same file.
        sheet = book.add_worksheet("edges")
        writer = _CellWriter(book, sheet)
        sheet.freeze_panes(1, 0)
        try:
            for row, cells in enumerate(chain([header], rows)):
                check_sheet(row + 1, len(cells))
                for column, value in enumerate(cells):
                    writer.write(row, column, value)
        finally:
            try:
                book.close()
            except library.exceptions.FileCreateError as error:
                raise error.args[0] from None
            except library.exceptions.FileSizeError:
                raise OptionError("this table is too large for a workbook. Write .csv or .parquet.") from None
    return content.getvalue()


class _CellWriter:
    def __init__(self, book: Any, sheet: Any) -> None:
        self.sheet = sheet
        self.dates = {
            datetime.date: book.add_format({"num_format": "yyyy-mm-dd"}),
            datetime.datetime: book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"}),
        }

    def write(self, row: int, column: int, value: Any) -> None:
        kind = type(value)
        if (kind is int and abs(value) < _EXACT) or (kind is float and math.isfinite(value)):
            self.sheet.write_number(row, column, value)
        elif kind is bool:
            self.sheet.write_boolean(row, column, value)
        elif kind in self.dates and value.year > 1900 and getattr(value, "tzinfo", None) is None:
            self.sheet.write_datetime(row, column, value, self.dates[kind])
            self.sheet.set_column(column, column, 19)
        elif value is not None and value == value and value != "":
            self._write_text(row, column, writable(str(value), "xlsx"))

    def _write_text(self, row: int, column: int, text: str) -> None:
        if len(text) > MAX_CHARACTERS:
            raise OptionError(
                f"a cell holds {MAX_CHARACTERS:,} characters, but {excerpt(text)} has {len(text):,}. "
                "Write .csv or .parquet."
            )
        if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would copy this into its XML.
            self.sheet.write_rich_string(row, column, text[0], text[1], text[2:])
        else:
            self.sheet.write_string(row, column, text)
