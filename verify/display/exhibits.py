"""Formulas and counterexamples, laid out for a reader."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from budget_contracts.exact import Team, subteams
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from verify.display.glossary import meanings
from verify.display.reasons import deciding_facts, value_of
from verify.display.tables import Layout, Rows, members
from verify.display.tables import shown as shown
from verify.engines.exact.world import World
from verify.language.definitions import unfold
from verify.language.model import LIBRARY_OBJECTIVES
from verify.language.render import RELATIONS, latex, text
from verify.language.terms import NUMERIC, I, Sort, Term, subterms
from verify.record.results import Exhibit, Formula

_ARITHMETIC = ("num", "const", "infinity", "add", "neg", "mul", "div", "sqrt", "min", "max", "ite")
_ALL_TEAMS = 3
_ALL_TEAMS_OF_A_TABLE = 4


def formula(term: Term, name: str = "") -> Formula:
    return Formula(name, text(term), latex(term), meanings(term))


def quantities(term: Term) -> list[Term]:
    """The named numbers of a formula."""

    def visit(node: Term) -> Iterator[Term]:
        named = node.sort in NUMERIC and node.op not in _ARITHMETIC and not node.depth
        if named:
            yield node
        if node.sort not in (Sort.INSTANCE, Sort.OBJECTIVE) and not (named and node.op != "named"):
            for arg in node.args:
                yield from visit(arg)

    return list(dict.fromkeys(visit(term)))


def _parts(*terms: Term) -> list[Term]:
    """The closed subterms, looking through derived numbers such as an optimum to the teams behind them."""
    closed = [part for part in subterms(*terms) if not part.depth]
    derived = [unfold(part) for part in closed if part.op == "def" and part.sort in NUMERIC and not part.data.exact]
    return list(dict.fromkeys([*closed, *(_parts(*derived) if derived else ())]))


def _instances(world: World, parts: list[Term]) -> dict[Term, Instance]:
    """The instances whose rewards or costs the parts read, the given one first. Failing those, the one counted."""
    names = (part for part in parts if part.op in ("named", "var") and part.sort is Sort.INSTANCE and part is not I)
    built = {name: instance for name in names if (instance := value_of(world, name))}
    reading = (part for part in subterms(*parts) if part.op in ("f", "c", "def", "value", "optimum"))
    counted = not built and any(var.sort in (Sort.TEAM, Sort.AGENT) for p in parts for var in p.free)
    is_shown = I in world.values and (counted or any(I in set(part.args) for part in reading))
    return ({I: world.values[I]} if is_shown else {}) | built


def _notes(facts: list[Term], instances: Mapping[Term, Instance]) -> list[str]:
    """What the names stand for. A fixed instance and a property need no more than their rows."""
    fixed = {name.data for name in instances if name.args and name.args[0].op == "fixed"}
    entries = {
        entry.text: entry for fact in facts if fact.op in RELATIONS or fact.op == "exists" for entry in meanings(fact)
    }
    notes = [f"{entry.text}." for entry in entries.values() if entry.latex and entry.name not in fixed]
    if len(instances) == 1 and I not in instances:
        notes.insert(0, f"The tables are about the instance “{text(next(iter(instances)))}”.")
    return notes


def _suffix(name: Term) -> str:
    return "" if name is I else f"[{text(name)}]"


def _table(records: list[dict[str, str]]) -> Rows:
    header = list(dict.fromkeys(key for record in records for key in record))
    header = [key for key in header if any(record.get(key) for record in records)]
    return [header, *([record.get(key, "") for key in header] for record in records)] if records else []


class _Measures:
    """The columns of numbers that go with a team: f, p and each objective, in each instance that has the team."""

    def __init__(self, instances: Mapping[Term, Instance], goals: Mapping[str, Objective]) -> None:
        self.instances, self.goals = instances, goals

    def costs(self, team: Team) -> dict[str, str]:
        return {f"cost{suffix}": shown(on.cost(team)) for suffix, on in self._holding(team)}

    def values(self, team: Team, words: str = "") -> dict[str, str]:
        found: dict[str, Any] = {}
        for suffix, on in self._holding(team):
            numbers = {"f": on.reward(team), "p": on.payment(team)}
            numbers |= {name: goal(on, team) for name, goal in self.goals.items()}
            found |= {f"{name}{suffix}{words}": number for name, number in numbers.items()}
        return {name: shown(number) for name, number in found.items()}

    def _holding(self, team: Team) -> Iterator[tuple[str, Instance]]:
        for name, instance in self.instances.items():
            if team <= instance.agents:
                yield _suffix(name) if len(self.instances) > 1 else "", instance


def _agent_rows(layout: Layout, measures: _Measures) -> Rows:
    alone = {agent: frozenset({agent}) for agent in layout.instance.agents}
    numbers = {agent: measures.costs(one) | measures.values(one, " alone") for agent, one in alone.items()}
    groups = layout.groups(layout.instance.agents, {agent: tuple(row.values()) for agent, row in numbers.items()})
    counted = len(groups) < len(alone)
    return _table(
        [
            {"agents" if counted else "agent": members(group), "how many": str(len(group)) * counted}
            | layout.traits(min(group))
            | numbers[min(group)]
            for group in groups
        ]
    )


def _named_teams(world: World, parts: list[Term], agents: Team) -> dict[Team, list[str]]:
    """Each team that the formula gives a name or a value, with its names."""
    valued = {part.args[-1] for part in parts if part.op in ("f", "value", "def") and part.args}
    names: dict[Team, list[str]] = {}
    for part in dict.fromkeys((*world.values, *parts)):
        if part.sort is Sort.TEAM and (part.op in ("var", "named", "optimum") or part in valued):
            team, literal = value_of(world, part), not part.free and part.op != "named"
            if team is not None and team <= agents and not (literal and len(team) < 2):
                names.setdefault(team, []).extend([] if literal else [text(part)])
    return names


def _value_rows(world: World, terms: list[Term]) -> Rows:
    rows = [["quantity", "value"]]
    for term in dict.fromkeys(terms):
        if (found := value_of(world, term)) is not None and getattr(found, "name", "") != "table":
            rows.append([text(term), _shown_as(term, found)])
    return rows


def _shown_as(term: Term, value: Any) -> str:
    return shown(Fraction(value + 1) if term.sort is Sort.AGENT else value)


def _fact_rows(world: World, facts: list[Term]) -> Rows:
    rows = [["comparison", "left", "", "right", "true?"]]
    for fact in facts:
        sides = [_shown_as(arg, world.value(arg)) for arg in fact.args] if fact.op in RELATIONS else ["", ""]
        rows.append([text(fact), sides[0], RELATIONS.get(fact.op, ""), sides[1], "yes" if world.value(fact) else "no"])
    return rows


def exhibit(world: World, failing: Term, *, compared: bool = True) -> Exhibit:
    """The instance, the teams and quantities that a formula mentions, and if `compared`, both sides of each part."""
    facts = deciding_facts(world, failing)
    parts = _parts(*facts or [failing])
    instances = _instances(world, parts)
    inputs = [var for var in world.values if var.sort is not Sort.INSTANCE]
    sides = {side for fact in facts for side in fact.args if compared}
    inside = (part for fact in facts for part in quantities(fact) if part not in sides)
    values = _value_rows(world, [*(var for var in inputs if var.sort is not Sort.TEAM or not instances), *inside])
    notes, comparisons = _notes(facts, instances), _fact_rows(world, facts) if compared else []
    if not instances:
        return Exhibit([], [], values, comparisons, notes=notes)
    layout = Layout(next(iter(instances.values())))
    agents = layout.instance.agents
    goals = {text(var): world.values[var] for var in inputs if var.sort is Sort.OBJECTIVE and var in failing.free}
    goals |= {text(part): world.value(part) for part in parts if part in LIBRARY_OBJECTIVES}
    measures = _Measures(instances, {name: goal for name, goal in goals.items() if goal.name != "reward"})
    named = _named_teams(world, parts, agents)
    everyone = len(agents) <= (_ALL_TEAMS if layout.rule() else _ALL_TEAMS_OF_A_TABLE)
    unnamed = [team for team in subteams(agents) if len(team) > 1] if everyone else []
    listed = {team: named.get(team, []) for team in (*unnamed, *named)}
    teams = [
        {"team": shown(team), "called": ", ".join(listed[team])} | layout.makeup(team) | measures.values(team)
        for team in (sorted(listed, key=lambda team: (len(team), sorted(team))) if everyone else listed)
    ]
    paying = {team: (names or [shown(team)])[0] for team, names in named.items() if not everyone}
    if len(agents) > _ALL_TEAMS and any(fact.op == "exists" and not world.value(fact) for fact in facts):
        notes.append("Agents who fail with the same numbers are compared once.")
    return Exhibit(
        _agent_rows(layout, measures),
        _table(teams),
        values,
        comparisons,
        reward=layout.parts(),
        shares=layout.shares(paying) if any(layout.instance.costs) else [],
        notes=[*filter(None, [layout.rule()]), *notes],
    )
