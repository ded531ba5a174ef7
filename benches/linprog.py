"""`pivotrace.linprog` beside the command and SciPy's `linprog`.

    python benches/linprog.py FILE...

Both functions get the same sparse matrices of floats, and the command reads the file.
"""

import argparse
import math
import statistics
import subprocess
import time
import warnings
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy
import pivotrace
import scipy.optimize
import scipy.sparse

RUNS = 5


def arguments_of(problem: pivotrace.Problem) -> dict[str, Any]:
    """The problem as `linprog` takes it."""
    entries = [
        (float(value), (index, variable))
        for index, row in enumerate(problem.rows)
        for variable, value in row.terms
    ]
    values, places = zip(*entries, strict=True)
    shape = (len(problem.rows), len(problem.variables))
    matrix = scipy.sparse.csr_array((values, tuple(zip(*places, strict=True))), shape)
    lower = numpy.array([rounded(row.lower, -math.inf) for row in problem.rows])
    upper = numpy.array([rounded(row.upper, math.inf) for row in problem.rows])
    equal = lower == upper
    above, below = numpy.isfinite(lower) & ~equal, numpy.isfinite(upper) & ~equal
    sign = -1 if problem.sense == "max" else 1
    return {
        "c": numpy.array([sign * float(it.cost) for it in problem.variables]),
        "A_ub": scipy.sparse.vstack([matrix[below], -matrix[above]]),
        "b_ub": numpy.concatenate([upper[below], -lower[above]]),
        "A_eq": matrix[equal],
        "b_eq": lower[equal],
        "bounds": [
            (rounded(it.lower, -math.inf), rounded(it.upper, math.inf)) for it in problem.variables
        ],
    }


def rounded(bound: Fraction | None, infinity: float) -> float:
    return infinity if bound is None else float(bound)


def race(command: Path, file: Path) -> dict[str, float]:
    """Each contender's best time, from runs in turn."""
    arguments = arguments_of(pivotrace.read(file))
    exact, floating = pivotrace.linprog(**arguments), scipy.optimize.linprog(**arguments)
    if not (exact.success and math.isclose(exact.fun, floating.fun, rel_tol=1e-6)):
        raise SystemExit(f"{file}: there is no optimum that both agree on")
    line = [str(command), "solve", str(file), "--json"]
    contenders: dict[str, Callable[[], object]] = {
        "linprog": lambda: pivotrace.linprog(**arguments),
        "command": lambda: subprocess.run(line, capture_output=True, check=True),
        "scipy": lambda: scipy.optimize.linprog(**arguments),
    }
    best = dict.fromkeys(contenders, math.inf)
    for _ in range(RUNS):
        for name, run in contenders.items():
            began = time.perf_counter()
            run()
            best[name] = min(best[name], time.perf_counter() - began)
    return best


def main() -> None:
    parser = argparse.ArgumentParser(description="Times linprog, the command and SciPy.")
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--command", type=Path, default=Path("target/release/pivotrace"))
    options = parser.parse_args()
    warnings.simplefilter("ignore", pivotrace.PivotraceWarning)
    print(f"{'':16}{'linprog':>9}{'command':>9}{'scipy':>9}   linprog/command")
    ratios = []
    for file in options.files:
        best = race(options.command, file)
        ratios.append(best["linprog"] / best["command"])
        times = "".join(f"{seconds:9.3f}" for seconds in best.values())
        print(f"{file.name:16}{times}{ratios[-1]:9.2f}", flush=True)
    print(f"{'geometric mean':43}{statistics.geometric_mean(ratios):9.2f}")


if __name__ == "__main__":
    main()
