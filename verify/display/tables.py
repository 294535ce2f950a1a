"""Values and instances as text and as rows of text."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from typing import Any

from budget_contracts.exact import ZERO, Team
from budget_contracts.instance import Instance
from budget_contracts.objectives import Objective
from budget_contracts.rewards import XOS, Additive, Coverage, Independent, Oracle, Reward, Symmetric
from budget_contracts.typed import Curve, Typed
from verify.language.render import extended

Rows = list[list[str]]
_ALL_AGENTS = 4
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def shown(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, frozenset):
        return f"{{{members(value)}}}" if value else "∅"
    if isinstance(value, dict):
        return "(" + ", ".join(shown(value[key]) for key in sorted(value)) + ")"
    return value.name if isinstance(value, Objective) else extended(value)


def members(team: Iterable[int]) -> str:
    runs: list[list[int]] = []
    for agent in sorted(team):
        if runs and runs[-1][-1] == agent:
            runs[-1].append(agent + 1)
        else:
            runs.append([agent + 1])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 3 else ", ".join(map(str, run)) for run in runs)


def _count(kind: int) -> str:
    return "n" + str(kind + 1).translate(_LOWERED)


def _curve(curve: Curve) -> str:
    count = " + ".join(map(_count, sorted(curve.types))) or "0"
    count = f"({count})" if len(curve.types) > 1 else count

    def line(slope: Fraction, start: Fraction) -> str:
        rising = (
            f"{slope.numerator}·" * (slope.numerator != 1) + count + f"/{slope.denominator}" * (slope.denominator != 1)
        )
        return " + ".join([rising] * bool(slope) + [str(start)] * bool(start)) or "0"

    lines = [line(*numbers) for numbers in curve.lines]
    return lines[0] if len(lines) == 1 else f"min({', '.join(lines)})"


class Layout:
    """One instance, with agents who are alike shown once."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.reward: Reward = getattr(instance, "original", instance).reward

    def _alike(self, agent: int) -> Hashable:
        if len(self.instance.agents) <= _ALL_AGENTS:
            return agent
        kind = self.reward(frozenset({agent})) if isinstance(self.reward, Oracle) else self.reward.kind_of(agent)
        return kind, self.instance.costs[agent]

    def groups(self, team: Team, also: Mapping[int, Hashable] | None = None) -> list[Team]:
        found: dict[Hashable, set[int]] = {}
        for agent in sorted(team):
            found.setdefault((self._alike(agent), also and also[agent]), set()).add(agent)
        return [frozenset(group) for group in found.values()]

    def rule(self) -> str:
        """How f follows from the tables, where a sentence can say it."""
        match self.reward if len(self.instance.agents) > 1 else None:
            case Additive():
                return "The reward is additive."
            case Independent():
                return "The reward of a team is 1 − ∏(1 − f alone), over its members."
            case XOS():
                return "The reward of a team is the largest of its sums in the clause columns."
            case Coverage(weights=weights):
                listed = ", ".join(map(shown, weights))
                return f"The reward of a team is the weight of the items it covers. Items 1, 2, … weigh {listed}."
            case Symmetric():
                return "The reward of a team depends only on its size."
            case Typed():
                return "The reward of a team is its largest part, where n₁ counts its members of type 1, and so on."
        return ""

    def traits(self, agent: int) -> dict[str, str]:
        """What the reward's representation says about one agent."""
        match self.reward:
            case XOS(clauses=clauses):
                return {f"clause {number}": shown(clause[agent]) for number, clause in enumerate(clauses, 1)}
            case Coverage(covers=covers):
                return {"covers": shown(covers[agent])}
            case Typed(types=types):
                return {"type": str(types[agent] + 1)}
        return {}

    def makeup(self, team: Team) -> dict[str, str]:
        """What a reader needs to compute a large team's reward."""
        if isinstance(self.reward, Typed):
            counts = Counter(self.reward.types[agent] for agent in team)
            parts: list[Fraction] = [sum((curve.at(counts) for curve in part), ZERO) for part in self.reward.parts]
            heads = ", ".join(f"{_count(kind)} = {counts[kind]}" for kind in sorted(counts))
            return {"head counts": heads, "largest part": str(parts.index(max(parts)) + 1)}
        return {"size": str(len(team))} if isinstance(self.reward, Symmetric) else {}

    def parts(self) -> Rows:
        if isinstance(self.reward, Typed):
            sums = (" + ".join(map(_curve, part)) or "0" for part in self.reward.parts)
            return [["part", "value"], *([str(number), part] for number, part in enumerate(sums, 1))]
        if isinstance(self.reward, Symmetric):
            values = self.reward.values
            sizes = [size for size in range(len(values)) if size == 0 or values[size] != values[size - 1]]
            spans = zip(sizes, [*sizes[1:], len(values)], strict=True)
            rows = [[f"{low}–{end - 1}" if end - low > 1 else str(low), shown(values[low])] for low, end in spans]
            return [["size", "f"], *rows]
        return []

    def shares(self, teams: Mapping[Team, str]) -> Rows:
        """The terms of each team's payment. Under an additive reward they are the payments alone."""
        rows = [["team", "members", "how many", "f without one", "marginal", "share of each"]]
        for team, name in teams.items() if not isinstance(self.reward, Additive) else ():
            marginals, shares = self.instance.reward.marginals(team), self.instance.shares(team)
            for group in self.groups(team, marginals) if len(team) > 1 else ():
                one = min(group)
                numbers = (self.instance.reward(team) - marginals[one], marginals[one], shares[one])
                rows.append([name, members(group), str(len(group)), *map(shown, numbers)])
        return rows
