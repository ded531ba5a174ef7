//! What holds after each step of the four methods.

use crate::common::{record, seeded};
use crate::support::{
    Lp, dot, is_nonnegative, is_off_vertex, options, path, plain, plan, published, random_lp, rank,
    table,
};
use pivotrace::linalg::directing::Matrix;
use pivotrace::trace::Step;
use pivotrace::{Method, Options, RatioTest, Rational, Rule, Status, Ties};
use proptest::prelude::*;

/// A state as the paper has it.
struct Extended {
    x: Matrix,
    beta: Vec<Rational>,
    delta: Vec<Rational>,
    z: Rational,
    w: Matrix,
}

impl Extended {
    fn of(step: &Step) -> Self {
        let (tableau, w) = (table(step, "tableau"), table(step, "pseudo_basis"));
        let (m, n) = (w.height(), w.width());
        let x = Matrix::from_fn(m, n, |i, j| tableau.row(i)[j].clone());
        Self {
            x,
            beta: tableau.column(n)[..m].to_vec(),
            delta: tableau.row(m)[..n].to_vec(),
            z: tableau.row(m)[n].clone(),
            w,
        }
    }

    fn plan(&self) -> Vec<Rational> {
        self.w.transposed().apply(&self.beta)
    }

    fn mixed_rows(&self) -> usize {
        self.w
            .rows()
            .iter()
            .filter(|row| row.iter().filter(|entry| !entry.is_zero()).count() > 1)
            .count()
    }

    fn check(&self, rule: Rule) {
        assert_eq!(
            self.x.times(&self.w.transposed()),
            Matrix::identity(self.w.height())
        );
        assert!(self.w.apply(&self.delta).iter().all(Rational::is_zero));
        assert!(is_nonnegative(&self.plan()));
        assert!(
            rule == Rule::Relaxed
                || (is_nonnegative(&self.beta)
                    && self.w.rows().iter().all(|row| is_nonnegative(row)))
        );
    }

    /// gain(K) by its definition, with the ratio's ties going to the top row.
    fn gain(&self, set: &[usize]) -> Rational {
        let piece = |i: usize| {
            set.iter()
                .map(move |&j| (j, &self.x.row(i)[j]))
                .filter(|(_, entry)| entry.is_positive())
        };
        let weight = |i: usize| piece(i).map(|(_, entry)| entry * entry).sum::<Rational>();
        let rows = (0..self.x.height()).filter(|&i| piece(i).next().is_some());
        let l = rows
            .min_by_key(|&i| self.beta[i].pow(2) / weight(i))
            .unwrap();
        -(&self.beta[l]
            * &piece(l)
                .map(|(j, entry)| &self.delta[j] * entry)
                .sum::<Rational>())
            / weight(l)
    }
}

/// Whether a step must show a tableau: every pivot does.
fn has_tableau(step: &Step) -> bool {
    step.number > 0 && step.phase != "projection"
}

fn feasible_at_zero() -> impl Strategy<Value = Lp> {
    prop_oneof![
        random_lp([-1..=5, 1..=9, -1..=5]),
        random_lp([-3..=4, 0..=2, -2..=5])
    ]
}

fn dual_feasible() -> impl Strategy<Value = Lp> {
    random_lp([-5..=2, -6..=1, -9..=0])
}

fn any_rule() -> impl Strategy<Value = Rule> {
    prop::sample::select(Method::Tuniev.rules())
}

/// Stops a run as published before its numbers slow the test.
fn brief(method: Method, rule: Rule, as_published: bool) -> Options {
    let mut options = options(method, rule);
    (options.as_published, options.max_iterations) = (as_published, as_published.then_some(5));
    options
}

