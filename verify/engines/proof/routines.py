"""The routine reasons that a true step may only have left out: definitions, monotonicity, singletons and sums."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice, permutations

from verify.engines.proof import prover
from verify.language import axioms, model
from verify.language.claim import Citation
from verify.language.definitions import Definition, plain
from verify.language.gauges import conditions
from verify.language.plans import Fact
from verify.language.python import Source
from verify.language.terms import ClaimError, I, Sort, Term, rebuild, subterms
from verify.language.tree import Step
from verify.language.words import single, size

_Reason = Citation | Fact | Definition | Term
_Maker = Callable[[], tuple[str, _Reason]]
_PATIENCE, _MOST_TRIED, _MOST_TOGETHER = (1,), 40, 14
_ROOM = 20_000  # a routine step is small, and dozens are tried


def _over(total: Term, team: Term) -> Term:
    """The same sum over another team."""
    return rebuild(total, [team, total.args[1]] if total.op == "sum" else [total.args[0], team])


def _team(total: Term) -> Term:
    return total.args[0 if total.op == "sum" else 1]


def _splits(sums: Sequence[Term], agents: Sequence[Term]) -> Iterator[Term]:
    for total in sums:
        team = _team(total)
        if team.op in ("union", "minus"):
            one, other = (_over(total, part) for part in team.args)
            common = _over(total, team.args[0] & team.args[1])
            yield total + common == (one + other if team.op == "union" else one)
        yield from (total == _over(total, team - who) + _over(total, single(who)) for who in agents)
    for one, other in permutations(sums, 2):
        if _over(one, _team(other)) is other:
            yield from (one <= other, other == one + _over(one, _team(other) - _team(one)))


def _makers(step: Step, source: Source) -> Iterator[_Maker]:
    """Those that the step's own formula suggests come first."""
    formulas = (step.stated.formula, *reversed(step.premises))
    written = [part for part in subterms(*formulas) if not part.depth]
    words = (part.data for part in subterms(*map(plain, formulas)) if part.op == "def" and part.data is not model.valid)
    sums = [part for part in written if part.op == "sum" or (part.op == "def" and part.data in (model.p, model.cost))]
    agents = [part for part in written if part.op == "var" and part.sort is Sort.AGENT]

    def termwise(comparison: Term) -> _Maker:
        return lambda: (f"termwise({source.of(comparison)})", axioms.termwise(comparison))

    def named(word: Definition) -> _Maker:
        return lambda: (source.of(word), word)

    def law(quantity: Term) -> _Maker:
        return lambda: (source.of(quantity), axioms.definition_of(quantity))

    def axiom(name: str, **teams: Term) -> _Maker:
        def made() -> tuple[str, _Reason]:
            given = ", ".join(f"{letter}={source.of(team)}" for letter, team in teams.items())
            return f"axioms.{name}" + f"({given})" * bool(given), getattr(axioms, name)(**teams)

        return made

    yield axiom("monotone")
    yield from map(named, dict.fromkeys(words))
    yield from map(termwise, conditions(step.stated.formula))
    for part in written:
        if part.op == "def" and part.data in (model.marginal, model.share) and part.args[0] is I:
            yield axiom("monotone", T=part.args[2] - part.args[1], S=part.args[2])
        elif part.op in ("maximum", "optimum") or (part.op == "def" and part.data in (model.Max, model.MRL)):
            yield law(part)
        elif part.op == "sum" and part is size(part.args[0]):
            yield axiom("singleton", S=part.args[0])
    yield from map(termwise, _splits(sums, agents))


def _routines(step: Step, source: Source) -> Iterator[tuple[str, _Reason]]:
    for make in _makers(step, source):
        with suppress(ClaimError):
            yield make()


def missing_reasons(step: Step, source: Source) -> list[str] | None:
    """A few routine reasons with which the step goes through, besides its own, as Python."""
    routines = dict(islice(_routines(step, source), _MOST_TRIED))

    def suffice(names: Sequence[str]) -> bool:
        assertion = replace(step.stated, reasons=(*step.stated.reasons, *(routines[name] for name in names)))
        owed = (replace(obligation, room=_ROOM) for obligation in prover.obligations(step, assertion))
        return all(prover.discharge(obligation, _PATIENCE).outcome == "holds" for obligation in owed)

    if found := next(([name] for name in routines if suffice([name])), None):
        return found
    names = list(routines)
    words = [name for name in names if isinstance(routines[name], Definition)]
    groups = (*([*words, name] for name in names if name not in words), names[:_MOST_TOGETHER], names)
    kept = next(filter(suffice, groups), None)
    for name in reversed(kept or []):
        fewer = [other for other in kept or [] if other != name]
        kept = fewer if suffice(fewer) else kept
    return kept
