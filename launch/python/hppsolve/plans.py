"""What `bid` and `solve` return."""

from typing import Any

import numpy as np
import pandas as pd

from .display import Shown, View
from .frames import with_zoned_times


def step_table(report: dict[str, Any]) -> pd.DataFrame:
    worst = {"worst_" + name: values for name, values in report.get("worst_outcome", {}).items()}
    return pd.DataFrame({**report["plan"], **(report.get("basis") or {}), **worst})


class Solved(Shown):
    """`summary` is all that the command prints with --json. A figure that does not exist is None."""

    def __init__(self, report: dict[str, Any]) -> None:
        self.summary = report
        self.status: str = report["status"]
        self.objective: float | None = report["objective"]
        self.bound: float | None = report["bound"]
        self.gap: float | None = report["gap"]

    def _verdict(self) -> str:
        figures = {"objective": self.objective, "bound": self.bound, "gap": self.gap}
        return self.status + "".join(f", {name} {value:.8g}" for name, value in figures.items() if value is not None)


class Bid(Solved):
    """`steps` has a row for each step of the day. `bids` holds the bids to hand in, in a scheme that prices them."""

    def __init__(self, report: dict[str, Any], zone: str) -> None:
        super().__init__(report)
        self.steps = step_table(report)
        self.steps.insert(0, "time", report["time"])
        self.steps = with_zoned_times(self.steps, zone)
        bids = pd.DataFrame(report.get("bids", []), columns=["market", "time", "end", "price", "mw"])
        self.bids = with_zoned_times(bids.astype({"price": float, "mw": float}), zone)

    def _view(self) -> View:
        return View(f"Bids for {self.summary['day']} under policy {self.summary['policy']}: {self._verdict()}",
                    self.bids if "bids" in self.summary else self.steps, self.summary["assumptions"])


class Solution(Solved):
    """`plan` is a DataFrame of steps for a day file, a Series by column name for SMPS, an array for a problem of
    arrays, and None if there is no plan."""

    def __init__(self, report: dict[str, Any]) -> None:
        super().__init__(report)
        plan = report["plan"]
        self.plan: Any = None
        if isinstance(plan, list):
            self.plan = np.array(plan, dtype=float)
        elif plan is not None:
            self.plan = pd.Series(plan, dtype=float) if "sense" in report else step_table(report)

    def _view(self) -> View:
        return View(self._verdict(), pd.DataFrame(self.plan).rename(columns={0: "plan"}))
