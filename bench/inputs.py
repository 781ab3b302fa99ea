"""The problems to measure on: the shared ones, or else synthetic days."""

import csv
import json
import shutil
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from pathlib import Path

from program import Meter, hppsolve, measure

GAP = 0.01


def read_csv(file: Path) -> list[dict[str, str]]:
    with file.open(newline="", encoding="utf-8") as lines:
        return list(csv.DictReader(lines))


def gap_floor_eur(day_file: Path) -> float:
    day = json.loads(day_file.read_text())
    return float(10 * day["plant"]["grid"]["export_mw"] * day["step_hours"] * len(day["prices"]["day_ahead"]))


@dataclass
class Inputs:
    out: Path
    shared: Path | None
    quick: bool
    resume: bool
    highs: bool
    limit_s: float | None  # for baselines, in place of the usual
    year_ranks: int
    stop_after: str | None  # for each year

    @property
    def work(self) -> Path:
        return self.out / "work" / f"{'real' if self.shared else 'synthetic'}-{'quick' if self.quick else 'full'}"

    @property
    def meter(self) -> Meter:
        return Meter(self.work / "measured", self.resume)

    def baseline_limit_s(self, usual_s: float) -> float:
        return self.limit_s or (5 if self.quick else usual_s)

    def case_file(self, scheme: str, shared_name: str) -> Path:
        """That shared case, or else the scheme's synthetic example."""
        if self.shared:
            return self.shared / "cases" / shared_name
        folder = self.work / f"example-{scheme}"
        shutil.rmtree(folder, ignore_errors=True)
        measure(hppsolve("init", folder, "--scheme", scheme))
        return folder / "case.toml"

    @cached_property
    def case(self) -> list[object]:
        """The arguments that name the reserve scheme's case."""
        return [self.case_file("reserve", "nl-2021.toml"), "--set", "market.price_forecast=perfect"]

    @property
    def days(self) -> list[str]:
        """Single days; of the real ones, the second and third have little wind and are hard."""
        real = ["2021-02-17", "2021-06-09", "2021-10-07", "2021-12-01"]
        days = real if self.shared else ["2024-03-19", "2024-03-25", "2024-04-01", "2024-04-06"]
        return days[:1] if self.quick else days

    @property
    def year_days(self) -> int:
        return 10 if self.quick else 365 if self.shared else 21

    def span(self, days: int) -> list[object]:
        """The arguments for the case and its first days."""
        first = date(2021, 1, 1) if self.shared else date(2024, 3, 18)
        return [*self.case, "--from", first, "--to", first + timedelta(min(days, self.year_days) - 1)]

    def day_file(self, name: str, day: str, policy: str, setting: str) -> Path:
        file = self.work / f"{name}_{day}.json"
        # Only the problem is wanted, so the solve is cut short.
        options = ["--day", day, "--policy", policy, "--set", f"policy.{policy}.{setting}", "--time-limit", 0.001]
        self.meter.run(hppsolve("bid", *self.case, *options, "--save-problem", file), may_stop=True)
        return file

    def stochastic_day(self, day: str, scenarios: int) -> Path:
        return self.day_file(f"stochastic{scenarios}", day, "stochastic", f"paths={scenarios // 3}")

    def robust_day(self, day: str, up: int, down: int, wind: int) -> Path:
        return self.day_file(f"robust-{up}-{down}-{wind}", day, "robust", f"budget={{up={up},down={down},wind={wind}}}")

    def reference_days(self, kind: str) -> dict[Path, float | None]:
        """Day files of the kind `robust` or `stochastic60`, each with the best known profit."""
        if not self.shared:
            robust = kind == "robust"
            return {self.robust_day(d, 15, 8, 24) if robust else self.stochastic_day(d, 60): None for d in self.days}
        folder = self.shared / "reference"
        rows = [row for row in read_csv(folder / "expected.csv") if row["day_file"].startswith(kind)]
        return {folder / "days" / r["day_file"]: float(r["best_known_eur"]) for r in rows[: 2 if self.quick else None]}
