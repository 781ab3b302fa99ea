"""How results show themselves, in a terminal and in a notebook."""

import abc
import html
from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

MAX_ROWS = 30


class View(NamedTuple):
    title: str
    table: pd.DataFrame
    notes: Sequence[str] = ()


class Shown(abc.ABC):
    @abc.abstractmethod
    def _view(self) -> View:
        """What both forms show."""

    def __repr__(self) -> str:
        title, table, notes = self._view()
        return "\n".join([title, *([] if table.empty else [table.to_string(max_rows=MAX_ROWS)]), *notes])

    def _repr_html_(self) -> str:
        """The classes keep a notebook from reading a dollar sign in a name as mathematics."""
        title, table, notes = self._view()
        rows = "" if table.empty else table.to_html(max_rows=MAX_ROWS, border=0, na_rep="", escape=True)
        items = "".join(f"<li>{html.escape(note)}</li>" for note in notes)
        return f'<div class="tex2jax_ignore mathjax_ignore"><b>{html.escape(title)}</b>{rows}<ul>{items}</ul></div>'
