"""Writes rates.json: rates of methods that are written out again in PEPit, and solved by Clarabel.

pip install clarabel PEPit; python rates.py
"""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

from PEPit import PEP, Expression, functions, null_point, operators  # type: ignore[import-untyped]
from PEPit.primitive_steps import proximal_step  # type: ignore[import-untyped]


def prox(point: Any, operator: Any, step: float) -> Any:
    return proximal_step(point, operator, step)[0]


def solve(problem: Any) -> float:
    return float(problem.solve(wrapper="cvxpy", solver="CLARABEL", verbose=0))


def contraction(problem: Any, step: Callable[[Any], Any], steps: int) -> float:
    u, v = problem.set_initial_point(), problem.set_initial_point()
    problem.set_initial_condition((u - v) ** 2 <= 1)
    for _ in range(steps):
        u, v = step(u), step(v)
    problem.set_performance_metric((u - v) ** 2)
    return solve(problem)


def douglas_rachford(steps: int) -> float:
    problem = PEP()
    a = problem.declare_function(operators.StronglyMonotoneOperator, mu=0.1)
    b = problem.declare_function(
        operators.LipschitzStronglyMonotoneOperatorCheap, mu=0, L=1
    )

    def step(w: Any) -> Any:
        x = prox(w, a, 1.3)
        return w + 0.9 * (prox(2 * x - w, b, 1.3) - x)

    return contraction(problem, step, steps)


def davis_yin(steps: int) -> float:
    problem = PEP()
    a = problem.declare_function(operators.CocoerciveOperator, beta=1)
    b = problem.declare_function(operators.MonotoneOperator)
    h = problem.declare_function(functions.SmoothStronglyConvexFunction, mu=0.1, L=1)

    def step(w: Any) -> Any:
        x = prox(w, a, 0.9)
        return w + 1.3 * (prox(2 * x - w - 0.9 * h.gradient(x), b, 0.9) - x)

    return contraction(problem, step, steps)


def forward_backward(steps: int) -> float:
    problem = PEP()
    a = problem.declare_function(operators.MonotoneOperator)
    c = problem.declare_function(operators.CocoerciveOperator, beta=1)
    solution, run = (a + c).stationary_point(), [problem.set_initial_point()]
    problem.set_initial_condition((run[0] - solution) ** 2 <= 1)
    for _ in range(steps):
        run.append(prox(run[-1] - c.gradient(run[-1]), a, 1))
    problem.set_performance_metric((run[-1] - run[-2]) ** 2)
    return solve(problem)


def condat_vu(steps: int) -> float:
    """The solution is translated to 0, and `dual` is the conjugate of g."""
    problem, tau = PEP(), 0.5
    f = problem.declare_function(functions.ConvexFunction)
    dual = problem.declare_function(functions.ConvexFunction)
    h = problem.declare_function(functions.SmoothConvexFunction, L=1)
    k = problem.declare_function(operators.LinearOperator, L=1)
    x, y = problem.set_initial_point(), problem.set_initial_point()
    for function in (f, dual, h):
        function.add_point((null_point, null_point, Expression()))
    kx = k.gradient(x)
    problem.set_initial_condition(x**2 / tau - 2 * kx * y + y**2 <= 1)
    for _ in range(steps):
        old_x, old_y, old_kx = x, y, kx
        x = prox(x - tau * (h.gradient(x) + k.T.gradient(y)), f, tau)
        kx = k.gradient(x)
        y = prox(y + 2 * kx - old_kx, dual, 1)
    dx, dy = x - old_x, y - old_y
    problem.set_performance_metric(dx**2 / tau - 2 * (kx - old_kx) * dy + dy**2)
    return solve(problem)


def main() -> None:
    methods: list[tuple[str, str, Callable[[int], float]]] = [
        ("strongly-monotone-douglas-rachford", "contraction", douglas_rachford),
        ("davis-yin", "contraction", davis_yin),
        ("forward-backward", "residual", forward_backward),
        ("condat-vu", "residual", condat_vu),
    ]
    rates = [
        {"scheme": name, "measure": measure, "steps": steps, "squared": rate(steps)}
        for name, measure, rate in methods
        for steps in (1, 2, 3)
    ]
    lines = ",\n".join(json.dumps(rate) for rate in rates)
    Path(__file__).with_suffix(".json").write_text(f"[\n{lines}\n]\n")


if __name__ == "__main__":
    main()
