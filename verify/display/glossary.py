"""What the names in a formula stand for, read off the terms themselves."""

from functools import cache
from inspect import getdoc

from budget_contracts.formats import instance_to_data
from budget_contracts.instance import Instance
from verify.language import model
from verify.language.definitions import Definition
from verify.language.render import code_name, phrase, text
from verify.language.statement import Statement
from verify.language.terms import I, Sort, Term, apply, make, subterms, variable
from verify.record.results import Formula

_MODEL = [word for word in vars(model).values() if isinstance(word, Definition)]
_LISTED_AGENTS = 8
_RANGES = {
    Sort.INT: "integer {0}",
    Sort.REAL: "real {0}",
    Sort.AGENT: "agent {0}",
    Sort.TEAM: "team {0}",
    Sort.WEIGHTS: "vector {0}",
    Sort.OBJECTIVE: "set function {0}",
    Sort.FAMILY: "list of objectives {0}",
    Sort.INSTANCE: "valid instance {0}",
}


def _entry(name: str, pattern: str, *terms: Term) -> Formula:
    return Formula(name, *phrase(pattern, *terms))


def _unused(letters: str, sort: Sort, term: Term) -> Term:
    taken = {var.data.name for var in term.free}
    return variable(next((letter for letter in letters if letter not in taken), f"{letters[0]}′"), sort)


def _equation(name: str, short: Term, long: Term) -> Formula:
    return _entry(name, "{0} exactly when {1}" if short.sort is Sort.BOOL else "{0} = {1}", short, long)


def _word(word: Definition) -> Formula:
    use = make("def", word.body.sort, *word.parameters, data=word)
    return _equation(text(use), use, word.body)


def _listing(data: object) -> str:
    if isinstance(data, dict):
        return ", ".join(f"{key} {_listing(value)}" for key, value in data.items())
    return f"({', '.join(map(_listing, data))})" if isinstance(data, list | tuple) else str(data)


def _fixed(name: Term, instance: Instance) -> Formula:
    data = instance_to_data(instance)
    reward = dict(data["reward"])
    pattern = f"{{0}} has {len(instance.agents)} agents and the {reward.pop('type')} reward"
    listed = f" with {_listing(reward)}, and costs {_listing(data['costs'])}"
    return _entry(name.data, pattern + listed * (len(instance.agents) <= _LISTED_AGENTS), name)


def _named(name: Term) -> Formula:
    meaning = name.args[0]
    team, agent = _unused("XYV", Sort.TEAM, name), _unused("ijl", Sort.AGENT, name)
    if meaning.op == "fixed":
        return _fixed(name, meaning.data)
    if meaning.op == "instance":
        members, reward, cost = meaning.args
        parts = (model.f(team, name), apply(reward, team), model.c(agent, name), apply(cost, agent))
        return _entry(name.data, "{0} has the agents {1}, with {2} = {3}, and {4} = {5}", name, members, *parts)
    if meaning.op == "lambda" and name.sort is Sort.OBJECTIVE:
        return _equation(name.data, name(team), apply(apply(meaning, I), team))
    if meaning.op == "lambda" and name.sort is Sort.WEIGHTS:
        return _equation(name.data, name(agent), apply(meaning, agent))
    return _equation(name.data, name, meaning)


def _code(code: Term) -> Formula:
    """Code has no formula, so this entry has no LaTeX."""
    summary = " ".join((getdoc(code.data) or "").partition("\n\n")[0].replace("`", "").split())
    where = f"{code_name(code)} runs {code.data.__module__}.{code.data.__name__}."
    return Formula(code_name(code), f"{where} {summary}".strip(), "")


def _compact(written: str) -> str:
    return written.replace("·", "").replace(" ", "")


@cache
def _meanings(part: Term) -> tuple[Formula, ...]:
    if part.op == "named" and not part.depth and part not in model.LIBRARY_OBJECTIVES:
        spelt_out = _compact(part.data) == _compact(text(part.args[0]))
        return () if spelt_out else (_named(part),)
    if part.op == "def" and part.data not in _MODEL:
        use = make("def", part.sort, *part.data.parameters, data=part.data)
        spelt_out = _compact(text(use)) == _compact(text(part.data.body))
        return (*[_word(part.data)] * (not spelt_out), *meanings(part.data.body))
    return (_code(part),) if part.op == "run" else ()


def meanings(term: Term) -> list[Formula]:
    """An entry for each name in the term, and in those entries, apart from the words of the model."""
    parts = (part for part in subterms(term) if part.op in ("named", "def", "run"))
    return list({entry.text: entry for part in parts for entry in _meanings(part)}.values())


def model_words() -> list[Formula]:
    return [*map(_word, _MODEL), *map(_named, model.LIBRARY_OBJECTIVES)]


def variables(statement: Statement) -> list[Formula]:
    """What a statement ranges over."""

    def ranged(var: Term) -> Formula:
        infinite = " and ".join(["∞"] * var.data.above + ["−∞"] * var.data.below)
        return _entry(var.data.name, _RANGES.get(var.sort, "{0}") + f" (allowing {infinite})" * bool(infinite), var)

    return [ranged(var) for var in (*[I] * statement.uses_instance, *statement.inputs)]
