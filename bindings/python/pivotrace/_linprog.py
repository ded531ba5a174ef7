"""`scipy.optimize.linprog`, in fractions."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from . import _arrays
from ._answer import Answer
from ._arrays import Constraints, Intervals, Program, within
from ._errors import warn
from ._native import problem_of, spell
from ._numbers import ZERO, Floats, check_floats
from ._parts import Row
from ._problem import Problem
from ._vector import Vector

#: SciPy's names all mean the fast engine, unless a callback or a pivot rule asks for steps.
_METHODS = dict.fromkeys(
    ("highs", "highs-ds", "highs-ipm", "interior-point", "simplex", "revised simplex"), "auto"
)
_STEPPING = {"simplex": "primal", "revised simplex": "revised"}

#: SciPy's options that tune its rounding or its speed, and so cannot change an exact answer.
_IDLE_OPTIONS = frozenset({
    "alpha0", "autoscale", "beta", "cholesky", "dual_feasibility_tolerance", "ip",
    "ipm_optimality_tolerance", "lstsq", "mast", "maxupdate", "mip_max_nodes", "mip_rel_gap", "pc",
    "permc_spec", "presolve", "primal_feasibility_tolerance", "rr", "rr_method",
    "simplex_dual_edge_weight_strategy", "sparse", "sym_pos", "tol",
})  # fmt: skip

_CODES = {"optimal": 0, "limit": 1, "infeasible": 2, "unbounded": 3}
_MESSAGES = (
    "Optimization terminated successfully. The optimum is exact, and proved.",
    "The limit on iterations or time was reached.",
    "The problem is infeasible.",
    "The problem is unbounded.",
)


class OptimizeResult(dict[str, Any]):
    """A dictionary whose keys are attributes too, as SciPy's is."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    def __dir__(self) -> list[str]:
        return list(self)

    def __repr__(self) -> str:
        width = max(map(len, self), default=0)
        lines = (
            f"{key:>{width}}: " + _shown(value).replace("\n", "\n" + " " * (width + 2))
            for key, value in self.items()
        )
        return "\n".join(lines)


def _shown(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_shown, value))}]"
    return (
        spell(value)
        if isinstance(value, Fraction)
        else value
        if isinstance(value, str)
        else repr(value)
    )


def linprog(
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = (0, None),
    method: str = "highs",
    callback: Callable[[OptimizeResult], object] | None = None,
    options: Mapping[str, Any] | None = None,
    x0: Any = None,
    integrality: Any = None,
    *,
    floats: Floats = "decimal",
) -> OptimizeResult:
    """Minimises `c @ x` subject to `A_ub @ x <= b_ub`, `A_eq @ x == b_eq` and the bounds.

    The arguments, the result's fields, its status codes and the signs of its marginals are those of
    `scipy.optimize.linprog`, with fractions for floats. `method` may be pivotrace's own too.
    The result's `answer` has the certificate, the ranges and the conflict.
    """
    check_floats(floats)
    if integrality is not None and any(_arrays.vector(integrality)):
        raise ValueError("integrality: pivotrace solves linear programs alone, with no integers")
    if x0 is not None:
        warn("x0 has no effect: a run starts from a basis, and not from a point")

    with within("c"):
        costs = _arrays.numbers(_arrays.vector(c), floats)
        if not costs:
            raise ValueError("there is no variable")
    with within("bounds"):
        intervals = _arrays.intervals(bounds, len(costs), floats)
    inequalities = _constraints("ub", A_ub, b_ub, len(costs), floats)
    equations = _constraints("eq", A_eq, b_eq, len(costs), floats)
    problem = Problem(problem_of(Program(costs, intervals, inequalities, equations)))

    name, split = method.lower(), inequalities.matrix.height
    settings = _settings(options or {}, can_pivot=name in _STEPPING)
    if callback is None:
        answer = problem.solve(
            _STEPPING[name] if "rule" in settings else _METHODS.get(name, name), **settings
        )
    else:
        trace = problem.trace(
            _STEPPING.get(name, "primal" if name in _METHODS else name), brief=True, **settings
        )
        for step in [trace.start, *trace.steps] if trace.start else []:
            point = list(step.point.values())
            if all(isinstance(it, Fraction) for it in point):
                state = _state(point, [_slack(row, point) for row in problem.rows], split)
                phase = 1 if step.phase in ("start", "phase 1") else 2
                callback(
                    OptimizeResult(
                        state,
                        fun=step.objective,
                        success=False,
                        phase=phase,
                        status=0,
                        nit=step.number,
                        message=step.reason,
                    )
                )
        answer = trace.answer
    result = _result(answer, split, intervals)
    if options and options.get("disp"):
        print(result.message)
    return result


