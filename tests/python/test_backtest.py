import datetime
import gc
import tomllib
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import hppsolve
from support import command, finished_days

SPRING: dict[str, Any] = {"start": "2024-03-30", "end": "2024-04-01", "policies": ["forecast"]}
ONE_DAY: dict[str, Any] = {"start": "2024-04-07", "policies": "forecast"}


def frames_of(case: Path) -> list[pd.DataFrame]:
    return [hppsolve.read(file) for file in sorted(case.parent.glob("*.csv"))]


def battery_case(zone: str) -> dict[str, Any]:
    return {"timezone": zone, "market": {"price_forecast": "perfect"}, "policy": {"perfect": {}},
            "plant": {"grid": {"export_mw": 5, "import_mw": 5},
                      "battery": {"energy_mwh": np.int64(8), "charge_mw": np.float32(4), "discharge_mw": 4}}}


def test_writes_the_commands_files_and_reads_them_back(portfolio: Path) -> None:
    command("backtest", portfolio, "--out", "theirs", "--from", "2024-04-07", "--policy", "forecast", "--gap", "0.05",
            "--set", "plant.battery.energy_mwh=30")
    result = hppsolve.backtest(portfolio, "ours", set={"plant.battery.energy_mwh": 30}, gap=0.05, **ONE_DAY)
    for name, table in [("steps", result.steps), ("days", result.days), ("bids", result.bids)]:
        assert Path(f"ours/{name}.csv").read_bytes() == Path(f"theirs/{name}.csv").read_bytes()
        plain = pd.read_csv(f"theirs/{name}.csv").drop(columns=["time", "end", "day"], errors="ignore")
        pd.testing.assert_frame_equal(table[plain.columns], plain)
        pd.testing.assert_frame_equal(table, getattr(hppsolve.load("theirs"), name))
    assert result.bids["end"].iloc[0] == pd.Timestamp("2024-04-07 04:00", tz="Europe/Amsterdam")
    assert result.policies.loc["forecast", "profit_eur"] == pytest.approx(result.days["profit_eur"].sum())


def test_frames_a_dict_and_more_ranks_give_what_the_files_do(reserve: Path) -> None:
    expected = hppsolve.backtest(reserve, **SPRING)
    frames = frames_of(reserve)
    frames = [frames[0].reset_index(), frames[1].tz_convert("Asia/Tokyo").rename_axis("when")]
    result = hppsolve.backtest(tomllib.loads(reserve.read_text()), data=frames, ranks=4, **SPRING)
    pd.testing.assert_frame_equal(result.steps, expected.steps, check_exact=True)
    assert result.summary["ranks"] == 4
    assert result.summary["data"]["synthetic"]
    assert list(result.steps.groupby(result.steps["time"].dt.day, sort=False).size()) == [24, 23, 24]
    assert result.bids.empty


@pytest.mark.parametrize("zone, day, hours", [("Europe/Amsterdam", "2023-10-29", 25), ("UTC+1", "2023-10-29", 24),
                                              ("America/Santiago", "2023-09-03", 23),
                                              ("America/Havana", "2023-11-05", 25)])
def test_times_are_in_the_cases_zone(reserve: Path, zone: str, day: str, hours: int) -> None:
    frames = [frame.shift(freq="-150D") for frame in frames_of(reserve)]
    result = hppsolve.backtest(battery_case(zone), data=frames, start=pd.Timestamp(day), end=day)
    times = result.steps["time"]
    assert [time.isoformat() for time in times] == list(pd.read_csv(result.folder / "steps.csv")["time"])
    assert len(times) == hours
    assert result.days["day"].iloc[0] == times.iloc[0]


def test_carries_on_with_a_dict_and_frames_but_not_with_other_data(reserve: Path) -> None:
    case, frames = tomllib.loads(reserve.read_text()), frames_of(reserve)
    hppsolve.backtest(case, "out", data=frames, **ONE_DAY)
    result = hppsolve.backtest(case, "out", data=frames, start=datetime.date(2024, 4, 6), policies="forecast")
    assert len(result.days) == finished_days(Path("out")) == 2
    frames[1]["day_ahead_price"] += 1
    with pytest.raises(hppsolve.InputError, match="the data have changed for 1 finished day.*day_ahead_price"):
        hppsolve.backtest(case, "out", data=frames, **ONE_DAY)


def test_a_dicts_paths_start_from_the_working_folder_and_its_order_counts() -> None:
    case = tomllib.loads(hppsolve.init(".").read_text())
    case["policy"] = {"z": {"method": "forecast"}, "a": {"method": "forecast"}}
    assert hppsolve.backtest(case, start="2024-04-07", ranks=2).summary["benchmark"] == "z"


@pytest.mark.parametrize("names", [["NA"], ["1", "01"],
                                   ["-x", "=1+1", "'@a", "a;+b", "<b>$x$", 'a,"b"', ":", "é `id`"]])
