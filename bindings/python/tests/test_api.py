"""Problems, answers, traces and reports. The numbers were worked by hand."""

import pickle
from fractions import Fraction
from pathlib import Path

import numpy as np
import pivotrace
import pytest
from pivotrace import Variable, maximize, minimize, parse, variables

ROOT = Path(__file__).parents[3]
KILN = "max 7x + 4y; kiln: 2x + y <= 11; clay: x + 3y <= 18"


def test_operators_build_what_the_text_says():
    x, y = variables("x y")
    built = maximize(7 * x + y * 4, {"kiln": 2 * (x + y / 2) <= 11, "clay": x + 3 * y - 8 <= 10})
    assert built == parse(KILN)

    z = Variable("z", lower=None, upper="1/3")
    problem = minimize(1 - z, [(x + z).between(1, 2), x == 2 * y + 0.1, np.float64(2) * y >= z])
    assert problem.constant == 1 and problem.variables[0].lower is None
    assert [(row.lower, row.upper) for row in problem.rows] == [
        (1, 2),
        (Fraction(1, 10),) * 2,
        (0, None),
    ]
    assert problem.solve()[1 - z] == Fraction(2, 3)


def test_long_and_shared_sums_are_multiplied_out():
    many = variables("x", 20_000)
    assert len(maximize(sum(many)).variables) == 20_000
    doubled = many[0]
    for _ in range(100):
        doubled = doubled + doubled
    assert maximize(doubled).variables[0].cost == 2**100
    assert repr(np.array([2, -1]) @ np.array(many[:2]) + 3) == "2 x1 - x2 + 3"


def test_what_is_not_a_linear_program_is_refused():
    x, y = variables("x y")
    for build in (
        lambda: x * y,
        lambda: x / y,
        lambda: x < 1,
        lambda: 1 <= x <= 2,
        lambda: maximize(x, [True]),
    ):
        with pytest.raises(TypeError):
            build()
    with pytest.raises(ValueError, match="two variables are named `x`"):
        maximize(x + Variable("x"))


def test_each_status_has_its_certificate():
    answer = parse(KILN).solve()
    assert (answer.status, answer.objective, answer.primal) == ("optimal", 41, {"x": 3, "y": 5})
    assert answer.dual == {"kiln": Fraction(17, 5), "clay": Fraction(1, 5)}
    assert answer.activities == {"kiln": 11, "clay": 18} and "VER 1.0" in answer.to_vipr()
    assert (answer.ranges().costs["y"].lower, answer.ranges("clay").rhs["clay"].upper) == (
        Fraction(7, 2),
        33,
    )
    assert parse(KILN).solve("primal", basis=answer.basis).iterations == 0

    unbounded = parse("max x; x - y = 1").solve()
    assert unbounded.objective is None and unbounded.ray["x"] == unbounded.ray["y"] > 0
    infeasible = parse("max x; a: x + y <= 1; b: y <= 7; c: x >= 2").solve()
    assert infeasible.farkas["a"] < 0 < infeasible.farkas["c"]
    conflict = infeasible.conflict()
    assert (conflict.rows, conflict.bounds) == (["a", "c"], [pivotrace.Bound("y", "lower", 0)])
    with pytest.raises(pivotrace.SolveError, match="infeasible"):
        infeasible.ranges()


def test_anybodys_answer_is_checked():
    problem = parse(KILN)
    claim = {
        "status": "optimal",
        "primal": {"x": 3, "y": 5},
        "dual": {"kiln": Fraction(17, 5), "clay": 0.2},
    }
    assert problem.violation(claim) is None and problem.violation(problem.solve()) is None
    assert "kiln" in problem.violation(claim | {"primal": {"x": 6}})


def test_errors_have_the_file_the_line_and_the_cause(tmp_path):
    path = tmp_path / "p.txt"
    path.write_text("max x\nx*y <= 3\n")
    with pytest.raises(pivotrace.ReadError) as raised:
        pivotrace.read(path)
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.file, error.line, error.cause) == (
        str(path),
        2,
        "a product of variables is not linear",
    )
    with pytest.raises(FileNotFoundError):
        pivotrace.read(tmp_path / "none.lp")
    with pytest.warns(pivotrace.PivotraceWarning, match="integer"):
        parse("max x\nst\n x <= 1\ngeneral\n x\nend")
    with pytest.raises(TypeError, match="no option `colour`"):
        parse(KILN).solve(colour=1)
    with pytest.raises(pivotrace.SolveError, match="has no rule"):
        parse(KILN).solve("primal", rule="devex")


