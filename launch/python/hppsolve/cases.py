"""Hands a case, its overrides and its data to a command."""

import datetime
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Union

import pandas as pd

from .command import Command, FilePath, path_word
from .errors import InputError
from .frames import write_frame
from .toml_text import lines_of, moment_text, value_text

Case = FilePath | Mapping[str, Any]
Day = str | datetime.date
Overrides = Mapping[str, Any]
DataFile = Union[pd.DataFrame, "pd.Series[Any]", FilePath, Mapping[str, Any]]
Data = DataFile | Sequence[DataFile]
Grid = Mapping[Any, Any]  # from a key, or a tuple of keys, to its values


def day_word(day: Day | None) -> str | None:
    return moment_text(day) if isinstance(day, datetime.date) else day


def file_entry(command: Command, file: DataFile, name: str) -> dict[str, Any]:
    """An entry of `data.files`, with a path that holds from any folder."""
    entry = dict(file) if isinstance(file, Mapping) else {"path": file}
    source = entry.get("path")
    if isinstance(source, pd.DataFrame | pd.Series):
        write_frame(source, command.scratch / name)
        return {**entry, "path": command.scratch / name, "decimal": "."}
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"{name}: should be a DataFrame, a path, or a dict with one of those under `path`")
    return {**entry, "path": os.path.join(os.getcwd(), source)}


def file_entries(command: Command, data: Data) -> list[dict[str, Any]]:
    if isinstance(data, Sequence) and not isinstance(data, str):
        return [file_entry(command, file, f"data[{i}]") for i, file in enumerate(data)]
    return [file_entry(command, data, "data")]


def add_case(command: Command, case: Case, overrides: Overrides | None, data: Data | None) -> None:
    if isinstance(case, Mapping):
        command.argument, command.input = "-", "".join(lines_of(case))
    else:
        command.argument = path_word(case)
    command.add(set={key: value_text(value, key) for key, value in (overrides or {}).items()})
    if data is not None:
        command.add(set={"data.files": value_text(file_entries(command, data), "data")})


def axis_words(grid: Grid) -> Iterator[str]:
    for keys, values in grid.items():
        name = keys if isinstance(keys, str) else ",".join(keys)
        if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
            raise InputError(f"vary: {name} needs a list of values")
        yield name + "=" + ",".join(value_text(value, name) for value in values)
