"""How peeling buys a team from each kind of reward, in polynomial time."""

from fractions import Fraction
from functools import partial

from budget_contracts.classes import MAX_CLASSIFIED_AGENTS, belongs_to
from budget_contracts.downsizing import Chooser
from budget_contracts.exact import Team
from budget_contracts.instance import Instance
from budget_contracts.peeling import BY_DEMAND, BY_VALUE, Buyer, first_few, greedy_few
from budget_contracts.prices import Prices
from budget_contracts.rewards import XOS, Additive, Reward, RewardClass, Table
from budget_contracts.typed import Typed


def established_class(instance: Instance) -> RewardClass:
    """The reward's own class, except that a small table is read for being submodular."""
    small = len(instance.agents) <= MAX_CLASSIFIED_AGENTS[RewardClass.SUBMODULAR]
    if isinstance(instance.reward, Table) and small and belongs_to(instance, RewardClass.SUBMODULAR):
        return RewardClass.SUBMODULAR
    return instance.reward.known_class


def submodular_pieces(reward: Reward) -> list[Reward]:
    """Submodular rewards whose maximum is this one, if it is written that way."""
    if isinstance(reward, XOS):
        return list(map(Additive, reward.clauses))
    if isinstance(reward, Typed):
        return [Typed(reward.types, [part]) for part in reward.parts]
    return []


def buyer_for(reward: Reward, reward_class: RewardClass) -> Buyer | None:
    """None if the reward is not XOS, or its demand queries would try every team."""
    if reward_class == RewardClass.ADDITIVE:
        return Buyer(_worth_their_price, BY_DEMAND.ratio)
    if reward_class == RewardClass.SUBMODULAR:
        return BY_VALUE
    if isinstance(reward, Typed):
        # Its own demand oracle tries every head count where curves overlap.
        return Buyer(partial(_each_piece, submodular_pieces(reward)), BY_VALUE.ratio)
    return BY_DEMAND if reward_class == RewardClass.XOS and reward.has_own_demand else None


def _worth_their_price(reward: Reward, prices: Prices, target: Fraction, choose: Chooser | None) -> list[Team]:
    """An additive reward's demand set, from value queries."""
    demanded = frozenset(agent for agent, price in prices.items() if reward(frozenset({agent})) > price)
    return [first_few(demanded, prices, target, choose)]


def _each_piece(
    pieces: list[Reward], _: Reward, prices: Prices, target: Fraction, choose: Chooser | None
) -> list[Team]:
    """The pass over the piece that supports the optimum is as good as a pass over a submodular reward: what it buys
    earns at least as much under the whole reward, and peeling takes any monotone one."""
    return [greedy_few(piece, prices, target, choose) for piece in pieces]
