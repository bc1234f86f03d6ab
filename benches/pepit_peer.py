"""Times PEPit with Clarabel on one rate, from the model to the value.

Arguments: `douglas-rachford` or a number of proximal point steps, and the number of runs.
Prints the least time in seconds, and the rate.
"""

import sys
import time

from PEPit import PEP, operators  # type: ignore[import-untyped]
from PEPit.primitive_steps import proximal_step  # type: ignore[import-untyped]


def douglas_rachford() -> PEP:
    problem = PEP()
    a = problem.declare_function(operators.StronglyMonotoneOperator, mu=0.1)
    b = problem.declare_function(
        operators.LipschitzStronglyMonotoneOperatorCheap, mu=0, L=1
    )
    starts, ends = [problem.set_initial_point(), problem.set_initial_point()], []
    for w in starts:
        x = proximal_step(w, a, 1.3)[0]
        ends.append(w + 0.9 * (proximal_step(2 * x - w, b, 1.3)[0] - x))
    problem.set_initial_condition((starts[0] - starts[1]) ** 2 <= 1)
    problem.set_performance_metric((ends[0] - ends[1]) ** 2)
    return problem


def proximal_point(steps: int) -> PEP:
    problem = PEP()
    a = problem.declare_function(operators.MonotoneOperator)
    solution, run = a.stationary_point(), [problem.set_initial_point()]
    for _ in range(steps):
        run.append(proximal_step(run[-1], a, 1)[0])
    problem.set_initial_condition((run[0] - solution) ** 2 <= 1)
    problem.set_performance_metric((run[-1] - run[-2]) ** 2)
    return problem


def timed(work: str) -> tuple[float, float]:
    start = time.perf_counter()
    problem = (
        douglas_rachford() if work == "douglas-rachford" else proximal_point(int(work))
    )
    rate = problem.solve(wrapper="cvxpy", solver="CLARABEL", verbose=0)
    return time.perf_counter() - start, rate


if __name__ == "__main__":
    print(*min(timed(sys.argv[1]) for _ in range(int(sys.argv[2]))))
