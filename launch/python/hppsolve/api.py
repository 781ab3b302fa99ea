"""The commands as functions. Further keywords are the command's options: `time_limit=30` is `--time-limit 30`, and
True is a flag."""

import contextlib
import json
import shutil
import tempfile
import weakref
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd

from .cases import Case, Data, Day, Grid, Overrides, add_case, axis_words, day_word
from .command import Command, FilePath, path_word, prepared
from .console import Console
from .errors import CrashError, Error, InputError, warn
from .frames import data_frame, write_frame
from .plans import Bid, Solution
from .problems import RobustProblem, StochasticProblem, array_file_text
from .results import Backtest, Sweep

Results = TypeVar("Results", Backtest, Sweep)


def write_finished_days(command: Command) -> None:
    """A start that may begin no day only writes the result files, from the journal."""
    of_first_start = ("--fresh", "--stop-after=", "--task-log=", "--team-size=")
    command.options = [word for word in command.options if not word.startswith(of_first_start)]
    command.add(stop_after=0)
    with contextlib.suppress(Error):
        command.run(Console(shown=False, warns=False))


def run_days(command: Command, ranks: int, progress: bool | None, keeps_days: bool) -> None:
    console = Console(progress)
    try:
        command.run(console, ranks)
        if command.ended_early:
            warn("\n".join(["not every day has finished", *console.last_notes]))
    except KeyboardInterrupt:
        if keeps_days and console.has_begun:
            write_finished_days(command)
        raise
    except CrashError as error:
        error.add_note("The same call with the same `out` carries on, and runs the days that crashed in isolation.")
        raise


def results_of(command: Command, read: Callable[[FilePath], Results], out: FilePath | None, ranks: int,
               progress: bool | None) -> Results:
    """Without `out`, the folder lasts as long as the results do."""
    with contextlib.ExitStack() as cleanup:
        folder = out
        if folder is None:
            folder = tempfile.mkdtemp(prefix="hppsolve-results-")
            cleanup.callback(shutil.rmtree, folder, ignore_errors=True)
        command.add(out=folder)
        run_days(command, ranks, progress, keeps_days=out is not None)
        results = read(folder)
        weakref.finalize(results, cleanup.pop_all().close)
    return results


def add_span(command: Command, start: Day | None, end: Day | None, policies: str | Iterable[str] | None) -> None:
    # No option would mean all policies, so an empty list is passed as a name that the program refuses.
    names = policies if policies is None or isinstance(policies, str) else list(policies) or ""
    command.add(**{"from": day_word(start)}, to=day_word(end), policy=names)


def backtest(case: Case, out: FilePath | None = None, *, start: Day | None = None, end: Day | None = None,
             policies: str | Iterable[str] | None = None, set: Overrides | None = None, data: Data | None = None,
             ranks: int = 1, progress: bool | None = None, **options: object) -> Backtest:
    """Plans, replays and settles each day from `start` to `end`, both included.

    `case` is a path or a dict. `set` maps dotted keys to values. `data` takes the place of the case's data files: a
    DataFrame, a path, or a list of them. If `out` holds finished days, the run carries on from them.
    """
    with prepared("backtest") as command:
        add_case(command, case, set, data)
        add_span(command, start, end, policies)
        command.add(**options)
        return results_of(command, Backtest, out, ranks, progress)


def sweep(case: Case, out: FilePath | None = None, *, vary: Grid | None = None, choose_until: Day | None = None,
          start: Day | None = None, end: Day | None = None, policies: str | Iterable[str] | None = None,
          set: Overrides | None = None, data: Data | None = None, ranks: int = 1, progress: bool | None = None,
          **options: object) -> Sweep:
    """Backtests a grid. `vary` maps each dotted key to its values, or a tuple of keys to tuples that move together."""
    with prepared("sweep") as command:
        add_case(command, case, set, data)
        add_span(command, start, end, policies)
        command.add(vary=list(axis_words(vary or {})), choose_until=day_word(choose_until), **options)
        return results_of(command, Sweep, out, ranks, progress)


def settings_of(case_command: Command) -> dict[str, Any]:
    """For a command that has been given its case and nothing else."""
    asking = Command("check", case_command.scratch)
    asking.argument, asking.input = case_command.argument, case_command.input
    asking.options = [*case_command.options, "--settings"]
    found: dict[str, Any] = json.loads(asking.run(Console(shown=False)))
    return found


def bid(case: Case, day: Day, *, policy: str | None = None, awarded: pd.DataFrame | FilePath | None = None,
        set: Overrides | None = None, data: Data | None = None, ranks: int = 1, log: bool = False,
        **options: object) -> Bid:
    """Plans one day's bids. `awarded` is what has cleared before `gate`, in the layout of `Backtest.bids`. Raises Error
    if no deliverable plan was found."""
    with prepared("bid") as command:
        add_case(command, case, set, data)
        zone = settings_of(command)["timezone"]
        if isinstance(awarded, pd.DataFrame):
            write_frame(awarded, command.scratch / "awarded")
            awarded = command.scratch / "awarded"
        command.add(day=day_word(day), policy=policy, awarded=awarded, log=log, json=True, **options)
        report = json.loads(command.run(Console(shown=log), ranks))
    if report["plan"] is None:
        raise Error(f"no deliverable plan was found for {report['day']}: the solver's status is {report['status']}")
    return Bid(report, zone)


def solve(problem: FilePath | StochasticProblem | RobustProblem, *, ranks: int = 1, log: bool = False,
          **options: object) -> Solution:
    """Solves a day file, the core file of an SMPS problem, or a problem of arrays."""
    if "write_mps" in options:
        raise InputError("write_mps: solves nothing, so it is an option of the command alone")
    of_arrays = isinstance(problem, StochasticProblem | RobustProblem)
    with prepared("solve") as command:
        if isinstance(problem, StochasticProblem | RobustProblem):
            (command.scratch / "problem").write_text(array_file_text(problem))
            problem = command.scratch / "problem"
        command.argument = path_word(problem)
        command.add(arrays=of_arrays, log=log, json=True, **options)
        return Solution(json.loads(command.run(Console(shown=log), ranks)))


def read(file: FilePath, **options: object) -> pd.DataFrame:
    """A clean data file or a publisher's download, by time in UTC. Keywords are a file's settings, such as `area`."""
    with prepared("convert", file) as command:
        command.add(**options)
        return data_frame(command.run(Console(shown=False)))


def check(case: Case, *, set: Overrides | None = None, data: Data | None = None) -> str:
    """What the data were read as, and which days a backtest would skip. Raises InputError if it could not start."""
    with prepared("check") as command:
        add_case(command, case, set, data)
        return command.run(Console(shown=False))


def init(folder: FilePath, scheme: str | None = None) -> Path:
    """Writes an example case and its synthetic data, and returns the case file's path."""
    with prepared("init", folder) as command:
        command.add(scheme=scheme)
        command.run(Console(shown=False))
    return Path(folder, "case.toml")
