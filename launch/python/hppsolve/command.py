"""One run of a command: its words, its scratch files, and what its exit status means."""

import contextlib
import datetime
import os
import re
import signal
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path

from . import process
from .console import Console
from .errors import CrashError, Error, InputError

FilePath = str | os.PathLike[str]

EXIT_DONE, EXIT_FAILED, EXIT_BAD_INPUT = 0, 1, 2
SIGNALLED = 128  # a launcher adds this to the number of the signal that ended a rank


def word_of(value: object) -> str:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, datetime.timedelta):
        return str(value.total_seconds())
    return value.isoformat() if isinstance(value, datetime.date | datetime.time) else str(value)


def path_word(path: FilePath) -> str:
    """A relative path must not be taken for an option, or for the launcher's colon."""
    word = os.fspath(path)
    return os.path.join(os.curdir, word) if word.startswith(("-", ":", "+")) else word


def option_words(name: str, value: object) -> list[str]:
    option = "--" + name.replace("_", "-")
    if value is None or value is False:
        return []
    if value is True:
        return [option]
    if isinstance(value, Mapping):
        value = [f"{key}={word_of(item)}" for key, items in value.items()
                 for item in (items if isinstance(items, list | tuple) else [items])]
    if isinstance(value, list | tuple):
        return [word for item in value for word in option_words(name, item)]
    word = word_of(value)
    return [f"{option}={word}"] if word else [option, ""]


class Command:
    def __init__(self, name: str, scratch: Path) -> None:
        self.name = name
        self.scratch = scratch
        self.argument = ""
        self.input = ""
        self.options: list[str] = []
        self.ended_early = False

    def add(self, /, **options: object) -> None:
        self.options += [word for name, value in options.items() for word in option_words(name, value)]

    def run(self, console: Console, ranks: int = 1) -> str:
        """Returns standard output. A run that ends early but prints results is no error: they say what is missing."""
        with tempfile.TemporaryFile() as stdin, tempfile.TemporaryFile() as stdout:
            stdin.write(self.input.encode())
            stdin.seek(0)
            try:
                with process.started([self.name, self.argument, *self.options], ranks, stdin, stdout) as child:
                    for line in child.stderr or ():
                        console.take(self._without_scratch(line.decode(errors="replace").removesuffix("\n")))
                    status = child.wait()
            finally:
                console.draw("")
            stdout.seek(0)
            output = self._without_scratch(stdout.read().decode(errors="replace"))
        self.ended_early = status == EXIT_FAILED and bool(output) and not console.error
        if status == EXIT_DONE or self.ended_early:
            return output
        error = failure(status, console)
        if output:
            error.add_note(output)  # `check` explains its refusal there
        raise error

    def _without_scratch(self, line: str) -> str:
        """Scratch files are named after the arguments that they hold. The user never saw their folder or lines."""
        return re.sub(re.escape(f"{self.scratch}{os.sep}") + r"(problem:\d+)?",
                      lambda found: "problem" if found[1] else "", line)


def failure(status: int, console: Console) -> Error:
    if console.error:
        return (InputError if status == EXIT_BAD_INPUT else Error)(console.message())
    notes = "".join("\n" + line for line in console.last_notes)
    number = -status if status < 0 else status - SIGNALLED
    if number not in signal.valid_signals():
        return Error(f"the program ended with status {status}{notes}")
    return CrashError(f"the program was ended by signal {number} ({signal.strsignal(number)}){notes}")


@contextlib.contextmanager
def prepared(name: str, argument: FilePath = "") -> Iterator[Command]:
    with tempfile.TemporaryDirectory(prefix="hppsolve-") as scratch:
        command = Command(name, Path(scratch))
        command.argument = path_word(argument)
        yield command