def _constraints(kind: str, matrix: Any, rhs: Any, width: int, floats: Floats) -> Constraints:
    with within(f"A_{kind}"):
        entries = _arrays.matrix(matrix, width, floats)
    with within(f"b_{kind}"):
        given = [] if rhs is None else _arrays.vector(rhs)
        if len(given) != entries.height:
            raise ValueError(f"it has {len(given)} entries, and A_{kind} has {entries.height} rows")
        if kind == "eq" or any(it is None for it in given):
            return Constraints(entries, list(_arrays.numbers(given, floats)))
        return Constraints(entries, _arrays.bounds(given, 1, floats))


def _settings(options: Mapping[str, Any], *, can_pivot: bool) -> dict[str, Any]:
    settings = {"max_iterations": options.get("maxiter"), "time_limit": options.get("time_limit")}
    if settings["max_iterations"] is not None:
        settings["max_iterations"] = int(options["maxiter"])
    if can_pivot and (options.get("bland") or options.get("pivot") == "bland"):
        settings["rule"] = "bland"
    unknown = options.keys() - _IDLE_OPTIONS - {"maxiter", "time_limit", "disp", "bland", "pivot"}
    if unknown:
        warn(f"unknown options have no effect: {', '.join(sorted(unknown))}")
    return settings


def _slack(row: Row, point: Sequence[Any]) -> Fraction | None:
    return None if row.upper is None else row.upper - row.activity(point)


def _distances(gaps: Iterable[Any]) -> Vector:
    """A bound that is not there is infinitely far away."""
    distances: list[Any] = [math.inf if it is None else it for it in gaps]
    return Vector(distances)


def _state(point: Sequence[Any], slacks: Iterable[Any], inequalities: int) -> dict[str, Vector]:
    residuals = _distances(slacks)
    return {"x": Vector(point), "slack": residuals[:inequalities], "con": residuals[inequalities:]}


def _result(answer: Answer, inequalities: int, bounds: Intervals) -> OptimizeResult:
    status = _CODES[answer.status]
    result = OptimizeResult(
        message=_MESSAGES[status], success=status == 0, status=status, fun=answer.objective
    )
    result.update(x=None, nit=answer.iterations, slack=None, con=None)
    result.update(
        {
            key: OptimizeResult(residual=None, marginals=None)
            for key in ("lower", "upper", "eqlin", "ineqlin")
        }
    )
    result.update(crossover_nit=0, mip_node_count=0, mip_dual_bound=0.0, mip_gap=0.0, answer=answer)
    if status != 0:
        return result

    native, vectors = answer._solved(), answer._vectors
    result.update(_state(vectors["primal"], native.slacks(), inequalities))
    dual, reduced = Vector(vectors["dual"]), vectors["reduced_costs"]
    result.ineqlin.update(residual=result.slack, marginals=dual[:inequalities])
    result.eqlin.update(residual=result.con, marginals=dual[inequalities:])
    # With the usual bounds the gaps are x itself, whose long fractions need not be made twice.
    are_all_zero = all(it == 0 for it in bounds.lower)
    result.lower.update(
        residual=_distances(result.x if are_all_zero else native.gaps(to_upper=False)),
        marginals=Vector(it if it.numerator > 0 else ZERO for it in reduced),
    )
    result.upper.update(
        residual=_distances(native.gaps(to_upper=True)),
        marginals=Vector(it if it.numerator < 0 else ZERO for it in reduced),
    )
    return result
