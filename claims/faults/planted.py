"""Slips that a programmer working from the paper might make."""

from verify.audit.faults import Fault

_PAYMENTS = (
    Fault(
        "a free agent who adds nothing is unaffordable",
        "instance.share_of",
        "ZERO if cost == 0 else INFINITY",
        "INFINITY",
    ),
    Fault(
        "a costly agent who adds nothing works for free", "instance.share_of", "ZERO if cost == 0 else INFINITY", "ZERO"
    ),
    Fault(
        "a share divides by the agent's value alone",
        "instance.Instance.shares",
        "marginals[agent])",
        "self.reward(frozenset({agent})))",
    ),
    Fault(
        "the payment is the largest share",
        "instance.Instance.payment",
        "sum(shares, ZERO)",
        "max(shares, default=ZERO)",
    ),
    Fault(
        "profit subtracts the payment as an amount",
        "instance.Instance.profit",
        "(1 - payment) * self.reward(team)",
        "self.reward(team) - payment",
    ),
    Fault("an unmotivated team has profit 0", "instance.Instance.profit", "-INFINITY if", "ZERO if"),
    Fault("welfare forgets the costs", "instance.Instance.welfare", " - self.cost(team)", ""),
    Fault("a light agent may take 3/5", "instance.LIGHT_LIMIT", "Fraction(1, 2)", "Fraction(3, 5)"),
    Fault("an equilibrium ignores the outsiders", "equilibria.is_equilibrium", "instance.agents - team", "()"),
    Fault("a payment exactly at the budget is refused", "optima.feasible_teams", "<= budget", "< budget"),
)

_ORACLES = (
    Fault(
        "the generic marginal is the agent's value alone",
        "rewards.Reward.marginals",
        "whole - self(team - {agent})",
        "self(frozenset({agent}))",
    ),
    Fault(
        "the generic demand ignores prices", "rewards.Reward._best_buy", " - sum(prices[agent] for agent in team)", ""
    ),
    Fault("additive demand takes every useful agent", "rewards.Additive.demand", "value > prices[agent]", "value > 0"),
    Fault(
        "an independent marginal counts the agent's own failure",
        "rewards.Independent.marginals",
        "(self.values[agent] / (1 - self.values[agent]))",
        "self.values[agent]",
    ),
    Fault("a coverage marginal counts shared items", "rewards.Coverage.marginals", "count == 1", "count >= 1"),
    Fault("an XOS marginal is read off the best clause", "rewards.XOS.marginals", "lag <= largest", "lag == 0"),
    Fault("XOS demand picks the clause with most buyers", "rewards.XOS.demand", "sum(gain.values())", "len(gain)"),
    Fault("every typed reward is taken to be submodular", "typed.Typed.known_class", "== 1", ">= 1"),
    Fault("symmetric demand buys in the agents' order", "rewards.Symmetric.demand", ", key=prices.__getitem__", ""),
    Fault("typed demand looks at the first part only", "typed.Typed.demand", "in self.parts", "in self.parts[:1]"),
    Fault("a running total keeps those who left", "units.Units.totals", "total - row[agent]", "total"),
)

_DOWNSIZING = (
    Fault(
        "the remainder leaves out the large agents",
        "downsizing.fill_bags",
        "frozenset(pool | large)",
        "frozenset(pool)",
    ),
    Fault("one bag too few is filled", "downsizing.fill_bags", "range(parts - 2)", "range(parts - 3)"),
    Fault(
        "a bag needs only 1/M of the value", "downsizing.fill_bags", "value(team) / (parts - 1)", "value(team) / parts"
    ),
    Fault("a bag is filled to twice the limit", "downsizing.take_bag", "weight <= limit", "weight <= 2 * limit"),
    Fault(
        "downsizing weighs agents by cost",
        "downsizing.downsize_submodular",
        "instance.shares(team)",
        "dict(enumerate(instance.costs))",
    ),
    Fault(
        "downsizing ignores the given value function",
        "downsizing.downsize_submodular",
        "value or instance.reward",
        "instance.reward",
    ),
    Fault(
        "Algorithm 2 compares with the subteam's marginals",
        "downsizing.recover_marginals",
        "instance.reward.marginals(team)",
        "instance.reward.marginals(part)",
    ),
    Fault("Algorithm 2 removes only one agent", "downsizing.recover_marginals", "part -= {", "return part - {"),
    Fault(
        "Algorithm 2 by default drops the agent who has kept the most",
        "downsizing.recover_marginals",
        "else min(",
        "else max(",
    ),
    Fault(
        "Algorithm 2 by default drops the agent with the least marginal",
        "downsizing.recover_marginals",
        "current[agent] / original[agent]",
        "current[agent]",
    ),
    Fault(
        "XOS downsizing by default takes the last agent", "downsizing.downsize_xos", "choose or min", "choose or max"
    ),
    Fault(
        "XOS downsizing skips Algorithm 2",
        "downsizing.downsize_xos",
        "recover_marginals(instance, bag, team, choose)",
        "bag",
    ),
)

