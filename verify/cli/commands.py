"""One function for each command. Each returns the exit status, and imports a solver only if it needs one."""

from collections.abc import Callable
from dataclasses import asdict, replace
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from budget_contracts.errors import InputError
from verify import report
from verify.cli import running
from verify.cli.arguments import CHECK, Options
from verify.gate import ledger as ledgers
from verify.gate.ledger import Ledger
from verify.gate.selection import Selection
from verify.output import answers, listing, overview, terminal
from verify.output.plain import plain
from verify.paper.beside import Beside
from verify.record.files import require_folder
from verify.record.results import Run
from verify.run import catalogue
from verify.run.reuse import Memory


def _prepared(options: Options, memory: Memory | None = None) -> tuple[Selection, Ledger]:
    running.require_outputs(options)
    ledger = running.read_ledger(options)
    return running.chosen_afresh(options.words, ledger, options, memory), ledger


def _check(options: Options) -> int:
    run, _ = running.checked(options.words, options, running.memory_for(options))
    try:
        running.write_outputs(run, options)
    finally:
        answers.own_claims(terminal.console(), run.claims)
        terminal.summary(terminal.console(), run, catalogue.overview())
        terminal.gate(terminal.console(), run)
    return int(bool(run.differences))


def _checked_or_saved(options: Options, words: list[str], memory: Memory | None) -> tuple[Run, Beside | None]:
    if options.saved:
        running.require_outputs(options)
        run, paper = running.saved_run(options.saved), running.source(options, Ledger())
        run = paper.judged(run) if paper else run
    else:
        run, paper = running.checked(words, options, memory)
    running.write_outputs(run, options)
    return run, paper.beside if paper else None


def _show(options: Options) -> int:
    from verify.output import explanation

    run, beside = _checked_or_saved(options, options.words, running.memory_for(options))
    results = {result.id: result for result in (*run.claims, *run.axioms)}
    if options.saved:
        for word in (word for word in options.words if word not in results):
            raise InputError(f"in {options.saved} {catalogue.no_such_claim(word, results)}")
    out = terminal.console()
    for result in results.values():
        if result.id in options.words or not (options.saved or result.repair_of in options.words):
            explanation.show(out, result, beside)
            out.print()
    if options.saved:
        return 0
    out.print(f"{overview.conditions(run)}.")
    terminal.gate(out, run)
    return int(bool(run.differences))


def _list(options: Options) -> int:
    for word in (word for word in options.words if not word.endswith(".py")):
        raise InputError(f"list takes only claim files. `python -m verify show {word}` explains one claim")
    running.require_outputs(options)
    known = catalogue.load(tuple(options.words))
    rows = listing.rows(known, running.read_ledger(options))
    running.write_json(options.json, {"format": 1, "claims": list(map(asdict, rows)), "elsewhere": known.elsewhere})
    listing.show(terminal.console(), rows, known)
    return int(bool(known.broken))


def _replay(options: Options) -> int:
    from verify.gate import saved
    from verify.output import explanation

    files = tuple(word for word in options.words if word.endswith(".py"))
    paths = [word for word in options.words if word not in files]
    if not paths:
        raise InputError("replay needs a file with a counterexample, besides the claim files")
    replays = [found for path in paths for found in saved.replay_file(path, catalogue.load(files))]
    explanation.replays(terminal.console(), replays)
    return int(not all(result.reproduces for _, result in replays))


def _paper(options: Options) -> int:
    from verify.gate import paper

    if len(options.words) > 1:
        raise InputError("paper takes one path: a .tex file, a folder or an archive")
    source, out = paper.opened(Path(options.words[0]), running.read_ledger(options)), terminal.console()
    terminal.differences(out, "The source is not the text that was checked", found := source.differences(), "bold red")
    if not found:
        proofs = sum(len(statement.proofs) for statement in source.beside.paper.statements)
        out.print(f"All {len(source.checked)} statements and {proofs} proofs are the text that was checked.")
    return int(bool(found))


def _certify(options: Options) -> int:
    from verify.coq import project
    from verify.gate import judging, kernel
    from verify.output import certification
    from verify.run import runner

    selection, ledger = _prepared(options)
    if options.out:
        project.require_out(options.out)
    known = catalogue.load(selection.files)
    broken = runner.broken_sources(selection.ids, running.settings_for(options, selection))
    lost = {source: f"it would not import: {cause}" for source, cause in broken.items()}
    lost |= {id: judging.GONE for id in selection.expected if id not in known.with_axioms}
    strict = ledgers.is_shipped(running.ledger_path(options))
    found = kernel.judged(running.certified(selection, options), ledger, known, lost, strict)
    try:
        running.write_json(options.json, found.to_data())
    finally:
        certification.show(terminal.console(), found, options.out)
    return int(bool(found.differences))


