"""A file as people save it is the same instance as a clean one, and a doubtful one is refused with its place."""

import re

import pytest

from budget_contracts import Additive, Independent, InputError, InputWarning, Instance, TooLargeError, load

EXPECTED = Instance(Additive(["2/5", "1/4"]), ["1/20", "1/80"], ["Zoë", "Søren"])
CLEAN = "agent,cost,value\nZoë,0.05,0.4\nSøren,0.0125,0.25\n"
JSON = '{"agents": ["Zoë", "Søren"], "costs": [0.05, "1/80"], "reward": {"type": "additive", "values": [0.4, "25%"]}}'


@pytest.mark.parametrize("text", [CLEAN, JSON], ids=["csv", "json"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be"])
def test_unicode_encodings(text, encoding, read):
    assert read(text.encode(encoding)) == EXPECTED


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cp1252", ["Zoë", "Søren"]),
        ("cp1252", ["João", "Inês O’Brien"]),
        ("cp1250", ["Łukasz", "Małgorzata"]),
        ("cp1250", ["Jiří Dvořák", "Tomáš"]),
        ("cp1251", ["Дмитрий Петров", "Ольга"]),
    ],
)
def test_a_guessed_code_page_is_announced(page, names, read):
    text = "agent,cost,value\n" + "".join(f"{name},0,0\n" for name in names)
    with pytest.warns(InputWarning, match=page):
        assert list(read(text.encode(page)).names) == names


def test_a_given_encoding_is_used(read):
    assert read(CLEAN.encode("mac_roman"), encoding="mac_roman") == EXPECTED
    with pytest.raises(InputError, match="unknown encoding 'klingon'"):
        read(CLEAN, encoding="klingon")


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace("\n", ",,\n,,,,\n\n"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Annotators, cost, value\n" + CLEAN,
        CLEAN.replace("value", "value,note") + ",,,a note at the side\n",
        '[Draft] "Costs, values; and more\nMarch,,\n\n' + CLEAN + "# a comment\n",
        f"```csv\n{CLEAN}```\n",
        'VALUE,Notes,Name,Cost\n40%,"two\nlines",Zoë,1/20\n"0,25",,Søren,"1,25 %"',
        "agent;cost (%);value %\nZoë;5;40\nSøren;1,25;25%\n",
        "agent,cost,value\nZoë,5e-2,0.4\nagent,cost,value\nSøren,0.0125,0.25\n",
        JSON.replace("costs", "Costs").replace("additive", "Additive").replace("0.05", '"0,05"'),
    ],
)
def test_layouts(text, read):
    assert read(text) == EXPECTED


def test_a_row_of_totals_is_not_hired(read):
    with pytest.warns(InputWarning, match="line 4 is a row of totals"):
        assert read(CLEAN + "Total,0.0625,0.65\n") == EXPECTED
    with pytest.warns(InputWarning, match="'Sum' was read as an agent"):
        assert read(CLEAN + "Sum,0.01,0.1\n").names[-1] == "Sum"


def test_agents_without_names_are_numbered(read):
    assert read("cost,value\n0,0.5\n0,0.5").names == ("1", "2")


def test_the_reward_option(read):
    assert read(CLEAN, reward="independent").reward == Independent(["2/5", "1/4"])
    with pytest.raises(InputError, match="its own reward type"):
        read(JSON, reward="independent")


def test_a_misspelt_key_is_announced(read):
    with pytest.warns(InputWarning, match="'agnets'"):
        assert read(JSON.replace("agents", "agnets")).names == ("1", "2")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN + "cy,-0.1,0.1", "line 4, column 'cost': '-0.1' is negative"),
        (CLEAN + "\ncy,0,40", "line 5, column 'value': 40 is above 1"),
        (CLEAN + "cy,0,0.4", "add up to 1.05"),
        (CLEAN + "cy,NaN,0", "line 4, column 'cost': 'NaN' is not a number"),
        (CLEAN + "cy,,0", "line 4, column 'cost': the cell is empty"),
        (CLEAN + "cy,1e999999999,0", "line 4, column 'cost': '1e999999999' is too long"),
        (CLEAN + 'cy,"1,250",0', "line 4, column 'cost': '1,250' is ambiguous"),
        (CLEAN + "cy,0,01,0,1", "line 4: the header has 3 cells, but this row has 5"),
        (CLEAN + "Zoë,0,0", "line 4: duplicate name 'Zoë', first on line 2"),
        (CLEAN + ",0,0", "line 4, column 'agent': the cell is empty"),
        (CLEAN.encode() + b"Ren\xe9,0,0", "line 4: the text is not valid utf-8"),
        ('agent,cost,value,note\na,0,0,"open\nb,0,0,\n', "line 2: a quote is left open"),
        ("agent,cost,Cost,value\n", "line 1: duplicate column 'cost'"),
        ("agent,price,value\na,0,0", "line 1: the header has no column 'cost'"),
        ("who,cost,value\na,0,0", "line 1: the header has no column 'agent'"),
        ("a,0,0\n", "found no header"),
        ("agent,cost,value\n", "no agents"),
        (" \n", "empty"),
        (b"PK\x03\x04...", "workbook"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        (JSON.replace("0.05, ", ""), "reward.values: the list has length 2, but needs length 1"),
        (JSON.replace("0.05", "true"), "costs[0]: expected a number, found true"),
        (JSON.replace('"costs"', '"Costs": [], "costs"'), "duplicate key"),
        (JSON.replace("{", '{"format": 2, ', 1), "format: expected format 1"),
    ],
)
def test_refusals_name_the_place_and_the_cause(content, message, read):
    with pytest.raises(InputError, match=r"team\.txt: .*" + re.escape(message)):
        read(content)


def test_a_huge_file_is_refused(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(65 * 2**20)
    with pytest.raises(TooLargeError, match="64 MiB"):
        load(tmp_path / "huge.csv")


@pytest.mark.parametrize(
    ("content", "limit"),
    [
        ('{"costs": [' + "1e-1000," * 70_000 + "0]}", "exponents written out"),
        ('{"costs": [' + "0," * 500_000 + "0]}", "500,000 agents"),
        ('{"costs": [' + "0," * 20 + '0], "reward": {"type": "table"}}', "20 agents"),
        (CLEAN + "," * 100_001, "line 4 is longer"),
        (CLEAN + "\n" * 2_000_000, "2,000,000 lines"),
    ],
    ids=lambda text: text[:20],
)
def test_limits(content, limit, read):
    with pytest.raises(TooLargeError, match=limit):
        read(content)
