"""The result folders of backtests and sweeps, as DataFrames."""

import functools
import json
from pathlib import Path
from typing import Any

import pandas as pd

from .command import FilePath
from .display import Shown, View
from .errors import InputError
from .frames import midnights, read_table, with_zoned_times

HEADLINE_FIGURES = ["days", "profit_eur", "violations", "worst_day_eur", "sharpe", "worst_gap"]


class Backtest(Shown):
    """`steps`, `days` and `bids` have the columns of the CSV files, with times in the case's zone. `summary` is
    summary.json, and `policies` its figures with a row for each policy. Without priced bids, `bids` is empty."""

    def __init__(self, folder: FilePath) -> None:
        self.folder = Path(folder).absolute()
        self.summary: dict[str, Any] = json.loads((self.folder / "summary.json").read_bytes())
        self.steps = self._read("steps.csv")
        self.days = self._read("days.csv")
        self.days["day"] = midnights(self.days["day"], self.steps["time"].dt.tz)
        self.bids = self._read("bids.csv") if (self.folder / "bids.csv").exists() else pd.DataFrame()
        figures = self.summary["policies"]
        self.policies = pd.json_normalize(list(figures.values())).set_axis(pd.Index(list(figures), name="policy"))
        self.policies = self.policies.astype({name: float for name, one in self.policies.items() if one.isna().all()})

    def _read(self, name: str) -> pd.DataFrame:
        table = read_table(self.folder / name, self.summary["policies"])
        return with_zoned_times(table, self.summary["settings"]["timezone"])

    def _view(self) -> View:
        summary = self.summary
        counts = {"remaining": summary["remaining"], **{key: len(summary[key]) for key in ("failed", "skipped")}}
        gaps = "".join(f"; days {key}: {count}" for key, count in counts.items() if count)
        return View(f"Backtest from {summary['from']} to {summary['to']}{gaps}", self.policies[HEADLINE_FIGURES],
                    [*summary["warnings"], *summary["economics_warnings"], *summary["assumptions"]])


class Sweep(Shown):
    """`table` is sweep.csv and `summary` is sweep.json. `steps`, `days` and `bids` join those of all settings, with the
    varied keys and `seed` in front; like `runs`, they are read when first asked for."""

    def __init__(self, folder: FilePath) -> None:
        self.folder = Path(folder).absolute()
        self.summary: dict[str, Any] = json.loads((self.folder / "sweep.json").read_bytes())
        cells = self.summary["cells"]
        settings = pd.DataFrame([self._setting(cell) for cell in cells])
        figures = read_table(self.folder / "sweep.csv", {cell["policy"] for cell in cells})
        if len(figures) != len(cells):
            raise InputError(f"{folder}: sweep.csv is that of an earlier grid; run the sweep to its end")
        self.table = pd.concat([settings, figures.iloc[:, len(settings.columns):]], axis=1)

    @functools.cached_property
    def runs(self) -> dict[str, Backtest]:
        """By the folders that `table` names."""
        folders = {run["folder"] for cell in self.summary["cells"] for run in cell["runs"]}
        return {folder: Backtest(self.folder / folder) for folder in sorted(folders)}

    @functools.cached_property
    def steps(self) -> pd.DataFrame:
        return self._joined("steps")

    @functools.cached_property
    def days(self) -> pd.DataFrame:
        return self._joined("days")

    @functools.cached_property
    def bids(self) -> pd.DataFrame:
        return self._joined("bids")

    def _setting(self, cell: dict[str, Any]) -> dict[str, Any]:
        """Lists and tables stay JSON, so that rows can be grouped by them."""
        return {key: json.dumps(value, separators=(",", ":")) if isinstance(value, list | dict) else value
                for axis, place in zip(self.summary["axes"], cell["place"])
                for key, value in zip(axis["keys"], axis["values"][place])}

    def _joined(self, name: str) -> pd.DataFrame:
        parts = []
        for cell in self.summary["cells"]:
            for run in cell["runs"]:
                backtest = self.runs[run["folder"]]
                table = getattr(backtest, name)
                if table.empty:
                    continue
                labels = {**self._setting(cell), "seed": backtest.summary["settings"]["seed"], "policy": cell["policy"]}
                rows = table[table["policy"] == run["policy"]].assign(**labels)
                parts.append(rows[[*labels, *table.columns.drop("policy")]])
        return pd.concat(parts, ignore_index=True) if parts else pd.DataFrame()

    def _view(self) -> View:
        keys = [key for axis in self.summary["axes"] for key in axis["keys"]]
        return View(f"Sweep from {self.summary['from']} to {self.summary['to']}",
                    self.table[[*keys, "policy", *HEADLINE_FIGURES, *self.table.columns.intersection(["npv_eur"])]])


def load(folder: FilePath) -> Backtest | Sweep:
    """Reads the `out` folder of a backtest or a sweep, whether Python or the command ran it."""
    if Path(folder, "summary.json").is_file():
        return Backtest(folder)
    if Path(folder, "sweep.csv").is_file():
        return Sweep(folder)
    raise InputError(f"{folder}: holds no results; name the `out` folder of a backtest or a sweep, "
                     "or run it again if it was killed")
