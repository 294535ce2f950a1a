"""Tables whose summaries, footers or numbers could pass for something else."""

import warnings
from fractions import Fraction as F
from random import Random

import openpyxl
import pytest

from budget_contracts import InputError, InputWarning, load

HEADER = "agent,cost,value\n"
NORTH, SOUTH = "ann,0.01,0.10\nbo,0.02,0.07\ncy,0.004,0.12\n", "dee,0.013,0.05\neli,0.007,0.09\nfay,0.006,0.03\n"
OF_NORTH, OF_SOUTH, OF_ALL, MEAN = ",0.034,0.29\n", ",0.026,0.17\n", ",0.06,0.46\n", ",0.01,0.0767\n"
AGENTS = ("ann", "bo", "cy", "dee", "eli", "fay")


@pytest.fixture
def read(tmp_path):
    def loaded(rows, header=HEADER, **options):
        (tmp_path / "table.csv").write_text(header + rows)
        return load(tmp_path / "table.csv", **options)

    return loaded


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (f"{NORTH}North{OF_NORTH}{SOUTH}", "line 5: 'North' has the sums of lines 2 to 4"),
        (f"{SOUTH}North{OF_NORTH}{NORTH}", "line 5: 'North' has the sums of lines 6 to 8"),
        (f"{NORTH}North{OF_NORTH}{SOUTH}South{OF_SOUTH}gus,0.003,0.02\n", "'North' has the sums"),
        (f"{NORTH}{SOUTH}North{OF_NORTH}South{OF_SOUTH}", "line 8: 'North' has the sums of lines 2 to 4"),
        (f"Typical{MEAN}{NORTH}{SOUTH}Crew{OF_ALL}", "'Crew' has the sums of lines 3 to 8"),
        (f"{NORTH}Typical{MEAN}{SOUTH}", "'Typical' has the averages of the other rows"),
        (f"{NORTH}{SOUTH}Total for project,0.04,0.3\n", "far larger than any other row"),
        (f"{NORTH}{SOUTH}Summary,0.06,0.0767\n", "has the sum in one column"),
        (f"{NORTH}{SOUTH}Crew,0,0.46\n", "is close to a summary"),
    ],
)
def test_a_likely_summary_is_refused(read, rows, cause):
    with warnings.catch_warnings(action="ignore"), pytest.raises(InputError, match=cause):
        read(rows)
    assert len(read(rows, all_rows=True, reward="independent").names) == rows.count("\n")


@pytest.mark.parametrize(
    "rows",
    [
        f"{NORTH}Subtotal{OF_NORTH}{SOUTH}Subtotal{OF_SOUTH}Company{OF_ALL}",
        f"{NORTH}North total{OF_NORTH}{SOUTH}South total{OF_SOUTH}Company{OF_ALL}",
        f"{NORTH}North mean,0.0113,0.0967\n{SOUTH}South mean,0.0087,0.0567\n",
        f"{NORTH}North total{OF_NORTH}dee,0.013,0.05\nEast total,0.013,0.05\n"
        "eli,0.007,0.09\nfay,0.006,0.03\nWest total,0.013,0.12\n",
    ],
)
def test_a_certain_summary_is_left_out(read, rows):
    with pytest.warns(InputWarning, match="left out"):
        assert read(rows).names == AGENTS


def test_a_sum_that_chance_might_explain_gets_a_note(read):
    with pytest.warns(InputWarning, match="line 8 has the sums of lines 5 to 7, perhaps by chance"):
        assert read(f"{NORTH}{SOUTH}gus{OF_SOUTH}").names == (*AGENTS, "gus")


def test_a_total_that_counts_a_row_shows_it_to_be_an_agent(read):
    with pytest.warns(InputWarning, match="left out: 'Total'"):
        assert len(read(f"{NORTH}gus{OF_NORTH}{SOUTH}Total,0.094,0.75\n").names) == 7


@pytest.mark.parametrize("levels", [3, 9, 99, 9999])
@pytest.mark.parametrize("size", [12, 300])
def test_tables_of_agents_alone_are_read_whole(read, levels, size):
    for seed in range(10):
        rng = Random(seed)
        rows = "".join(f"p{k},{rng.randint(1, levels)}e-9,{rng.randint(1, levels)}e-7\n" for k in range(size))
        with warnings.catch_warnings(action="ignore"):
            assert len(read(rows).names) == size


@pytest.mark.parametrize("row", ["Page,0.01,\n", "Jean de la Fontaine,0.01,n/a\n"])
def test_a_last_agent_without_a_value_is_no_footer(read, row):
    with pytest.raises(InputError, match="line 5, column 'value'"):
        read(NORTH + row)


def test_a_number_split_at_its_comma_is_refused(read):
    with pytest.raises(InputError, match="line 2: '1,200' runs into a column without a heading"):
        read("ann,0.1,1,200\nbo,0.2,300,\n", "agent,value,cost,\n", worth=10_000)
    assert read("ann,0.1,100,on leave\nbo,0.2,300,\n", "agent,value,cost,\n", worth=10_000).costs[0] == F(1, 100)


@pytest.mark.parametrize(("shown", "value"), [('0.0"%"', F(1, 200)), (r"0.0\%", F(1, 200)), ("0.0_%", F(1, 2))])
def test_a_cell_shown_with_a_percent_sign_is_that_percentage(tmp_path, shown, value):
    book = openpyxl.Workbook()
    book.active.append(["agent", "cost", "value"])
    book.active.append(["ann", 0, 0.5])
    book.active["C2"].number_format = shown
    book.save(tmp_path / "table.xlsx")
    assert load(tmp_path / "table.xlsx").reward.values == (value,)