def _accept(options: Options) -> int:
    from verify.coq.kernel import version
    from verify.gate import judging, kernel

    if options.certify:
        version()
    if options.effort != "default":
        raise InputError(f"a --{options.effort} run cannot be accepted: the ledger holds the depths of a default run")
    path = running.ledger_path(options)
    ledgers.require_acceptable(path)
    selection, old = _prepared(options, memory := running.memory_for(options))
    known = catalogue.load(selection.files)
    if options.ledger is None and any(not catalogue.is_shipped(file) for file in selection.files):
        raise InputError("your own claims do not belong in the shipped ledger: name another, with --ledger FILE")
    if old == Ledger() and any(id not in known.own for id in selection.ids or ()):
        raise InputError("a run of a few claims cannot become the whole ledger: run accept with no ids first")
    paper = running.source(options, old, borrow=False)
    run = running.judged(selection, old, options, memory)
    run = paper.judged(run) if paper else run
    running.write_outputs(run, options)
    out = terminal.console()
    terminal.summary(out, run, catalogue.overview())
    if undecided := judging.undecided(run):
        terminal.differences(out, "Undecided", [one for one in run.differences if one.claim in undecided])
        out.print("The ledger is unchanged: nothing can be accepted while a claim is unknown.")
        return 1
    if bare := [one for one in run.differences if one.change == judging.NO_CONTROL]:
        terminal.differences(out, "Without a control", bare)
        out.print("The ledger is unchanged: nothing can be accepted while a shipped claim has no control.")
        return 1
    strict = ledgers.is_shipped(path)
    found = running.certified(selection, options) if options.certify else None
    new = kernel.recorded(judging.accepted(run, selection, old, strict), old, known, found)
    if paper:
        everything = new.claims.keys() <= {claim.id for claim in run.claims}
        new = replace(new, paper=paper.recorded(None if everything else selection.ids))
    if running.read_ledger(options) != old:
        raise InputError(f"{path} was changed during the run, and is left as it is")
    ledgers.write(path, new)
    if strict:
        kernel.write_statements(known)
    changes = judging.between(old, new, strict) + (paper.differences(selection.ids) if paper and paper.checked else [])
    terminal.differences(out, "Accepted", changes)
    out.print(f"Wrote {path}: {len(new.claims)} claims" + ("." if changes else ", and no difference."), soft_wrap=True)
    if unrecorded := judging.unrecorded(run, new, strict):
        out.print("The trusted base has changed too. Only an accept of every claim in the ledger records that.")
    return int(unrecorded)


def _worst(options: Options) -> int:
    from verify.record.worst import to_data
    from verify.run import worst

    running.require_outputs(options)
    selection = running.chosen(options.words, Ledger(), options)
    known, settings = catalogue.load(selection.files), running.settings_for(options, selection)
    for source, cause in (
        entry for entry in known.broken.items() if entry[0] in map(catalogue.source_of, selection.files)
    ):
        raise InputError(f"{source} would not import: {cause}")
    ids = selection.ids or [id for id, claim in known.claims.items() if claim.worst_known]
    out, results = terminal.console(), []
    for blank in worst.blanks(ids, settings):
        terminal.console(stderr=True).print(plain(f"climbing on {blank.id} for {options.seconds:g} s"))
        results.append(worst.worst(blank, options.seconds, settings))
        running.write_json(options.json, to_data(results))
        answers.worst(out, results[-1])
    return int(any(found.ratio is None or (found.is_above and not known[found.id].refutations) for found in results))


def _audit(options: Options) -> int:
    from verify.audit.runner import audit
    from verify.output.audit import show

    running.require_outputs(options)
    selection = running.chosen(options.words, Ledger(), options)
    with terminal.progress("audited") as progress:
        result = audit(selection.ids, running.settings_for(options, selection), progress)
    running.write_json(options.json, result.to_data())
    show(terminal.console(), result)
    return int(bool(result.failures))


def _export(options: Options) -> int:
    from verify.output import second_opinion
    from verify.second_opinion.export import export

    folder = Path(options.words[0])
    require_folder(folder)
    selection = running.chosen(options.words[1:], Ledger(), options)
    with terminal.progress() as progress:
        index = export(folder, selection.ids, running.settings_for(options, selection), progress)
    second_opinion.exported(terminal.console(), index, folder)
    return int(bool(index.problems))


def _crosscheck(options: Options) -> int:
    from verify.output import second_opinion
    from verify.second_opinion.crosscheck import crosscheck
    from verify.second_opinion.export import export, read_index

    if find_spec("cvc5") is None:
        raise InputError("crosscheck needs cvc5: pip install cvc5")
    if options.saved and options.words:
        raise InputError("crosscheck --from decides a whole exported folder, and takes no ids")
    running.require_outputs(options)
    with TemporaryDirectory(prefix="verify-") as scratch:
        folder = options.saved or Path(scratch)
        if not options.saved:
            selection = running.chosen(options.words, Ledger(), options)
            with terminal.progress("exported") as progress:
                export(folder, selection.ids, running.settings_for(options, selection), progress)
        with terminal.progress("decided") as progress:
            opinion = crosscheck(folder, read_index(folder), options.workers, options.timeout, progress)
    running.write_json(options.json, opinion.to_data())
    second_opinion.decided(terminal.console(), opinion)
    return int(not opinion.passed)


def _report(options: Options) -> int:
    folder, words = Path(options.words[0]), options.words[1:]
    if options.saved and words:
        raise InputError("report --from covers the whole saved result, and takes no ids")
    require_folder(folder)
    is_shipped = not (options.saved or options.paper or any(word.endswith(".py") for word in words))
    run, beside = _checked_or_saved(options, words, memory := running.memory_for(options))
    report.write(run, folder, beside, memory if is_shipped else None)
    out = terminal.console()
    if not options.saved:
        terminal.summary(out, run, catalogue.overview())
        terminal.gate(out, run)
    out.print(f"Wrote {folder / 'index.html'} and {folder / 'errata.md'}.", soft_wrap=True)
    return int(bool(run.differences) and not options.saved)


COMMANDS: dict[str, Callable[[Options], int]] = {
    CHECK: _check,
    "list": _list,
    "show": _show,
    "replay": _replay,
    "paper": _paper,
    "accept": _accept,
    "certify": _certify,
    "worst": _worst,
    "audit": _audit,
    "export": _export,
    "crosscheck": _crosscheck,
    "report": _report,
}
