"""What counts as a number, and its exact value."""

import functools
import itertools
import math
import numbers
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, SupportsFloat

from . import _native

#: An `int`, a `Fraction`, a `Decimal`, a string, a float, a SymPy rational or a NumPy scalar.
Number = SupportsFloat | str
Floats = Literal["decimal", "binary"]

ZERO = Fraction(0)
_INFINITIES = {
    "inf": 1,
    "+inf": 1,
    "-inf": -1,
    "infinity": 1,
    "+infinity": 1,
    "-infinity": -1,
    "oo": 1,
    "-oo": -1,
}


@numbers.Rational.register
@dataclass(slots=True)
class LowestTerms:
    """`Fraction` copies these from a rational, and seeks no common divisor of two long integers."""

    numerator: int
    denominator: int


def exact(value: Number, floats: Floats = "decimal") -> Fraction:
    """A number as a fraction.

    A float stands for its shortest decimal, so 0.1 is 1/10. With `floats="binary"` it stands for
    the value that it has in memory.
    """
    check_floats(floats)
    if type(value) is Fraction:
        return value
    if isinstance(value, int):
        return Fraction(value)
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, str):
        return _read(value.strip())
    if isinstance(value, numbers.Real | Decimal):
        return _of_float(value, floats)
    # NumPy's booleans, and its arrays of one number.
    if getattr(value, "size", None) == 1 and hasattr(value, "flat"):
        return exact(value.item() if value.dtype.kind == "b" else value.flat[0], floats)  # type: ignore[attr-defined]
    if str(value) == "nan":
        raise ValueError("NaN is not a number")
    raise TypeError(f"{value!r} is not a rational number")


def check_floats(floats: str) -> None:
    """Refuses a reading of floats that there is not."""
    if floats not in ("decimal", "binary"):
        raise ValueError(f"floats must be 'decimal' or 'binary', not {floats!r}")


def _of_float(value: Any, floats: Floats) -> Fraction:
    if value != value:
        raise ValueError("NaN is not a number")
    if value in (math.inf, -math.inf):
        raise ValueError("only a bound may be infinite")
    if not hasattr(value, "as_integer_ratio"):
        value = float(value)
    if floats == "binary" and not isinstance(value, Decimal):
        return Fraction(*value.as_integer_ratio())
    return _read(str(value))


@functools.lru_cache(maxsize=4096)
def _read(text: str) -> Fraction:
    number = _native.read_value(text)
    if isinstance(number, Symbolic):
        raise ValueError(f"{text!r} is not a number")
    return number


def infinite_sign(value: Number | None) -> int:
    """1 or -1 for an infinity, and else 0."""
    if value is None or isinstance(value, int | Fraction):
        return 0
    return _INFINITIES.get(str(value).strip().lower(), 0)


def bound(
    value: Number | None, side: Literal[-1, 1], floats: Floats = "decimal"
) -> Fraction | None:
    """A lower bound for the side -1, or an upper one for 1. `None` is infinite."""
    sign = infinite_sign(value)
    if sign == -side:
        raise ValueError(f"no value can meet the bound {value}")
    return None if value is None or sign else exact(value, floats)


@functools.total_ordering
@dataclass(frozen=True)
class Symbolic:
    """A polynomial in `M` or `c0`, which are larger than any number, or in the tiny `eps`."""

    symbol: str
    #: By rising power.
    coefficients: tuple[Fraction, ...]
    text: str = field(compare=False)

    def __str__(self) -> str:
        return self.text

    def __lt__(self, other: "Symbolic | Fraction | int") -> bool:
        theirs = other.coefficients if isinstance(other, Symbolic) else (other,)
        pairs = list(itertools.zip_longest(self.coefficients, theirs, fillvalue=0))
        if self.symbol != "eps":
            pairs.reverse()
        return next((own < their for own, their in pairs if own != their), False)


Value = Fraction | Symbolic


def fraction(text: str) -> Fraction:
    """A number of a report."""
    return _read(text)


def fractions(names: list[str], texts: Mapping[str, str]) -> dict[str, Fraction]:
    """A report's numbers by name, with the zeros that it leaves out."""
    return {name: _read(texts[name]) if name in texts else ZERO for name in names}
