"""Writes each obligation to a file of its own, and an index of them all."""

import json
from contextlib import closing, suppress
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Literal
from urllib.parse import quote

from budget_contracts.errors import InputError
from budget_contracts.reading.json_text import read_json
from budget_contracts.reading.text import located
from verify.language.proof import build
from verify.record.files import write_text, writing
from verify.record.reading import read_record
from verify.run import catalogue, runner
from verify.run.jobs import DEFAULT, Job, Settings, plan
from verify.run.workers import Lost, Progress, run_tasks

FORMAT = 1
INDEX = "obligations.json"


@dataclass(frozen=True)
class Unit:
    """One form of a proof step, or one search. `files` maps each of its obligations to the expected answer.

    A unit has none if the encoding already settles it. Where `engine` is not z3, the files are side conditions only.
    """

    claim: str
    kind: Literal["proof", "search"]
    name: str
    engine: str
    files: dict[str, Literal["sat", "unsat"]]


@dataclass(frozen=True)
class Index:
    """`problems` says what could not be exported."""

    units: list[Unit]
    problems: list[str]


def _export(job: Job, folder: Path, settings: Settings) -> list[Unit]:
    from verify.second_opinion import problems

    claim = catalogue.load(settings.files)[job.claim]
    if job.kind == "search":
        units, found = [Unit(claim.id, "search", job.name, "z3", {})], problems.of_search(claim, job.which, settings)
    else:
        units = [
            Unit(claim.id, "proof", f"{job.which} step {step.number}{form}", step.engine, {})
            for step in build(claim, job.which).steps
            for form in ("", " mended")[: 1 + bool(step.mended)]
        ]
        found = problems.of_proof(claim, job.which)
    by_name = {unit.name: unit for unit in units}
    home = quote(claim.id, safe="").replace("%2F", "+").replace("..", "%2E%2E")
    (folder / home).mkdir(exist_ok=True)
    for problem in found:
        file = f"{home}/{problem.name.replace(' ', '-')}.smt2"
        (folder / file).write_text(problem.text, encoding="utf-8", errors="backslashreplace")
        by_name[problem.unit].files[file] = problem.expected
    return units


def read_index(folder: Path) -> Index:
    data = read_json(folder / INDEX)
    with located(folder / INDEX):
        index = read_record(Index, data, FORMAT, "an index of exported obligations")
        for file in (Path(file) for unit in index.units for file in unit.files):
            if file.is_absolute() or ".." in file.parts or file.suffix != ".smt2":
                raise InputError(f"{file} is not an obligation in this folder")
    return index


def _clear(folder: Path) -> None:
    """Remove what an earlier export wrote, so that no stale obligation passes for a current one."""
    if (folder / INDEX).exists():
        files = [folder / file for unit in read_index(folder).units for file in unit.files]
        for file in (folder / INDEX, *files):
            file.unlink(missing_ok=True)
        for home in {file.parent for file in files} - {folder}:
            with suppress(OSError):
                home.rmdir()


def export(folder: Path, ids: list[str] | None, settings: Settings, progress: Progress) -> Index:
    """The proofs and searches of some claims and their repairs, or with None, of every claim and axiom."""
    known = catalogue.load(settings.files)
    planned = (job for claim in runner.selected(ids, known) for job in plan(claim))
    jobs = [job for job in planned if job.kind in ("proof", "search") and job.which != DEFAULT]
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        _clear(folder)
    results: dict[Job, list[Unit] | Lost] = {}
    ordered = sorted(jobs, key=lambda job: job.kind != "search")
    task = partial(_export, folder=folder, settings=settings)
    with closing(run_tasks(task, ordered, settings.workers, settings.timeout)) as finished:
        for job, result in finished:
            results[job] = result
            progress(job, len(results), len(jobs))
    broken = runner.broken_sources(ids, settings)
    index = Index([], [f"{source} would not import: {cause}" for source, cause in broken.items()])
    for job in jobs:
        if isinstance(result := results[job], Lost):
            index.problems.append(f"{job.claim}, {job.name}: {result.cause}")
        else:
            index.units.extend(result)
    write_text(folder / INDEX, json.dumps({"format": FORMAT, **asdict(index)}, ensure_ascii=False, indent=1) + "\n")
    return index
