"""Prints a hash of the results of every scheme and method. A change that only moves code must leave them alone."""

import argparse
import hashlib
import json
import os
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

from program import TOP, BenchError, hppsolve, measure

# What differs between equal runs, or describes the search and not its result.
UNHASHED_KEYS = {"seconds", "timing", "ranks", "team_size", "version", "statistics"}

SCHEMES = ["reserve", "single_price", "regulating", "intraday", "portfolio"]
CLOCK_CHANGE = "2024-03-31"
LOSSY_BATTERY = ("plant.battery={ energy_mwh = 10, charge_mw = 5, discharge_mw = 5, charge_efficiency = 0.95, "
                 "discharge_efficiency = 0.93, self_discharge_per_day = 0.01, wear_cost_eur_per_mwh = 4 }")
ELECTROLYZER = ("plant.electrolyzer={ curve = [[1, 19], [3, 56], [5, 88]], standby_mw = 0.05, start_cost_eur = 200, "
                "hydrogen_eur_per_kg = 3, daily_minimum_kg = 300 }")
TANK = "plant.hydrogen_storage={ capacity_kg = 800, start_kg = 200, compressor_kwh_per_kg = 1.2 }"
TARIFF = "plant.grid.import_tariff_eur_per_mwh=6"
CARRY_OVER = "backtest.carry_over=true"
QUARTER_HOURS = "step_minutes=15"
QUICK = ["market.price_forecast=naive", "solver.effort=0.3"]
FEW = {
    "reserve": ["policy.stochastic.paths=3"],
    "single_price": ["policy.two_stage.days=4", "policy.direction_budget.paths=2"],
    "regulating": ["backtest.history_days=40"],
    "intraday": ["policy.stochastic.paths=3"],
    "portfolio": ["policy.stochastic.scenarios=7", "policy.robust.scenarios=7"],
}


@dataclass
class Variant:
    scheme: str
    name: str
    settings: list[str]
    policies: str | None = None
    last_day: str = CLOCK_CHANGE


VARIANTS = [
    *(Variant(scheme, "plain", []) for scheme in SCHEMES),
    Variant("reserve", "lear", ["market.price_forecast=lear", "policy.forecast.price_scenarios=3"], "forecast"),
    Variant("reserve", "losses", [LOSSY_BATTERY, TARIFF, CARRY_OVER, "market.reserve_block_hours=4"], None,
            "2024-04-01"),
    Variant("reserve", "tank", [ELECTROLYZER, TANK, "policy.robust.guarantee=hindsight"]),
    Variant("reserve", "partial", ["market.partial_activation=true", "market.passive_imbalance=false",
                                   "policy.stochastic.cvar={ level = 0.8, weight = 0.5 }"]),
    Variant("reserve", "quarter-hours", [QUARTER_HOURS]),
    Variant("single_price", "losses", [LOSSY_BATTERY, CARRY_OVER, "market.tariff_on=imports"], None, "2024-04-02"),
    Variant("single_price", "passive", ["market.replay=passive", CARRY_OVER], "forecast,direction_budget",
            "2024-04-01"),
    Variant("single_price", "active", ["market.replay=active", "policy.two_stage.radius=0.2",
                                       "policy.two_stage.copula_days=4"], "wasserstein,two_stage"),
    Variant("single_price", "textbook", ["solver.method=textbook", "market.replay=active"], "wasserstein,two_stage"),
    Variant("single_price", "quarter-hours", [QUARTER_HOURS], "forecast,perfect,correlated"),
    Variant("regulating", "imports", ["plant.grid.import_mw=5", TARIFF, CARRY_OVER], None, "2024-04-01"),
    Variant("regulating", "quarter-hours", [QUARTER_HOURS, "policy.robust.noon_update=false"], "robust,perfect"),
    Variant("intraday", "tank",
            [ELECTROLYZER, TANK, TARIFF, CARRY_OVER, "step_minutes=60", "policy.price_rule.method=forecast"],
            "forecast,perfect,stochastic,generation_only", "2024-04-01"),
    Variant("intraday", "no-trades", ["market.intraday_trading=false", "market.imbalance_forecast=mean"]),
]

