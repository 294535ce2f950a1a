"""Words how a claim, or the trusted base, differs from what the ledger holds."""

from collections.abc import Callable, Iterator, Mapping
from textwrap import shorten

from verify.gate import rewording
from verify.gate.ledger import Entry, RecordedCheck, RecordedFinding
from verify.run.fingerprints import SCHEME
from verify.run.jobs import Effort

_PART_WIDTH = 90
_UNPROVED = {"bounded", "tested"}
_Pair = tuple[RecordedCheck | None, RecordedCheck | None]


def _statement(old: Entry, new: Entry) -> Iterator[str]:
    told = False
    for role, article in (("hypothesis", "a"), ("conclusion", "a"), ("output", "an")):
        gone, added = (
            [
                shorten(text, _PART_WIDTH, placeholder=" …")
                for key, text in one.items()
                if key.startswith(role) and key not in other
            ]
            for one, other in ((old.parts, new.parts), (new.parts, old.parts))
        )
        told |= bool(gone or added)
        if gone and sorted(gone) == sorted(added):
            yield f"the statement changed: {article} {role} now means something else: {added[0]}"
        elif len(gone) == len(added) == 1:
            yield f"the statement changed: the {role} {gone[0]} became {added[0]}"
        else:
            yield from (f"the statement changed: {article} {role} was removed: {text}" for text in gone)
            yield from (f"the statement changed: {article} {role} was added: {text}" for text in added)
    if old.fingerprint != new.fingerprint and not told:
        yield f"the statement changed: its fingerprint was {old.fingerprint}, and is {new.fingerprint}"


def _kind(check: RecordedCheck) -> str:
    """The name without its position among the claim's checks, which moves when lines are reordered."""
    words, _, last = check.name.rpartition(" ")
    return words if last.isdecimal() else check.name


def _paired(old: list[RecordedCheck], new: list[RecordedCheck]) -> Iterator[_Pair]:
    keys: tuple[Callable[[RecordedCheck], object], ...] = (
        lambda check: (_kind(check), check.plan, check.agents, check.outcome),
        lambda check: (_kind(check), check.plan),
        lambda check: check.name,
    )
    old, new = list(old), list(new)
    for key in keys:
        for before in list(old):
            if after := next((c for c in new if key(c) == key(before) and c.engine == before.engine), None):
                old.remove(before)
                new.remove(after)
                yield before, after
    yield from ((before, None) for before in old)
    yield from ((None, after) for after in new)


def _by_depth_alone(old: RecordedCheck, new: RecordedCheck, effort: Effort) -> bool:
    """Whether a search's outcome is what the ledger's search would give if it stopped sooner, or went on."""
    if effort == "default" or old.agents is None or new.agents is None or old.agents == new.agents:
        return False
    if effort == "quick":
        return new.agents < old.agents and new.outcome == "holds"
    return new.agents > old.agents and old.outcome == "holds"


def _check(old: RecordedCheck, new: RecordedCheck, effort: Effort) -> Iterator[str]:
    if old.plan != new.plan and _kind(new) != "control of search":
        yield f"{new.name} is asked to do something else than before"
    if _by_depth_alone(old, new, effort):
        return
    if old.outcome != new.outcome:
        yield f"{new.name} changed from {old.outcome} to {new.outcome}"
    elif old.agents != new.agents:
        direction = "shallower" if (new.agents or 0) < (old.agents or 0) else "deeper"
        yield f"{new.name} got {direction}: from {old.agents} agents to {new.agents}"
    elif old.could_fail != new.could_fail:
        yield f"{new.name} {'can now' if new.could_fail else 'can no longer'} fail"


def _blame(finding: RecordedFinding) -> str:
    return (finding.nature or "no nature") + (
        f" (following from {finding.follows_from})" if finding.follows_from else ""
    )


def _findings(old: Entry, new: Entry, optional: set[str], strict: bool) -> Iterator[str]:
    for id in sorted((old.findings.keys() | new.findings.keys()) - optional):
        before, after = old.findings.get(id), new.findings.get(id)
        if before and not after:
            yield f"the finding {id} ({before.kind}) has disappeared"
        elif after and not before:
            yield f"the finding {id} ({after.kind}) is new"
        elif before and after and (before.kind, before.severity) != (after.kind, after.severity):
            yield f"the finding {id} changed from {before.kind}, {before.severity} to {after.kind}, {after.severity}"
        elif before and after and before.witness and not after.witness:
            yield f"the finding {id} has lost its stored counterexample"
        elif before and after and strict and _blame(before) != _blame(after):
            yield f"the finding {id} changed from {_blame(before)} to {_blame(after)}"


def of_claim(id: str, old: Entry, new: Entry, effort: Effort, strict: bool) -> Iterator[str]:
    """A quick or a deep run is judged on what it ran: whatever depth alone explains is no change.

    Unless `strict`, what the old entry does not hold is not compared.
    """
    pairs = list(_paired(old.checks, new.checks))
    moved = [(before, after) for before, after in pairs if before and after and _by_depth_alone(before, after, effort)]
    verdicts = {old.statement, new.statement}
    found = old.findings.get(f"{id}#false")
    out_of_reach = any(before.outcome == "fails" for before, _ in moved) and found is not None and not found.witness
    toothless = any(before.could_fail != after.could_fail for before, after in moved) and verdicts == _UNPROVED
    if len(verdicts) > 1 and not toothless and not out_of_reach:
        yield f"the verdict on the statement changed from {old.statement} to {new.statement}"
    if old.printed_proof != new.printed_proof:
        yield f"the verdict on the printed proof changed from {old.printed_proof} to {new.printed_proof}"
    if old.running_time != new.running_time and (strict or old.running_time):
        yield f"its running time changed from {old.running_time or 'none'} to {new.running_time or 'none'}"
    yield from _statement(old, new)
    yield from rewording.of_prose(old, new, strict)
    yield from rewording.of_transcripts(old, new, strict)
    if old.repair_of != new.repair_of:
        yield f"it repaired {old.repair_of or 'nothing'}, and now repairs {new.repair_of or 'nothing'}"
    yield from _findings(old, new, {f"{id}#false"} if out_of_reach else set(), strict)
    # A search is given its control only at its full depth, and only if it found nothing.
    spared = {
        f"control of {check.name}"
        for pair in moved
        for check in pair
        if effort == "quick" or pair[1].outcome == "fails"
    }
    for before, after in pairs:
        if before and after:
            yield from _check(before, after, effort)
        elif before and before.name not in spared:
            yield f"the check {before.name} ({before.engine}) has disappeared"
        elif after and after.name not in spared:
            yield f"the check {after.name} ({after.engine}) is new"


def of_trusted_base(old: Mapping[str, str], new: Mapping[str, str], strict: bool) -> Iterator[tuple[str, str]]:
    """Unless `strict`, neither an addition nor the code of a scheme, which is the engine's, is a change."""
    names = old.keys() | new.keys() if strict else {name for name in old if not name.startswith(SCHEME)}
    for name in sorted(names):
        if old.get(name) != new.get(name):
            what = "added to" if name not in old else "removed from" if name not in new else "changed in"
            yield name, f"it was {what} the trusted base of axioms and definitions"
