"""Vectors, matrices and bounds, in all the shapes that SciPy's `linprog` takes."""

import math
import operator
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from ._numbers import Floats, bound, exact

#: The native part reads an `int`, and a finite `float` as its shortest decimal.
Plain = Fraction | int | float


@dataclass(frozen=True)
class Intervals:
    """The variables' bounds. `None` is infinite."""

    lower: list[Plain | None]
    upper: list[Plain | None]


@dataclass(frozen=True)
class Matrix:
    """Each entry's row, column and value."""

    height: int
    rows: list[int]
    columns: list[int]
    values: list[Plain]


@dataclass(frozen=True)
class Constraints:
    """Rows with their right-hand sides."""

    matrix: Matrix
    sides: list[Plain | None]


@dataclass(frozen=True)
class Program:
    """All that `linprog` is given of a problem."""

    costs: list[Plain]
    bounds: Intervals
    inequalities: Constraints
    equations: Constraints


def _need_no_reading(values: list[Any], floats: Floats) -> bool:
    """Whether these are integers and fractions, or integers and floats that are not NaN."""
    kinds = set(map(type, values)) - {type(None)}
    if float not in kinds:
        return kinds <= {int, Fraction}
    return floats == "decimal" and kinds <= {int, float} and all(map(operator.eq, values, values))


def numbers(values: list[Any], floats: Floats) -> list[Plain]:
    """Finite numbers."""
    if _need_no_reading(values, floats) and {None, math.inf, -math.inf}.isdisjoint(values):
        return values
    return [exact(it, floats) for it in values]


def bounds(values: list[Any], side: Literal[-1, 1], floats: Floats) -> list[Plain | None]:
    """Lower bounds for the side -1, or upper ones for 1."""
    infinity = side * math.inf
    if _need_no_reading(values, floats) and -infinity not in values:
        return [None if it == infinity else it for it in values]
    return [bound(it, side, floats) for it in values]


@contextmanager
def within(argument: str) -> Iterator[None]:
    """Puts an argument's name before any complaint about it."""
    try:
        yield
    except (TypeError, ValueError) as error:
        raise type(error)(f"{argument}: {error}") from None


#: Whether each of the usual types is a list, which is slow to find out in general.
_USUAL: dict[type, bool] = {list: True, tuple: True, float: False, int: False, type(None): False}


def _is_list(value: object) -> bool:
    if type(value) in _USUAL:
        return _USUAL[type(value)]
    return (
        isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "ndim", 1) > 0
    )


def _nested(value: Any) -> Any:
    """An array, a data frame or a SymPy matrix as lists."""
    if type(value) in (list, tuple):
        return list(value)
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    elif hasattr(value, "toarray"):
        value = value.toarray()
    dtype = getattr(value, "dtype", None)
    if dtype is not None and dtype.kind == "f" and dtype.itemsize != 8 and value.ndim > 0:
        # `tolist` would make doubles of them, whose shortest decimals are others.
        return [_nested(part) for part in value.__array__()]
    if (
        hasattr(value, "tolist")
        and _is_list(value)
        or hasattr(value, "is_Matrix")
        and value.is_Matrix
    ):
        return value.tolist()
    return list(value) if _is_list(value) else value


def vector(value: Any) -> list[Any]:
    """A number, a list, or a matrix of one row or one column."""
    entries = _nested(value)
    if not _is_list(entries):
        return [entries]
    while any(map(_is_list, entries)):
        inner = [_nested(it) for it in entries]
        if not all(map(_is_list, inner)) or len(inner) > 1 and any(len(it) != 1 for it in inner):
            raise ValueError("expected a vector, with one dimension")
        entries = [entry for it in inner for entry in it]
    return list(entries)


def matrix(value: Any, width: int, floats: Floats) -> Matrix:
    """A sparse matrix, or rows."""
    if hasattr(value, "tocoo"):
        return _sparse(value.tocoo(), width, floats)
    lines = [] if value is None else _nested(value)
    if not _is_list(lines) or not all(map(_is_list, lines)):
        raise ValueError("expected a matrix, with two dimensions")
    rows, columns, values = [], [], []
    for index, row in enumerate(map(_nested, lines)):
        if len(row) != width:
            raise ValueError(f"row {index} has {len(row)} entries, and c has {width}")
        nonzeros = [at for at, it in enumerate(row) if type(it) not in (int, float) or it != 0]
        rows += [index] * len(nonzeros)
        columns += nonzeros
        values += [row[at] for at in nonzeros]
    return Matrix(len(lines), rows, columns, numbers(values, floats))


def _sparse(value: Any, width: int, floats: Floats) -> Matrix:
    if len(value.shape) != 2 or value.shape[1] != width:
        raise ValueError(f"its shape is {value.shape}, and c has {width} entries")
    values = numbers(_nested(value.data), floats)
    return Matrix(value.shape[0], value.row.tolist(), value.col.tolist(), values)


def intervals(value: Any, width: int, floats: Floats) -> Intervals:
    """One pair for all the variables, a pair for each, or an object with `lb` and `ub`."""
    if hasattr(value, "lb") and hasattr(value, "ub"):
        value = list(zip(vector(value.lb), vector(value.ub), strict=True))
    pairs = [] if value is None else _nested(value)
    if not _is_list(pairs):
        raise ValueError("expected a pair (min, max), or a pair for each variable")
    pairs = [_nested(it) for it in pairs] if any(map(_is_list, pairs)) else [pairs]
    if pairs == [[]]:
        pairs = [[0, None]]
    if len(pairs) == 2 and all(_is_list(it) and len(it) == 1 for it in pairs):
        pairs = [pairs[0] + pairs[1]]
    if len(pairs) not in (1, width) or not all(_is_list(it) and len(it) == 2 for it in pairs):
        raise ValueError(f"expected a pair (min, max), or {width} such pairs")
    lower = bounds([it[0] for it in pairs], -1, floats)
    upper = bounds([it[1] for it in pairs], 1, floats)
    return Intervals(lower * (width // len(pairs)), upper * (width // len(pairs)))
