"""`python -m verify`: arguments, output and exit codes."""

import io
import os
import signal
import sys
import threading
from collections.abc import Sequence

from budget_contracts.cli.messages import printable
from budget_contracts.errors import InputError

__all__ = ["main"]


class _Terminated(KeyboardInterrupt):
    """A CI runner's way of saying Ctrl-C."""


def _terminate(*_: object) -> None:
    raise _Terminated


def _fail(message: str, status: int) -> int:
    print(printable(message), file=sys.stderr)
    return status


def main(arguments: Sequence[str] | None = None, *, started: float | None = None) -> int:
    """Run the command, and return its exit status.

    Checks are reused only given the time at which the process `started`: a longer-lived one may hold other code than
    the files do.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A symbol that the terminal's encoding lacks must not cost the verdict.
            stream.reconfigure(errors="backslashreplace")
    handling = threading.current_thread() is threading.main_thread()
    previous = signal.signal(signal.SIGTERM, _terminate) if handling else None
    try:
        from verify.cli.arguments import parse

        options = parse(arguments, started)
        from verify.cli.commands import COMMANDS

        status = COMMANDS[options.command](options)
        sys.stdout.flush()
        return status
    except InputError as error:
        return _fail(f"error: {error}", 2)
    except KeyboardInterrupt as stop:
        return _fail("interrupted", 143 if isinstance(stop, _Terminated) else 130)
    except BrokenPipeError:
        # Python flushes once more on exit, which would fail in the same way.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    finally:
        if handling:
            signal.signal(signal.SIGTERM, previous)
