"""Writes Python's values as TOML, for a dict case, `set` and `vary`."""

import datetime
import json
import numbers
import os
import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from .errors import InputError


def quoted(text: str) -> str:
    """TOML's escapes are JSON's, but DEL needs one too."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def key_text(key: object) -> str:
    return str(key) if re.fullmatch(r"[A-Za-z0-9_-]+", str(key)) else quoted(str(key))


def moment_text(moment: datetime.date | datetime.time) -> str:
    """pandas has no dates but midnights."""
    if isinstance(moment, datetime.datetime) and moment.time() == datetime.time():
        return moment.date().isoformat()
    return moment.isoformat()


def value_text(value: Any, place: str) -> str:
    """A Path starts from the working folder, as it does everywhere in Python. Text is left as it is."""
    if isinstance(value, str):
        return quoted(value)
    if isinstance(value, os.PathLike):
        return quoted(os.path.join(os.getcwd(), value))
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, numbers.Real):
        return str(int(value)) if isinstance(value, numbers.Integral) else repr(float(value))
    if isinstance(value, datetime.date | datetime.time):
        return quoted(moment_text(value))
    if isinstance(value, Mapping):
        pairs = (f"{key_text(key)} = {value_text(item, f'{place}.{key}')}" for key, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list | tuple | range | np.ndarray):
        return "[" + ", ".join(value_text(item, f"{place}[{i}]") for i, item in enumerate(value)) + "]"
    raise InputError(f"{place}: a setting cannot be of the type {type(value).__name__}")


def lines_of(table: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    """Each key gets a line of its own, as the program tells the order of policies by their lines."""
    for key, value in table.items():
        name = prefix + key_text(key)
        if isinstance(value, Mapping) and value:
            yield from lines_of(value, name + ".")
        else:
            yield f"{name} = {value_text(value, name)}\n"
