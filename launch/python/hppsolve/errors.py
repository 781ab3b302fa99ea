"""What the package raises and warns of."""

import inspect
import os
import warnings


class Error(Exception):
    """The program failed, as on a full disk or without a deliverable plan."""


class InputError(Error, ValueError):
    """Bad input. Nothing was solved."""


class CrashError(Error):
    """The program was aborted or killed. The interpreter is unharmed."""


class RunWarning(UserWarning):
    """A warning of the program's, or one of days that failed or remain."""


def warn(message: str) -> None:
    """Blames the caller's line, however deep in the package this is called."""
    frame, level = inspect.currentframe(), 1
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RunWarning, stacklevel=level)
