import re
from dataclasses import replace
from pathlib import Path

from verify.gate import ledger
from verify.record.results import WORST_KNOWN
from verify.report.errata import errata
from verify.run import catalogue

COPY = Path(__file__).parents[2] / "docs" / "errata.md"
README = Path(__file__).parents[2] / "README.md"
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
    claims = [replace(claim, running_time=recorded[claim.id].running_time) for claim in claims]
    assert COPY.read_text(encoding="utf-8") == written(replace(run, claims=claims)), REGENERATE


def test_a_repair_has_the_fault_the_replacement_and_a_proof_and_its_witness_is_in_the_appendix(sample):
    letter, appendix = written(sample).split("## Appendix")
    mend = catalogue.overview().mends[0]
    wrong, replacement, proof = (" ".join(text.split()) for text in (mend.wrong, mend.replacement, mend.proof))
    assert entry(letter, "1. Algorithm 1").strip() == f"{wrong}\n\n> {replacement}\n\n*Proof.* {proof}"
    witness = " ".join(entry(appendix, "Algorithm 1").split())
    assert next(claim for claim in sample.claims if claim.id == "algorithm-1").findings[0].text in witness
    assert "| ψ(T) ≥ ψ(S)/(M − 1) | 1/5 | ≥ | 1/2 | no |" in witness
    assert "true?" not in letter


def test_every_cause_is_in_the_letter_once(sample):
    letter, about = written(sample).split("## Appendix")[0].replace("\\", ""), catalogue.overview()
    roots = {finding.follows_from or finding.id for claim in sample.claims for finding in claim.findings}
    told = {cause.finding: cause.fix for cause in about.causes}
    told |= {cause: f". {mend.title}\n" for mend in about.mends for cause in mend.causes}
    assert {root: letter.count(told[root]) for root in roots} == dict.fromkeys(roots, 1)


def test_a_finding_with_no_listed_cause_is_given_in_full_under_the_lemma_that_has_its_proof(sample):
    text = " ".join(errata(sample, replace(catalogue.overview(), causes=(), mends=())).split())
    assert "| Lemma 3.3, proof | misprint | The line that uses the bound on a sum" in text


def test_the_readme_has_the_letter_s_repairs_and_constants():
    letter, readme = (" ".join(path.read_text(encoding="utf-8").split()) for path in (COPY, README))
    rows = re.findall(r"\| Lemma [\w.]+ \| [^|]*γ[^|]*\|[^|]*\|[^|]*\|[^|]*\|", letter)
    assert len(rows) == 7
    assert [row for row in rows if row not in readme] == []
    assert [mend.title for mend in catalogue.overview().mends if f"| {mend.title} |" not in readme] == []


def test_nothing_that_varies_between_runs_gets_in(sample):
    drawn = next(finding for claim in sample.claims for finding in claim.findings if finding.exhibit)

    def varied(finding):
        if finding.witness is None:
            finding = replace(finding, exhibit=drawn.exhibit, witness={**drawn.witness, "shows": "step:printed:3"})
        return replace(finding, evidence="another model")

    claims = [
        replace(
            claim,
            checks=[c for c in claim.checks if c.kind == "closed-form" or c.name == WORST_KNOWN],
            findings=list(map(varied, claim.findings)),
        )
        for claim in sample.claims
    ]
    assert written(replace(sample, claims=claims, seed=7, seconds=99.0, effort="deep", tools={})) == written(sample)


def test_a_repair_that_is_not_proved_is_not_called_proved(sample):
    weakened = {"algorithm-1/repaired", "lemma-4.6/repaired"}
    claims = [replace(claim, statement="tested") if claim.id in weakened else claim for claim in sample.claims]
    text = written(replace(sample, claims=claims))
    assert "has not proved" not in entry(written(sample), "1. Algorithm 1")
    assert "has not proved" in entry(text, "1. Algorithm 1")
    assert "| Lemma 4.6 | 40γ + 1 | 80γ + 1 | nothing |" in " ".join(text.split())
