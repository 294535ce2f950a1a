"""A table as a spreadsheet exports it, with any of the usual separators."""

import csv
import io
from collections.abc import Iterator, Sequence
from itertools import islice

from budget_contracts.errors import InputError, TooLargeError
from budget_contracts.formats import MAX_AGENTS
from budget_contracts.reading.headings import MAX_TITLE_LINES, Header, no_header, read_header
from budget_contracts.reading.table import Layout, Sheet, read_table

MAX_LINE_LENGTH = 100_000
MAX_LINES = 4 * MAX_AGENTS

_DELIMITERS = ",;\t|"


def parse_sheet(text: str, layout: Layout | None = None) -> Sheet:
    layout = layout or Layout()
    if max(text.count("\n"), text.count("\r")) > MAX_LINES:
        raise TooLargeError(f"the file has more than the limit of {MAX_LINES:,} lines")
    lines = io.StringIO(text, newline="").readlines()
    if len(longest := max(lines, key=len)) > MAX_LINE_LENGTH:
        raise TooLargeError(
            f"line {lines.index(longest) + 1} is longer than the limit of {MAX_LINE_LENGTH:,} characters"
        )
    best = max(_candidates(lines, layout), key=lambda candidate: candidate[0].merit, default=None)
    if best is None or not best[0].matches:
        raise no_header(layout.columns)
    header, delimiter = best
    hint = " (put a decimal comma in quotes)" if delimiter == "," else ""
    return read_table(header, _records(lines, header.line, delimiter), layout, hint)


def _candidates(lines: Sequence[str], layout: Layout) -> Iterator[tuple[Header, str]]:
    """Each early line as a header, with each delimiter."""
    filled = (start for start, line in enumerate(lines) if line.strip(_DELIMITERS + " \r\n"))
    for start in islice(filled, MAX_TITLE_LINES + 1):
        # A heading in quotes may run over a few lines.
        window = lines[start : start + 10]
        for delimiter in _DELIMITERS:
            reader = csv.reader(window, delimiter=delimiter, skipinitialspace=True)
            try:
                cells = next(reader)
            except csv.Error:
                continue
            header = read_header(start + reader.line_num, cells, layout.columns)
            yield header, delimiter
            if header.is_complete:
                return


def _records(lines: Sequence[str], start: int, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    # Without `strict`, one unclosed quote would silently swallow every row after it.
    reader = csv.reader(lines[start:], delimiter=delimiter, skipinitialspace=True, strict=True)
    following = start + 1
    try:
        for cells in reader:
            line, following = following, start + reader.line_num + 1
            yield line, cells
    except csv.Error as error:
        raise InputError(
            f"line {following}: a quote is left open or misplaced, or a cell is too long ({error})"
        ) from None
