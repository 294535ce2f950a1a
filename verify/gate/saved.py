"""Finds the counterexamples in a saved file, and replays them. No solver is imported here."""

from collections.abc import Iterator
from typing import Any

from budget_contracts.errors import InputError
from budget_contracts.reading.json_text import read_json
from budget_contracts.reading.text import located
from verify.engines.exact.replay import Replay, replay
from verify.gate import ledger
from verify.record import worst
from verify.record.reading import read_record
from verify.record.results import Run
from verify.run.catalogue import Catalogue


def _all_worst(entries: Any) -> bool:
    return isinstance(entries, list) and all(isinstance(entry, dict) and "ratio" in entry for entry in entries)


def _witnesses(data: Any) -> Iterator[tuple[Any, Any]]:
    """Each witness, with any name, in a result, a ledger, one claim's record, a finding or a bare witness."""
    if isinstance(data, list):
        yield from (found for part in data for found in _witnesses(part))
    elif not isinstance(data, dict):
        raise InputError("expected a witness, a finding, a result or a ledger, each of which is an object")
    elif isinstance(data.get("claims"), dict):
        entries = read_record(ledger.Ledger, data, ledger.FORMAT, "a ledger").claims.values()
        yield from ((id, f.witness) for entry in entries for id, f in entry.findings.items() if f.witness)
    elif data.keys() == {"format", "claims"} and data["format"] == worst.FORMAT and _all_worst(data["claims"]):
        yield from _witnesses(data["claims"])
    elif "claims" in data:
        for result in Run.from_data(data).claims:
            yield from ((finding.id, finding.witness) for finding in result.findings if finding.witness)
            # Where no finding explains a failed check, its own witness is what there is to see.
            failed = (check for check in result.checks if check.outcome == "fails" and result.statement == "unknown")
            yield from ((f"{result.id}, {check.name}", check.witness) for check in failed if check.witness)
            steps = (step for proof in result.proofs for step in proof.steps)
            yield from ((f"{result.id}, step {step.number}", step.witness) for step in steps if step.witness)
    elif "findings" in data:
        yield from _witnesses(data["findings"])
    elif "witness" in data:
        yield from [(data.get("id"), data["witness"])] if data["witness"] is not None else []
    else:
        yield None, data


def _replayed(witness: Any, known: Catalogue) -> Replay:
    if not isinstance(witness, dict) or not isinstance(witness.get("claim"), str):
        raise InputError('a witness is an object that names its claim, under the key "claim"')
    try:
        claim = known[witness["claim"]]
    except InputError as error:
        raise InputError(f"{error} For a claim of your own, name its file too.{known.caveat}") from None
    try:
        return replay(claim, witness)
    except InputError:
        raise
    except Exception as error:
        return Replay(False, f"it cannot be evaluated: {type(error).__name__}: {error}")


def replay_file(path: str, known: Catalogue) -> list[tuple[str, Replay]]:
    data, replays = read_json(path), []
    with located(path):
        found = list(_witnesses(data))
        for position, (name, witness) in enumerate(found, 1):
            try:
                result = _replayed(witness, known)
                name = name or f"{witness['claim']} ({witness.get('shows', 'statement')})"
            except InputError as error:
                # One witness that no longer fits its claim must not hide the others.
                if len(found) == 1:
                    raise
                result = Replay(False, str(error))
            replays.append((str(name or f"witness {position}"), result))
        if not replays:
            raise InputError("the file holds no counterexample")
    return replays
