"""DataFrames to and from the program's CSV files."""

import datetime
import io
import re
import zoneinfo
from collections.abc import Collection
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .errors import InputError

TIME_COLUMNS = ("time", "end", "issue_time")
TEXT_COLUMNS = ("policy", "day", "folder", *TIME_COLUMNS)
# The apostrophe that keeps a spreadsheet from running a cell as a formula.
FORMULA_GUARD = re.compile(r"""((?:^|[;\t\r\n])[ "]*)'(?=[=+\-@])""")


def cells_of(column: "pd.Series[Any]", place: str) -> "pd.Series[Any]":
    """Times become text in UTC, and flags numbers."""
    if isinstance(column.dtype, pd.DatetimeTZDtype):
        moments = column.dt.tz_convert(None).to_numpy()
        unit: Any = "s" if (column.dt.microsecond.fillna(0) == 0).all() else "us"
        texts = np.datetime_as_string(moments, unit=unit, timezone="UTC")
        return pd.Series(texts, index=column.index).where(column.notna())
    if pd.api.types.is_bool_dtype(column.dtype):
        return column.astype(float)
    if not pd.api.types.is_numeric_dtype(column.dtype) and any(map(is_naive, column.dropna())):
        raise InputError(f"{place} has no time zone, so its hours around a clock change are ambiguous; "
                         'give it one, as with tz_localize("Europe/Amsterdam") or tz_localize("UTC")')
    return column


def is_naive(value: object) -> bool:
    return isinstance(value, pd.Period) or (isinstance(value, datetime.datetime) and value.tzinfo is None)


def write_frame(frame: "pd.DataFrame | pd.Series[Any]", path: Path) -> None:
    """Messages call the frame by the file's name. An index that only numbers the rows is left out."""
    table = frame.to_frame() if isinstance(frame, pd.Series) else frame
    index = table.index.to_frame(index=False)
    levels = [(name, index.iloc[:, i]) for i, name in enumerate(table.index.names) if name not in table.columns]
    levels = [(name, level) for name, level in levels if not pd.api.types.is_numeric_dtype(level.dtype)]
    columns = [(str(name), table.iloc[:, i].reset_index(drop=True)) for i, name in enumerate(table.columns)]
    names = [str(name) for name, _ in levels + columns]
    if "time" not in names:
        starts = [i for i, (name, _) in enumerate(levels) if name not in TIME_COLUMNS]
        if not starts:
            raise InputError(f"{path.name}: needs times with a zone, as its index or in a column `time`")
        names[starts[0]] = "time"
    cells = [cells_of(level, f"{path.name}: the index") for _, level in levels]
    cells += [cells_of(column, f"{path.name}: the column `{name}`") for name, column in columns]
    with path.open("w", encoding="utf-8", newline="") as file:
        if "comment" in table.attrs:
            file.write(f"{table.attrs['comment']}\n")
        pd.concat(cells, axis=1).to_csv(file, header=names, index=False)


def zone_of(name: str, texts: "pd.Series[Any]") -> str | datetime.tzinfo | None:
    """A case's zone that the database lacks is a fixed offset, which the times then show."""
    try:
        zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError):
        return pd.Timestamp(texts.iloc[0]).tzinfo if len(texts) else "UTC"
    return name


def with_zoned_times(table: pd.DataFrame, zone: str) -> pd.DataFrame:
    for name in table.columns.intersection(list(TIME_COLUMNS)):
        # pandas would expect each time to have the first one's form, and some leave out their seconds.
        moments = table[name].map(datetime.datetime.fromisoformat, na_action="ignore")
        table[name] = pd.to_datetime(moments, utc=True).dt.tz_convert(zone_of(zone, table[name]))
    return table


def midnights(days: "pd.Series[Any]", zone: datetime.tzinfo | None) -> "pd.Series[Any]":
    """Where the clock changes at midnight, a day starts at its first moment."""
    return pd.to_datetime(days).dt.tz_localize(zone, ambiguous=np.ones(len(days), bool), nonexistent="shift_forward")


def read_table(source: Path | io.StringIO, policies: Collection[str] = ()) -> pd.DataFrame:
    """Only an empty cell is missing, so that a policy may be named NA."""
    table = pd.read_csv(source, dtype=dict.fromkeys(TEXT_COLUMNS, str), keep_default_na=False, na_values=[""],
                        float_precision="round_trip", low_memory=False)
    if "policy" in table:
        names = {text: text if text in policies else FORMULA_GUARD.sub(r"\1", text) for text in set(table["policy"])}
        table["policy"] = table["policy"].map(names)
    return table


def data_frame(clean_text: str) -> pd.DataFrame:
    """Keeps the line that marks synthetic data, so that results from the frame still say so."""
    comment, _, rest = clean_text.partition("\n") if clean_text.startswith("#") else ("", "", clean_text)
    table = with_zoned_times(read_table(io.StringIO(rest)), "UTC").set_index("time")
    table = table.astype({name: float for name in table.columns if name not in TIME_COLUMNS})
    if comment:
        table.attrs["comment"] = comment
    return table