def test_a_file_is_written_whole_or_not_at_all(tmp_path):
    problem = parse(KILN)
    problem.write(tmp_path / "p.lp.gz", literal=True)
    assert pivotrace.read(tmp_path / "p.lp.gz") == problem == parse(str(problem))
    (tmp_path / "p.csv").write_text("old")
    with pytest.raises(ValueError, match="negative"):
        minimize(Variable("x", lower=None)).write(tmp_path / "p.csv")
    assert (tmp_path / "p.csv").read_text() == "old" and len(list(tmp_path.iterdir())) == 2


def test_problems_and_answers_are_pickled():
    for text in (KILN, "max x; a: x + y <= 1; c: x >= 2", "max x; x - y = 1"):
        answer = parse(text).solve()
        back = pickle.loads(pickle.dumps(answer))
        assert back.problem == answer.problem and back.activities == answer.activities
        assert (str(back), back.primal, back.farkas, back.ray) == (
            str(answer),
            answer.primal,
            answer.farkas,
            answer.ray,
        )
    assert pickle.loads(pickle.dumps(parse(KILN).solve())).ranges().costs["y"].upper == 21


def test_a_trace_has_its_steps_in_fractions():
    trace = parse(KILN).trace("primal", slacks="s")
    first = trace.steps[0]
    assert [(it.enter, it.leave) for it in trace.steps] == [(["x"], ["s1"]), (["y"], ["s2"])]
    assert (trace.start.objective, first.objective, first.point["y"]) == (0, Fraction(77, 2), 0)
    assert first.dictionary.rows["s2"].coefficients == {"y": Fraction(-5, 2), "s1": Fraction(1, 2)}
    for form in ("text", "markdown", "latex", "toml"):
        assert pivotrace.verify(trace.render(form)).correct
    assert "c_j - z_j" in trace.render(layout="cj-zj")
    assert parse(KILN).trace("primal", pivots=[("y", "clay")]).steps[0].enter == ["y"]


def test_a_symbol_is_larger_than_any_number():
    objective = parse(KILN).trace("direct").steps[0].objective
    assert objective.symbol == "c0" and objective > 10**100 and not objective < objective


def test_a_pivot_rule_is_a_function():
    beale = pivotrace.generate("beale")
    assert beale.solve(rule=lambda moves: max(moves, key=lambda it: it.gain)).iterations == 2
    assert beale.solve(rule=lambda moves: None, as_published=True).status == "cycling"
    assert (
        parse("min 4x + 7y; x + 2y >= 6; 3x + y >= 8")
        .solve("big-m", rule=lambda moves: min(moves, key=lambda it: it.rate))
        .objective
        == 22
    )
    with pytest.raises(ZeroDivisionError):
        beale.solve(rule=lambda moves: 1 / 0)
    with pytest.raises(ValueError, match="one of its moves"):
        beale.solve(rule=lambda moves: 0)


def test_a_claim_is_a_function():
    def few_pivots(problem):
        return problem.solve("primal").iterations <= 1

    search = pivotrace.check_claim(few_pivots, budget=100)
    assert search.verdict == "refuted" and not few_pivots(search.counterexample.problem)
    assert len(search.counterexample.problem.variables) == 2

    def cubes(rng):
        return pivotrace.generate("klee-minty", rng.randint(1, 5))

    def exponential(problem):
        return problem.solve("primal").iterations == 2 ** len(problem.variables) - 1

    assert pivotrace.check_claim(exponential, family=cubes, budget=20).verdict == "held"
    assert pivotrace.check_claim(lambda problem: None, budget=5).verdict == "untested"
    with pytest.raises(ZeroDivisionError):
        pivotrace.check_claim(lambda problem: 1 / 0)
    assert pivotrace.check_claim(next(iter(pivotrace.published_claims())), budget=5).cases == 5


def test_the_other_tools_give_reports():
    runs = pivotrace.generate("beale").compare(rules=["dantzig", "bland"], as_published=True).runs
    assert [(it.status, it.objective) for it in runs] == [
        ("cycling", None),
        ("optimal", Fraction(-1, 20)),
    ]
    optima = parse("max x + y; x + y <= 1").optima()
    assert optima.vertices == [{"x": 0, "y": 1}, {"x": 1, "y": 0}] and optima.normal[
        "x"
    ] == Fraction(1, 2)
    assert parse("max x; x - y = 1").optima().status == "unbounded"
    assert parse(KILN).dual().solve().objective == 41
    slip = pivotrace.verify(ROOT / "examples/homework/slip.txt").findings[0]
    assert (slip.step, slip.line, slip.printed, slip.exact) == (1, 14, "4", "2")
