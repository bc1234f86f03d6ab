"""Writes programs.json: random low-rank semidefinite programs, with Clarabel's optimal values.

pip install clarabel cvxpy; python programs.py
"""

import json
import random
from pathlib import Path
from typing import Any

import cvxpy as cp

Product = tuple[int, list[int], list[int]]


def program(seed: int, sizes: list[int], rows: int, rank: int) -> dict[str, Any]:
    """Row 0 bounds the trace, the last row is the objective, and a point of this rank is feasible."""
    draw = random.Random(seed)

    def vector(n: int) -> list[int]:
        return [draw.randint(-3, 3) for _ in range(n)]

    def dot(a: list[int], b: list[int]) -> int:
        return sum(x * y for x, y in zip(a, b, strict=True))

    blocks: list[list[Product]] = []
    targets = [1] + [0] * rows
    for n in sizes:
        units = [[int(i == j) for j in range(n)] for i in range(n)]
        products: list[Product] = [(0, unit, unit) for unit in units]
        for row in range(1, rows + 1):
            products += [(row, vector(n), vector(n)) for _ in range(draw.randint(1, 2))]
        for factor in [vector(n) for _ in range(rank)]:
            for row, a, b in products:
                targets[row] += dot(a, factor) * dot(b, factor)
        blocks.append(products)
    scalars = [[(0, 1)]] + [[(row, -1)] for row in range(1, rows, 2)]
    scalars += [[(0, 1), (1, draw.randint(1, 3)), (rows - 1, -1), (rows, 1)]]

    sums: list[Any] = [0] * (rows + 1)
    for n, products in zip(sizes, blocks, strict=True):
        gram = cp.Variable((n, n), PSD=True)
        for row, a, b in products:
            sums[row] += cp.Constant(a) @ gram @ cp.Constant(b)
    for column in scalars:
        scalar = cp.Variable(nonneg=True)
        for row, coefficient in column:
            sums[row] += coefficient * scalar
    constraints = [sums[row] == targets[row] for row in range(rows)]
    problem = cp.Problem(cp.Maximize(sums[rows]), constraints)
    problem.solve(solver=cp.CLARABEL)
    assert problem.status == cp.OPTIMAL
    return {
        "blocks": list(zip(sizes, blocks, strict=True)),
        "scalars": scalars,
        "targets": targets[:rows],
        "value": problem.value,
    }


def main() -> None:
    shapes = [
        ([2], 2, 2),
        ([4], 6, 4),
        ([3, 5], 12, 1),
        ([8], 24, 3),
        ([1, 4, 6], 20, 6),
        ([10], 40, 5),
    ]
    programs = [program(seed, *shape) for seed, shape in enumerate(shapes)]
    lines = ",\n".join(json.dumps(one, separators=(",", ":")) for one in programs)
    Path(__file__).with_suffix(".json").write_text(f"[\n{lines}\n]\n")


if __name__ == "__main__":
    main()
