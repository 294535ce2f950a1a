"""The instances on which the two FPTASs are tried, and what their checks leave open."""

from fractions import Fraction

from budget_contracts import Additive, Instance
from verify.notation import draws


def uneven(agents: int) -> draws.Instances:
    """Additive instances in which rounding loses something: one large value, and small ones that compete."""

    def build(dice: draws.Dice) -> Instance:
        count = agents if dice.large else dice.integer(3, agents)
        worth = [Fraction(1, 2), *(Fraction(dice.integer(1, 97), 200 * count) for _ in range(count - 1))]
        shares = [Fraction(dice.integer(0, 12), 20 * count) for _ in range(count)]
        return Instance(Additive(worth), (value * part for value, part in zip(worth, shares, strict=True)))

    return build


LOST_TO_ROUNDING = Instance(Additive(["5/6", "1/6"]), [0, 0])
TABLE_LIMITS = (
    """The proof takes each row of the table to be what the paper defines. For the code's table, see table-row.""",
    """A few queries reveal an additive reward, so their count says little. That the code ends on the large
    cases says more, and table-size proves a bound on the rows of a table.""",
)
