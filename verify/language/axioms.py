"""The trusted base: what every proof may use without citing a claim.

Besides the definitions in `model.py` and these axioms, the prover trusts real and integer arithmetic, the algebra
of finite sets, and induction in the form of the loop rule. Each axiom is searched and fuzzed like any claim.
"""

from collections.abc import Callable, Iterator

from verify.language import draws
from verify.language.claim import Claim
from verify.language.definitions import Definition, infinities, plain, unfold, well_defined
from verify.language.letters import B, S, T, U, alpha, i, k, phi, w
from verify.language.model import (
    A,
    additive,
    agents,
    best,
    c,
    cost,
    equilibrium,
    f,
    g,
    is_subadditive,
    light,
    marginal,
    n,
    optimum,
    optimum_law,
    p,
    share,
    splits_subadditively,
    subadditive,
    submodular,
    supermodular,
    supports,
    valid,
    xos,
)
from verify.language.plans import Fact, Fuzz, Search
from verify.language.terms import (
    INFINITY,
    TRUE,
    ClaimError,
    I,
    Sort,
    Term,
    all_of,
    apply,
    fresh,
    implies,
    make,
    number,
    subterms,
    variable,
)
from verify.language.words import (
    EMPTY,
    agent,
    chain,
    finite,
    first,
    for_all,
    for_all_teams,
    for_some,
    if_else,
    maximum,
    member,
    single,
    size,
    total,
    within,
)

AXIOMS: list[Claim] = []


def _axiom(name: str, says: str, formula: Term, *, agents: int = 3, instances: draws.Instances | None = None) -> Claim:
    claim = Claim(f"axiom/{name}", "XOS" if name == "xos" else name.replace("-", " ").capitalize(), says)
    claim.is_axiom = True
    claim.conclude(holds=formula)
    claim.control("the negation", {formula: ~formula})
    claim.check(Fuzz(instances or draws.monotone(5), {k: draws.integers(0, 6)} if k in formula.free else {}, cases=25))
    if agents:
        claim.check(Search(agents))
    AXIOMS.append(claim)
    return claim


reward_range = _axiom(
    "reward-range",
    "A reward lies between 0 and 1, and the empty team earns 0.",
    chain(0, f(S), 1) & implies(S == EMPTY, f(S) == 0),
)
monotone = _axiom("monotone", "More agents never lower the reward.", implies(T <= S, f(T) <= f(S)))
costs = _axiom("costs", "No cost is negative.", (c(i) >= 0) & (cost(S) >= 0))
shares = _axiom("shares", "No share or payment is negative.", (share(i, S) >= 0) & (p(S) >= 0))
sizes = _axiom("sizes", "Only the empty set has size 0.", (size(S) >= 0) & ((size(S) == 0) == (S == EMPTY)))
singleton = _axiom(
    "singleton",
    "A set of size 1 consists of one agent.",
    implies(size(S) == 1, for_some(S, lambda i: S == single(i))),
)
numbering = _axiom(
    "numbering",
    "The agents are 1 to n, and the set {1, …, k} has k members.",
    (A == first(n)) & implies(k >= 0, size(first(k)) == k),
    agents=0,
)
optima = _axiom(
    "optimum",
    "Among the finitely many teams within a budget, one is best.",
    all_of(*optimum_law(optimum(phi, B, S))),
    agents=2,
)


def maximum_law(term: Term) -> Term:
    group, function = term.args
    return all_of(
        for_all(group, lambda i: apply(function, i) <= term),
        implies(group == EMPTY, term == 0),
        implies(group != EMPTY, for_some(group, lambda i: apply(function, i) == term)),
    )


maxima = _axiom("maximum", "A maximum over a finite set is attained. An empty one is 0.", maximum_law(maximum(S, w)))


