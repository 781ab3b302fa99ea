"""The single-price scheme: how long a day's plan takes, and the direction budget on its own paper's plant."""

import json
from datetime import date, timedelta
from statistics import mean

from backtests import backtest
from inputs import Inputs, read_csv
from program import Solve, hppsolve, solve_of
from races import LIMIT_NOTE, Race, same_gap, speed_headline
from results import Headline, Plot, Result, figure, percent

ONE_STAGE = ("forecast", "sample_average", "wasserstein", "correlated", "adaptive")
TWO_STAGE: dict[str, list[str]] = {
    "two_stage": [],
    "two_stage, radius 0.2": ["--set", "policy.two_stage.radius=0.2"],
    "direction_budget": [],
}
BASELINE_LIMIT_S = 10
BUDGETS = (0, 6, 12, 15, 24)

# After Drašković et al., who leave the charging curve's figures out; these are assumed.
SOLAR = "[plant.grid]\nexport_mw = 20\nimport_mw = 20\n[plant.solar]\ncapacity_mw = 20\n"
BATTERY = """[plant.battery]
energy_mwh = 5
charge_mw = 5
discharge_mw = 5
soc_start = 0
charge_efficiency = 0.96
discharge_efficiency = 0.96
charge_curve = [[0, 1], [0.25, 0.75], [1, 0]]
"""
ELECTROLYZER = """[plant.electrolyzer]
curve = [[0.5, 10.14], [5, 88.83]]
hydrogen_eur_per_kg = 2
water_eur_per_m3 = 0.397
"""
PLANTS = {
    "solar": SOLAR,
    "solar, electrolyzer": SOLAR + ELECTROLYZER,
    "solar, battery": SOLAR + BATTERY,
    "all three": SOLAR + BATTERY + ELECTROLYZER,
}


def plans(inputs: Inputs) -> Result:
    case = inputs.case_file("single_price", "dk1-single-price.toml")
    # The third is calm, and the hardest of the case for the one-stage methods.
    days = ["2022-11-15", "2022-12-15", "2023-01-21", "2023-02-15"] if inputs.shared else inputs.days
    days = days[:1] if inputs.quick else days
    limit_s = inputs.baseline_limit_s(BASELINE_LIMIT_S)

    def bid(day: str, policy: str, *options: object, stop_s: float | None = None) -> Solve:
        command = hppsolve("bid", case, "--day", day, "--policy", policy, "--json", *options)
        return solve_of(inputs.meter.run(command, may_stop=True, limit_s=stop_s), stop_s)

    columns = ["Policy", "Mean CPU s", "Most CPU s", "Most against forecast", "Worst gap"]
    note = "A plan includes its forecasts and samples. " + LIMIT_NOTE.format(limit_s)
    result = Result("Single price: a day's plan", columns, note)
    solves = {name: [bid(day, name) for day in days] for name in ONE_STAGE}
    solves |= {name: [bid(day, name.split(",")[0], *more) for day in days] for name, more in TWO_STAGE.items()}
    for name, found in solves.items():
        seconds = [solve.cpu_s for solve in found]
        ratio = max(solve.cpu_s / plain.cpu_s for solve, plain in zip(found, solves["forecast"]))
        worst_gap = max(solve.gap or 0 for solve in found)
        result.rows.append([name, figure(mean(seconds)), figure(max(seconds)), figure(ratio), percent(worst_gap)])
    pairs = [(solve.cpu_s, plain.cpu_s) for name in ONE_STAGE for solve, plain in zip(solves[name], solves["forecast"])]
    value = f"{figure(max(own / plain for own, plain in pairs))} times"
    met = all(own <= max(10 * plain, 0.2) for own, plain in pairs)
    result.headlines.append(Headline("The slowest one-stage plan against `forecast`", value, "10 times, or 0.2 s", met))

    for name, method in (("wasserstein", "textbook"), ("two_stage", "extensive"), ("direction_budget", "extensive")):
        options: list[object] = ["--method", method, "--effort", 1e6, "--gap"]
        races = [
            Race(ours, bid(day, name, *options, same_gap(ours, 0.01), stop_s=limit_s))
            for day, ours in zip(days, solves[name])
        ]
        result.headlines.append(speed_headline(f"`{name}` against the paper's MILP on Cbc", races, None))
    return result


def solar_case(inputs: Inputs, plant: str) -> str:
    """Dutch solar power and prices, with the shortage price as the only one; or else the synthetic example's."""
    if inputs.shared:
        data = inputs.shared / "data/nl"
        paths = [json.dumps(str(data / f"{name}.csv")) for name in ("day_ahead", "generation", "balancing_2021")]
        paths[-1] = f'{{ path = {paths[-1]}, columns = {{ imbalance_price = "imbalance_shortage_price" }} }}'
    else:
        paths = [json.dumps(str(inputs.case_file("single_price", "").parent / "synthetic_market.csv"))]
    first = date(2021, 6, 7) if inputs.shared else date(2024, 4, 1)
    span = f"from = {first}, to = {first + timedelta(0 if inputs.quick else 4)}"
    policies = "".join(f'[policy.budget-{hours}]\nmethod = "direction_budget"\nbudget = {hours}\n' for hours in BUDGETS)
    return (
        f'timezone = "Europe/Amsterdam"\ndata.files = [{", ".join(paths)}]\nbacktest = {{ {span} }}\n'
        f'market = {{ scheme = "single_price", price_forecast = "perfect" }}\n{plant}{policies}'
    )


def direction_budget(inputs: Inputs) -> Result:
    columns = ["Plant", "Budget", "Planned EUR", "Worst gap", "Earned EUR"]
    result = Result("Single price: assets and the direction budget", columns, "Profits are means over the days.")
    result.plot = Plot("planned EUR a day")
    for number, (name, plant) in enumerate(PLANTS.items()):
        case = inputs.work / f"direction-{number}.toml"
        case.write_text(solar_case(inputs, plant), encoding="utf-8")
        rows = read_csv(backtest(inputs, case.stem, case).folder / "days.csv")
        for hours in BUDGETS:
            days = [row for row in rows if row["policy"] == f"budget-{hours}"]
            planned, earned = (mean(float(day[column]) for day in days) for column in ("planned_eur", "profit_eur"))
            worst_gap = max(float(day["gap"]) for day in days)
            result.rows.append([name, str(hours), figure(planned), percent(worst_gap), figure(earned)])
            result.plot.add(name, f"budget {hours}", planned)
    return result
