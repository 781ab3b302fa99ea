"""Turns the program's standard error into a progress bar, warnings and an error message."""

import collections
import re
import sys

from .errors import warn

KEPT_LINES = 30


def is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class Console:
    """Notes and the bar are shown if `shown`, or if that is None and a terminal or a notebook is there."""

    def __init__(self, shown: bool | None, warns: bool = True) -> None:
        self.shown = is_watched() if shown is None else shown
        self.warns = warns
        self.has_begun = False  # whether a backtest has come as far as its days
        self.error: list[str] = []
        self.last_notes: collections.deque[str] = collections.deque(maxlen=KEPT_LINES)
        self._bar = ""

    def take(self, line: str) -> None:
        kind, _, text = line.partition(": ")
        if kind == "progress":
            self.has_begun = True
            self.draw(text)
        elif self.error or kind == "hppsolve":
            self.error.append(line if self.error else text)
        elif kind == "warning":
            if self.warns:
                warn(text)
        else:
            self.last_notes.append(line)
            self._write(line + "\n")

    def draw(self, bar: str) -> None:
        """Overwrites with spaces, since notebooks know the carriage return but not the code that erases a line."""
        if bar or self._bar:
            self._write("\r" + bar.ljust(len(self._bar)) + ("" if bar else "\r"))
        self._bar = bar

    def message(self) -> str:
        """A line of standard input means nothing to whoever gave a dict."""
        return re.sub(r"^<stdin>(:\d+)?", "case", "\n".join(self.error))

    def _write(self, text: str) -> None:
        if self.shown:
            print(text, end="", file=sys.stderr, flush=True)