SHARED_PROBLEMS = [
    "reference/days/forecast_2021-10-31.json",
    "reference/days/robust-15-8-24_2021-06-09.json",
    "reference/days/robust-8-4-12_2021-12-01.json",
    "reference/days/stochastic60_2021-06-09.json",
    "reference/days/stochastic9_2021-02-17.json",
    "faults/solver/large-plant-2.json --method extensive",
    "faults/solver/large-plant-1.json",
    "faults/solver/robust-lossy.json",
    "faults/solver/robust-minimum-wear.json --method textbook",
    "reference/today/robust_hybrid_2021-02-17.json --effort 0.1",
    "reference/today/stochastic_battery_2025-12-03.json --effort 0.1",
    "smps/dcap233_200/dcap233_200.cor --sample 10 --check-sample 30",
    "smps/farmer/farmer.cor --vss",
    "smps/lands/lands.cor --method textbook",
    "smps/pltexpA2_16/pltexpA2_16.cor",
    "smps/sizes3/sizes3.cor",
    "smps/sslp_5_25_50/sslp_5_25_50.cor",
    "smps/sslp_5_25_5/sslp_5_25_5.cor --method extensive",
    "smps/stormG2_8/stormG2_8.cor",
]


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def stable_json(text: str) -> str:
    return json.dumps({key: value for key, value in json.loads(text).items() if key not in UNHASHED_KEYS}, indent=1)


def backtest(variant: Variant, case: Path, out: Path, ranks: int) -> Iterator[tuple[str, str]]:
    settings = [word for setting in [*QUICK, *FEW[variant.scheme], *variant.settings] for word in ("--set", setting)]
    span = ["--from", CLOCK_CHANGE, "--to", variant.last_day]
    policies = ["--policy", variant.policies] if variant.policies else []
    teams = ["--team-size", ranks] if variant.last_day == CLOCK_CHANGE else []
    measure(hppsolve("backtest", case, "--out", out, "--fresh", *span, *settings, *policies, *teams), ranks)
    for name in ["steps.csv", "days.csv"]:
        yield name, (out / name).read_text()
    summary = json.loads((out / "summary.json").read_text())
    yield "summary.json", stable_json(json.dumps(summary))
    for policy in summary["policies"] if variant.name == "plain" else []:
        bid = hppsolve("bid", case, "--day", "2024-04-02", "--policy", policy, "--json", *settings)
        yield f"bid-{policy}.json", stable_json(measure(bid, ranks).output)


def results(folder: Path, ranks: int, only: str) -> Iterator[tuple[str, str]]:
    for scheme in SCHEMES:
        if not (folder / scheme).is_dir():
            measure(hppsolve("init", folder / scheme, "--scheme", scheme))
    for variant in VARIANTS:
        name = f"{variant.scheme}-{variant.name}"
        case = folder / variant.scheme / "case.toml"
        for file, text in backtest(variant, case, folder / "run", ranks) if only in name else []:
            yield f"{name}-{file}", text
    shared = Path(os.environ.get("HPPSOLVE_SHARED", TOP.parent / "shared"))
    for problem in SHARED_PROBLEMS if shared.is_dir() else []:
        file, *options = problem.split()
        name = "-".join(["solve", Path(file).stem, *(option.lstrip("-") for option in options)])
        if only in name:
            yield name, stable_json(measure(hppsolve("solve", shared / file, "--json", *options), ranks).output)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/fingerprints.py", description=__doc__)
    parser.add_argument("--ranks", type=int, default=1, metavar="N")
    parser.add_argument("--only", default="", metavar="TEXT", help="only the runs whose names hold this text")
    parser.add_argument("--work", type=Path, default=TOP / "build/fingerprints", metavar="DIR", help="for the cases")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="write the hashed texts here too, for diff")
    given = parser.parse_args()
    for name, text in results(given.work, given.ranks, given.only):
        print(digest(text), name, flush=True)
        if given.keep:
            given.keep.mkdir(parents=True, exist_ok=True)
            (given.keep / name).write_text(text)
    shutil.rmtree(given.work / "run", ignore_errors=True)


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError) as failure:
        sys.exit(f"fingerprints: {failure}")
