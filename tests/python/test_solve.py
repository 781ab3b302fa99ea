import dataclasses
import json
import re
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import scipy.linalg
import scipy.optimize
import scipy.sparse

import hppsolve
from hppsolve import FirstStage, Parameter, RobustProblem, Scenario, SecondStage, SetRows, StochasticProblem
from support import command


def newsvendor() -> StochasticProblem:
    """Buys at 1, and sells at 3 up to a demand of 1 to 100."""
    second = SecondStage([-3], technology=[[-1]], recourse=[[1]], row_upper=0)
    return StochasticProblem(FirstStage([1]), second, [Scenario(column_upper=demand) for demand in range(1, 101)])


def location_problem() -> RobustProblem:
    """Zeng and Zhao's example: open and size three sites, then ship to three uncertain demands."""
    first = FirstStage([400, 414, 326, 18, 25, 20], np.hstack([-800 * np.eye(3), np.eye(3)]), row_upper=0,
                       column_upper=[1] * 3 + [np.inf] * 3, integer=np.arange(6) < 3)
    least = np.array([0, 0, 0, 206, 274, 220])
    shipping = scipy.sparse.coo_array(np.vstack([-np.kron(np.eye(3), np.ones(3)), np.kron(np.ones(3), np.eye(3))]))
    second = SecondStage([22, 33, 24, 33, 23, 30, 20, 25, 27], np.eye(6, k=3), shipping, row_lower=least)
    return RobustProblem(first, second, [Parameter(row_lower=least + 40 * np.eye(6)[3 + k]) for k in range(3)],
                         SetRows([[1, 1, 1], [1, 1, 0]], row_upper=[1.8, 1.2]))


def test_a_day_file_gives_the_commands_plan(reserve: Path) -> None:
    hppsolve.bid(reserve, "2024-04-07", policy="forecast", save_problem="day.json")
    report = json.loads(command("solve", "day.json", "--json").stdout)
    result = hppsolve.solve("day.json")
    assert result.objective == report["objective"] and result.plan.to_dict("list") == report["plan"]


def test_smps_files_and_arrays_agree() -> None:
    Path("n.cor").write_text("NAME n\nROWS\n N COST\n L CAP\n L SELL\nCOLUMNS\n BUY COST 1 CAP 1\n BUY SELL -1\n"
                             " SOLD COST -3 SELL 1\nRHS\n RHS CAP 1000\nBOUNDS\n UP B SOLD 1\nENDATA\n")
    Path("n.tim").write_text("TIME n\nPERIODS\n BUY CAP T1\n SOLD SELL T2\nENDATA\n")
    outcomes = "".join(f" UP B SOLD {demand} T2 0.01\n" for demand in range(1, 101))
    Path("n.sto").write_text(f"STOCH n\nINDEP DISCRETE\n{outcomes}ENDATA\n")
    options: dict[str, Any] = {"gap": 0, "vss": True}
    files, arrays = hppsolve.solve("n.cor", **options), hppsolve.solve(newsvendor(), ranks=3, **options)
    assert files.plan["BUY"] == pytest.approx(67) and arrays.plan == pytest.approx([67])
    assert arrays.summary["evpi"] == pytest.approx(files.summary["evpi"])
    assert "BUY" in files._repr_html_() and repr(arrays).startswith("optimal, objective -67.67,")


