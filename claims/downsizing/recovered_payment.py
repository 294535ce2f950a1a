"""The steps by which a proof applies Algorithm 2."""

from claims.downsizing.algorithm_2_recover_marginals import algorithm_2
from claims.model.shares import share_comparison
from verify.notation import Proof, S, Term, p, share, termwise, total


def recover(proof: Proof, part: Term, result: Term, team: Term = S) -> None:
    """Algorithm 2 turns shares in the team into a payment, at the price of a factor 2."""

    def twice_shares(group: Term) -> Term:
        return 2 * total(group, lambda i: share(i, team))

    proof.obtain("Recover the marginals.", result, algorithm_2(T=part, S=team))
    doubled, fewer = p(result) <= twice_shares(result), twice_shares(result) <= twice_shares(part)
    proof.step(
        "Half the marginal at most doubles a share.",
        doubled,
        by=[share_comparison(T=result, S=team), termwise(doubled)],
    )
    proof.step("The dropped agents' shares are not negative.", fewer, by=[termwise(fewer)])
