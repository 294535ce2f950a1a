"""Works out on another core what will be needed later."""

import multiprocessing
import signal
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import Any, Protocol, TypeVar

_Value = TypeVar("_Value")
Question = tuple[Callable[[Any], Any], Hashable]
"""A function, and its argument."""
_PATIENCE_SECONDS = 10


class Ask(Protocol):
    def __call__(self, function: Callable[[Any], _Value], argument: Any, /) -> _Value: ...


def directly(function: Callable[[Any], _Value], argument: Any, /) -> _Value:
    return function(argument)


def _answer(questions: Sequence[Question], ends: tuple[Connection, Connection]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    ends[0].close()
    answers = {}
    for position, (function, argument) in enumerate(questions):
        with suppress(Exception):
            answers[position] = function(argument)
    with suppress(OSError):
        ends[1].send(answers)


@contextmanager
def ahead(questions: Sequence[Question]) -> Iterator[Ask]:
    """Whatever the other process does not answer is worked out when it is asked, so it only ever saves time."""
    if not questions or "fork" not in multiprocessing.get_all_start_methods()[:1]:
        yield directly
        return
    receiver, sender = ends = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=_answer, args=(questions, ends), daemon=True)
    positions, answers = {question: position for position, question in enumerate(questions)}, dict[int, Any]()

    def ask(function: Callable[[Any], _Value], argument: Any, /) -> _Value:
        if not receiver.closed:
            with receiver, suppress(EOFError, OSError):
                answers.update(receiver.recv() if receiver.poll(_PATIENCE_SECONDS) else {})
        position = positions.get((function, argument), -1)
        found: _Value = answers[position] if position in answers else function(argument)
        return found

    with receiver:
        with sender:
            process.start()
        try:
            yield ask
        finally:
            process.kill()
            process.join()
