"""highs.py FILE GAP SECONDS: solves what `solve --write-mps` wrote, with the HiGHS in SciPy, which reads no files."""

import json
import resource
import sys
import time
from math import ceil, inf
from pathlib import Path

from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_matrix


class Model:
    """Free MPS as Clp writes it: the integers are marked by their bounds."""

    def __init__(self, file: Path) -> None:
        self.objective = ""
        self.senses: dict[str, str] = {}
        self.costs: dict[str, float] = {}
        self.entries: list[tuple[str, str, float]] = []
        self.sides: dict[str, dict[str, float]] = {"RHS": {}, "RANGES": {}}
        self.lower: dict[str, float] = {}
        self.upper: dict[str, float] = {}
        self.integers: set[str] = set()
        section = ""
        for line in file.read_text().splitlines():
            if line.startswith(" "):
                self.read_card(section, line.split())
            else:
                section = line.split()[0]

    def read_card(self, section: str, words: list[str]) -> None:
        pairs = zip(words[1::2], map(float, words[2::2]))
        if section == "ROWS" and words[0] == "N":
            self.objective = self.objective or words[1]
        elif section == "ROWS":
            self.senses[words[1]] = words[0]
        elif section == "COLUMNS":
            values = dict(pairs)
            self.costs[words[0]] = values.get(self.objective, self.costs.get(words[0], 0))
            self.entries += [(row, words[0], value) for row, value in values.items() if row in self.senses]
        elif section == "BOUNDS":
            self.read_bound(words[0], words[2], float(words[3]) if len(words) > 3 else 0)
        else:
            self.sides[section].update(pairs)

    def read_bound(self, kind: str, column: str, value: float) -> None:
        lower = {"LO": value, "LI": value, "FX": value, "BV": 0, "MI": -inf, "FR": -inf}
        upper = {"UP": value, "UI": value, "FX": value, "BV": 1}
        if kind in lower:
            self.lower[column] = lower[kind]
        if kind in upper:
            self.upper[column] = upper[kind]
        if kind in ("LI", "UI", "BV"):
            self.integers.add(column)

    def row_range(self, row: str) -> tuple[float, float]:
        side, sense = self.sides["RHS"].get(row, 0), self.senses[row]
        width = self.sides["RANGES"].get(row, 0 if sense == "E" else inf)
        other = side + {"L": -abs(width), "G": abs(width), "E": width}[sense]
        return min(side, other), max(side, other)


def main(file: str, gap: str, limit_s: str) -> None:
    model = Model(Path(file))
    row_index = {name: i for i, name in enumerate(model.senses)}
    column_index = {name: j for j, name in enumerate(model.costs)}
    rows, columns, values = zip(*model.entries)
    places = [row_index[row] for row in rows], [column_index[column] for column in columns]
    matrix = coo_matrix((values, places), (len(row_index), len(column_index)))
    constraints = LinearConstraint(matrix, *zip(*map(model.row_range, model.senses)))
    bounds = Bounds([model.lower.get(c, 0) for c in model.costs], [model.upper.get(c, inf) for c in model.costs])
    integers = [int(column in model.integers) for column in model.costs]
    costs = list(model.costs.values())

    # The system ends this process at the limit, since HiGHS's own would count the clock.
    start_cpu_s, start_s = time.process_time(), time.perf_counter()
    _, hard_limit = resource.getrlimit(resource.RLIMIT_CPU)
    resource.setrlimit(resource.RLIMIT_CPU, (ceil(start_cpu_s + float(limit_s)), hard_limit))
    options = {"mip_rel_gap": float(gap)}
    found = milp(costs, integrality=integers, bounds=bounds, constraints=constraints, options=options)
    if not found.success:
        sys.exit(found.message)
    times = {"cpu_s": time.process_time() - start_cpu_s, "wall_s": time.perf_counter() - start_s}
    print(json.dumps({**times, "cost": found.fun}))


if __name__ == "__main__":
    main(*sys.argv[1:])
