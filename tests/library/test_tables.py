"""Summaries, comments, footers, headings and money in a table: read rightly with a note, or refused with the cause."""

import re
import warnings
from fractions import Fraction as F
from random import Random

import pytest

from budget_contracts import InputError, InputWarning

HEAD = "agent,cost,value\n"
ANN, BO, CY, DEE = "ann,0.004,0.16\n", "bo,0.006,0.14\n", "cy,0.002,0.09\n", "dee,0.005,0.03\n"
FOUR = ANN + BO + CY + DEE
NAMES = ("ann", "bo", "cy", "dee")

pytestmark = pytest.mark.filterwarnings("error::budget_contracts.InputWarning")


@pytest.mark.parametrize(
    "body",
    [
        "TOTAL:,0.017,0.42\n" + FOUR,
        ANN + BO + "Grand total,0.017,0.42\n" + CY + DEE,
        FOUR + "Gesamt,0.017,0.42\n",
        FOUR + "Whole crew,0.017,0.42\n",
        ANN + "Whole crew,0.017,0.42\n" + BO + CY + DEE,
        FOUR + ",0.017,0.42\n",
        FOUR + "Total,0.017,\n",
        FOUR + "Total (4 people),0.02,0.42\n",
        FOUR + "Total,0.017,1.42\n",
        FOUR + "---,---,---\nWeighted average,0.0042,0.11\n",
        FOUR + "-- eli,0.001,0.3\n; fay,0.001,\n",
        FOUR + "Mean,0.00425,0.105\n",
        FOUR + "Min,0.002,0.03\nMax,0.006,0.16\n",
        FOUR + "Sum,0.017,0.42\nAverage,0.004,0.11\nStd dev,0.0017,0.058\nCount,4,4\n",
        FOUR + "Total,0.017,0.42\nPer head,0.00425,0.105\n",
        FOUR + "Crew,0.017,0.42\nPer head,0.00425,0.105\n",
        ANN + BO + "Subtotal,0.01,0.3\n" + CY + DEE + "Subtotal,0.007,0.12\nTotal,0.017,0.42\n",
        ANN + BO + "North,0.01,0.3\n" + CY + DEE + "South,0.007,0.12\n",
        ANN + BO + "North,0.01,0.3\n" + CY + DEE + "South,0.007,0.12\nTotal,0.017,0.42\n",
        "Firm,0.017,0.42\nNorth,0.01,0.3\n" + ANN + BO + "South,0.007,0.12\n" + CY + DEE,
        ANN + "#eli,0.001,0.3\n" + BO + "// fay,0.001,0.2\n" + CY + DEE,
        FOUR + "\nSource: the planning office\n",
        FOUR + "Exported on 3 May, by the planning office, version 2, draft\n",
        FOUR + "Total,0.017,0.42\nConfidential,,\nBudget:,0.3,\n",
    ],
)
def test_rows_that_are_no_agents(read, body):
    with pytest.warns(InputWarning, match="left out"):
        assert read(HEAD + body).names == NAMES


def test_an_agent_named_max_counts_towards_the_total(read):
    with pytest.warns(InputWarning, match="line 6 is a row of totals"):
        assert read(HEAD + FOUR.replace("bo", "Max") + "Sum,0.017,0.42\n").names == ("ann", "Max", "cy", "dee")


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (FOUR + "Total,0.001,0.2\n", "line 6: 'Total' is named like a summary"),
        (ANN + BO + CY + "Crew,0.012,0.39\n", "line 5: 'Crew' has the sums"),
        ("ann,0.4%,2%\nbo,0.1%,1%\ncy,0.1%,1%\nCrew,0.7%,5%\n", "line 5: 'Crew' is close to a summary"),
        (FOUR + "Typical,0.00425,0.105\n", "line 6: 'Typical' has the averages"),
        (FOUR + "Max,0.006,0.16\n", "line 6: 'Max' is named like a summary"),
        (FOUR + "#7,0.001,0.2\n", "line 6: '#7' could be a name or a comment"),
    ],
)
def test_a_row_in_doubt_is_refused_unless_all_are_agents(read, body, cause):
    with pytest.raises(InputError, match=re.escape(cause) + ".*--all-rows"):
        read(HEAD + body)
    assert len(read(HEAD + body, all_rows=True).names) == body.count("\n")


