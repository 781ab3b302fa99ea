"""The reference days against the plain methods."""

from statistics import mean

from inputs import GAP, Inputs, gap_floor_eur
from races import LIMIT_NOTE, LIMIT_S, Race, race_highs, race_method, speed_headline
from results import Headline, Plot, Result, figure, percent


def compare(inputs: Inputs, title: str, kind: str, peers: dict[str, float | None]) -> Result:
    """`peers` holds methods or HiGHS, each with the ratio to reach."""
    limit_s = inputs.baseline_limit_s(LIMIT_S)
    result = Result(title, ["Day", "CPU s", "Wall s", "Gap", "Profit", "Below best known"], LIMIT_NOTE.format(limit_s))
    result.columns += [f"{peer} {what}" for peer in peers for what in ("CPU s", "ratio", "profit")]
    result.plot = Plot(f"CPU seconds (baselines stop at {limit_s:g})")
    races: dict[str, list[Race]] = {peer: [] for peer in peers}
    losses = []
    for file, best_eur in inputs.reference_days(kind).items():
        ours = inputs.meter.solve(file, "--gap", GAP)
        loss = None
        if best_eur is not None and ours.objective is not None:
            loss = (best_eur - ours.objective) / max(abs(best_eur), gap_floor_eur(file))
            losses.append(loss)
        row = [file.stem, figure(ours.cpu_s), figure(ours.wall_s), percent(ours.gap), figure(ours.objective)]
        row.append(percent(loss))
        result.plot.add("decomposition", file.stem, ours.cpu_s)
        for peer in peers:
            if peer == "HiGHS":
                race = race_highs(inputs, file, ours, limit_s)
            else:
                race = race_method(inputs, file, ours, peer, GAP, limit_s)
            races[peer].append(race)
            row += [*race.cells(), figure(race.peer.objective)]
            result.plot.add(peer, file.stem, race.peer.cpu_s)
        result.rows.append(row)
    result.headlines = [speed_headline(f"{title} against {peer}", races[peer], peers[peer]) for peer in peers]
    if losses:
        value = f"{percent(max(losses))} at worst, {percent(mean(losses))} on average"
        met = max(losses) <= 0.01 and mean(losses) <= 0.003
        result.headlines.append(Headline(f"{title}: plans below the best known", value, "1 %, 0.3 %", met))
    return result


def robust(inputs: Inputs) -> Result:
    return compare(inputs, "Robust days", "robust", {"textbook": 100})


def stochastic(inputs: Inputs) -> Result:
    peers: dict[str, float | None] = {"extensive": 20}
    if inputs.highs:
        peers["HiGHS"] = None
    return compare(inputs, "60-scenario days", "stochastic60", peers)
