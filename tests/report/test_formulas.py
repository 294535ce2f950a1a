"""Terms as a reader sees them, and counterexamples as tables."""

from fractions import Fraction

import pytest

from budget_contracts import Additive, Instance
from verify.display.exhibits import exhibit, formula
from verify.display.glossary import model_words
from verify.engines.exact.world import World
from verify.language.letters import B, M, S, T, b, gamma, i, w
from verify.language.model import A, L, c, f, instance, p, share
from verify.language.render import text
from verify.language.terms import INFINITY, I
from verify.language.words import ceil, chain, for_all, maximum, named, ratio, single, smallest, total, weights
from verify.report.typesetting import typeset
from verify.run import catalogue


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ((B > 0) & (B <= 1), "0 < B ≤ 1"),
        ((B >= b) & (B < 1), "b ≤ B < 1"),
        ((b <= B) & (B >= gamma), "b ≤ B and B ≥ γ"),
        ((b <= 1) & (1 + B <= gamma), "b ≤ 1 and 1 + B ≤ γ"),
        (chain(T, S, A), "T ⊆ S ⊆ A"),
        (~chain(0, b, B), "not (0 ≤ b ≤ B)"),
        ((b < INFINITY) & (b > -INFINITY), "b is finite"),
        (B / (4 * gamma) - (b - M), "B/(4γ) − (b − M)"),
        (ratio(1, 2) * b * (B + 1) ** 2, "(1/2)·b·(B + 1)²"),
        (smallest(b, B, ceil(2 * B / b)), "min(b, B, ⌈2B/b⌉)"),
        (-maximum(S, lambda i: -w(i)), "min_{i ∈ S} w(i)"),
        (total(T, weights(lambda j: share(j, S))), "Σ_{i ∈ T} share(i, S)"),
        (for_all(S, lambda j: c(j) <= c(i)), "∀j ∈ S: c_j ≤ c_i"),
    ],
)
def test_text(term, expected):
    assert text(term) == expected


def test_names_are_explained_however_deep_they_lie():
    factor = named("r", b / B)
    scaled = instance("J", L, reward=f, cost=lambda i: factor * c(i))
    explained = [entry.text for entry in formula(p(S, on=scaled) <= 1).where]
    assert explained == ["J has the agents L, with f(X)[J] = f(X), and c_i[J] = r·c_i", "r = b/B"]


def test_every_statement_and_definition_is_typeset():
    stated = [formula(term) for claim in catalogue.load().with_axioms.values() for term in claim.statement.terms]
    formulas = [*stated, *(entry for one in stated for entry in one.where if entry.latex), *model_words()]
    assert [one.text for one in formulas if "<math>" not in typeset(one) or "\\" in typeset(one)] == []


def test_a_false_quantifier_is_shown_at_the_agent_who_breaks_it():
    world = World({I: Instance(Additive(["1/2", "1/2"]), ["1/8", "1/2"]), b: Fraction(1, 2)})
    shown = exhibit(world, (b > 0) & for_all(A, lambda i: p(single(i)) <= b))
    assert shown.comparisons[1:] == [["p({2}) ≤ b", "1", "≤", "1/2", "no"]]


def test_the_large_counterexample_can_be_checked_from_its_tables_alone(sample):
    tables = next(claim for claim in sample.claims if claim.id == "lemma-4.6").findings[0].exhibit
    agents, teams, shares = (
        [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]
        for rows in (tables.agents, tables.teams, tables.shares)
    )
    assert [int(row["how many"]) for row in agents] == [12, 8, 2, 3, 36, 100, 1]
    assert tables.reward[2:] == [
        ["2", "7·n₁/1600 + 189·n₂/25600 + n₃/40000"],
        ["3", "min(n₆/90, n₆/800 + 3/8)"],
        ["4", "(n₆ + n₇)/200"],
    ]
    assert [(row["called"], row["head counts"], row["largest part"], row["φ"]) for row in teams[1:]] == [
        ("S′", "n₂ = 8, n₃ = 2", "2", "4729/400000"),
        ("opt(φ, B)", "n₆ = 100, n₇ = 1", "4", "20099/40000"),
    ]
    costs = {row["agents"]: Fraction(row["cost"]) for row in agents}
    for team in teams:
        rows = [row for row in shares if row["team"] == team["called"]]
        paid = (
            int(row["how many"]) * costs[row["members"]] / (Fraction(team["f"]) - Fraction(row["f without one"]))
            for row in rows
        )
        assert sum(paid) == Fraction(team["p"])
    compared = [row for row in tables.comparisons[1:] if row[1]]
    assert len(compared) == 7
    assert all(Fraction(left) < Fraction(right) == Fraction(20099, 40000) for _, left, _, right, _ in compared)
