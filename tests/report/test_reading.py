"""What the report concludes from the verdicts, and how it lays them out."""

import json
import random
from dataclasses import replace
from itertools import combinations

import pytest

from budget_contracts import InputError
from verify import report
from verify.cli import main
from verify.record.overview import Headline, Overview
from verify.record.results import ClaimResult, Repair
from verify.report import graph
from verify.report.reading import Reading
from verify.run import catalogue


def theorem(verdict, *repairs):
    return ClaimResult("theorem-1.1", verdict, "none", repairs=[Repair("other", "", verdict) for verdict in repairs])


@pytest.mark.parametrize(
    ("claims", "sentence"),
    [
        ([theorem("proved")], "The main theorems hold."),
        ([theorem("refuted", "proved")], "The main theorems hold, Theorem 1.1 only after a repair."),
        ([theorem("refuted", "tested")], "The main theorems do not all hold: no repair is proved for Theorem 1.1."),
        *(
            (claims, "This run does not settle all of the main theorems.")
            for claims in ([], *([theorem(verdict)] for verdict in ("bounded", "tested", "assumed", "unknown")))
        ),
    ],
)
def test_survival_follows_the_record(sample, claims, sentence):
    assert Reading(replace(sample, claims=claims), Overview([Headline("theorem-1.1", "")])).survival == sentence


def test_defects_are_ranked_by_nature_then_falsehood_then_reach(sample):
    ranked = [defect.finding.id for defect in Reading(sample, Overview()).defects]
    assert ranked[:4] == ["algorithm-1#false", "lemma-4.6#false", "algorithm-1#count", "lemma-4.6#quarter"]


def test_running_time_is_told_apart_from_the_statement(sample):
    times = {"theorem-1.1": "proved", "theorem-1.2": "tested", "theorem-1.3": None}
    claims = [ClaimResult(id, "proved", "none", running_time=time) for id, time in times.items()]
    scope = Reading(replace(sample, claims=claims), Overview([Headline(id, "") for id in times])).scope
    assert scope.endswith("Polynomial running time is proved for Theorem 1.1, and only tested for Theorem 1.2.")


def test_the_overview_names_only_claims_that_exist():
    about = catalogue.overview()
    named = {headline.claim for headline in (*about.main, *about.beyond)}
    named |= {id for drawing in about.drawings() for id in (drawing.claim, *drawing.rests_on)}
    named |= {id for mend in about.mends for id in mend.claims}
    named |= {id for constant in about.constants for id in (constant.claim, constant.proved_by)}
    assert named - catalogue.load().claims.keys() == set()


def test_the_figures_have_the_right_numbers():
    (prices, equal), (pair, team) = (drawing.panels for drawing in catalogue.overview().drawings())
    reward, profit = (dict(series.pieces[0]) for series in prices.series[:2])
    assert (reward[0], reward[0.4], reward[0.5], reward[1]) == (1 / 10, 1 / 4, 1 / 3, 1)
    assert (profit[0.5], profit[0.25]) == pytest.approx((2 / 3, 7 / 16))
    assert "is 4 for reward and 4 for welfare" in equal.caption
    assert "12/25 and 3/10, and the price to 1.6." in " ".join(pair.caption.split())
    assert "1/2 and 5/18, and the price to 1.8." in " ".join(team.caption.split())


@pytest.mark.parametrize("seed", range(5))
def test_boxes_never_overlap_and_arrows_point_right(seed):
    rng = random.Random(seed)
    cites = {str(at): [str(other) for other in range(at) if rng.random() < 0.05] for at in range(60)}
    laid = graph.lay_out(cites)
    assert {(edge.cited, edge.citing) for edge in laid.edges} == {(other, id) for id in cites for other in cites[id]}
    assert all(laid.places[edge.cited][0] < laid.places[edge.citing][0] for edge in laid.edges)
    assert all(x >= 0 and 0 <= y <= laid.height - graph.HEIGHT for x, y in laid.places.values())
    for (x, y), (other_x, other_y) in combinations(laid.places.values(), 2):
        assert abs(x - other_x) >= graph.WIDTH or abs(y - other_y) >= graph.HEIGHT


def test_a_circle_of_citations_is_still_drawn():
    assert len(graph.lay_out({"a": ["b"], "b": ["c"], "c": ["a"]}).edges) == 3


def test_a_saved_result_gives_the_same_report(sample, built, tmp_path):
    saved = tmp_path / "result.json"
    saved.write_text(json.dumps(sample.to_data()), encoding="utf-8")
    assert main(["report", str(tmp_path / "new" / "folder"), "--from", str(saved)]) == 0
    for name in ("index.html", "errata.md"):
        assert (tmp_path / "new" / "folder" / name).read_bytes() == (built / name).read_bytes()


def test_an_empty_run_claims_nothing(sample, tmp_path):
    report.write(replace(sample, claims=[], axioms=[], paper={}), tmp_path)
    for name in ("index.html", "errata.md"):
        assert "does not settle" in (tmp_path / name).read_text(encoding="utf-8")


def test_a_file_in_place_of_the_folder_is_refused_and_kept(sample, tmp_path):
    (tmp_path / "taken").write_text("mine")
    with pytest.raises(InputError, match="cannot write"):
        report.write(replace(sample, claims=[]), tmp_path / "taken")
    assert (tmp_path / "taken").read_text() == "mine"


@pytest.mark.parametrize(("needed", "shown"), [("proved", "upper"), ("tested", "lower"), (None, None)])
def test_a_headline_is_proved_only_with_all_that_it_needs(sample, needed, shown):
    claims = [ClaimResult("upper", "proved", "none"), *[ClaimResult("lower", needed, "none")] * bool(needed)]
    found = Reading(replace(sample, claims=claims), Overview()).weakest(Headline("upper", "", needs=["lower"]))
    assert (found and found.id) == shown
