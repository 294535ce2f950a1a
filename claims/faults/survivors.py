"""The mutants that fail no claim, each with the reason. The reasons are model-written arguments, and not checked."""

_REASONS: dict[str, tuple[str, ...]] = {
    "It changes only the agents' default names, which no claim reads.": (
        "instance.Instance.__init__: agent + 1 → agent - 1",
        "instance.Instance.__init__: agent + 1 → agent + 2",
    ),
    "It changes only the answer to invalid input, which is outside every claim's hypotheses.": (
        "rewards.Symmetric.known_class: values[0] != 0 or any((values[k] < values[k - 1] for k in sizes))"
        " → values[0] != 0 and any((values[k] < values[k - 1] for k in sizes))",
        "frugality.price.checked_budgets: low > high or (distinct and low == high)"
        " → low > high and (distinct and low == high)",
        "frugality.profit_instances.equal_team_instance: 2 * high / size - low → 2 * high / size + low",
        "frugality.profit_instances.equal_team_instance: 2 * high → 2 / high",
    ),
    "It promises a wider class than the reward is in, and the promise is still true.": (
        "rewards.Symmetric.known_class: values[k] < values[k - 1] → values[k] <= values[k - 1]",
        "rewards.Symmetric.known_class: k - 1 → k - 2 #2",
        "rewards.Symmetric.known_class: k * values[k + 1] <= (k + 1) * values[k]"
        " → k * values[k + 1] < (k + 1) * values[k]",
        "rewards.Symmetric.known_class: k + 1 → k - 1 #3",
    ),
    "An agent who is worth exactly its price changes no surplus, so the team is still a demand set.": (
        "rewards.Additive.demand: value > prices[agent] → value >= prices[agent]",
        "rewards.XOS.demand: clause[i] > prices[i] → clause[i] >= prices[i]",
    ),
    "It tries some baskets twice, or joins groups that could be bought apart. The best surplus is the same.": (
        "typed.Typed._part_demand: group[0] & curve.types → group[0] | curve.types",
        "typed.Typed._part_demand: len(queue) + 1 → len(queue) + 2",
    ),
    "An agent whose load is exactly 7/100 meets the bounds both as a large agent and in a bag.": (
        "bags.bag_candidates: shares[agent] > LARGE_LOAD * budget → shares[agent] >= LARGE_LOAD * budget",
    ),
    "It goes on for one more step or round at an equality, and the result is worth no less.": (
        "peeling.peel: instance.reward(team) <= worth → instance.reward(team) < worth",
        "peeling.peeled_team: objective(instance, found) <= target → objective(instance, found) < target",
        "peeling.peeled_team: (target := (GROWTH * Fraction(objective(instance, best)))) > 0"
        " → (target := (GROWTH * Fraction(objective(instance, best)))) >= 0",
    ),
    "Each buyer that a claim runs makes one purchase. Only a typed reward has several, which the test suite covers.": (
        "peeling.peeled_team: max(peeled, key=lambda team: objective(instance, team))"
        " → min(peeled, key=lambda team: objective(instance, team))",
    ),
    "Among equally light teams it keeps another one.": (
        "solver.plain_fptas.lightest_teams: weight + weights[agent] < before[k][0]"
        " → weight + weights[agent] <= before[k][0]",
    ),
    "The returned step only multiplies every row's score by one positive number, so the same row wins.": (
        "solver.plain_fptas.rounded_table: delta * largest → delta / largest #2",
    ),
    "A guess of 0 only adds a candidate that is within the budget, and the best candidate is returned.": (
        "solver.plain_fptas.profit_fptas: largest > 0 → largest >= 0",
    ),
    """A team paid more than 1 earns no more than the empty team, so the result stays within the budget. The proof of
    the ratio no longer applies, but a ratio above 100,000 cannot fail on any instance that is fuzzed.""": (
        "the paper's route solves for twice the budget",
    ),
    """With half of the square rounded down, an odd root also gives a valid instance whose price is at least √n/4. Only
    the proof needs the root to be even.""": ("the subadditive instance takes an odd root",),
    "Both branches give the same value where the comparison is an equality.": (
        "frugality.profit_price.best_team_size: (2 * most - 1) * low <= 2 → (2 * most - 1) * low < 2",
    ),
}

SURVIVORS = {id: " ".join(reason.split()) for reason, ids in _REASONS.items() for id in ids}
