"""Measures hppsolve, and writes results.md and results.png. Sections that are not run keep their earlier results."""

import argparse
import os
import platform
import re
import sys
from datetime import date
from pathlib import Path
from typing import Callable

import backtests
import days
import matrix
import plant_size
import portfolio
import ranks
import records
import reference
import regulating
import single_price
import smps
import today
from against import full_hash
from inputs import Inputs
from program import TOP, BenchError, hppsolve, measure
from report import store, write_report
from results import Result

SECTIONS: dict[str, Callable[[Inputs], Result]] = {
    "today": today.today,
    "today-peers": today.peers,
    "matrix": matrix.matrix,
    "plant-size": plant_size.plant_size,
    "robust": reference.robust,
    "stochastic": reference.stochastic,
    "scenarios": days.scenarios,
    "budgets": days.budgets,
    "replay": days.replay,
    "ranks": ranks.ranks,
    "year": backtests.year,
    "gaps": records.gaps,
    "split": records.split,
    "real-plant": backtests.real_plant,
    "quarter-hours": backtests.quarter_hours,
    "cluster": records.cluster,
    "smps": smps.smps,
    "portfolio": portfolio.portfolio,
    "regulating": regulating.nested,
    "regulating-half-year": regulating.half_year,
    "regulating-confidence": regulating.confidence,
    "regulating-coverage": regulating.coverage,
    "regulating-imports": regulating.imports,
    "single-price": single_price.plans,
    "direction-budget": single_price.direction_budget,
}


def commit(revision: str) -> str:
    found = full_hash(revision)
    if not found:
        raise argparse.ArgumentTypeError(f"{revision!r} is no commit of {TOP}")
    return found


def read_arguments() -> tuple[list[str], Inputs]:
    parser = argparse.ArgumentParser(prog="bench/run.sh", description=__doc__)
    add = parser.add_argument
    add("sections", nargs="*", metavar="SECTION", help=f"all by default: {', '.join(SECTIONS)}")
    add("--quick", action="store_true", help="few days, and baselines stopped at 5 s")
    add("--out", type=Path, default=TOP / "build/benchmark", metavar="DIR", help="default: build/benchmark")
    add("--limit", type=float, metavar="S", help="stop every baseline after this many CPU seconds")
    add("--against", type=commit, metavar="REV", help="build that commit, and race it in `today` and `year`")
    add("--seed", type=int, default=1, metavar="N", help="of the matrix's days and options; default: 1")
    add("--highs", action="store_true", help="race HiGHS even with --quick; it needs micromamba")
    add("--synthetic", action="store_true", help="use synthetic days even if the shared folder is there")
    add("--resume", action="store_true", help="keep what an earlier run measured, and carry on from there")
    add("--ranks", type=int, default=2, metavar="N", help="for the years; default: 2")
    add("--stop-after", metavar="DURATION", help="interrupt each year after this long, as 20m; see --resume")
    given = parser.parse_intermixed_args()
    for name in given.sections:
        if name not in SECTIONS:
            parser.error(f"no section {name}; choose from {', '.join(SECTIONS)}")
    if given.limit is not None and not 0 < given.limit <= 1e8:
        parser.error("--limit must be above 0, and at most 1e8")
    if not 1 <= given.ranks <= 10_000:
        parser.error("--ranks must be from 1 to 10,000")
    shared = Path(os.environ.get("HPPSOLVE_SHARED", TOP.parent / "shared"))
    real = shared.is_dir() and not given.synthetic
    inputs = Inputs(given.out.resolve(), shared.resolve() if real else None, given.quick, given.resume,
                    given.highs or not given.quick, given.limit, given.ranks, given.stop_after,
                    given.against, given.seed)
    return [name for name in SECTIONS if name in (given.sections or SECTIONS)], inputs


def conditions(inputs: Inputs) -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    machine = f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores"
    mode = f"{'Quick' if inputs.quick else 'Full'} run on {'real' if inputs.shared else 'synthetic'} data"
    version = measure(hppsolve("--version")).output.strip()
    mode += ", resumed" if inputs.resume else ""
    return f"{mode}, {date.today()}, {version}. {machine}, load {os.getloadavg()[0]:.1f} at the start."


def main() -> int:
    sections, inputs = read_arguments()
    inputs.work.mkdir(parents=True, exist_ok=True)
    if inputs.against and {"today", "year"} & set(sections):
        inputs.against_program()  # a commit that does not build should fail before the measurements
    failed = False
    for name in sections:
        print(f"== {name}", file=sys.stderr)
        try:
            at_start = conditions(inputs)
            store(inputs.out, name, SECTIONS[name](inputs), at_start)
        except BenchError as error:
            print(f"{name} failed: {error}", file=sys.stderr)
            failed = True
    print(write_report(inputs.out, list(SECTIONS)))
    print(f"results are in {inputs.out / 'results.md'}", file=sys.stderr)
    return int(failed)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (BenchError, OSError) as failure:
        sys.exit(f"bench: {failure}")
