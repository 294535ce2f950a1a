"""Each finding has a cause and a place, and the tables of those name only findings that exist."""

from claims.causes import CAUSES
from claims.letter import MENDS
from claims.places import PLACES
from verify.gate import ledger

RECORDED = ledger.read(ledger.DEFAULT).claims
FINDINGS = {id: finding for entry in RECORDED.values() for id, finding in entry.findings.items()}


def test_each_finding_is_listed_once_or_follows_a_false_statement():
    listed = [id for cause in CAUSES for id in (cause.finding, *cause.consequences)]
    assert sorted(listed) == sorted(id for id in FINDINGS if "#inherits-" not in id)
    assert PLACES.keys() == FINDINGS.keys()


def test_a_cause_follows_from_nothing():
    causes = {finding.follows_from or id for id, finding in FINDINGS.items()}
    assert causes == {cause.finding for cause in CAUSES}
    assert [id for id in causes if FINDINGS[id].follows_from] == []


def test_a_cause_has_either_a_fix_or_a_proved_repair():
    mended = [cause for mend in MENDS for cause in mend.causes]
    assert sorted(mended) == sorted(cause.finding for cause in CAUSES if not cause.fix)
    assert {RECORDED[id].statement for mend in MENDS for id in mend.claims} == {"proved"}


def test_the_paper_has_two_errors_and_the_quarter_counts_once():
    errors = {finding.follows_from or id for id, finding in FINDINGS.items() if finding.nature == "error"}
    assert errors == {"algorithm-1#false", "lemma-4.6#quarter"}
    assert sum(finding.follows_from == "lemma-4.6#quarter" for finding in FINDINGS.values()) == 5
    assert FINDINGS["theorem-4.1#inherits-lemma-4.6"].nature == "gap"
