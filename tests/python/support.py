"""Runs the command as a user would, for the tests to compare with."""

import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import hppsolve

BUILD = Path(hppsolve.__file__).parents[2]


def command(*words: object) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([BUILD / "hppsolve", *map(str, words)], capture_output=True, text=True, check=False)


def fake_case(folder: Path, **policy: object) -> dict[str, Any]:
    """For hppsolve_fake, whose days pause or crash on request."""
    return {"timezone": "Europe/Amsterdam", "data": {"files": [str(folder / "synthetic_day_ahead.csv")]},
            "backtest": {"from": "2024-03-01", "to": "2024-03-30"}, "market": {"scheme": "fake"},
            "plant": {"grid": {"export_mw": 10, "import_mw": 0}}, "policy": {"forecast": policy}}


def processes_naming(path: Path) -> list[int]:
    found = []
    for name in filter(str.isdigit, os.listdir("/proc")):
        try:
            if f"--out={path}".encode() in Path("/proc", name, "cmdline").read_bytes().split(b"\0"):
                found.append(int(name))
        except OSError:
            continue
    return found


def finished_days(out: Path) -> int:
    journal = out / "journal"
    return journal.read_text().count('"type":"finished"') if journal.exists() else 0


def wait_until(holds: Callable[[], object], limit_s: float = 120) -> None:
    deadline = time.monotonic() + limit_s
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)
