"""A checked answer, and what can be asked of it."""

from __future__ import annotations

import json
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._display import Showing, Shown, fragment
from ._errors import SolveError
from ._expression import Expression
from ._numbers import ZERO, fraction, fractions
from ._settings import Basis as Basis

if TYPE_CHECKING:
    from ._problem import Problem


@dataclass(frozen=True)
class Range:
    """How far one number can move while the basis stays optimal. An end of `None` is infinite."""

    current: Fraction
    lower: Fraction | None
    upper: Fraction | None
    #: The optimum's change per unit of the number.
    rate: Fraction


@dataclass(frozen=True)
class Ranges(Showing):
    """The ranges of the costs by variable, and of the right-hand sides by row."""

    costs: dict[str, Range]
    #: For a row with two bounds, the upper one's.
    rhs: dict[str, Range]
    #: The lower bound's, for those rows.
    lhs: dict[str, Range]
    degenerate: bool
    complete: bool


@dataclass(frozen=True)
class Bound:
    """The `lower` or the `upper` bound of a variable."""

    variable: str
    side: str
    value: Fraction


@dataclass(frozen=True)
class Conflict(Showing):
    """Rows and bounds that cannot all hold, with the rows' multipliers that prove it."""

    rows: list[str]
    bounds: list[Bound]
    farkas: dict[str, Fraction]
    #: Whether the rest can hold without any one of them. It is false only if time ran out.
    minimal: bool


class Answer:
    """What a run found. A vector that its status does not have is empty."""

    def __init__(self, problem: Problem, native: _native.Answer) -> None:
        self._native: _native.Answer | None = native
        self.problem = problem
        #: `optimal`, `infeasible` or `unbounded`, all proved; or `cycling`, `limit` or `refuted`.
        self.status = native.status()
        self.iterations = native.iterations()
        #: The optimum, if there is one.
        self.objective = native.objective()

    @cached_property
    def _vectors(self) -> dict[str, list[Fraction]]:
        return self._solved().vectors()

    @cached_property
    def _shown(self) -> Shown:
        return Shown.of(self._solved().report())

    def _by_variable(self, key: str) -> dict[str, Fraction]:
        return dict(
            zip(self.problem._native.variable_names(), self._vectors.get(key, ()), strict=False)
        )

    def _by_row(self, key: str) -> dict[str, Fraction]:
        return dict(zip(self.problem._native.row_names(), self._vectors.get(key, ()), strict=False))

    @cached_property
    def primal(self) -> dict[str, Fraction]:
        """The optimal point; or, for an unbounded problem, the point where the ray begins."""
        return self._by_variable("primal")

    @cached_property
    def dual(self) -> dict[str, Fraction]:
        """By row, the optimum's rate of change per unit of the row's bound."""
        return self._by_row("dual")

    @cached_property
    def reduced_costs(self) -> dict[str, Fraction]:
        """By variable, its cost less its column's worth at the dual values."""
        return self._by_variable("reduced_costs")

    @cached_property
    def ray(self) -> dict[str, Fraction]:
        """For an unbounded problem, a direction that stays feasible and improves the objective."""
        return self._by_variable("ray")

    @cached_property
    def farkas(self) -> dict[str, Fraction]:
        """For an infeasible problem, multiples of the rows that add up to a contradiction."""
        return self._by_row("farkas")

    @cached_property
    def activities(self) -> dict[str, Fraction]:
        """Each row's sum at the point."""
        point = self._vectors.get("primal")
        if point is None:
            return {}
        problem = self.problem._native
        return dict(zip(problem.row_names(), problem.activities(point), strict=True))

    @cached_property
    def basis(self) -> Basis | None:
        """The last basis, which `solve(basis=...)` starts from."""
        places = self._solved().places()
        if places is None:
            return None
        variables, rows = self.problem._native.variable_names(), self.problem._native.row_names()
        return Basis(
            dict(zip(variables, places, strict=False)),
            dict(zip(rows, places[len(variables) :], strict=True)),
        )

    def __getitem__(self, subject: str | Expression) -> Fraction:
        """The value of a variable, by itself or by its name, or of an expression."""
        if "primal" not in self._vectors:
            raise SolveError(f"there is no point, since the status is `{self.status}`")
        if isinstance(subject, str):
            return self.primal[subject]
        linear = subject.expanded()
        return linear.constant + sum(
            (value * self.primal[it.name] for it, value in linear.terms), ZERO
        )

    def ranges(self, *names: str, time_limit: float | None = None) -> Ranges:
        """The sensitivity ranges of the variables and rows named, or of all."""
        unknown = set(names).difference(
            self.problem._native.variable_names(), self.problem._native.row_names()
        )
        if unknown:
            raise KeyError(f"there is no variable or row {min(unknown)!r}")
        report = self._solved().ranges(set(names), time_limit)
        found = json.loads(report.json)["ranges"]
        rhs: dict[str, Range] = {}
        lhs = {}
        for entry in found["rhs"]:
            if entry["row"] in rhs:
                lhs[entry["row"]] = rhs[entry["row"]]
            rhs[entry["row"]] = _range(entry)
        costs = {entry["variable"]: _range(entry) for entry in found["costs"]}
        return Ranges(Shown.of(report), costs, rhs, lhs, found["degenerate"], found["complete"])

    def conflict(self, *, time_limit: float | None = None) -> Conflict:
        """For an infeasible problem, a minimal set of rows and bounds that contradict."""
        report = self._solved().conflict(time_limit)
        found = json.loads(report.json)["conflict"]
        bounds = [
            Bound(it["variable"], it["bound"], fraction(it["value"])) for it in found["bounds"]
        ]
        farkas = fractions(list(found["farkas"]), found["farkas"])
        return Conflict(Shown.of(report), found["rows"], bounds, farkas, found["minimal"])

    def to_json(self) -> str:
        """What `pivotrace solve --json` prints."""
        return self._shown.json

    def to_vipr(self) -> str:
        """The proof in the VIPR format, for an independent checker."""
        return self._solved().vipr()

    def _solved(self) -> _native.Answer:
        """An answer that was pickled is found again from its basis, when more is asked of it."""
        if self._native is None:
            if self.status not in ("optimal", "infeasible"):
                raise SolveError(f"there is no more to tell, since the status is `{self.status}`")
            self._native = self.problem.solve(basis=self.basis)._solved()
        return self._native

    def __getstate__(self) -> dict[str, Any]:
        kept = ("problem", "status", "iterations", "objective", "basis", "_vectors", "_shown")
        return {"_native": None} | {name: getattr(self, name) for name in kept}

    def __str__(self) -> str:
        return self._shown.text

    def __repr__(self) -> str:
        value = "" if self.objective is None else f", objective {_native.spell(self.objective)}"
        return f"<Answer: {self.status}{value}>"

    def _repr_html_(self) -> str:
        return fragment(self._shown.html)


def _range(entry: dict[str, Any]) -> Range:
    lower, upper = (
        None if entry[end] is None else fraction(entry[end]) for end in ("lower", "upper")
    )
    return Range(fraction(entry["current"]), lower, upper, fraction(entry["rate"]))
