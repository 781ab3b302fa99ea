"""How results show themselves, in a terminal and in a notebook."""

import abc
import html
from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

MAX_ROWS = 30


def figure_text(value: float) -> str:
    return f"{value:,.2f}" if abs(value) >= 100 else f"{value:.5g}"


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
        rows = [] if table.empty else [table.to_string(max_rows=MAX_ROWS, na_rep="", float_format=figure_text)]
        return "\n".join([title, *rows, *notes])

    def _repr_html_(self) -> str:
        """The classes keep a notebook from reading a dollar sign in a name as mathematics."""
        title, table, notes = self._view()
        rows = "" if table.empty else table.to_html(max_rows=MAX_ROWS, border=0, na_rep="", float_format=figure_text)
        items = "".join(f"<li>{html.escape(note)}</li>" for note in notes)
        return f'<div class="tex2jax_ignore mathjax_ignore"><b>{html.escape(title)}</b>{rows}<ul>{items}</ul></div>'