fn has_independent_support(lp: &Lp, x: &[Rational]) -> bool {
    let columns: Vec<_> = (0..x.len())
        .filter(|&j| !x[j].is_zero())
        .map(|j| lp.equations().column(j))
        .collect();
    rank(&columns) == columns.len()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn each_step_keeps_the_identities(lp in feasible_at_zero(), rule in any_rule(), as_published: bool) {
        let steps = record(&lp.problem(), &brief(Method::Tuniev, rule, as_published)).1;
        for (before, step) in steps.iter().zip(&steps[1..]) {
            let x = plan(step);
            prop_assert_eq!(&lp.equations().apply(&x), &lp.b);
            prop_assert_eq!(is_off_vertex(step), !has_independent_support(&lp, &x));
            if step.phase == "projection" {
                continue;
            }
            let state = Extended::of(step);
            state.check(rule);
            prop_assert_eq!(&state.plan(), &x);
            prop_assert_eq!(&state.z, &dot(&lp.costs(), &x));
            prop_assert_eq!(step.state.dictionary.is_some(), state.mixed_rows() == 0);
            prop_assert!(as_published || rule == Rule::Relaxed || state.mixed_rows() <= 1);
            let rise = &state.z - &plain(&before.state.objective);
            prop_assert!(!rise.is_negative() && rise.is_zero() == step.degenerate);
            if step.measure == "gain" {
                let chosen = step.candidates.iter().find(|candidate| candidate.chosen).unwrap();
                prop_assert_eq!(plain(chosen.value.as_ref().unwrap()), rise);
            }
        }
    }

    #[test]
    fn rule_a_takes_the_best_of_all_sets(lp in feasible_at_zero()) {
        let mut options = brief(Method::Tuniev, Rule::BestSet, true);
        options.ties = Some(Ties::First);
        let steps = record(&lp.problem(), &options).1;
        let (x, w) = (lp.equations(), Matrix::from_fn(0, 0, |_, _| Rational::ZERO));
        let mut state = Extended { x, beta: lp.b.clone(), delta: lp.costs().iter().map(|c| -c).collect(), z: Rational::ZERO, w };
        for step in &steps[1..] {
            let improving: Vec<_> = (0..state.delta.len()).filter(|&j| state.delta[j].is_negative()).collect();
            let set = |mask: usize| (0..improving.len()).filter(|k| mask >> k & 1 == 1).map(|k| improving[k]).collect::<Vec<_>>();
            let best = (1..1 << improving.len()).map(|mask| state.gain(&set(mask))).max().unwrap();
            let next = Extended::of(step);
            prop_assert_eq!(&next.z - &state.z, best);
            state = next;
        }
    }

    #[test]
    fn single_columns_give_the_textbook_tableaux(lp in random_lp([-3..=4, -1..=3, -2..=5]), bland: bool) {
        let rule = if bland { Rule::Bland } else { Rule::Dantzig };
        let mut textbook = options(Method::Primal, rule);
        textbook.ties = Some(Ties::Index);
        let (answer, expected) = record(&lp.problem(), &textbook);
        for method in [Method::Tuniev, Method::TunievInverse, Method::TunievProjection] {
            textbook.method = method;
            let steps = record(&lp.problem(), &textbook).1;
            // The textbook looks for a ray in its chosen column alone, and so may go on for longer.
            prop_assert!(steps.len() == expected.len() || answer.status() == Status::Unbounded);
            for (step, expected) in steps.iter().zip(&expected) {
                prop_assert_eq!(&step.state.dictionary, &expected.state.dictionary);
            }
        }
    }

    #[test]
    fn the_inverse_matrix_gives_the_tableau(lp in feasible_at_zero(), rule in any_rule(), as_published: bool) {
        let (answer, whole) = record(&lp.problem(), &brief(Method::Tuniev, rule, as_published));
        let steps = record(&lp.problem(), &brief(Method::TunievInverse, rule, as_published)).1;
        prop_assert_eq!(path(&steps), path(&whole));
        let (a, m) = (lp.equations(), lp.b.len());
        let rows = a.rows().iter().zip(&lp.b).map(|(row, bound)| [row.clone(), vec![bound.clone()]].concat());
        let last = lp.costs().iter().map(|cost| -cost).chain([Rational::ZERO]).collect();
        let first = Matrix::from_rows(a.width() + 1, rows.chain([last])).unwrap();
        for (step, whole) in steps.iter().zip(&whole).filter(|(_, whole)| has_tableau(whole)) {
            prop_assert_eq!(table(step, "inverse_matrix").times(&first), table(whole, "tableau"));
            prop_assert_eq!(a.times(&table(step, "partial_inverse")), Matrix::identity(m));
            prop_assert_eq!(table(step, "partial_inverse").apply(&lp.b), plan(whole));
        }
        if let (Some(optimum), Some(step)) = (answer.optimum(), steps[1..].last()) {
            prop_assert_eq!(&table(step, "inverse_matrix").row(m)[..m].to_vec(), &optimum.dual);
        }
    }

    #[test]
    fn the_dual_method_keeps_its_identities(lp in dual_feasible(), rule in any_rule(), as_published: bool) {
        let steps = record(&lp.problem(), &brief(Method::TunievDual, rule, as_published)).1;
        let (a, c, mut highest) = (lp.equations(), lp.costs(), Rational::ZERO);
        for step in steps.iter().filter(|step| has_tableau(step)) {
            let (state, h) = (Extended::of(step), plan(step));
            state.check(rule);
            prop_assert_eq!((&state.delta, &a.apply(&h)), (&h, &lp.b));
            let s = state.plan();
            prop_assert_eq!(&table(step, "dual_plan").row(0).to_vec(), &s);
            let y = &s[lp.c.len()..];
            prop_assert_eq!(a.transposed().apply(y).iter().zip(&c).map(|(sum, cost)| sum - cost).collect::<Vec<_>>(), s.clone());
            prop_assert!(dot(y, &lp.b) == dot(&c, &h) && dot(&c, &h) == -&state.z && -&state.z <= highest);
            highest = -state.z;
        }
    }

    #[test]
    fn single_rows_give_lemkes_method(lp in dual_feasible()) {
        let mut lemke = options(Method::Dual, Rule::Bland);
        lemke.ratio_test = Some(RatioTest::Textbook);
        let (answer, expected) = record(&lp.problem(), &lemke);
        let steps = record(&lp.problem(), &published(Method::TunievDual, Rule::Bland)).1;
        prop_assert!(steps.len() == expected.len() || answer.status() == Status::Infeasible);
        for (step, expected) in steps.iter().zip(&expected) {
            prop_assert_eq!((&step.enter, &step.leave, &step.state.point), (&expected.enter, &expected.leave, &expected.state.point));
        }
    }

    #[test]
    fn projection_shrinks_the_support_until_it_is_a_vertexs(lp in feasible_at_zero(), all: bool) {
        let rule = if all { Rule::All } else { Rule::BestSet };
        let steps = record(&lp.problem(), &options(Method::TunievProjection, rule)).1;
        for (before, step) in steps.iter().zip(&steps[1..]) {
            prop_assert_eq!(step.phase == "projection", is_off_vertex(before));
            let (from, to) = (plan(before), plan(step));
            prop_assert!(is_nonnegative(&to) && lp.equations().apply(&to) == lp.b);
            prop_assert!(dot(&lp.costs(), &to) >= dot(&lp.costs(), &from));
            if step.phase == "projection" {
                let zeros = |x: &[Rational]| x.iter().filter(|value| value.is_zero()).count();
                prop_assert!(from.iter().zip(&to).all(|(from, to)| !from.is_zero() || to.is_zero()));
                prop_assert!(zeros(&to) == zeros(&from) + step.leave.len() && !step.leave.is_empty());
                prop_assert_eq!(step.state.dictionary.is_some(), has_independent_support(&lp, &to));
            }
        }
    }
}
