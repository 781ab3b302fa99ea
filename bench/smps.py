"""Public two-stage problems against Clp or Cbc on the extensive form."""

from inputs import Inputs, read_csv
from races import LIMIT_NOTE, LIMIT_S, race_method, speed_headline
from results import Headline, Result, figure

LARGE = ("stormG2_1000", "sslp_5_25_100")
LARGE_LIMIT_S = 600
QUICK = ("lands", "pltexpA2_16", "stormG2_8", "sslp_5_25_5")
GAP = 1e-6
TOLERANCE = 2e-5
OPEN_GAPS = {"dcap233_200": 0.01}  # no exact method covers its recourse


def smps(inputs: Inputs) -> Result:
    columns = ["Problem", "Scenarios", "Off the optimum", "Gap", "CPU s", "MB", "extensive CPU s", "ratio", "MB"]
    if not inputs.shared:
        return Result("SMPS problems", columns, "Not run: the problems are in the shared folder.")
    limit_s, large_limit_s = inputs.baseline_limit_s(LIMIT_S), inputs.baseline_limit_s(LARGE_LIMIT_S)
    note = f"{LIMIT_NOTE.format(limit_s)} Those of {' and '.join(LARGE)} get {large_limit_s:g} s."
    result = Result("SMPS problems", columns, note)
    matched = []
    for row in read_csv(inputs.shared / "smps/expected.csv"):
        name, optimum = row["problem"], float(row["optimum"])
        if inputs.quick and name not in QUICK:
            continue
        file, gap = inputs.shared / "smps" / name / f"{name}.cor", OPEN_GAPS.get(name, GAP)
        ours = inputs.meter.solve(file, "--gap", gap)
        race = race_method(inputs, file, ours, "extensive", gap, large_limit_s if name in LARGE else limit_s)
        error = abs((ours.objective or 0) / optimum - 1)
        matched.append(error <= max(gap, TOLERANCE) and not ours.stopped)
        own_cells = [f"{error:.0e}", f"{ours.gap:.0e}", figure(ours.cpu_s), figure(ours.peak_mb)]
        result.rows.append([name, row["scenarios"], *own_cells, *race.cells(), figure(race.peer.peak_mb)])
        if name in LARGE:
            memory = Headline(f"{name}: peak memory", f"{figure(ours.peak_mb)} MB", "500 MB", ours.peak_mb < 500)
            result.headlines += [speed_headline(f"{name} against extensive", [race], 5), memory]
    result.headlines.append(Headline("SMPS optima matched", f"{sum(matched)} of {len(matched)}", "all", all(matched)))
    return result