_BAGS = (
    Fault(
        "a bag skips Algorithm 2",
        "bags.bag_candidates",
        "recover_marginals(instance, take_bag(pool, shares, FULL_LOAD * budget, choose or min), team, choose)",
        "take_bag(pool, shares, FULL_LOAD * budget, choose or min)",
    ),
    Fault("a bag's size ignores the budget", "bags.bag_candidates", "FULL_LOAD * budget", "FULL_LOAD"),
    Fault("large agents are no candidates", "bags.bag_candidates", "for agent in large)", "for agent in ())"),
    Fault("a bag may take the whole budget", "bags.FULL_LOAD", "Fraction(1, 5)", "Fraction(1)"),
)

_REDUCTIONS = (
    Fault(
        "single agents over the budget are candidates",
        "reductions.team_or_single",
        "instance.affordable_agents(budget)",
        "instance.agents",
    ),
    Fault(
        "the reduction forgets the heavy agent",
        "reductions.team_or_single",
        "affordable_agents(budget)",
        "affordable_agents(min(budget, LIGHT_LIMIT))",
    ),
    Fault(
        "the reduction to light agents keeps the whole team",
        "reductions.reduce_to_light",
        "best_bag(instance, light_team, budget, choose)",
        "light_team",
    ),
    Fault(
        "a heavy single agent counts as light", "reductions.team_or_light_single", "min(budget, LIGHT_LIMIT)", "budget"
    ),
    Fault(
        "the costs are scaled the wrong way",
        "reductions.reduce_from_light",
        "other_budget / budget",
        "budget / other_budget",
    ),
    Fault(
        "the solver is offered heavy agents",
        "reductions.reduce_from_light",
        "instance.light_agents()",
        "instance.agents",
    ),
    Fault(
        "the given team is the candidate",
        "submodular_reductions.reduce_to_light_submodular",
        "instance, downsized, budget",
        "instance, light_team, budget",
    ),
    Fault("the submodular reduction downsizes into 8 parts", "submodular_reductions.PARTS", "3", "8"),
    Fault(
        "the equivalence stops after its first reduction",
        "equivalence.reduce_between",
        "reduce_to_light(instance, light_team, budget, objective, choose)",
        "light_team",
    ),
    Fault(
        "the equivalence swaps the two budgets",
        "equivalence.reduce_between",
        "instance, budget, other_budget, solve",
        "instance, other_budget, budget, solve",
    ),
)

