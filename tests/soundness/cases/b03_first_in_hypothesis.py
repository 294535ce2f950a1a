"""FALSE (k = n + 1). A search cuts first(k) off at n, so a hypothesis about it hides every k > n."""

from verify.notation import *

SLACK = constant("slack", 0, tighter=1)
claim = Claim("b03", "Every k is at most n", "If {1..k} has k members then k <= n.")
claim.assume(counted=size(first(k)) == k)
claim.conclude(small=k + SLACK <= n)
claim.control("strict", {SLACK: 1})
claim.check(Search(3))