@pytest.mark.parametrize("seed", range(4))
def test_every_array_of_a_scenario_counts_as_in_the_extensive_form(seed: int) -> None:
    draw = np.random.default_rng(seed).uniform
    probabilities = [0.2, 0.3, 0.5]

    def outcome() -> dict[str, Any]:
        return {"cost": draw(-2, 2, 4), "technology": draw(-1, 1, (3, 2)) * (draw(size=(3, 2)) < 0.6),
                "recourse": draw(-1, 1, (3, 4)) * (draw(size=(3, 4)) < 0.6), "row_lower": draw(-2, 0, 3),
                "row_upper": draw(0, 2, 3), "column_lower": draw(-3, 0, 4), "column_upper": draw(0, 3, 4)}

    drawn, first_costs = [outcome() for _ in probabilities], draw(-2, 1, (3, 2))
    first = FirstStage([5, 5], scipy.sparse.csr_matrix([[1, 1]]), row_upper=4, integer=[True, False])
    scenarios = [Scenario(p, first_cost=cost, **one) for p, cost, one in zip(probabilities, first_costs, drawn)]
    result = hppsolve.solve(StochasticProblem(first, SecondStage(**outcome()), scenarios), gap=1e-8)

    def joined(start: Any, key: str) -> Any:
        return np.concatenate([start, *(one[key] for one in drawn)])

    matrix = np.block([[np.ones((1, 2)), np.zeros((1, 12))],
                       [np.vstack([one["technology"] for one in drawn]),
                        scipy.linalg.block_diag(*(one["recourse"] for one in drawn))]])
    expected = scipy.optimize.milp(
        joined(probabilities @ first_costs, "cost") * np.repeat([1, *probabilities], [2, 4, 4, 4]),
        integrality=np.arange(14) == 0, bounds=(joined([0, 0], "column_lower"), joined([4, 4], "column_upper")),
        constraints=(matrix, joined([-np.inf], "row_lower"), joined([4], "row_upper")), options={"mip_rel_gap": 0})
    assert result.objective == pytest.approx(expected.fun, abs=1e-6)


def test_a_robust_problem_reaches_the_published_optimum() -> None:
    result = hppsolve.solve(location_problem(), gap=1e-7, ranks=2)
    assert result.objective == pytest.approx(33680)
    assert list(result.plan[:3]) == [1, 0, 1]


def test_the_manuals_problems_have_the_plans_that_it_states() -> None:
    manual = (Path(__file__).parents[2] / "docs/python.md").read_text()
    names: dict[str, Any] = {"hppsolve": hppsolve, "plans": []}
    exec(re.sub(r"(.*\.plan)  # (.*)", r"plans.append((\1, \2))", manual.split("```python")[-1].split("```")[0]), names)
    assert [list(plan) for plan, _ in names["plans"]] == [pytest.approx(stated) for _, stated in names["plans"]] != []


def test_no_plan_is_an_answer() -> None:
    problem = dataclasses.replace(newsvendor(), first=FirstStage([1], [[1]], row_upper=-1))
    result = hppsolve.solve(problem)
    assert (result.status, result.plan, repr(result)) == ("infeasible", None, "infeasible")


@pytest.mark.parametrize("changes, cause", [
    ({"first": FirstStage([1, 2])}, "^problem: second.technology: should have the shape 1 x 2, not 1 x 1"),
    ({"first": FirstStage([np.nan])}, r"^problem: first.cost\[0\]: should be a number.*nan"),
    ({"first": FirstStage(["x"])}, "^problem: first.cost: should be an array of numbers"),
    ({"first": FirstStage([1], [1])}, "^problem: first.matrix: should have 2 dimensions, not 1"),
    ({"scenarios": [Scenario(row_upper=[1, 2])]}, r"^problem: scenarios\[0\].row_upper: should have 1 entries, not 2"),
    ({"scenarios": [Scenario(0.5)]}, "the probabilities must sum to 1"),
    ({"scenarios": []}, "scenarios: should have 1 to"),
])
def test_says_what_is_wrong_with_arrays(changes: dict[str, Any], cause: str) -> None:
    with pytest.raises(hppsolve.InputError, match=cause):
        hppsolve.solve(dataclasses.replace(newsvendor(), **changes))


@pytest.mark.parametrize("options", [{"cvar": 0.9}, {"vss": True}, {"method": "extensive"}])
def test_refuses_options_that_a_robust_problem_would_ignore(options: dict[str, Any]) -> None:
    with pytest.raises(hppsolve.InputError, match="parameters"):
        hppsolve.solve(location_problem(), **options)