def test_names_stay_text(reserve: Path, names: list[str]) -> None:
    policies = {name: {"method": "forecast"} for name in names}
    result = hppsolve.backtest(reserve, "-o ut;$HOME", start="2024-04-07", policies=names, set={"policy": policies},
                               ranks=2)
    assert list(result.days["policy"]) == list(result.policies.index) == sorted(names)
    assert set(result.steps["policy"]) == set(names)
    assert result.folder.name == "-o ut;$HOME"
    assert "<b>$x$" not in result._repr_html_()
    assert names[0] in repr(result)


@pytest.mark.parametrize("ranks", [1, 2])
def test_bad_input_raises_the_commands_message(reserve: Path, ranks: int) -> None:
    with pytest.raises(hppsolve.InputError) as raised:
        hppsolve.backtest(reserve, set={"plant.grid.exprot_mw": 1}, ranks=ranks)
    said = command("backtest", reserve, "--out", "out", "--set", "plant.grid.exprot_mw=1").stderr
    assert said == f"hppsolve: {raised.value}\n"


@pytest.mark.parametrize("arguments, cause", [
    ({"ranks": 0}, "ranks: should be a whole number"),
    ({"policies": []}, 'has no policy ""'),
    ({"gapp": 1}, 'unknown option --gapp; did you mean "--gap"'),
    ({"start": pd.Timestamp("2024-04-07 12:00")}, "should be a date"),
    ({"set": {"seed": None}}, "seed: a setting cannot be of the type NoneType"),
    ({"set": {"seed": "1"}}, 'seed: should be a whole number.*not "1"'),
    ({"set": {"step_minutes": 7}}, "^case.*: step_minutes: should be 60, 30 or 15"),
    ({"data": 3}, "data: should be a DataFrame"),
    ({"data": pd.DataFrame({"day_ahead_price": [1]})}, "data: needs times with a zone"),
    ({"data": [pd.Series(1, pd.date_range("2024-01-01", periods=2))]}, r"data\[0\]: the index has no time zone"),
    ({"data": pd.DataFrame({"time": pd.date_range("2024-01-01", periods=2)})}, "the column `time` has no time zone"),
    ({"data": pd.Series(1, pd.date_range("2024-01-01", periods=2, tz="UTC"), name="x")}, "^data: no column holds"),
])
def test_says_what_is_wrong(reserve: Path, arguments: dict[str, Any], cause: str) -> None:
    with pytest.raises(hppsolve.InputError, match=cause):
        hppsolve.backtest(tomllib.loads(reserve.read_text()), **arguments)


def test_warns_at_the_callers_line_of_the_programs_warnings_and_of_days_that_remain(reserve: Path) -> None:
    frames = frames_of(reserve)
    frames[1].index = pd.Index(frames[1].index.tz_convert("Europe/Amsterdam").strftime("%Y-%m-%d %H:%M"))
    with pytest.warns(hppsolve.RunWarning) as caught:
        result = hppsolve.backtest(reserve, data=frames, stop_after=datetime.timedelta(0), **SPRING)
    assert "Europe/Amsterdam" in str(caught[0].message) and caught[0].filename == __file__
    assert "not every day has finished" in str(caught[-1].message)
    assert result.days.empty and "days remaining: 3" in repr(result)


def test_a_folder_of_its_own_lasts_as_long_as_the_result(reserve: Path) -> None:
    result = hppsolve.backtest(reserve, **ONE_DAY)
    folder = result.folder
    assert (folder / "report.html").exists()
    del result
    gc.collect()
    with pytest.raises(hppsolve.InputError, match="holds no results"):
        hppsolve.load(folder)
    assert not folder.exists()


def test_a_sweep_equals_the_commands(reserve: Path) -> None:
    power = ("plant.battery.charge_mw", "plant.battery.discharge_mw")
    command("sweep", reserve, "--out", "theirs", "--from", "2024-04-06", "--policy", "stochastic", "--seeds", "2",
            "--vary", "policy.stochastic.paths=2,3", "--vary", ",".join(power) + "=[2,3],[4,5]")
    result = hppsolve.sweep(reserve, "ours", vary={"policy.stochastic.paths": np.arange(2, 4), power: [(2, 3), (4, 5)]},
                            start="2024-04-06", policies=["stochastic"], seeds=2)
    assert Path("ours/sweep.csv").read_bytes() == Path("theirs/sweep.csv").read_bytes()
    pd.testing.assert_frame_equal(result.table, pd.read_csv("theirs/sweep.csv"))
    keys = ["policy.stochastic.paths", *power, "policy"]
    mean_eur = result.days.groupby(keys)["profit_eur"].sum() / 2
    assert list(mean_eur) == pytest.approx(list(result.table.set_index(keys).sort_index()["profit_eur"]))
    assert set(result.steps["seed"]) == {1, 2} and len(result.steps) == 4 * 2 * 48
    assert repr(hppsolve.load("theirs")) == repr(result)
