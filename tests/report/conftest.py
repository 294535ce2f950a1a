import shutil
from dataclasses import replace

import pytest

from verify import report
from verify.engines.proof import prover
from verify.record.results import Check
from verify.run import catalogue, checks, runner
from verify.run.jobs import Evidence, Settings

SAMPLE = ["algorithm-1", "algorithm-2", "lemma-3.2", "lemma-3.4", "lemma-4.6", "irregular-objective", "axiom/monotone"]


@pytest.fixture(scope="session")
def rehearse():
    """A run without z3. Witnesses replay for real, and a step fails if `was_found` says so of its finding.

    A claim about code gets a made-up fuzz result, without which it is never proved.
    """

    def run(ids, was_found):
        known, current = catalogue.load().with_axioms, []
        tabled = {constant.claim for constant in catalogue.overview().constants}

        def decide(step, assertion):
            job, slug = current[-1], step.flaw.slug if step.flaw else f"step-{step.number}"
            fails = job.which == "printed" and assertion is step.stated and was_found(f"{job.claim}#{slug}")
            return prover.Decision("fails" if fails else "holds")

        def perform(job):
            claim = known[job.claim]
            current.append(job)
            form = claim.closed_forms[int(job.which) - 1] if job.kind == "closed-form" else None
            needed = job.kind in ("proof", "replay") or (form and (form.flaw or job.claim in tabled))
            if job.name == "fuzz 1" and claim.statement.returned:
                return Evidence([Check(job.name, "hypothesis", "fuzz", "holds", cases=1)])
            return checks.perform(claim, job, Settings()) if needed else Evidence()

        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(prover, "decide", decide)
            patch.setattr(prover, "hypotheses_conflict", lambda claim: False)
            patch.setattr(runner, "run_jobs", lambda jobs, *_: {job: perform(job) for job in jobs})
            return runner.check(ids, Settings())

    return run


@pytest.fixture(scope="session")
def sample(rehearse):
    """Algorithm 1 to Lemma 4.6, with made-up search and fuzz results on Lemma 3.4."""
    run = rehearse(SAMPLE, lambda finding: "#step-" not in finding)
    made_up = [
        Check("search 1", "z3", "search", "holds", "no counterexample", agents=4),
        Check("fuzz 1", "hypothesis", "fuzz", "holds", agents=9, cases=40, worst_ratio="311/100", bound="8"),
        Check("fuzz 2", "hypothesis", "fuzz", "holds", agents=3, cases=7, could_fail=False),
    ]
    claims = [replace(c, checks=c.checks + made_up) if c.id == "lemma-3.4" else c for c in run.claims]
    return replace(run, claims=claims)


@pytest.fixture(scope="session")
def built(sample, tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    report.write(sample, folder)
    return folder


@pytest.fixture(scope="session")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.skip("the report's browser tests need `chromium` on PATH")
    api = pytest.importorskip("playwright.sync_api", reason="the report's browser tests need playwright")
    with api.sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path)
        yield chromium
        chromium.close()


@pytest.fixture
def visit(browser, built):
    """Opens a report offline. A script error, a console error or a request for anything else fails the test."""
    contexts, faults = [], []

    def opened(fragment="", folder=built, **options):
        address = (folder / "index.html").as_uri()
        contexts.append(browser.new_context(offline=True, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("request", lambda request: request.url.startswith((address, "data:")) or faults.append(request.url))
        page.goto(address + fragment)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert faults == []
