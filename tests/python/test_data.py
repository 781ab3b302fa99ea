import io
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import hppsolve
from hppsolve.frames import write_frame
from support import command


def test_read_gives_what_convert_prints() -> None:
    Path("-meter.csv").write_text("Tijd;Park kW\n29.10.2023 02:00;1.100,5\n29.10.2023 02:00;\n29.10.2023 03:00;2200\n")
    frame = hppsolve.read("-meter.csv", columns={"wind_actual": "Park kW"}, wind_capacity_mw=22, interval_minutes=60,
                          timezone="Europe/Amsterdam")
    printed = command("convert", "./-meter.csv", "--columns", "wind_actual=Park kW", "--wind-capacity-mw", 22,
                      "--interval-minutes", 60, "--timezone", "Europe/Amsterdam").stdout
    assert list(frame["wind_actual"]) == pytest.approx(list(pd.read_csv(io.StringIO(printed))["wind_actual"]))
    assert list(frame.index) == [pd.Timestamp("2023-10-29 00:00Z"), pd.Timestamp("2023-10-29 02:00Z")]


def test_numbers_pass_through_the_program_exactly() -> None:
    times = pd.date_range("2023-10-29", periods=6, freq="60min", tz="Europe/Amsterdam", name="time")
    prices = [0.1 + 0.2, -1e-7, np.nan, 1 / 3, 4000, 1e-300]
    frame = pd.DataFrame({"day_ahead_price": prices, "load_forecast": 1.0}, times)
    write_frame(frame, Path("data"))
    assert np.array_equal(hppsolve.read("data"), frame, equal_nan=True)


def test_a_point_is_a_decimal_mark(reserve: Path) -> None:
    prices = pd.Series(9.125, pd.date_range("2024-04-06", "2024-04-09", freq="60min", tz="UTC"), name="day_ahead_price")
    others = hppsolve.read(reserve.parent / "synthetic_day_ahead.csv").drop(columns="day_ahead_price")
    result = hppsolve.backtest(reserve, data=[prices, others, reserve.parent / "synthetic_balancing.csv"],
                               start="2024-04-07", policies="forecast", set={"market.price_forecast": "perfect"})
    assert set(result.steps["day_ahead_price"]) == {9.125}


@pytest.mark.parametrize("index", [[], ["time"], ["issue_time"], ["issue_time", "time"], ["time", "issue_time"]])
def test_frames_carry_issue_times_quantiles_and_members(reserve: Path, index: list[str]) -> None:
    times = pd.date_range("2024-04-07", periods=3, freq="60min", tz="Europe/Amsterdam")
    issues = pd.to_datetime(["2024-04-06 04:00:00Z"] * 3 + ["2024-04-06 10:00:30Z"] * 3)
    columns: dict[str, Any] = {"time": times.append(times), "issue_time": issues, "wind_forecast": np.arange(6) / 8,
                               "wind_forecast_p10": 0.0, "wind_forecast_m1": 0.5}
    frame = pd.DataFrame(columns)
    given = frame.set_index(index) if index else frame
    write_frame(given, Path("data"))
    back = hppsolve.read("data").reset_index()
    assert all(list(back[name]) == list(frame[name]) for name in columns)
    files = [reserve.parent / "synthetic_day_ahead.csv", reserve.parent / "synthetic_balancing.csv"]
    assert "wind_forecast_m1" in hppsolve.check(reserve, data=[*files, given])


def test_an_entry_takes_a_files_settings(reserve: Path) -> None:
    market = hppsolve.read(reserve.parent / "synthetic_day_ahead.csv")
    meter = (market.pop("wind_actual") * 22).rename("Park MW")
    entry = {"path": meter, "columns": {"wind_actual": "Park MW"}, "wind_capacity_mw": 22}
    text = hppsolve.check(reserve, data=[market, entry, reserve.parent / "synthetic_balancing.csv"])
    assert text.startswith("data[0], synthetic") and "Park MW" in text
