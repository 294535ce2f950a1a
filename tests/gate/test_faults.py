import os
import signal
import time
from contextlib import suppress

import pytest

from verify.run import catalogue
from verify.run.workers import Lost, run_tasks

FAULTY = """
import os, pathlib, signal, time

def _code(team):
    pathlib.Path("started").touch()
    FAULT

faulty = Claim("faulty", "Faulty", "Its code misbehaves.")
faulty.returns(T, run(_code, S))
faulty.conclude(inside=T <= S)
faulty.check(Search(1))
"""


def misbehave(task):
    if task == "hang":
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        time.sleep(600)
    if task == "die":
        os.kill(os.getpid(), signal.SIGKILL)
    if task == "exit":
        raise SystemExit(0)
    return task


@pytest.mark.parametrize("workers", [1, 2])
def test_each_task_comes_back_once_whatever_the_others_do(workers):
    results = list(run_tasks(misbehave, ["die", 1, "hang", 2, "exit", 3, "die"], workers, 2))
    assert sorted(value for _, value in results if not isinstance(value, Lost)) == [1, 2, 3]
    lost = sorted((task, value.timed_out) for task, value in results if isinstance(value, Lost))
    assert lost == [("die", False), ("die", False), ("exit", False), ("hang", True)]


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("time.sleep(600)", "no answer within 3 s"),
        ("os.kill(os.getpid(), signal.SIGKILL)", "the worker"),
        ("raise SystemExit(0)", "SystemExit"),
        ("return {}[1]", "KeyError"),
    ],
)
def test_a_fault_costs_its_claim_alone(folder, fault, cause):
    folder.write("mine.py", folder.true + FAULTY, ("FAULT", fault))
    done = folder("mine.py --jobs 2 --timeout 3 --json out.json")
    tiny, faulty = folder.read("out.json")["claims"]
    assert (done.status, tiny["statement"], faulty["statement"]) == (1, "proved", "unknown")
    assert cause in faulty["problems"][0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("def (", "SyntaxError"),
        ("\nraise SystemExit(0)", "SystemExit: 0 (line 2)"),
        ("while True: pass", "took more than"),
    ],
)
def test_a_module_that_will_not_import_costs_itself_alone(folder, monkeypatch, text, cause):
    catalogue.load()
    monkeypatch.setattr(catalogue, "IMPORT_SECONDS", 1)
    folder.write("bad.py", text)
    folder.write("good.py", folder.true)
    done = folder("bad.py good.py --jobs 1 --json out.json")
    assert [claim["statement"] for claim in folder.read("out.json")["claims"]] == ["proved", "unknown"]
    assert done.status == 1
    assert cause in done.words


def test_a_proof_that_never_ends_costs_its_claim_alone(folder, monkeypatch):
    folder.write(
        "mine.py", folder.true + folder.false, ('proof.conclude("By the range of a reward.")', "while True: pass")
    )
    catalogue.load(("mine.py",))
    monkeypatch.setattr(catalogue, "IMPORT_SECONDS", 0.5)
    folder("mine.py --jobs 2 --timeout 2 --json out.json")
    assert [claim["statement"] for claim in folder.read("out.json")["claims"]] == ["unknown", "refuted"]


def alive(group):
    with suppress(ProcessLookupError):
        os.killpg(group, 0)
        return True
    return False


@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_an_interrupt_leaves_no_process_and_no_file(project, number, status):
    project.write("claims/tiny.py", project.true + FAULTY, ("FAULT", "time.sleep(600)"))
    # A test run in the background would otherwise hand down its deafness to Ctrl-C.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with project.start("faulty --jobs 2 --json out.json") as process:
        signal.signal(signal.SIGINT, previous)
        while not (project.path / "started").exists() and process.poll() is None:
            time.sleep(0.05)
        process.send_signal(number)
        _, err = process.communicate(timeout=60)
    assert (process.returncode, err) == (status, "interrupted\n")
    assert not alive(process.pid)
    assert not (project.path / "out.json").exists()
