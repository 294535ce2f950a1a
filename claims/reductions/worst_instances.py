"""The worst instances known for the constants of the reductions. Each claim states the ratio that it gets on one."""

from collections.abc import Sequence
from fractions import Fraction

from budget_contracts import XOS, Additive, Instance


def crowds(*groups: tuple[int, Sequence[int], str]) -> Instance:
    """Each crowd is a head count, a member's value in each clause, and its share in the first. Everyone earns 1."""
    members = [(values, Fraction(share)) for count, values, share in groups for _ in range(count)]
    clauses = list(zip(*(values for values, _ in members), strict=True))
    unit = Fraction(1, max(map(sum, clauses)))
    rows = [[value * unit for value in clause] for clause in clauses]
    return Instance(
        XOS(rows) if rows[1:] else Additive(rows[0]), [share * values[0] * unit for values, share in members]
    )


LOSES_ALL_THAT_DOWNSIZING_MAY = crowds(
    (10, (1000, 499), "0"), (5, (1, 1004), "0"), (2, (2, 1), "1/5"), (3, (2, 0), "1/5"), (30, (997, 0), "0")
)
"""The first bag has the first three crowds, and a quarter of the reward. In it the second clause halves the marginals
of the first crowd, which Algorithm 2 drops, and of the third, which is then paid 4/5."""

NO_BAG_TO_FILL = crowds((14, (14, 0), "1/14"), (1, (13, 0), "0"), (19, (0, 11), "0"))
"""Each of the first 14 is just too large for a bag. The last 19 earn as much as the first 15, and work for nothing."""

A_FREE_RIVAL = crowds((5, (5, 0), "1/5"), (1, (0, 6), "0"))
"""No team of the first five leaves more profit than the sixth agent does alone."""

LOSES_ALL_THAT_BAGS_MAY = crowds((3, (1000,), "0"), (2, (1,), "1/3"), (3, (1000,), "0"), (1, (1,), "1/3"))
"""The first bag has half of the reward, and two members who earn next to nothing and are paid 2/3."""

THREE_EQUALS = crowds((3, (1,), "1/3"))
"""One of them leaves as much profit as two do."""
LOSES_MORE_THAN_A_QUARTER = Instance(XOS([["6/25"] * 3 + ["7/50"] * 2, [0, 0, 0, 0, "11/50"]]), ["3/50"] * 3 + [0, 0])
