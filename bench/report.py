"""Keeps each section's result in the output folder, and writes the table and the chart of all that are there."""

import json
from dataclasses import asdict
from itertools import cycle
from pathlib import Path
from typing import Any

from program import Json, save_json
from results import Result

VERDICTS = {True: "yes", False: "NO", None: ""}


def store(out: Path, section: str, result: Result, conditions: str) -> None:
    save_json(out / f"{section}.json", {**asdict(result), "conditions": conditions})


def table(columns: list[str], rows: list[list[str]]) -> str:
    lines = [columns, ["---"] * len(columns), *rows] if rows else []
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def headline_table(results: list[Json]) -> str:
    rows = [[h["measure"], h["value"], h["target"], VERDICTS[h["met"]]] for r in results for h in r["headlines"]]
    return table(["Measure", "Result", "Target", "Met"], rows)


def draw_plot(axes: Any, title: str, plot: Json) -> None:
    for (name, points), marker in zip(plot["series"].items(), cycle("osD^")):
        xs, ys = zip(*points)
        if plot["x_label"]:
            axes.loglog(xs, ys, marker=marker, label=name)
            axes.set_xticks(xs, map(str, xs))
            axes.set_xticks([], minor=True)
            axes.set(xlabel=plot["x_label"], ylabel=plot["y_label"])
        else:
            axes.semilogx(ys, xs, marker, label=name)
            axes.set(xlabel=plot["y_label"], ylim=(len(xs) - 0.5, -0.5))
    values = axes.yaxis if plot["x_label"] else axes.xaxis
    values.get_major_locator().set_params(subs=(1, 3))
    values.set_major_formatter("{x:g}")
    values.set_minor_formatter("")
    axes.grid(alpha=0.3)
    axes.set_title(title)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))


def draw_chart(results: list[Json], file: Path) -> None:
    from matplotlib.figure import Figure  # slow to load

    chart = Figure(figsize=(10, 3.5 * len(results)), layout="constrained")
    for index, result in enumerate(results, 1):
        draw_plot(chart.add_subplot(len(results), 1, index), result["title"], result["plot"])
    chart.savefig(file)


def write_report(out: Path, sections: list[str]) -> str:
    """Returns the table of headlines."""
    results = [json.loads(file.read_text()) for name in sections if (file := out / f"{name}.json").is_file()]
    plotted = [result for result in results if result["plot"]]
    parts = ["# Benchmark", headline_table(results), "![The chart](results.png)" if plotted else ""]
    for result in results:
        parts += [f"## {result['title']}", result["note"], table(result["columns"], result["rows"])]
        parts.append(result["conditions"])
    (out / "results.md").write_text("\n\n".join(filter(None, parts)) + "\n")
    if plotted:
        draw_chart(plotted, out / "results.png")
    return headline_table(results)
