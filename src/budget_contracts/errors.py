"""The errors that callers are expected to catch, and the warning that they may want to."""

import warnings


class InputError(ValueError):
    """The input is invalid or ambiguous. The message names the place and the cause."""


class TooLargeError(InputError):
    """The input is valid, but past a stated limit of the method."""


class InputWarning(UserWarning):
    """The input was read, under an assumption that its owner should know of."""


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=2)
