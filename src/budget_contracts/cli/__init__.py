"""The `budget-contracts` command. This package is the only part of the library that prints."""

import io
import os
import sys
import warnings
from collections.abc import Sequence

from budget_contracts.cli.messages import tell
from budget_contracts.errors import InputError, InputWarning

__all__ = ["main"]


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name that the terminal's encoding lacks must not cost the answer.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        # Loading the solver takes long enough for Ctrl-C to arrive.
        from budget_contracts.cli.arguments import parser

        with warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = lambda message, *_, **__: tell(f"note: {message}")
            options = parser().parse_args(arguments)
            options.run(options)
        sys.stdout.flush()
    except InputError as error:
        tell(f"error: {error}")
        return 2
    except KeyboardInterrupt:
        tell("interrupted")
        return 130
    except MemoryError:
        tell("error: out of memory")
        return 1
    except OSError as error:
        # Python flushes once more on exit, which would fail in the same way.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return 141
        tell(f"error: cannot write the output: {error.strerror or error}")
        return 1
    return 0
