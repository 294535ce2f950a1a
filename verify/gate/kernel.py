"""The ledger's record of what Coq's kernel has checked. Nothing here needs Coq."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from verify.coq import selection, statements
from verify.coq.theorems import theorem
from verify.gate.ledger import Entry, Ledger
from verify.language.claim import Claim
from verify.record.certification import Certification
from verify.record.files import write_text
from verify.record.results import ClaimResult, Difference, Run
from verify.run.ahead import Ask, Question, directly
from verify.run.catalogue import Catalogue

STATEMENTS = "claims/Statements.v"
ACCEPT = "python -m verify accept --certify"
_CHANGED = f"its statement in Coq is not the one that was certified: `{ACCEPT}` checks and records the new one"


def _fingerprint(claim: Claim) -> str | None:
    return statements.fingerprint(claim) if selection.has_statement(claim) else None


def questions(claims: Iterable[Claim], known: Catalogue, strict: bool) -> list[Question]:
    """What `marked` and `changes` will ask about these shipped claims."""
    asked: list[Question] = [(_fingerprint, claim) for claim in claims]
    return [*asked, (_is_stale, known)] if asked and strict else asked


def _still_holds(entry: Entry, claim: Claim | None, ask: Ask = directly) -> bool:
    """A theorem stays true whatever becomes of its proof, so the record stands for as long as its statement does."""
    if claim is None or bool(claim.refutations) != (entry.kernel == "refuted"):
        return False
    return entry.certified is not None and entry.certified == ask(_fingerprint, claim)


def marked(run: Run, ledger: Ledger, known: Catalogue, ask: Ask = directly) -> Run:
    def mark(result: ClaimResult) -> ClaimResult:
        entry = ledger.claims.get(result.id)
        if entry and entry.kernel and entry.certified and _still_holds(entry, known.claims.get(result.id), ask):
            return replace(result, kernel=entry.kernel)
        return result

    return replace(run, claims=list(map(mark, run.claims)))


def _is_stale(known: Catalogue) -> bool:
    try:
        return selection.COMMITTED.read_text(encoding="utf-8") != selection.shipped_text(known)
    except (OSError, UnicodeError):
        return True


def _stale(ids: set[str], known: Catalogue, ask: Ask = directly) -> Iterator[tuple[str, str]]:
    """With a broken module there is nothing to compare, and the gate fails for that."""
    if ids & set(known.shipped) and not known.broken and ask(_is_stale, known):
        yield STATEMENTS, "it is not what the claims now state: `python -m verify accept` writes it again"


def changes(run: Run, ledger: Ledger, known: Catalogue, ask: Ask = directly) -> Iterator[tuple[str, str]]:
    """For a marked run against the shipped ledger."""
    for result in run.claims:
        entry = ledger.claims.get(result.id)
        if entry and entry.certified and result.kernel == "none" and result.statement != "unknown":
            yield result.id, _CHANGED
    yield from _stale({result.id for result in run.claims}, known, ask)


def write_statements(known: Catalogue) -> None:
    write_text(selection.COMMITTED, selection.shipped_text(known))


def recorded(new: Ledger, old: Ledger, known: Catalogue, found: Certification | None) -> Ledger:
    """The new ledger with what Coq has just checked, and with each earlier record that still holds."""
    checked = {claim.id: claim for claim in found.claims} if found else {}

    def entry(id: str, fresh: Entry) -> Entry:
        if id in checked:
            return replace(fresh, kernel=checked[id].kernel, certified=checked[id].statement or None)
        before = old.claims.get(id)
        if before and before is not fresh and (before.kernel == "none" or _still_holds(before, known.claims.get(id))):
            return replace(fresh, kernel=before.kernel, certified=before.certified)
        return fresh

    return replace(new, claims={id: entry(id, fresh) for id, fresh in new.claims.items()})


def _is_owed(claim: Claim, entry: Entry | None) -> bool:
    """Where no ledger says what to expect, a claim with a proof is expected to be certified."""
    if entry:
        return entry.statement == "proved"
    stands = not selection.has_statement(claim) or theorem(claim).proof is not None
    return bool(claim.proofs) and not claim.refutations and stands


def judged(found: Certification, ledger: Ledger, known: Catalogue, lost: dict[str, str], strict: bool) -> Certification:
    """`lost` are the claims and modules that were asked for and are not there, with the causes."""
    differences = list(lost.items())
    for result in found.claims:
        entry, cause = ledger.claims.get(result.id), f": {result.detail}" * bool(result.detail)
        if entry and entry.kernel and entry.kernel != result.kernel:
            differences.append(
                (result.id, f"the kernel's result changed from {entry.kernel} to {result.kernel}{cause}")
            )
        elif entry and entry.kernel:
            differences += [(result.id, _CHANGED)] * (strict and (entry.certified or "") != result.statement)
        elif result.kernel == "none" and result.id in known.claims and _is_owed(known[result.id], entry):
            differences.append((result.id, f"it has a proof, and is not certified{cause}"))
    differences += _stale({result.id for result in found.claims}, known) if strict else ()
    return replace(found, differences=[Difference(id, change) for id, change in differences])