@pytest.mark.parametrize(
    "body",
    [
        "#1,0.004,0.16\n#2,0.006,0.14\n",
        "a,0.01,0.1\nMax,0.01,0.1\nMin,0.01,0.1\nd,0.01,0.1\n",
        "a,0.01,0.1\nb,0.01,0.1\nc,0.01,0.1\nd,0.01,0.3\n",
        "a,0.01,0.1\nb,0.02,0.15\nc,0.03,0.2\nd,0.02,0.15\n",
        FOUR + "Max,0.001,0.2\nMin Lee,0.002,0.1\n",
    ],
)
def test_agents_who_only_resemble_summaries(read, body):
    assert len(read(HEAD + body).names) == body.count("\n")


def test_ordinary_tables_lose_nobody_and_are_seldom_refused(read):
    rng, refused = Random(0), 0
    for _ in range(300):
        size = rng.randint(3, 9)
        body = "".join(f"a{k},{rng.randint(1, 20)}e-3,{rng.randint(1, 11)}e-2\n" for k in range(size))
        try:
            with warnings.catch_warnings(action="ignore"):
                assert len(read(HEAD + body).names) == size
        except InputError:
            refused += 1
    assert refused <= 3


@pytest.mark.parametrize("last", ["eli,,\n", "eli\n", "\neli,0.001,\n", "#N/A,0.001,0.1\n"])
def test_an_agent_with_a_missing_cell_is_no_footer(read, last):
    with pytest.raises(InputError, match=r"line [67]"):
        read(HEAD + FOUR + last)


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("ID,Cost,Probability", None),
        ("worker,effort_cost,Chance of success", None),
        (",cost,prob", None),
        ("Who,Fee,Odds", {"agent": "who", "cost": "Fee", "value": "ODDS"}),
        ("name,value,cost", {"cost": "value", "value": "cost"}),
    ],
)
def test_headings(read, header, columns):
    assert read(f"{header}\n{FOUR}", columns=columns) == read(HEAD + FOUR)


def test_headings_that_compete(read):
    assert read("id,name,cost,value\n7,ann,0,0.1").names == ("ann",)
    with pytest.raises(InputError, match="could be the value"):
        read("id,cost,chance,probability\n7,0,0.1,0.2")
    with pytest.warns(InputWarning, match="the first was read as the value"):
        assert read("id,cost,probability,value\n7,0,0.1,0.2").reward.values == (F(1, 5),)


@pytest.mark.parametrize(
    "text",
    [
        "agent,cost ($),value\na,1250,0.5\nb,40.5,0.25\n",
        'agent,cost,value\na,"$1,250",0.5\nb,$40.50,0.25\n',
        "agent;Cost in EUR;value\na;1.250 €;0,5\nb;40,50 €;0,25\n",
        "agent,cost,cost_usd,value\na,0,1250,0.5\nb,0,USD 40.5,0.25\n",
        '{"costs": ["$1250", 40.5], "reward": {"type": "additive", "values": [0.5, 0.25]}}',
    ],
)
def test_money(read, text):
    assert read(text, worth=10_000).costs == (F("0.125"), F("0.00405"))


@pytest.mark.parametrize(
    ("text", "worth", "cause"),
    [
        ("agent,cost ($),value\na,0.5,0.5", None, "is money: say what success is worth with --worth"),
        (HEAD + "a,40 EUR,0.5", None, "--worth"),
        (HEAD + "a,$40,0.5\nb,€40,0.1", 1000, "several currencies"),
        (HEAD + "a,$40,0.5", "€1000", "several currencies"),
        (HEAD + "a,4%,0.5", 1000, "percentage"),
        ("agent;cost;value\na;1.250;50%", 10_000, "ambiguous"),
        (HEAD + "a,0,0.7\nb,0,0.7", None, "add up to 1.4.*--reward independent"),
        (HEAD + "a,0,0.7\nb,0,0.3001", None, "add up to 1.0001"),
    ],
)
def test_doubtful_amounts(read, text, worth, cause):
    with pytest.raises(InputError, match=cause):
        read(text, worth=worth)


@pytest.mark.parametrize(
    "reward",
    [
        '"additive", "values": [0.7, 0.30000000000000004]',
        '"xos", "clauses": [[0.7, 0.30000000000000004]]',
        '"coverage", "weights": [0.7, 0.30000001, 0.5], "covers": [[0], [1]]',
        '"symmetric", "values": [0, 0.7, 1.0000000000000002]',
    ],
)
def test_float_rounding_is_taken_off_and_round_numbers_stay(read, reward):
    with pytest.warns(InputWarning, match="rounding"):
        f = read(f'{{"costs": [0, 0], "reward": {{"type": {reward}}}}}').reward
    assert (f(frozenset({0})), f(frozenset({0, 1}))) == (F(7, 10), 1)
