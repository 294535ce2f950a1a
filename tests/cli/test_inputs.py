"""Files as people have them, from the command line to the answer. Those in inputs/ are model-written and made up."""

import json
import time
from fractions import Fraction as F
from pathlib import Path
from random import Random

import openpyxl
import pytest

from budget_contracts.cli import main, options, progress

INPUTS = Path(__file__).parent / "inputs"


@pytest.fixture
def solved(capsys):
    def result_and_notes(path, arguments="--budget 0.3"):
        assert main(["solve", str(INPUTS / path), "--json", *arguments.split()]) == 0
        captured = capsys.readouterr()
        return json.loads(captured.out), captured.err

    return result_and_notes


def lower(number):
    return F(number["lower"] if isinstance(number, dict) else number)


@pytest.mark.parametrize(
    ("name", "team", "reward", "note"),
    [
        ("total_first.csv", ["ann", "bo", "cy"], "39/100", "line 2 is a row of totals"),
        ("total_mid.csv", ["ann", "bo", "cy"], "39/100", "lines 5, 6 are rows of totals"),
        ("total_round.csv", ["ann", "bo", "cy"], "1/25", "line 5 is a row of totals"),
        ("commented.csv", ["ann", "bo", "cy"], "39/100", "lines 5, 6 are commented out"),
        ("coverage_as_matrix.json", ["a", "b"], "1", "read as a matrix"),
        ("money_bare.csv", [], "0", "--worth"),
        ("normalised.csv", list("abcde"), None, "taken for rounding"),
    ],
)
def test_what_is_assumed_is_said(solved, name, team, reward, note):
    result, notes = solved(name, "--budget 0.5 --objective reward" if name == "total_round.csv" else "--budget 0.3")
    assert (result["team"], result["guarantee"]) == (team, "1")
    assert reward in (None, result["reward"])
    assert note in notes


def test_a_matrix_has_its_profit(solved):
    assert solved("coverage_as_matrix.json")[0]["profit"] == "24/25"


@pytest.mark.parametrize("method", ["auto", "approx"])
def test_profit_does_not_spend_the_whole_budget(solved, method):
    result, _ = solved("independent_profit_500.csv", f"--reward independent --budget 0.5 --method {method}")
    assert (round(lower(result["profit"]), 5), result["guarantee"]) == (F("0.32407"), "1")


@pytest.mark.parametrize("method", ["auto", "approx"])
def test_a_planted_cover_is_found(solved, method):
    result, _ = solved("coverage_planted_24.json", f"--objective reward --budget 0.5 --method {method}")
    assert (result["value"], result["guarantee"]) == ("1", "1")


def test_large_teams(solved, tmp_path):
    rng, path = Random(0), tmp_path / "large.json"
    costs = [f"{rng.randint(1, 999)}e-9" for _ in range(2001)]
    reward = {"type": "symmetric", "values": [f"{k}/{k + 300}" for k in range(2002)]}
    path.write_text(json.dumps({"costs": costs, "reward": reward}))
    result, _ = solved(path, "--budget 0.5")
    assert (round(lower(result["profit"]), 6), result["guarantee"]) == (F("0.547998"), "1")

    values = [rng.uniform(1e-4, 2e-3) for _ in range(2000)]
    costs = [value * rng.uniform(1e-4, 1e-3) for value in values]
    path.write_text(json.dumps({"costs": costs, "reward": {"type": "independent", "values": values}}))
    result, _ = solved(path, "--budget 0.5")
    assert (len(result["team"]) > 300, result["guarantee"]) == (True, "1")


def test_money_is_shown_beside_shares(solved, capsys):
    result, notes = solved("money_bare.csv", "--budget 0.3 --worth 10000")
    assert (result["worth"], result["pay"], notes) == ("10000", {"ann": "250", "bo": "3000/7", "cy": "2000/9"}, "")
    assert F(result["money"]["profit"]) == 10_000 * F(result["profit"])
    for command in ("solve --budget 0.3", "inspect --team bo"):
        assert main([*command.split(), str(INPUTS / "money_bare.csv"), "--worth", "$10,000"]) == 0
        assert ["bo", "0.0428572", "3/70", "428.58"] in map(str.split, capsys.readouterr().out.splitlines())
    assert main(["frugality", str(INPUTS / "money_bare.csv"), "--worth", "10000", "--budgets", "0.03"]) == 0
    assert capsys.readouterr().out.splitlines()[1].split()[-2:] == ["250.00", "1,560.00"]


def test_a_sheet_with_its_own_headings(solved, tmp_path):
    book = openpyxl.Workbook()
    for title, fee in (("May", 40), ("June", 80)):
        page = book.create_sheet(title)
        page.append(["Who", "Fee", "Odds"])
        page.append(["ann", fee, 0.16])
    book.save(tmp_path / "team.xlsx")
    reading = "--sheet June --columns agent=Who,cost=Fee,value=Odds --worth 10000"
    assert solved(tmp_path / "team.xlsx", f"--budget 0.3 {reading}")[0]["pay"] == {"ann": "500"}


def test_a_time_limit_gives_a_team_and_its_gap(solved):
    arguments = "--objective reward --budget 0.5 --method exact --time-limit 1e-9"
    result, _ = solved("coverage_planted_24.json", arguments)
    assert 0 < F(result["value"]) < 1 <= F(result["upper_bound"]) <= F(result["guarantee"]) * F(result["value"])
    assert "time limit" in result["note"]


def test_a_stage_that_cannot_report_still_shows_progress(monkeypatch, capsys):
    told, load = [], options.load
    monkeypatch.setattr(progress, "SECONDS_BETWEEN_LINES", 0)
    monkeypatch.setattr(progress, "tell", told.append)

    def load_once_a_line_is_shown(*arguments, **keywords):
        for _ in range(6000):
            if not told:
                time.sleep(0.01)
        return load(*arguments, **keywords)

    monkeypatch.setattr(options, "load", load_once_a_line_is_shown)
    assert main(["inspect", str(INPUTS / "total_first.csv")]) == 0
    assert told[0] == "reading the file"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--worth 0", "above 0"),
        ("--worth 10.000", "ambiguous"),
        ("--worth lots", "not a number"),
        ("--columns fee=cost", "agent=Worker"),
        ("--columns cost=a,cost=b", "twice"),
        ("--columns cost=Fee", "no column 'Fee'"),
        ("--sheet June", "is not one"),
        ("--time-limit 0", "above 0 seconds"),
    ],
)
def test_bad_options(arguments, cause, capsys):
    assert main(["solve", str(INPUTS / "money_bare.csv"), "--budget", "1", *arguments.split()]) == 2
    assert cause in capsys.readouterr().err
