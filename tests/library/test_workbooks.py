import datetime
import io
import re
import zipfile
from fractions import Fraction as F

import openpyxl
import pytest

from budget_contracts import Additive, InputError, InputWarning, Instance, TooLargeError
from budget_contracts.reading import workbook

HEAD = ["agent", "cost", "value"]
ROWS = [HEAD, ["Zoë", 0.05, 0.4], [7, "1/80", 0.1 + 0.2]]
EXPECTED = Instance(Additive(["2/5", "3/10"]), ["1/20", "1/80"], ["Zoë", "7"])


def book(formats=None, **pages):
    made, data = openpyxl.Workbook(), io.BytesIO()
    made.remove(made.active)
    for title, rows in pages.items():
        page = made.create_sheet(title)
        for row in rows:
            page.append(row)
        for cell, shown in (formats or {}).items():
            page[cell].number_format = shown
    made.save(data)
    return data.getvalue()


def rewritten(data, change):
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(result, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "worksheets/" in name else old.read(name))
    return result.getvalue()


def test_a_workbook_is_known_by_its_content(read):
    assert read(book(Team=[["A title"], [], *([None, *row] for row in ROWS)])) == EXPECTED


def test_a_wrong_declared_range_loses_no_row(read):
    assert read(rewritten(book(Team=ROWS), lambda xml: xml.replace(b'ref="A1:C3"', b'ref="A1:C2"'))) == EXPECTED


def test_a_cell_shown_as_a_percentage_is_divided_once(read):
    rows = [["agent", "cost", "value (%)"], ["a", 0, 0.4], ["b", 0, 25]]
    assert read(book({"C2": "0%", "C3": '0"%"'}, Team=rows)).reward.values == (F(2, 5), F(1, 4))


def test_a_cell_shown_as_money_needs_a_worth(read):
    data = book({"B2": "#,##0.00 [$€-407]"}, Team=[HEAD, ["a", 1.125, 0.5]])
    assert read(data, worth=10).costs == (F("0.1125"),)
    with pytest.raises(InputError, match="--worth"):
        read(data)


def test_a_total_whose_formulas_were_never_computed(read):
    with pytest.warns(InputWarning, match="line 4 .* left out"):
        assert read(book(Team=[*ROWS, ["Total", "=SUM(B2:B3)", "=SUM(C2:C3)"]])) == EXPECTED


def test_a_row_of_uncomputed_formulas_is_not_lost(read):
    with pytest.raises(InputError, match=r"line 4.*a formula with no result"):
        read(book(Team=[*ROWS, ["=A2", "=B2", "=C2"]]))


def test_choosing_a_sheet(read):
    with pytest.warns(InputWarning, match="'Team' was read"):
        assert read(book(Notes=[["About this file"]], Team=ROWS)) == EXPECTED
    both = book(May=ROWS[:2], June=ROWS)
    assert read(both, sheet="june") == EXPECTED
    with pytest.raises(InputError, match="choose from 'May', 'June' with --sheet"):
        read(both)
    with pytest.raises(InputError, match="no sheet 'July'; the workbook has 'May', 'June'"):
        read(both, sheet="July")


@pytest.mark.parametrize(
    ("cost", "cause"),
    [
        (datetime.date(2020, 1, 20), "the cell is a date"),
        (True, "'TRUE' is not a number"),
        ("#DIV/0!", "'#DIV/0!' is not a number"),
        (None, "the cell is empty"),
        ("=B2*2", "the cell is a formula with no result"),
    ],
)
def test_a_cell_that_is_no_number(read, cost, cause):
    with pytest.raises(InputError, match=re.escape(f"sheet 'Team': line 4, column 'cost': {cause}")):
        read(book(Team=[*ROWS, ["cy", cost, 0.1]]))


@pytest.mark.parametrize(
    "change",
    [lambda xml: xml[:-40], lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml],
    ids=["cut short", "entities"],
)
def test_a_damaged_workbook(read, change):
    with pytest.raises(InputError, match="not a readable"):
        read(rewritten(book(Team=ROWS), change))


def test_the_unpacked_size_is_limited(read, monkeypatch):
    data = book(Team=ROWS)
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", len(data))
    with pytest.raises(TooLargeError, match="unpacks to more"):
        read(data)
