"""What the commands share: from options to a judged run, and from a run to its files."""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from budget_contracts.errors import InputError
from budget_contracts.reading.json_text import read_json
from budget_contracts.reading.text import located
from verify.cli.arguments import NAMED_COMMANDS, Options
from verify.gate import ledger as ledgers
from verify.gate import recalling
from verify.gate.ledger import Ledger
from verify.gate.selection import EVERYTHING, Selection, select
from verify.output import terminal
from verify.record.certification import Certification
from verify.record.files import require_writable, write_text
from verify.record.results import Run
from verify.run import catalogue
from verify.run.jobs import Settings
from verify.run.reuse import Memory

if TYPE_CHECKING:
    from verify.gate.paper import Source


def ledger_path(options: Options) -> Path:
    return options.ledger or ledgers.DEFAULT


def read_ledger(options: Options) -> Ledger:
    """Without the shipped ledger every shipped claim is a difference. A ledger that was asked for must exist."""
    path = ledger_path(options)
    optional = options.ledger is None or options.command == "accept"
    return Ledger() if optional and not os.path.lexists(path) else ledgers.read(path)


def chosen(words: Sequence[str], ledger: Ledger, options: Options) -> Selection:
    commands = NAMED_COMMANDS if options.command not in NAMED_COMMANDS else ()
    return select(words or [EVERYTHING], ledger, commands)


def settings_for(options: Options, selection: Selection) -> Settings:
    return Settings(options.effort, options.seed, options.workers, options.timeout, selection.files)


def require_outputs(options: Options) -> None:
    """Each output can be written, and would overwrite neither a ledger, an input nor another output."""
    inputs = (options.saved, options.paper, *(word for word in options.words if word.endswith(".py")))
    taken = {os.path.realpath(path): "an input" for path in inputs if path}
    taken |= {os.path.realpath(path): "the ledger" for path in (ledgers.DEFAULT, ledger_path(options))}
    for name, path in (("--json", options.json), ("--junit", options.junit), ("--markdown", options.markdown)):
        if path is not None:
            require_writable(path)
            if (use := taken.setdefault(os.path.realpath(path), name)) != name:
                raise InputError(f"{name} would overwrite {path}, which is {use if ' ' in use else f'given to {use}'}")


def write_json(path: Path | None, data: Any) -> None:
    if path:
        write_text(path, json.dumps(data, ensure_ascii=False, indent=1) + "\n")


def write_outputs(run: Run, options: Options) -> None:
    if options.json:
        write_json(options.json, run.to_data())
    if options.junit:
        from verify.output.junit import junit

        write_text(options.junit, junit(run))
    if options.markdown:
        from verify.output.markdown import markdown

        write_text(options.markdown, markdown(run, catalogue.overview()))


def source(options: Options, ledger: Ledger, *, borrow: bool = True) -> "Source | None":
    """Read before any check runs, so that a bad path costs no time."""
    if options.paper is None:
        return None
    from verify.gate import paper

    return paper.opened(options.paper, ledger, borrow=borrow)


def memory_for(options: Options) -> Memory | None:
    settings = Settings(options.effort, options.seed, options.workers, options.timeout)
    return None if options.started is None else Memory(settings, options.started, fresh=options.fresh)


def chosen_afresh(words: Sequence[str], ledger: Ledger, options: Options, memory: Memory | None) -> Selection:
    """The first loading of the claims, with the memory looking on."""
    if memory is None:
        return chosen(words, ledger, options)
    memory.watch()
    selection = chosen(words, ledger, options)
    memory.read(catalogue.load(selection.files))
    return selection


def judged(selection: Selection, ledger: Ledger, options: Options, memory: Memory | None) -> Run:
    from verify.gate import judging

    with terminal.progress() as progress:
        settings, strict = settings_for(options, selection), ledgers.is_shipped(ledger_path(options))
        return judging.check(selection, ledger, settings, progress, options.repeated, strict, memory)


def checked(words: Sequence[str], options: Options, memory: Memory | None) -> tuple[Run, "Source | None"]:
    """The judged run, and the paper's source if one was named."""
    require_outputs(options)
    ledger, words = read_ledger(options), words or [EVERYTHING]
    paper = source(options, ledger)
    whole = memory if not any(word.endswith(".py") for word in words) else None
    expected = repr((ledgers.is_shipped(ledger_path(options)), ledger))
    run = recalling.recalled(whole, words, expected) if whole else None
    if run is None:
        run = judged(chosen_afresh(words, ledger, options, memory), ledger, options, memory)
        if whole:
            recalling.keep(whole, run, words, expected)
    return paper.judged(run) if paper else run, paper


def certified(selection: Selection, options: Options) -> Certification:
    from verify.coq.certify import certify

    with terminal.progress("finished") as progress:
        return certify(selection.ids, settings_for(options, selection), progress, out=options.out, fresh=options.fresh)


def saved_run(path: Path) -> Run:
    data = read_json(path)
    with located(path):
        return Run.from_data(data)
