"""`linprog` against SciPy's, and on numbers that floats cannot hold."""

import math
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse
import sympy
from pivotrace import PivotraceWarning, exact, linprog

KILN = {"c": [-7, -4], "A_ub": [[2, 1], [1, 3]], "b_ub": [11, 18]}


def random_problem(seed):
    rng = random.Random(seed)
    width = rng.randint(1, 6)

    def numbers(count):
        return [rng.randint(-400, 900) / 100 for _ in range(count)]

    problem = {"c": numbers(width)}
    for kind, height in (("ub", rng.randint(0, 5)), ("eq", rng.randint(0, 2))):
        if height:
            problem[f"A_{kind}"] = [numbers(width) for _ in range(height)]
            problem[f"b_{kind}"] = numbers(height)
    pairs = [(0, None), (None, None), (-3, 4.5), (-math.inf, 2), (-1, np.inf)]
    problem["bounds"] = [rng.choice(pairs) for _ in range(width)]
    return problem


def test_random_problems_agree_with_scipy():
    statuses = set()
    for seed in range(400):
        problem = random_problem(seed)
        ours = linprog(**problem)
        theirs = scipy.optimize.linprog(**problem, options={"presolve": False})
        assert (ours.status, ours.success) == (theirs.status, theirs.success), seed
        assert theirs.keys() <= ours.keys()
        statuses.add(ours.status)
        if ours.status != 0:
            assert ours.x is None and ours.fun is None and ours.ineqlin.marginals is None
            continue
        assert ours.fun == ours.x @ [exact(it) for it in problem["c"]]
        for key in ("x", "slack", "con"):
            assert np.allclose(ours[key], theirs[key]), (seed, key)
        for key in ("ineqlin", "eqlin", "lower", "upper"):
            assert np.allclose(ours[key].marginals, theirs[key].marginals), (seed, key)
            assert np.allclose(ours[key].residual, theirs[key].residual), (seed, key)
    assert statuses == {0, 2, 3}


@pytest.mark.parametrize(
    "shape",
    [
        np.array,
        scipy.sparse.csr_array,
        scipy.sparse.csc_matrix,
        sympy.Matrix,
        lambda rows: tuple(map(tuple, rows)),
        lambda rows: np.array(rows, dtype=np.float32),
        lambda rows: [np.array(row) for row in rows],
    ],
)
def test_a_matrix_may_have_any_type(shape):
    assert linprog(np.array([[-7], [-4]]), shape(KILN["A_ub"]), np.array([[11, 18]])).x == [3, 5]


@pytest.mark.parametrize(
    ("bounds", "x"),
    [
        (None, [3, 5]),
        ([], [3, 5]),
        ((0, 2), [2, 2]),
        ([(0, 2)], [2, 2]),
        ([[0], [2]], [2, 2]),
        ([(None, 1), (0, "inf")], [1, Fraction(17, 3)]),
        (np.array([[0, 1], [0, 2.5]]), [1, Fraction(5, 2)]),
        (scipy.optimize.Bounds(0, [1, 2]), [1, 2]),
        (((-sympy.oo, 1), (0, Decimal("Infinity"))), [1, Fraction(17, 3)]),
    ],
)
def test_bounds_may_have_any_shape(bounds, x):
    assert linprog(**KILN, bounds=bounds).x == x


@pytest.mark.parametrize(
    "tenth",
    [
        0.1,
        "0.1",
        "1/10",
        Fraction(1, 10),
        Decimal("0.1"),
        sympy.Rational(1, 10),
        sympy.Float(0.1),
        np.float64(0.1),
        np.float32(0.1),
        np.array(0.1),
    ],
)
def test_a_tenth_is_a_tenth(tenth):
    assert linprog([-1], [[1]], [tenth]).x == [Fraction(1, 10)]
    assert linprog(-1, [[tenth]], np.int8(1)).x == [10]


def test_floats_may_be_taken_as_they_are_in_memory():
    assert linprog([-1], [[1]], [0.1], floats="binary").x == [Fraction(3602879701896397, 2**55)]


