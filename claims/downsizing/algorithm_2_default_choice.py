"""Whom Algorithm 2 drops when it is given no chooser. Its guarantee holds for every choice, and so cannot tell."""

from collections.abc import Sequence
from fractions import Fraction

from budget_contracts import XOS, Instance, recover_marginals
from budget_contracts.exact import Team
from verify.notation import CHOICE, A, Claim, Example, Fuzz, I, R, S, T, U, draws, first, n, run, xos


def by_least_ratio(on: Instance, part: Team, team: Team) -> Team:
    """The printed loop, written apart from the library's."""

    def kept(who: int) -> Fraction:
        whole = on.reward(team) - on.reward(team - {who})
        return (on.reward(part) - on.reward(part - {who})) / whole if whole else Fraction(1)

    while part and kept(weakest := min(sorted(part), key=kept)) < Fraction(1, 2):
        part -= {weakest}
    return part


def rivals(values: Sequence[int], kept: Sequence[Fraction]) -> Instance:
    """Without the last agent, each of the others keeps this part of its marginal, and whoever leaves is not missed.

    So the order of leaving decides who remains, which on most XOS rewards it does not.
    """
    whole = sum(values)
    clauses = [[Fraction(value) for value in (*values, whole)]]
    for absent, (own, part) in enumerate(zip(values, kept, strict=True)):
        scale = (whole - part * own) / (whole - own)
        clauses.append([scale * value * (who != absent) for who, value in enumerate((*values, 0))])
    return Instance(XOS([value / (2 * whole) for value in clause] for clause in clauses), [0] * (len(values) + 1))


def _rivals(dice: draws.Dice) -> Instance:
    count = 5 if dice.large else dice.integer(2, 4)
    values = [dice.choice((2, 9, 1, 20, 4)) for _ in range(count)]
    return rivals(values, [Fraction(dice.choice((2, 1, 3, 0, 4)), 8) for _ in range(count)])


algorithm_2_default = claim = Claim(
    "algorithm-2/default",
    "Recovering marginals, by the printed choice",
    """Given no chooser, the library's Algorithm 2 returns what the printed one does: it always drops the agent with the
    least f_U(i)/f_S(i), and of several the one with the lowest number.""",
)
by_default = run(recover_marginals, I, T, S)
claim.assume(xos=xos(), subteam=T <= S)
claim.returns(U, by_default)
claim.returns(R, run(by_least_ratio, I, T, S))
claim.conclude(same=U == R)
claim.control(
    "it does not matter which weak agent is dropped",
    {by_default: run(recover_marginals, I, T, S, CHOICE)},
    example=Example(rivals([1, 1], [Fraction(1, 4), Fraction(1, 8)]), {S: A, T: [1, 2]}),
)
claim.leaves_unchecked("This is a statement about code, and is only fuzzed. algorithm-2 proves every choice good.")
claim.check(
    Fuzz(_rivals, {S: A, T: first(n - 1)}, cases=100),
    Fuzz(draws.xos(), {S: draws.subteam(), T: draws.subteam(S)}, cases=15),
)
