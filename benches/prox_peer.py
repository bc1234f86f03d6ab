"""Time one prox of pyproximal for prox.rs: NAME PARAMETER INPUT OUTPUT."""

import importlib
import sys
import time


def main() -> None:
    """Print the least time in milliseconds, and save the result."""
    numpy = importlib.import_module("numpy")
    pyproximal = importlib.import_module("pyproximal")
    name, parameter = sys.argv[1], float(sys.argv[2])
    x = numpy.fromfile(sys.argv[3], dtype="<f8")
    # pyproximal keeps the members of a group far apart, so it gets them in its own order.
    group = int(parameter) if name == "l21" else 1
    x = x.reshape(-1, group).T.flatten()
    if name == "l1":
        function = pyproximal.L1(parameter)
    elif name == "l21":
        function = pyproximal.L21(group)
    elif name == "l1_ball":
        function = pyproximal.L1Ball(x.size, parameter)
    else:
        function = pyproximal.Simplex(x.size, parameter)

    times: list[float] = []
    while len(times) < 3 or sum(times) < 0.2:
        start = time.perf_counter()
        result = function.prox(x, 1.0)
        times.append(time.perf_counter() - start)
    result.reshape(group, -1).T.astype("<f8").tofile(sys.argv[4])
    print(1e3 * min(times))


if __name__ == "__main__":
    main()
