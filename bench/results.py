"""What a section measured."""

from dataclasses import dataclass, field


@dataclass
class Headline:
    measure: str
    value: str
    target: str = ""
    met: bool | None = None


@dataclass
class Plot:
    """Lines on logarithmic axes, or rows of dots if there is no `x_label`. A point is an x or a row's name, and a y."""

    y_label: str
    x_label: str = ""
    series: dict[str, list[tuple[float | str, float]]] = field(default_factory=dict)

    def add(self, name: str, x: float | str, y: float) -> None:
        self.series.setdefault(name, []).append((x, y))


@dataclass
class Result:
    title: str
    columns: list[str]
    note: str = ""
    rows: list[list[str]] = field(default_factory=list)
    headlines: list[Headline] = field(default_factory=list)
    plot: Plot | None = None


def figure(number: float | None) -> str:
    """Three digits, or all before the point."""
    if number is None:
        return "none"
    return f"{number:,.0f}" if abs(number) >= 100 else f"{number:.3g}"


def percent(share: float | None, decimals: int = 2) -> str:
    return "none" if share is None else f"{100 * share:z.{decimals}f} %"