_SOLVER = (
    Fault("peeling drops the member who adds most", "peeling.peel", "min(merits)", "max(merits)"),
    Fault("peeling ignores the budget", "peeling.peel", "instance.payment(team) <= budget and ", ""),
    Fault("peeling's prices are too high", "peeling.PRICE_FACTOR", "533", "600"),
    Fault("a purchase stops too soon", "peeling.SPENDING", "7, 2", "1, 2"),
    Fault("the target is raised only once", "peeling.peeled_team", "best = found", "return found"),
    Fault("a square root is rounded down", "prices.root_above", ") + 1, 1 << shift)", "), 1 << shift)"),
    Fault("prices ignore the budget", "prices.square_root_prices", " / budget", ""),
    Fault("the grid of targets is too coarse", "grid_core.GRID_RATIO", "2", "4"),
    Fault("the greedy pass takes agents at their price", "grid_core.greedy_pass", ">= 2 * prices", ">= prices"),
    Fault("pruning drops only one member", "prices.prune", "team -= {", "return team - {"),
    Fault(
        "the core forgets the single agents",
        "grid_core.candidates",
        "sorted(instance.affordable_agents(budget))",
        "()",
    ),
    Fault(
        "the paper's route solves for twice the budget",
        "paper_route.paper_route",
        "core_team(scaled, whole,",
        "core_team(scaled, 2 * whole,",
    ),
    Fault(
        "the paper's route solves the unscaled instance",
        "paper_route.paper_route",
        "(scaled, whole,",
        "(instance, whole,",
    ),
    Fault(
        "the table may use an agent twice",
        "solver.plain_fptas.lightest_teams",
        "weight, team = before[",
        "weight, team = table[",
    ),
    Fault(
        "the rounding step is not divided by n", "solver.plain_fptas.rounded_table", "epsilon / len(values)", "epsilon"
    ),
    Fault(
        "an item over the capacity sets the rounding step",
        "solver.plain_fptas.knapsack_fptas",
        " and weights[item] <= capacity",
        "",
    ),
    Fault(
        "the profit FPTAS takes the highest row",
        "solver.plain_fptas.best_row",
        "(1 - table[k][0]) * k * step",
        "k * step",
    ),
    Fault(
        "the profit FPTAS guesses only the largest value",
        "solver.plain_fptas.profit_fptas",
        "in guesses if",
        "in [max(guesses)] if",
    ),
)

_CONSTRUCTIONS = (
    Fault(
        "the worst price rounds down",
        "frugality.price.worst_submodular_price",
        "ceil(2 * high / low) - 1",
        "-ceil(-2 * high / low)",
    ),
    Fault("equal agents cost their whole share", "frugality.reward_instances.equal_agents", "share / useful", "share"),
    Fault(
        "an agent alone exceeds the small budget",
        "frugality.reward_instances.additive_reward_instance",
        "min(low, high / useful)",
        "high / useful",
    ),
    Fault(
        "the XOS instance ignores the small budget",
        "frugality.reward_instances.xos_reward_instance",
        "min(high, 2 * low)",
        "high",
    ),
    Fault(
        "the subadditive reward exceeds 1",
        "frugality.reward_instances.subadditive_reward_instance",
        "min(Fraction(1), 1 / (Fraction(2, root) + Fraction(1, 2)))",
        "Fraction(1)",
    ),
    Fault("the subadditive instance takes an odd root", "frugality.reward_instances.even_root", " // 2 * 2", ""),
    Fault(
        "the second of the pair is too dear",
        "frugality.profit_instances.unequal_pair_instance",
        "min(checked_epsilon(epsilon, high - low), 2 * low)",
        "checked_epsilon(epsilon, high - low)",
    ),
    Fault(
        "an equal agent is too dear",
        "frugality.profit_instances.equal_team_instance",
        "min(checked_epsilon(epsilon, 2 * high / size - low), low)",
        "checked_epsilon(epsilon, 2 * high / size - low)",
    ),
    Fault(
        "the worst profit instance spends all of ε on each agent",
        "frugality.profit_instances.worst_profit_instance",
        "slack / size**2",
        "slack",
    ),
    Fault("the best team size rounds down", "frugality.profit_price.best_team_size", " + Fraction(1, 2)", ""),
    Fault(
        "the weak agent takes all the room", "frugality.xos_instances.weak_agent_instance", "(1 - slack) * room", "room"
    ),
    Fault(
        "the four-agent instance leaves no gap to the small budget",
        "frugality.xos_instances.four_agent_instance",
        "gain * high / load",
        "gain * low / load",
    ),
)

PLANTED = {
    "payments": _PAYMENTS,
    "oracles": _ORACLES,
    "downsizing": _DOWNSIZING,
    "bags": _BAGS,
    "reductions": _REDUCTIONS,
    "solver": _SOLVER,
    "constructions": _CONSTRUCTIONS,
}
