"""A table in an .xlsx workbook. Cells count as they are stored, not as they are shown."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, closing, contextmanager
from itertools import islice
from typing import Any

from budget_contracts.errors import InputError, TooLargeError, warn
from budget_contracts.exact import quoted
from budget_contracts.reading.headings import MAX_TITLE_LINES, Header, no_header, read_header
from budget_contracts.reading.numbers import CURRENCY_SIGN
from budget_contracts.reading.rows import Stored, Unreadable
from budget_contracts.reading.spreadsheet import MAX_LINES
from budget_contracts.reading.table import Layout, Sheet, read_table
from budget_contracts.reading.text import located

Places = frozenset[tuple[int, int]]

MAX_UNPACKED_BYTES = 128 * 2**20
MAX_CELLS = 20_000_000

_UNCOMPUTED = re.compile(rb"(?:</f>|<f\b[^<>]*/>)\s*(?:<v\s*/>|<v></v>)?\s*</c>")
_NO_RESULT = Unreadable("a formula with no result yet (open the workbook in a spreadsheet program, and save it)")
_LITERAL = re.compile(r'"[^"]*"|\\.|_.|\[[^\]]*\]')
_UNSHOWN = re.compile(r"[_*].|\[[^\]]*\]")
_MONEY_FORMAT = re.compile(rf"(?<!\[)(?<!_)({CURRENCY_SIGN})")


def parse_workbook(data: bytes, sheet: str | None, layout: Layout) -> Sheet:
    """Without a `sheet`, exactly one visible sheet must hold a table."""
    with _as_input_error(), warnings.catch_warnings():
        # It warns of styles and extensions that it drops, and nothing is written back.
        warnings.filterwarnings("ignore", module="openpyxl")
        _check_archive(data)
        with _opened(data, computed=True) as book:
            page, header = _choose(book.worksheets, sheet, layout)
            with located(f"sheet {quoted(page.title)}"):
                width, records = len(header.cells), _records(page, _formulas_if_uncomputed(data, page.title))
                below = ((line, [*cells, *[""] * width][:width]) for line, cells in records if line > header.line)
                return read_table(header, below, layout)


def _opened(data: bytes, *, computed: bool) -> AbstractContextManager[Any]:
    import openpyxl

    return closing(openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=computed, keep_links=False))


def _formulas_if_uncomputed(data: bytes, title: str) -> Places:
    """The sheet's formulas, if any in the workbook has no result. Such a cell would otherwise pass for an empty one."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if not any(_UNCOMPUTED.search(archive.read(name)) for name in archive.namelist() if name.endswith(".xml")):
            return frozenset()
    with _opened(data, computed=False) as book:
        rows = _rows(book[title])
        return frozenset((line, k) for line, row in rows for k, cell in enumerate(row) if cell.data_type == "f")


@contextmanager
def _as_input_error() -> Iterator[None]:
    """A damaged workbook raises whatever the zip and XML readers happen to meet."""
    try:
        yield
    except (InputError, MemoryError, Warning):
        raise
    except Exception as error:
        cause = quoted(str(error) or type(error).__name__)
        raise InputError(f"the file is a zip archive, but not a readable .xlsx workbook: {cause}") from error


def _check_archive(data: bytes) -> None:
    """The zip reader stops at each part's declared size, so those can be trusted."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise TooLargeError(f"the workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20} MiB")
        if "[Content_Types].xml" not in archive.namelist():
            raise InputError("the file is a zip archive, but not an .xlsx workbook: save it as .xlsx or CSV")


def _choose(pages: list[Any], sheet: str | None, layout: Layout) -> tuple[Any, Header]:
    if sheet is not None:
        named = [page for page in pages if page.title == sheet]
        named = named or [page for page in pages if page.title.strip().casefold() == sheet.strip().casefold()]
        if not named:
            raise InputError(f"there is no sheet {quoted(sheet)}; the workbook has {_titles(pages)}")
        pages = named[:1]
    else:
        pages = [page for page in pages if page.sheet_state == "visible"] or pages
    headers = [(page, header) for page in pages if (header := _header(page, layout))]
    tables = [page for page, header in headers if header.has_numbers]
    if len(tables) > 1:
        raise InputError(f"several sheets hold a table: choose from {_titles(tables)} with --sheet")
    if not headers:
        raise no_header(layout.columns)
    page, header = max(headers, key=lambda pair: pair[1].merit)
    if tables and len(pages) > 1:
        warn(f"the sheet {quoted(page.title)} was read, as no other holds a table")
    return page, header


def _header(page: Any, layout: Layout) -> Header | None:
    filled = ((line, cells) for line, cells in _records(page) if any(cells))
    headers = (read_header(line, cells, layout.columns) for line, cells in islice(filled, MAX_TITLE_LINES + 1))
    header = max(headers, key=lambda each: each.merit, default=None)
    return header if header and header.matches else None


def _rows(page: Any) -> Iterator[tuple[int, Sequence[Any]]]:
    # Some programs declare a smaller range than they fill, and the rest would be lost.
    page.reset_dimensions()
    count = 0
    for line, row in enumerate(page.iter_rows(), 1):
        if line > MAX_LINES or (count := count + len(row)) > MAX_CELLS:
            raise TooLargeError(f"the sheet has more than the limit of {MAX_LINES:,} rows or {MAX_CELLS:,} cells")
        yield line, row


def _records(page: Any, formulas: Places = frozenset()) -> Iterator[tuple[int, list[str]]]:
    for line, row in _rows(page):
        cells = list(map(_text, row))
        for position, cell in enumerate(row) if formulas else ():
            if (line, position) in formulas and cell.value is None and cell.data_type == "n":
                cells[position] = _NO_RESULT
        while cells and not cells[-1]:
            cells.pop()
        yield line, cells


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return str(value).upper()
    if not isinstance(value, int | float):
        return Unreadable(f"a date or a time, {value}")
    # A spreadsheet works to 15 digits, and what it stores beyond them is noise.
    if "%" in _LITERAL.sub("", cell.number_format):
        return Stored(f"{100 * value:.15g}%")
    # A % in quotes is shown after the number as it is stored.
    if "%" in _UNSHOWN.sub("", cell.number_format):
        return Stored(f"{value:.15g}%")
    money = _MONEY_FORMAT.search(cell.number_format)
    return Stored((money[1] if money else "") + (f"{value:.15g}" if isinstance(value, float) else str(value)))


def _titles(pages: list[Any]) -> str:
    return ", ".join(quoted(page.title) for page in pages[:12])
