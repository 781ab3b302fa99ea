"""Our solve against a baseline's, at the same gap and in CPU time."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from inputs import GAP, Inputs, gap_floor_eur
from program import TOP, BenchError, Solve, hppsolve
from results import Headline, figure

LIMIT_S = 60
LIMIT_NOTE = "`>` marks a baseline that was stopped after {:g} s of CPU, and its ratio, which is then a lower limit."


@dataclass
class Race:
    ours: Solve
    peer: Solve

    @property
    def ratio(self) -> float:
        return self.peer.cpu_s / self.ours.cpu_s

    def cells(self) -> list[str]:
        """The baseline's CPU seconds, and the ratio."""
        mark = "> " if self.peer.stopped else ""
        return [mark + figure(self.peer.cpu_s), mark + figure(self.ratio)]


def same_gap(ours: Solve, asked: float) -> float:
    """Where our solve stopped short, a baseline need prove no more than it did."""
    if ours.gap is None:
        raise BenchError("the decomposition found no plan")
    return min(max(asked, ours.gap), 1)


def race_method(inputs: Inputs, file: Path, ours: Solve, method: str, asked_gap: float, limit_s: float) -> Race:
    options = ["--method", method, "--gap", same_gap(ours, asked_gap), "--effort", 1e6]
    return Race(ours, inputs.meter.solve(file, *options, limit_s=limit_s))


def race_highs(inputs: Inputs, file: Path, ours: Solve, limit_s: float) -> Race:
    form = inputs.work / f"{file.stem}.mps"
    inputs.meter.run(hppsolve("solve", file, "--write-mps", form))
    # HiGHS divides by the objective and has no floor, so it gets the share that allows as many euros.
    slack_eur = same_gap(ours, GAP) * max(abs(ours.bound or 0), gap_floor_eur(file))
    gap = slack_eur / max(abs(ours.objective or 0), 1)
    run = inputs.meter.run([sys.executable, str(TOP / "bench/highs.py"), str(form), f"{gap:.4f}", str(limit_s)])
    if run.out_of_time:
        return Race(ours, Solve(limit_s, None, True, run.peak_mb))
    found = json.loads(run.output)
    return Race(ours, Solve(found["cpu_s"], found["wall_s"], False, run.peak_mb, -found["cost"]))


def speed_headline(measure: str, races: list[Race], target: float | None) -> Headline:
    ratio = geometric_mean(race.ratio for race in races)
    stopped = sum(race.peer.stopped for race in races)
    value = f"{figure(ratio)} times faster"
    if stopped:
        value = f"at least {value} ({stopped} of {len(races)} baselines stopped)"
    if target is None:
        return Headline(measure, value)
    return Headline(measure, value, f"{target} times", None if stopped and ratio < target else ratio >= target)