def _linear(term: Term, scale: Term, sums: list[tuple[Term, Term]], guards: list[Term]) -> None:
    """Read a side of a comparison as Σ scale·sum. Scaling distributes only over parts that cannot be ∞ − ∞."""
    has_sum = [any(part.op == "sum" for part in subterms(arg)) for arg in term.args]
    if term.op == "sum":
        sums.append((scale, term))
        if scale is not number(1):
            guards += [finite(scale), for_all(term.args[0], lambda j: apply(term.args[1], j) > -INFINITY)]
    elif term.op == "add":
        guards += [finite(arg) for arg in term.args if scale is not number(1) and any(infinities(arg))]
        for arg in term.args:
            _linear(arg, scale, sums, guards)
    elif term.op == "neg":
        _linear(term.args[0], -scale, sums, guards)
    elif term.op == "div":
        _linear(term.args[0], scale / term.args[1], sums, guards)
    elif term.op == "mul" and any(has_sum):
        factor, rest = term.args if has_sum[1] else reversed(term.args)
        _linear(rest, scale * factor, sums, guards)
    elif term is not number(0):
        raise ClaimError(f"termwise compares multiples of sums, and {term!r} is none: write it as a sum over one agent")


def termwise(comparison: Term) -> Fact:
    """A comparison between combinations of finite sums holds if it holds agent by agent.

    In a product of two sums, the right one is summed and the left one is its coefficient.
    """
    core = plain(comparison)
    if core.op not in ("le", "lt", "eq"):
        raise ClaimError(f"termwise needs a comparison, not {comparison!r}")
    sides: tuple[list[tuple[Term, Term]], ...] = ([], [])
    guards: list[Term] = []
    for side, sums in zip(core.args, sides, strict=True):
        _linear(side, number(1), sums, guards)
    everyone = EMPTY
    for group in dict.fromkeys(term.args[0] for sums in sides for _, term in sums):
        everyone = group if everyone is EMPTY else everyone | group

    def at(op: str) -> Callable[[Term], Term]:
        def part(j: Term, sums: list[tuple[Term, Term]]) -> Term:
            terms = (if_else(member(j, term.args[0]), scale * apply(term.args[1], j), 0) for scale, term in sums)
            return sum(terms, number(0))

        return lambda j: make(op, Sort.BOOL, part(j, sides[0]), part(j, sides[1]))

    if core.op == "lt":
        always = (everyone != EMPTY) & for_all(everyone, at("lt"))
        guards += [for_some(everyone, at("lt")) | always, finite(core.args[0])]
    return Fact(implies(all_of(*guards, for_all(everyone, at("eq" if core.op == "eq" else "le"))), core), _SUMS)


_SUMS = "axiom/finite-sums"
_v = variable("v", Sort.WEIGHTS)
finite_sums = _axiom(
    "finite-sums",
    """A comparison between linear combinations of finite sums holds if it holds agent by agent. It is strict if it
    is strict for one agent and its smaller side is finite. An empty sum is 0, a sum over one agent is its one term,
    and an infinite sum has an infinite term. The formula is a sample of this scheme.""",
    all_of(
        termwise(total(S, w) + total(T, _v) <= 2 * total(U, w) - total(S, _v)).formula,
        termwise(total(S, w) < total(T, w) + size(U)).formula,
        termwise(total(S | T, w) + total(S & T, w) == total(S, w) + total(T, w)).formula,
        implies(S == EMPTY, total(S, w) == 0) & (total(single(i), w) == w(i)),
        finite(total(S, w)) == for_all(S, lambda j: finite(w(j))),
    ),
    agents=2,
)


def finite_sum(term: Term) -> Fact:
    """A sum is finite exactly when its terms are."""
    core = plain(term)
    if core.op != "sum":
        raise ClaimError(f"{term!r} is not a sum")
    return Fact(finite(core) == for_all(core.args[0], lambda j: finite(apply(core.args[1], j))), _SUMS)


def xos_by(value: Callable[[Term, Term], Term], on: Term = I) -> Fact:
    """A valid reward is XOS if value(S, ·) is a supporting clause for each team S."""
    supported = for_all_teams(agents(on), lambda S: supports(value, S, on))
    return Fact(implies(valid(on=on) & supported, xos(on=on)), "axiom/xos")


xos_clauses = _axiom(
    "xos",
    """A monotone reward is XOS exactly when each team has a supporting additive clause: the finitely many clauses
    are then these, extended by zeros. The formula is a sample of this scheme.""",
    xos_by(lambda S, i: f(S) / size(S + i)).formula,
    agents=2,
)