def test_a_number_may_have_more_digits_than_python_prints():
    long = Fraction(10**6000 + 1, 3**9000)
    result = linprog([-1], [[1]], [long])
    assert result.x == [long] and result.answer.ranges().rhs["ub0"].current == long
    assert len(repr(result)) > 10_000
    assert pickle.loads(pickle.dumps(result)).answer.primal == {"x0": long}


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"c": [math.nan, 1]}, "c: NaN"),
        ({"c": [[1, 2], [3, 4]]}, "c: expected a vector"),
        ({"c": []}, "c: there is no variable"),
        ({"c": [sympy.sqrt(2), 1]}, "c: sqrt.2. is not a rational"),
        ({"A_ub": [2, 1]}, "A_ub: expected a matrix"),
        ({"A_ub": [[2, 1], [1]]}, "A_ub: row 1 has 1 entries"),
        ({"A_ub": [[2, 1], [1, np.inf]]}, "A_ub: only a bound may be infinite"),
        ({"A_ub": [[2, 1], [1, None]]}, "A_ub: None is not"),
        ({"A_ub": scipy.sparse.eye(3)}, "A_ub: its shape"),
        ({"b_ub": [1]}, "b_ub: it has 1 entries"),
        ({"b_ub": [1, None]}, "b_ub: None is not"),
        ({"b_eq": [1]}, "A_eq has 0 rows"),
        ({"bounds": [(0, 1)] * 3}, "bounds: expected a pair"),
        ({"bounds": (math.inf, None)}, "bounds: no value can meet"),
        ({"integrality": [0, 1]}, "integrality"),
        ({"integrality": 1, "method": "simplex"}, "integrality"),
        ({"method": "newton"}, "newton"),
        ({"floats": "hex"}, "floats must be"),
    ],
)
def test_bad_input_is_named(change, complaint):
    with pytest.raises((ValueError, TypeError), match=complaint):
        linprog(**KILN | change)


@pytest.mark.parametrize(
    "method",
    ["highs", "HiGHS-DS", "highs-ipm", "simplex", "revised simplex", "interior-point", "big-m"],
)
def test_scipys_methods_and_options_are_taken(method):
    options = {"presolve": False, "tol": 1e-9, "bland": True, "time_limit": 60.0}
    assert linprog(**KILN, method=method, options=options, integrality=[0, 0]).fun == -41
    assert linprog(**KILN, method=method, options={"maxiter": 0}).status == 1


def test_what_has_no_effect_is_warned_of():
    with pytest.warns(PivotraceWarning, match="colour") as warned:
        linprog(**KILN, options={"colour": "red"})
    assert warned[0].filename == __file__
    with pytest.warns(PivotraceWarning, match="x0"):
        linprog(**KILN, x0=[0, 0])


def test_a_callback_sees_each_vertex():
    seen = []
    linprog(**KILN, method="simplex", callback=lambda it: seen.append((it.nit, it.x, it.slack[1])))
    assert seen == [(0, [0, 0], 18), (1, [Fraction(11, 2), 0], Fraction(25, 2)), (2, [3, 5], 0)]


def test_a_result_computes_as_an_array_does():
    x = linprog(**KILN).x
    assert (2 * x, -x, x + x, x / 2, x[1:] * 2) == (
        [6, 10],
        [-3, -5],
        [6, 10],
        [Fraction(3, 2), Fraction(5, 2)],
        [10],
    )
    assert KILN["A_ub"] @ x == [11, 18]
    assert (np.array(KILN["A_ub"]) @ x).tolist() == [11, 18]
    assert (np.sum(x), np.round(x / 3, 1)[1]) == (8, Fraction(17, 10))


def test_floats_that_cross_unread_are_their_shortest_decimals():
    chance = random.Random(5)
    floats = [chance.uniform(-1, 1) * 10.0 ** chance.randint(-30, 30) for _ in range(300)]
    floats += [0.1, -3.0, 1e15, 1e23, 5e-324, 2.0**-24, 2.0**-25, 1.7976931348623157e308]
    result = linprog([0] * len(floats), bounds=[(it, it) for it in floats])
    assert result.x == [Fraction(repr(it)) for it in floats]
