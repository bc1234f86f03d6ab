"""Times prox_tv on an image, at the fewest iterations that reach a given objective.

Arguments: height, width, lambda and that objective. The pixels come on standard input, as doubles.
Prints a line for each method: its name, the iterations and the best of three times.
"""

import sys
import time

import numpy as np
import prox_tv  # type: ignore[import-untyped]

# Its default, and the fastest of the others.
METHODS = ["dr", "kolmogorov"]
THREADS = 2


def main() -> None:
    height, width = int(sys.argv[1]), int(sys.argv[2])
    weight, goal = float(sys.argv[3]), float(sys.argv[4])
    pixels = np.frombuffer(sys.stdin.buffer.read()).reshape(height, width)
    image = np.asfortranarray(pixels)

    def run(method: str, iterations: int) -> tuple[bool, float]:
        start = time.perf_counter()
        x = prox_tv.tv1_2d(image, weight, THREADS, iterations, method)
        seconds = time.perf_counter() - start
        variation = sum(np.abs(np.diff(x, axis=axis)).sum() for axis in (0, 1))
        return bool(0.5 * ((x - image) ** 2).sum() + weight * variation <= goal), seconds

    for method in METHODS:
        low, high = 0, 128
        while not run(method, high)[0]:
            low, high = high, 2 * high
            if high > 4096:
                sys.exit(f"{method} does not reach the objective")
        while high - low > max(1, high // 30):
            middle = (low + high) // 2
            low, high = (low, middle) if run(method, middle)[0] else (middle, high)
        print(method, high, min(run(method, high)[1] for _ in range(3)))


if __name__ == "__main__":
    main()
