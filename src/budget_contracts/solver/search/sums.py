"""The search for rewards whose teams are known by a few sums over their members.

It starts from the team that the relaxation takes, and lets one agent after another depart from that, those nearest the
slope first. All the teams so far are held in arrays, and one is dropped once the remaining agents cannot bring it to
the target. Too many teams for one array are split, and taken in turn, so that memory stays bounded.
"""

from abc import abstractmethod
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from budget_contracts.solver.search.dominance import Dominance
from budget_contracts.solver.search.floats import Flags, Floats, Indices, margin
from budget_contracts.solver.search.model import Model, Moves, Record, Steps
from budget_contracts.solver.search.relaxation import Line, Relaxation

ExactTerms: TypeAlias = Callable[[int], Sequence[Fraction]]
"""An agent's weight, then its gains. A team is at least as good as any that has no less weight and no more gains."""

MAX_HELD_TEAMS = 1_000_000
MIN_BATCH = 64

_FILLS = 4
_STEEP = 1e9


class SumModel(Model):
    """`terms` has three rows of non-negative numbers, the last being the costs. `pool` has the useful agents."""

    terms: Floats
    pool: Indices

    @abstractmethod
    def outcome(self, sums: Floats) -> tuple[Floats, Floats]:
        """The load and the reward for each column of sums. Neither falls as a sum rises."""

    def moves(self, members: Indices, *, is_bold: bool) -> Moves:
        signs = np.ones(len(self.costs))
        signs[members] = -1
        sums = self.terms[:, members].sum(axis=1, keepdims=True) + (self.terms * signs).take(self.pool, axis=1)
        loads, rewards = self.outcome(sums)
        return Moves(self.pool, loads, self.value(loads, rewards, sums[2]), 40 + len(self.costs) // 25)

    def ceilings(self, low: Floats, high: Floats) -> Floats:
        """At least the value of each team whose sums lie between these, or −1 if it is over the budget."""
        loads, rewards = self.outcome(low)[0] * (1 - margin(0)), self.outcome(high)[1] * (1 + margin(0))
        return np.where(loads <= 1, self.value(np.minimum(loads, 1), rewards, low[2]), -1.0)

    def offer_greedy(self, order: Indices, record: Record) -> None:
        """The best prefix of the order, and then with the few agents more who help most."""
        terms = self.terms.take(order, axis=1)
        sums = np.concatenate((np.zeros((3, 1)), terms), axis=1).cumsum(axis=1)
        values = self.ceilings(sums, sums)
        count = int(values.argmax())
        members, total, value = order[:count], sums[:, count : count + 1], values[count]
        order, terms = order[count:], terms[:, count:]
        # The prefix may be over the budget by less than floats can tell.
        teams = [members[:-1], members]
        for _ in range(min(_FILLS, len(order))):
            sums = total + terms
            values = self.ceilings(sums, sums)
            best = int(values.argmax())
            if values[best] <= value:
                break
            members, total, value = np.append(members, order[best]), sums[:, best : best + 1], values[best]
            terms[:, best] = 0
            teams.append(members)
        for team in reversed(teams):
            record.offer(team)
            if record.members is team:
                break


@dataclass(frozen=True)
class _Teams:
    """A column for each team: its weight, gain and three sums; its `exact` totals, for dominance; the steps at which it
    departs from the relaxation, as bits; and whether it took the latest step."""

    sums: Floats
    exact: NDArray[Any]
    departures: NDArray[np.object_]
    latest: Flags

    def __len__(self) -> int:
        return len(self.latest)

    def only(self, columns: Indices) -> "_Teams":
        sums, exact = self.sums.take(columns, axis=1), self.exact.take(columns, axis=1)
        return _Teams(sums, exact, self.departures[columns], self.latest[columns])


class CoreSearch:
    """The teams that could reach the record's target by the relaxation. Only the `core` can depart from it."""

    def __init__(self, model: SumModel, relaxation: Relaxation, record: Record, exact: ExactTerms | None) -> None:
        self.model, self.relaxation, self.record = model, relaxation, record
        self.line = line = relaxation.line(record.target)
        gaps = relaxation.gaps(line)
        self.core, self._repeats = _step_order(record.model, relaxation, line, np.flatnonzero(gaps <= line.slack))
        self._gaps, self._leaves = gaps[self.core].tolist(), self.core < line.split
        agents, signs = relaxation.agents[self.core], np.where(self._leaves, -1, 1)
        own = relaxation.weights[self.core], relaxation.gains[self.core]
        self._changes = np.vstack((*own, model.terms[:, agents])) * signs
        self._dominance = Dominance([exact(agent) for agent in agents.tolist()] if exact else [], signs)
        totals = relaxation.total_weights[line.split], relaxation.total_gains[line.split]
        self._start = np.array([*totals, *model.terms[:, relaxation.agents[: line.split]].sum(axis=1)])[:, None]
        self._error = margin(line.split + len(self.core))
        # After each step: the best ratio of anyone who may yet join, and the worst of anyone who may yet leave.
        ratios, steep = relaxation.ratios[self.core], _STEEP * line.slope
        joining = np.append(np.where(self._leaves, 0, ratios), 0)
        leaving = np.append(np.where(self._leaves, np.minimum(ratios, steep), steep), steep)
        self._removable = np.append(np.where(self._leaves, own[0], 0), 0)[::-1].cumsum()[::-1]
        self._slopes = np.maximum.accumulate(joining[::-1])[::-1], np.minimum.accumulate(leaving[::-1])[::-1]

    def steps(self) -> Steps:
        if self.line.slack < 0:
            return
        first = _Teams(self._start, self._dominance.start, np.zeros(1, dtype=object), np.ones(1, dtype=bool))
        yield from self._offer(first)
        waiting, held = [(0, first)], 1
        while waiting:
            step, teams = waiting.pop()
            held -= len(teams)
            while step < len(self.core) and len(teams):
                if len(teams) > max(MIN_BATCH, (MAX_HELD_TEAMS - held) // (8 + step // 64)):
                    half = len(teams) // 2
                    waiting.append((step, teams.only(np.arange(half))))
                    teams, held = teams.only(np.arange(half, len(teams))), held + half
                elif not self._is_open(step, teams):
                    teams.latest.fill(False)
                    step += 1
                    yield 3
                else:
                    work = 80 + len(teams) * self._dominance.work // 10
                    teams = self._advance(teams, step)
                    step += 1
                    yield work
                    yield from self._offer(teams)

    def _is_open(self, step: int, teams: _Teams) -> bool:
        """Whether some team could take the step."""
        is_near = self._gaps[step] <= self.relaxation.slack(self.line, self.record.target)
        return is_near and (not self._repeats[step] or bool(teams.latest.any()))

    def _advance(self, teams: _Teams, step: int) -> _Teams:
        """The teams with and without this step. Of agents who are alike, a later one departs only after an earlier."""
        stepping = teams.only(teams.latest.nonzero()[0]) if self._repeats[step] else teams
        sums = np.concatenate((teams.sums, stepping.sums + self._changes[:, step : step + 1]), axis=1)
        exact = np.concatenate((teams.exact, self._dominance.changed(stepping.exact, step)), axis=1)
        kept = self._dominance.undominated(exact, self._promising(sums, step + 1).nonzero()[0])
        departures, latest = np.concatenate((teams.departures, stepping.departures))[kept], kept >= len(teams)
        departures[latest] |= 1 << step
        return _Teams(sums.take(kept, axis=1), exact.take(kept, axis=1), departures, latest)

    def _promising(self, sums: Floats, step: int) -> Flags:
        """At a slope between the remaining joiners' and leavers', no later step raises gain − slope·weight."""
        error, (start_weight, start_gain) = self._error, self._start[:2, 0].tolist()
        gains = sums[1] * (1 + error)
        promising: Flags = sums[0] <= (1 + self._removable.item(step) + 2 * error * start_weight) * (1 + 2 * error)
        for slope in (self._slopes[0].item(step), self.line.slope, self._slopes[1].item(step)):
            least = self.relaxation.region.least(slope, self.record.target)[0]
            least -= 2 * error * (start_gain + slope * (start_weight + 1))
            promising &= gains - slope * (1 - error) * sums[0] >= least
        return promising

    def _offer(self, teams: _Teams) -> Steps:
        """Each new team that may beat the record, the most promising first."""
        new = teams.latest.nonzero()[0]
        sums = teams.sums[2:].take(new, axis=1)
        errors = self._error * (sums + 2 * self._start[2:])
        ceilings = self.model.ceilings(np.maximum(0, sums - errors), sums + errors)
        close = (ceilings >= self.record.target).nonzero()[0]
        for position in close[(-ceilings[close]).argsort(kind="stable")].tolist() if len(close) else ():
            if ceilings[position] < self.record.target:
                break
            self.record.offer(self._members(teams.departures[new[position]]))
            yield 20 + len(self.relaxation.agents) // 500

    def _members(self, departures: int) -> Indices:
        packed = np.frombuffer(departures.to_bytes(departures.bit_length() // 8 + 1, "little"), dtype=np.uint8)
        departed = self.core[np.unpackbits(packed, bitorder="little").nonzero()[0]]
        taken = np.zeros(len(self.relaxation.agents), dtype=bool)
        taken[: self.line.split] = True
        taken[departed] ^= True
        return self.relaxation.agents[taken]


def _step_order(model: Model, relaxation: Relaxation, line: Line, core: Indices) -> tuple[Indices, list[bool]]:
    """Joiners and leavers in turn, from the split outwards, with agents who are alike in a row; and which repeat."""
    reward, costs = model.instance.reward, model.instance.costs
    groups: list[tuple[int, list[int]]] = []
    for side in (core[core >= line.split], core[core < line.split][::-1]):
        # Agents with different floats differ, and hashing floats is far quicker than hashing fractions.
        by_floats: dict[tuple[float, float], list[int]] = {}
        keys = zip(relaxation.weights[side].tolist(), relaxation.gains[side].tolist(), strict=True)
        for position, key in zip(side.tolist(), keys, strict=True):
            by_floats.setdefault(key, []).append(position)
        for rank, similar in enumerate(by_floats.values()):
            alike: dict[Hashable, list[int]] = {}
            for position in similar:
                agent = relaxation.agents.item(position)
                alike.setdefault(len(similar) > 1 and (reward.kind_of(agent), costs[agent]), []).append(position)
            groups += [(rank, group) for group in alike.values()]
    groups.sort(key=lambda group: group[0])
    order = np.array([position for _, group in groups for position in group], dtype=np.intp)
    return order, [k > 0 for _, group in groups for k in range(len(group))]
