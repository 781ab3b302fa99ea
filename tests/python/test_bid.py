import json
from pathlib import Path
from typing import Any

import pandas as pd
import pytest

import hppsolve
from support import command

ZONE = "Europe/Amsterdam"
DAY = "2024-04-07"


def printed(case: Path, *words: object) -> dict[str, Any]:
    return dict(json.loads(command("bid", case, "--day", DAY, "--policy", "forecast", "--json", *words).stdout))


def test_steps_equal_the_commands_through_a_clock_change(reserve: Path) -> None:
    report = json.loads(command("bid", reserve, "--day", "2024-03-31", "--json").stdout)
    result = hppsolve.bid(reserve, "2024-03-31", ranks=2)
    assert result.objective == report["objective"]
    assert [time.isoformat() for time in result.steps["time"]] == report["time"]
    assert str(result.steps["time"].dt.tz) == ZONE
    assert list(result.steps["day_ahead_mw"]) == report["plan"]["day_ahead_mw"]
    assert list(result.steps["planned_price"]) == report["basis"]["planned_price"]
    assert result.bids.empty and "day_ahead_mw" in result._repr_html_()


def test_passes_on_the_gate_the_awards_and_the_plants_state(portfolio: Path) -> None:
    cleared = hppsolve.backtest(portfolio, "out", start=DAY, policies="forecast").bids
    report = printed(portfolio, "--awarded", "out/bids.csv", "--at", "14:30", "--battery-mwh", 7.5,
                     "--electrolyzer", "off")
    for awarded in (cleared, Path("out/bids.csv")):
        result = hppsolve.bid(portfolio, DAY, policy="forecast", gate="intraday", awarded=awarded, battery_mwh=7.5,
                              at=pd.Timestamp(f"{DAY} 14:30", tz=ZONE), electrolyzer="off")
        assert result.summary["plan"] == report["plan"] and result.summary["bids"] == report["bids"]


def test_priced_bids_have_zoned_times(portfolio: Path) -> None:
    result = hppsolve.bid(portfolio, DAY, policy="forecast", gate="afrr")
    as_text = result.bids.assign(time=[time.isoformat() for time in result.bids["time"]],
                                 end=[time.isoformat() for time in result.bids["end"]])
    assert as_text.to_dict("records") == printed(portfolio, "--gate", "afrr")["bids"] != []


def test_a_bad_award_is_named(portfolio: Path) -> None:
    start = pd.Timestamp(DAY, tz=ZONE)
    awarded = pd.DataFrame({"market": ["fcrr"], "time": start, "end": start, "price": 1, "mw": 1})
    with pytest.raises(hppsolve.InputError, match='^awarded.*there is no market "fcrr"'):
        hppsolve.bid(portfolio, DAY, gate="afrr", awarded=awarded)
