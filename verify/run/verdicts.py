"""From evidence to verdicts and findings. This is the only place where either is decided."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from verify.language.claim import Claim, citation_of, prose
from verify.language.plans import BestObjective, Citable, Refutation
from verify.language.proof import build
from verify.language.render import text
from verify.language.terms import Sort, number, subterms
from verify.language.tree import Step
from verify.record.results import (
    UNDEFINED_STEP,
    Check,
    ClaimResult,
    Finding,
    ProofResult,
    ProofVerdict,
    Repair,
    RunningTime,
    StatementVerdict,
    StepResult,
)
from verify.run.jobs import DEFAULT, NOT_FALSE, QUERIES, Evidence, Shown

_SEVERITIES = ("major", "moderate", "minor")


def relied_on(refutation: Refutation) -> list[Claim]:
    values = refutation.example.values.values()
    return [citation_of(value.proved_by).claim for value in values if isinstance(value, BestObjective)]


def relaxed_through(claim: Claim) -> list[Claim]:
    facts = (fact for plan in claim.searches for fact in plan.relax or ())
    applied = (reason for cited, by in claim.applied for reason in (cited, *by) if isinstance(reason, Citable))
    assumed = applied if any(plan.any_result for plan in claim.searches) else ()
    return [citation_of(fact).claim for fact in (*facts, *assumed)]


def _runs_code(claim: Claim) -> bool:
    return any(part.op == "run" for part in subterms(*(claim.statement.outputs[v] for v in claim.statement.returned)))


def _running_time(claim: Claim, evidence: Evidence) -> tuple[RunningTime | None, str]:
    """Code that returns a team is an algorithm, whether or not its claim bounds its queries."""
    finds_team = _runs_code(claim) and any(var.sort in (Sort.TEAM, Sort.AGENT) for var in claim.statement.returned)
    value, demand = claim.query_bound, None
    if claim.running_time:
        value, demand = claim.running_time.value, claim.running_time.demand
    if claim.refutations or (value is None and not finds_team):
        return None, ""
    if value is None or not evidence.timed:
        return "unchecked", "The code's running time was not measured in a way that brute force would fail."
    bounds = f"{text(value)} value queries" + (
        f" and {text(demand)} demand queries" if demand is not None and demand is not number(0) else ""
    )
    return "tested", f"The code is tested against a bound of {bounds}: {evidence.timed}."


def _with_witness(finding: Finding, shown: Shown | None) -> Finding:
    return replace(finding, witness=shown.witness, exhibit=shown.exhibit, evidence=shown.message) if shown else finding


def _told(step: StepResult, proof: ProofResult, evidence: Evidence) -> StepResult:
    """A step of ours that fails, with any instance on which it is false. That replaces a guess at its reasons."""
    shown = evidence.false_steps.get((proof.name, step.number, False))
    computed = step.engine == "exact"  # It has no variables, so an instance would say nothing.
    if proof.name == "printed" or step.outcome == "holds" or computed or shown is None:
        return step
    found = UNDEFINED_STEP if shown.undefined else "It is false on an instance"
    detail = f"{step.detail.partition(NOT_FALSE)[0]}. {found}: {shown.message}. {shown.culprit}"
    return replace(step, detail=detail, witness=shown.witness, exhibit=shown.exhibit)


class Judge:
    """`proved` is a least fixed point, so a circle of citations proves nothing."""

    def __init__(self, claims: Iterable[Claim], evidence: Mapping[str, Evidence]) -> None:
        self._claims, self._evidence = {claim.id: claim for claim in claims}, evidence
        self.proved: set[str] = set()
        while new := {id for id in self._claims.keys() - self.proved if self._provable(id)}:
            self.proved |= new

    def _provable(self, id: str) -> bool:
        evidence = self._evidence[id]
        proofs = (proof for proof in evidence.proofs if proof.name != "disproof")
        return not evidence.refutations and any(self._complete(id, proof) for proof in proofs)

    def _complete(self, id: str, proof: ProofResult) -> bool:
        false_steps = self._evidence[id].false_steps

        built = build(self._claims[id], proof.name).steps

        def sound(step: StepResult) -> bool:
            mended = step.mended_outcome == "holds" and (proof.name, step.number, True) not in false_steps
            if mended and self.proved.issuperset(step.mended_cites):
                return True
            written = built[step.number - 1]
            as_stated = written.mended is None or written.mended.formula is written.stated.formula
            unshaken = (proof.name, step.number, False) not in false_steps
            return as_stated and unshaken and step.outcome == "holds" and self.proved.issuperset(step.cites)

        return all(map(sound, proof.steps))

    def _refutations(self, id: str) -> list[Finding]:
        claim, evidence = self._claims[id], self._evidence[id]
        findings = []
        for position, stored in enumerate(claim.refutations):
            disproofs = [proof for proof in evidence.proofs if proof.name == "disproof"]
            argued = position > 0 or "disproof" not in claim.proofs or any(self._complete(id, p) for p in disproofs)
            if (
                stored.slug in evidence.refutations
                and argued
                and self.proved.issuperset(c.id for c in relied_on(stored))
            ):
                finding = Finding(f"{id}#{stored.slug}", "false-statement", stored.severity, "statement", stored.text)
                findings.append(_with_witness(finding, evidence.refutations[stored.slug]))
        if not findings and "" in evidence.refutations:
            finding = Finding(f"{id}#false", "false-statement", "major", "statement", "The statement is false.")
            findings.append(_with_witness(finding, evidence.refutations[""]))
        return findings

    def counterexample_to(self, id: str | None) -> str | None:
        """The finding that refutes a claim."""
        return next((finding.id for finding in self._refutations(id)), None) if id else None

    def _step_findings(self, id: str, proof: ProofResult) -> dict[int, Finding]:
        steps, false_steps = build(self._claims[id], proof.name).steps, self._evidence[id].false_steps
        findings = {}
        for step, result in zip(steps, proof.steps, strict=True):
            where, shown = f"printed proof, step {step.number}", false_steps.get((proof.name, step.number, False))
            if result.outcome == "fails" or (result.outcome == "unknown" and shown):
                finding = Finding(
                    f"{id}#step-{step.number}",
                    "proof-gap",
                    "moderate",
                    where,
                    f"This step does not follow: {step.text}",
                )
                if flaw := step.flaw:
                    kind = "proof-gap" if flaw.kind == "typo" and not _is_typo(step, steps, proof) else flaw.kind
                    finding = Finding(f"{id}#{flaw.slug}", kind, flaw.severity, where, prose(flaw.text))
                findings[step.number] = _with_witness(replace(finding, evidence=result.detail), shown)
            elif cited := next((cited for cited in result.cites if self._refutations(cited)), None):
                why = prose(step.flaw.text) if step.flaw else f"The proof relies on {cited}, which is false as printed."
                findings[step.number] = Finding(
                    f"{id}#inherits-{cited}", "proof-gap", "minor", where, why, inherited_from=cited
                )
        return findings

    def _problems(self, claim: Claim, refuted: bool) -> list[str]:
        """What went wrong with the checking itself, as opposed to what is wrong with the paper."""
        evidence = self._evidence[claim.id]
        explained = {finding.where for finding in evidence.findings}

        def troubled(check: Check) -> bool:
            if check.kind == "proof" and check.cases is not None:
                return False
            expected = check.name in explained or (
                refuted and check.kind in ("search", "fuzz") and check.witness is not None
            )
            # Once a question has its counterexample, it no longer matters how far another check got.
            if refuted and claim.is_question and check.kind in ("search", "fuzz"):
                return False
            return check.outcome == "unknown" or (check.outcome == "fails" and not expected)

        problems = [f"{check.name}: {check.detail}" for check in evidence.checks if troubled(check)]
        for proof in evidence.proofs:
            # An attempt to prove a false statement has to break somewhere.
            doomed = refuted and proof.name == "ours"
            for step in proof.steps:
                place = f"{proof.name} proof, step {step.number}"
                false = [(proof.name, step.number, mended) in evidence.false_steps for mended in (False, True)]
                if not doomed and ((step.outcome == "unknown" and not false[0]) or step.mended_outcome == "unknown"):
                    problems.append(f"{place} ({step.text}) is undecided: {step.detail}")
                if (step.outcome == "holds" and false[0]) or (step.mended_outcome == "holds" and false[1]):
                    shown = evidence.false_steps[proof.name, step.number, step.outcome != "holds" or not false[0]]
                    problems.append(f"{place} is proved, yet false on an instance: {shown.message}. {shown.culprit}")
                if step.outcome == "holds" and self._needless_mend(claim, proof, step):
                    problems.append(f"{place} holds as stated, so later steps must build on it: remove its flaw")
                if step.mended_outcome == "fails" or (
                    step.outcome == "fails" and proof.name != "printed" and not doomed
                ):
                    problems.append(f"{place} ({step.text}) fails: {_told(step, proof, evidence).detail}")
            if refuted and proof.name != "disproof" and self._complete(claim.id, proof):
                found = next((f": {c.detail}" for c in evidence.checks if c.outcome == "fails" and c.witness), "")
                problems.append(f"the claim is both proved and refuted, so the code or the checker is at fault{found}")
        if claim.id in self.proved and not problems and self._unlinked(claim):
            problems.append("nothing links the proof to the code: add a Fuzz whose draws meet the hypotheses")
        if claim.refutations and not refuted and not problems:
            problems.append("the stored counterexample rests on a claim that is not proved")
        if claim.id not in self.proved:
            unproved = [fact.id for fact in relaxed_through(claim) if not fact.is_axiom and fact.id not in self.proved]
            problems += [f"the search relies on {id}, which is not proved" for id in unproved]
        if self._circular(claim.id):
            problems.append("its citations go round in a circle")
        return problems

    def _unlinked(self, claim: Claim) -> bool:
        """A proof speaks of its own algorithm. Only a check that ran the code says anything of that."""
        ran = (check for check in self._evidence[claim.id].checks if check.outcome == "holds")
        ran = (check for check in ran if check.name != f"fuzz {QUERIES}")
        linked = any(check.kind == "search" or (check.kind == "fuzz" and check.cases) for check in ran)
        return not linked and _runs_code(claim)

    def _own_trouble(self, id: str) -> str | None:
        """Why a claim is not proved, unless that is only for want of another claim."""
        evidence = self._evidence[id]
        if evidence.refutations:
            return "it has a counterexample"
        troubles = []
        for proof in (proof for proof in evidence.proofs if proof.name != "disproof"):
            broken = (
                step
                for step in proof.steps
                if (step.mended_outcome or step.outcome) != "holds"
                or (proof.name, step.number, step.mended is not None) in evidence.false_steps
            )
            step = next(broken, None)
            if step is None:
                return None
            troubles.append(f"step {step.number} of the {proof.name} proof does not hold")
        return troubles[-1] if troubles else "no proof of it was checked"

    def _blocked_by(self, id: str) -> list[str]:
        """The claims at the root of the trouble, where a proof is whole but for its citations."""
        if id in self.proved or self._own_trouble(id):
            return []
        reached, roots = [id], []
        for current in reached:
            if trouble := self._own_trouble(current):
                # A printed proof that cites a known error is no news, while another proof may stand.
                roots.append((bool(self._claims[current].refutations), f"{current} ({trouble})"))
            else:
                reached += [other for other in self._cites(current) if other not in {*self.proved, *reached}]
        return [root for known, root in roots if not known] or [root for _, root in roots]

    def _needless_mend(self, claim: Claim, proof: ProofResult, result: StepResult) -> bool:
        step = build(claim, proof.name).steps[result.number - 1]
        changed = step.mended is not None and step.mended.formula is not step.stated.formula
        return changed and not any(self._refutations(cited) for cited in result.cites)

    def _cites(self, id: str) -> list[str]:
        steps = (step for proof in self._evidence[id].proofs for step in proof.steps)
        return sorted({cited for step in steps for cited in (*step.cites, *step.mended_cites)})

    def _circular(self, id: str) -> bool:
        seen: set[str] = set()
        frontier = set(self._cites(id))
        while frontier:
            seen |= frontier
            frontier = {cited for other in frontier for cited in self._cites(other)} - seen
        return id in seen

    def statement(self, id: str) -> StatementVerdict:
        claim, refuted = self._claims[id], bool(self._refutations(id))
        checks = self._evidence[id].checks
        if self._problems(claim, refuted):
            return "unknown"
        if refuted or id in self.proved or claim.assumed_from:
            return "refuted" if refuted else "proved" if id in self.proved else "assumed"
        whole = (check for check in checks if check.name not in self._evidence[id].partial)
        asked = (check for check in whole if claim.is_bare or not check.name.startswith(DEFAULT))
        passed = {check.kind for check in asked if check.outcome == "holds" and check.could_fail}
        return "bounded" if "search" in passed else "tested" if "fuzz" in passed else "unknown"

    def _printed(self, id: str, findings: Mapping[int, Finding], proof: ProofResult | None) -> ProofVerdict:
        if "printed" not in self._claims[id].proofs:
            return "none"
        if any(finding.kind != "typo" for finding in findings.values()):
            return "gap"
        if proof is None or any(step.outcome == "unknown" and step.number not in findings for step in proof.steps):
            return "unknown"
        return "unknown" if self._circular(id) else "valid"

    def result(self, id: str, section: str, repairs: Iterable[Claim]) -> ClaimResult:
        claim, evidence = self._claims[id], self._evidence[id]
        printed = next((proof for proof in evidence.proofs if proof.name == "printed"), None)
        in_steps = self._step_findings(id, printed) if printed else {}
        refutations = self._refutations(id)
        findings = {finding.id: finding for finding in (*evidence.findings, *reversed(in_steps.values()), *refutations)}
        proofs = [
            replace(proof, steps=[_told(s, proof, evidence) for s in proof.steps], complete=self._complete(id, proof))
            for proof in evidence.proofs
        ]
        for position, proof in enumerate(proofs):
            if proof.name == "printed":
                marked = [
                    replace(step, finding=in_steps[step.number].id) if step.number in in_steps else step
                    for step in proof.steps
                ]
                proofs[position] = replace(proof, steps=marked)
        verdict, (time, how) = self.statement(id), _running_time(claim, evidence)
        problems = self._problems(claim, bool(refutations))
        if verdict == "unknown" and not problems:
            problems = ["no complete proof stands, and no check that could have failed"]
            problems += [
                f"{check.name}{' is partial' * (check.name in evidence.partial)}: {check.detail}"
                for check in evidence.checks
                if check.name in evidence.partial or not check.could_fail
            ]
        return ClaimResult(
            id=id,
            statement=verdict,
            printed_proof=self._printed(id, in_steps, printed),
            title=claim.title,
            says=claim.says,
            section=section,
            cites=self._cites(id),
            not_checked=[
                *claim.not_checked,
                *evidence.unchecked,
                *filter(None, [claim.assumed_from, how * (time == "unchecked")]),
            ],
            running_time=time,
            running_time_detail=how,
            checks=evidence.checks,
            proofs=proofs,
            findings=sorted(
                findings.values(),
                key=lambda f: (_SEVERITIES.index(f.severity), f.kind != "false-statement", f.kind == "typo", f.id),
            ),
            repairs=[
                Repair(other.id, other.says, self.statement(other.id)) for other in repairs if other.id in self._claims
            ],
            repair_of=claim.repairs.id if claim.repairs else None,
            problems=problems,
            blocked_by=self._blocked_by(id),
        )


def _is_typo(step: Step, steps: list[Step], proof: ProofResult) -> bool:
    """The correction passes, and so does each later step that builds on it, unless that step has a flaw of its own."""
    later = [
        (other, result)
        for other, result in zip(steps, proof.steps, strict=True)
        if other.number > step.number and other.path[: len(step.path)] == step.path
    ]
    corrected = proof.steps[step.number - 1].mended_outcome == "holds"
    return corrected and all(
        result.outcome == "holds" or (other.flaw and (other.flaw.kind != "typo" or result.mended_outcome == "holds"))
        for other, result in later
    )
