"""The worst instances known for peeling's ratios. Each claim states the ratio that it gets on one."""

from claims.reductions.worst_instances import crowds

A_RIVAL_IS_DEMANDED = crowds((10, (904, 0), "1/10"), (1, (0, 1000), "0"))
"""The free agent has a slightly larger surplus than the other ten together, so the demand set is that agent alone."""

A_RIVAL_OF_A_PROFITABLE_CROWD = crowds((39, (455, 0), "1/100"), (1, (0, 3900), "0"))
"""The same, with a crowd that is paid 39/100."""

NOBODY_IS_WORTH_THE_PRICE = crowds((32, (200,), "1/32"), (1, (896,), "0"))
"""Beside the free agent, each of the others adds slightly less than its price."""

A_PROFITABLE_CROWD_IS_NOT_WORTH_IT = crowds((43, (715,), "1/100"), (1, (10000,), "0"))
"""The same, with a crowd that is paid 43/100."""

A_CROWD_OF_FREE_RIVALS = crowds((3, (40, 0), "1/3"), (6, (5, 0), "0"), (10, (0, 15), "0"))
"""The last ten earn as much as the first nine, and work for nothing."""
