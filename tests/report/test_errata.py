from dataclasses import replace
from pathlib import Path

from verify.gate import ledger
from verify.report.errata import errata
from verify.run import catalogue

COPY = Path(__file__).parents[2] / "docs" / "errata.md"
REGENERATE = "docs/errata.md is stale: run `python -m verify report build/report && cp build/report/errata.md docs/`"


def written(run):
    return errata(run, catalogue.overview())


def entry(text, title):
    return text.split(f"### {title}")[1].split("\n#")[0]


def test_the_copy_in_docs_is_fresh(rehearse):
    # The gate holds the ledger to the solvers' answers, so this test may take those answers from it.
    recorded = ledger.read(ledger.DEFAULT).entries
    found = {id for claim in recorded.values() for id in claim.findings if "#inherits-" not in id}
    run = rehearse(None, found.__contains__)

    def as_recorded(result):
        return replace(result, statement=recorded[result.id].statement if result.id in recorded else "unknown")

    claims = [replace(as_recorded(claim), repairs=list(map(as_recorded, claim.repairs))) for claim in run.claims]
    assert COPY.read_text(encoding="utf-8") == written(replace(run, claims=claims)), REGENERATE


def test_an_entry_has_the_place_the_fault_the_witness_and_the_fix(sample):
    text = " ".join(entry(written(sample), "Algorithm 1").split())
    false = next(claim for claim in sample.claims if claim.id == "algorithm-1").findings[0]
    assert false.text in text
    assert "| ψ(T) ≥ ψ(S)/(M − 1) | 1/5 | ≥ | 1/2 | no |" in text
    assert "(Proved: `algorithm-1/repaired`.)" in text


def test_every_finding_is_listed_and_typos_come_after_the_rest(sample):
    text = written(sample).replace("\\", "")
    before, after = text.split("## Typos")
    for finding in (finding for claim in sample.claims for finding in claim.findings):
        assert finding.text[:20] in (after if finding.kind in ("typo", "convention") else before), finding.id


def test_nothing_that_varies_between_runs_gets_in(sample):
    drawn = next(finding for claim in sample.claims for finding in claim.findings if finding.exhibit)

    def varied(finding):
        if finding.witness is None:
            finding = replace(finding, exhibit=drawn.exhibit, witness={**drawn.witness, "shows": "step:printed:3"})
        return replace(finding, evidence="another model")

    claims = [replace(claim, checks=[], findings=list(map(varied, claim.findings))) for claim in sample.claims]
    assert written(replace(sample, claims=claims, seed=7, seconds=99.0, effort="deep", tools={})) == written(sample)


def test_a_repair_that_is_not_proved_is_not_called_proved(sample):
    claims = [replace(c, repairs=[replace(r, statement="tested") for r in c.repairs]) for c in sample.claims]
    text = written(replace(sample, claims=claims))
    assert "Proved:" not in text
    assert "Each false statement has a repair" not in text