_WORDS = [marginal(i, S), share(i, S), p(S), cost(S), g(S), light(), valid(), additive(), submodular(), xos()]
_WORDS += [subadditive(), is_subadditive(phi), splits_subadditively(phi), best(phi), equilibrium(alpha, S)]
definitions = _axiom(
    "definitions",
    "Each word of the model means its definition, and the library computes that same value.",
    all_of(*(word == unfold(word) for word in _WORDS)),
    agents=0,
    instances=draws.mixed(draws.monotone(4), draws.subadditive(4), draws.xos(4), draws.submodular(4)),
)
supermodularity = _axiom(
    "supermodular",
    "The word supermodular means its definition, and the library computes that same value.",
    supermodular() == unfold(supermodular()),
    agents=0,
    instances=draws.mixed(draws.monotone(4), draws.supermodular(4), draws.submodular(4)),
)


def definition_of(term: Term) -> Fact:
    """The law of the optimum or the maximum in a quantity."""
    core = plain(term)
    found = next((part for part in subterms(core) if part.op in ("optimum", "maximum") and not part.depth), None)
    if found is None:
        raise ClaimError(f"{term!r} has no definition to use; a reason is a claim, an axiom or a defined quantity")
    if found.op == "maximum":
        return Fact(maximum_law(found), maxima.id)
    return Fact(implies(_sound(found.args[0]), optimum_law(found)[1]), optima.id)


def at(statement: Term | Definition, *values: Term) -> Fact:
    """A universal statement, or a defined property, at some teams and agents: `at(subadditive, S, T)`."""
    whole = statement() if isinstance(statement, Definition) else statement

    def narrowed(formula: Term, rest: tuple[Term, ...]) -> Term:
        if rest and formula.op in ("def", "named"):
            return narrowed(unfold(formula) if formula.op == "def" else formula.args[0], rest)
        if rest and formula.op == "and":
            return all_of(*(narrowed(part, rest) for part in formula.args))
        if rest and formula.op == "implies":
            return implies(formula.args[0], narrowed(formula.args[1], rest))
        if rest and formula.op == "forall" and formula.args[1].data is rest[0].sort:
            return implies(within(rest[0], formula.args[0]), narrowed(apply(formula.args[1], rest[0]), rest[1:]))
        return TRUE if formula.op == "forall" and formula.args[1].data is Sort.TEAM else formula

    return Fact(implies(whole, narrowed(whole, values)), None)


def _sound(on: Term) -> Term:
    return TRUE if on is I else valid(on=on)


def _part(axiom: Claim, position: int, on: Term, **values: Term) -> Term:
    """One conjunct of an axiom, at values for the variables of that conjunct."""
    ranges = (within(value, agents(on)) for value in values.values())
    return implies(all_of(_sound(on), *ranges), axiom(None, on=on, **values)["holds"].args[position])


def automatic(term: Term) -> Iterator[Term]:
    """The axioms that a plain quantity brings with it into every step."""
    args = term.args
    if term.op == "sum" and args[0].op in ("single", "team"):
        listed = args[0].args or [agent(member + 1) for member in sorted(args[0].data)]
        written_out = sum((apply(args[1], who) for who in listed), number(0))
        yield implies(well_defined(written_out), term == written_out)
    match term.op:
        case "f":
            yield reward_range(S=args[1], on=args[0]).gives
        case "c":
            yield _part(costs, 0, args[0], i=args[1])
        case "def" if term.data is share:
            yield _part(shares, 0, args[0], i=args[1], S=args[2])
        case "optimum":
            yield implies(_sound(args[0]) & well_defined(args[2]), optimum_law(term)[0])
        case "sum" if term is plain(size(args[0])):
            yield sizes(S=args[0])["holds"]
            if args[0].op == "first":
                yield numbering(k=args[0].args[0])["holds"].args[1]
        case "sum":
            yield implies(args[0] == EMPTY, term == 0)
            body = apply(args[1], fresh("i", Sort.AGENT))
            on = body.args[0] if body.args else I
            if on.sort is Sort.INSTANCE and term is plain(p(args[0], on=on)):
                yield _part(shares, 1, on, S=args[0])
            if on.sort is Sort.INSTANCE and term is plain(cost(args[0], on=on)):
                yield _part(costs, 1, on, S=args[0])
