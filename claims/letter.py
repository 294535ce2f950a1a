"""The repairs that the paper really needs, worded for its authors. Each names the claims that prove it."""

from verify.record.overview import Mend

NOTATION = """As in the paper, f is the reward, f_S(i) a marginal, c_i a cost, p the payment, g the profit, and L the
    set of light agents among the n in A. The budgets are b < B, φ and ψ are set functions, and γ is an approximation
    ratio. Other letters are those of the place that is named. We call s_i = c_i/f_S(i) the share of agent i in the
    team S, so that p(S) is the sum of the shares. Algorithm 2 is the paper's: it drops agents from a subteam of S
    until each has half of its marginal in S, and it keeps half of the subteam's reward."""

MENDS = (
    Mend(
        "Algorithm 1",
        "It can miss its guarantee, already with 3 agents. Lemma 3.2 is true, with a small change to the algorithm.",
        causes=["algorithm-1#false"],
        claims=["algorithm-1/repaired"],
        wrong="""The algorithm discards every agent whose share exceeds p(S)/M. There can be M − 1 of them, and the
            analysis affords only M − 2 discarded pieces. With the additive values 2/5, 2/5 and 1/5, the costs 1/5, 1/5
            and 0, ψ = f and M = 3, it keeps 1/5 of the value and promises 1/2. Lemma 3.2 itself is true.""",
        replacement="""Take M − 2 pieces from S in turn: first the agents with s_i > p(S)/M, one at a time, and then
            bags of the others, each closed once its shares exceed p(S)/M or nobody is left. Return the first piece
            whose value under ψ is at least ψ(S)/(M − 1), or else all the agents who are left.""",
        proof="""A piece is one agent, or has shares of at most 2p(S)/M. If none is returned, subadditivity leaves at
            least ψ(S)/(M − 1) for the rest. Unless the rest is empty, each piece took shares above p(S)/M, which
            leaves at most 2p(S)/M. For submodular f, a subteam is paid at most its shares in S.""",
    ),
    Mend(
        "The constants of Lemmas 4.6 and 4.7",
        """Both proofs use 1/4 where Lemma 3.4 gives 1/8. Lemma 4.7 is true all the same. Lemma 4.6 holds for profit,
        reward and welfare, and fails for a purpose-built objective.""",
        causes=["lemma-4.6#quarter"],
        claims=[
            "lemma-4.6/as-argued",
            "lemma-4.7/as-argued",
            "best-bag",
            "lemma-4.6/repaired",
            "lemma-4.7",
            "lemma-4.6/profit",
            "lemma-4.6/reward",
            "lemma-4.6/welfare",
        ],
        wrong="""Both proofs take Lemma 3.4 at M = 5 to keep 1/4 of the reward, and it keeps 1/8. Lemma 4.7 is true all
            the same, and so is Lemma 4.6 for profit, reward and welfare. Its 40γ + 1 fails for a purpose-built BEST
            objective on 162 agents, if γ < 1.0375 and Algorithm 1 takes them in an unlucky order. The simplest repair
            writes 1/8, 80γ + 1 and 40γ. Theorem 4.1 names no constant, and stands with 3200γ + 1. To keep the printed
            constants, use the best bag of S in place of Lemma 3.4:""",
        replacement="""Give agent i the load s_i/B. Each agent with a load above 7/100 is a candidate. Pack the others
            into bags, closing each once its load exceeds 1/5. What Algorithm 2 leaves of each bag, the last one
            included, is a candidate too. The best bag is the most profitable candidate.""",
        proof="""Here S ⊆ L and p(S) ≤ B. Let G be the best bag's profit. A lone candidate i of load y > 7/100 is
            paid at most min(yB, 1/2), so G ≥ (1 − min(y, 1/2))·f({i}). A bag W has a load y ≤ 27/100, so its
            candidate is paid at most 2yB ≤ B, and G ≥ (1 − 2y)·f(W)/2. So each lone candidate and each closed bag has
            a reward of at most 50yG/3, and a last bag that stays open at most 2G more. The loads add up to at most 1,
            so subadditivity gives f(S) ≤ 56G/3 ≤ 20G. In Lemma 4.7, take S* for S, and rank a lone candidate by f and
            any other by (1 − p/B)·f. A lone winner is itself the answer, and any other has a profit of at least G in
            the scaled instance.""",
    ),
    Mend(
        "The proof of Lemma 3.4",
        "It applies Lemma 3.2 to a reward that is only XOS. The lemma is true.",
        causes=["lemma-3.4#not-submodular"],
        claims=["bag-filling", "lemma-3.4"],
        wrong="""The proof applies Lemma 3.2 to a reward that is only XOS, and takes from it a bound on shares that
            Lemma 3.2 proves on the way but does not state. The lemma is true.""",
        replacement="""Run the repaired Algorithm 1 with ψ = f. It returns a team T with f(T) ≥ f(S)/(M − 1), which is
            one agent or has shares of at most 2p(S)/M. Let U be what Algorithm 2 leaves of T.""",
        proof="""The proof in 1 uses submodularity only in its last sentence. Algorithm 2 gives f(U) ≥ f(T)/2 ≥
            f(S)/(2M − 2). If T is one agent, U is at most that agent. Otherwise halving a marginal at most doubles a
            share, so p(U) ≤ 4p(S)/M.""",
    ),
    Mend(
        "The instance of Lemma 5.6",
        "For most n it breaks the lemma's own condition p({i}) ≤ b. The lemma and Theorems 5.2 and 5.3 are true.",
        causes=["lemma-5.6#idle-agents", "lemma-5.6#singletons"],
        claims=["lemma-5.6/repaired"],
        wrong="""Let M = min(⌈2B/b⌉ − 1, n). The instance breaks p({i}) ≤ b if n > M, since the further agents have a
            cost and add nothing, and if n < B/b, since each agent is then paid B/n. The lemma is true, and so are
            Theorems 5.2 and 5.3, which rest on it.""",
        replacement="""Let s = min(b, B/M). Each of the first M agents adds 1/M and costs s/M. The others add and cost
            nothing.""",
        proof="""Each of the first M agents is paid s ≤ b, and all of them together at most B. Two are paid 2s > b,
            since M < 2B/b. So b buys one of them and B buys all, and reward and welfare both grow by the factor M.""",
    ),
)
