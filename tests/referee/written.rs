//! Transcripts that pivotrace writes: they verify clean, and one corrupted value is found.

use crate::common::{general_problem, record, seeded};
use crate::support::{flat_problem, lines, verify};
use pivotrace::number::Value;
use pivotrace::study::generate::{beale, dual_of};
use pivotrace::study::transcript::{Kind, Transcript, TranscriptWriter};
use pivotrace::trace::{Detail, Layout, Step};
use pivotrace::{
    Choice, Method, Move, Options, Pivot, PivotRule, Problem, RatioTest, Rational, Solver, Start,
    Ties, format, ratio, solve,
};
use proptest::prelude::*;
use proptest::sample::{Index, select};

fn written(
    problem: &Problem,
    options: &Options,
    layout: Layout,
    rule: Option<&mut dyn PivotRule>,
) -> String {
    let mut writer = TranscriptWriter::new(problem, options)
        .with_layout(layout)
        .with_detail(Detail::Multipliers);
    let solver = Solver::new(problem, options).observer(&mut writer);
    let answer = match rule {
        Some(rule) => solver.pivot_rule(rule).run(),
        None => solver.run(),
    };
    writer.finish(Some(&answer.unwrap())).unwrap()
}

fn assert_clean(text: &str) {
    let report = verify(text);
    assert_eq!(
        (&report.findings, &report.unchecked),
        (&vec![], &vec![]),
        "{text}"
    );
}

fn any_run() -> impl Strategy<Value = (Problem, Options, Layout)> {
    let settings = (
        select(&Method::ALL[1..]),
        any::<Index>(),
        proptest::option::of(select(Ties::ALL)),
        select(RatioTest::ALL),
    );
    let options = (settings, proptest::bool::weighted(0.2)).prop_map(
        |((method, rule, ties, test), as_published)| {
            let mut options = Options::new(method);
            (options.rule, options.ties, options.as_published) =
                (Some(*rule.get(method.rules())), ties, as_published);
            (options.ratio_test, options.max_iterations) =
                ((method == Method::Dual).then_some(test), Some(12));
            options
        },
    );
    (
        prop_oneof![general_problem(3), flat_problem(3)],
        options,
        select(&[Layout::Dictionary, Layout::Tableau][..]),
    )
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_method_writes_a_clean_transcript((problem, options, layout) in any_run()) {
        let text = written(&problem, &options, layout, None);
        assert_clean(&text);
        prop_assert!(!text.contains("by_choice"), "{text}");
    }

    #[test]
    fn so_does_a_run_that_is_steered((problem, options, layout) in any_run(), picks in any::<[Index; 3]>()) {
        let mut picks = picks.iter();
        let mut rule = |moves: &[Move]| picks.next().map_or(Choice::Defer, |pick| Choice::Take(pick.index(moves.len())));
        assert_clean(&written(&problem, &options, layout, Some(&mut rule)));
    }

    #[test]
    fn one_corrupted_value_is_the_one_finding((problem, options, layout) in any_run(), pick in any::<Index>()) {
        let text = written(&problem, &options, layout, None);
        // Each value of a state, as its step, its key and its place in the text.
        let (mut values, mut step, mut at) = (Vec::new(), None, 0);
        for line in text.split_inclusive('\n').take_while(|line| *line != "[result]\n") {
            step = match line { "[start]\n" => Some(0), "[[step]]\n" => step.map(|step| step + 1), _ => step };
            let (path, rest) = line.trim_end().split_once(" = ").unwrap_or_default();
            if let Some(step) = step.filter(|_| path == "objective" || rest.starts_with('{')) {
                for entry in rest.trim_matches(['{', '}', ' ']).split(", ") {
                    let (key, value) = entry.rsplit_once(" = ").map_or((path.to_owned(), entry), |(name, value)| (format!("{path}.{name}"), value));
                    let value = value.trim_matches('"');
                    values.push((step, key.replace('"', ""), at + (value.as_ptr().addr() - line.as_ptr().addr()), value));
                }
            }
            at += line.len();
        }
        let (step, key, at, value) = pick.get(&values);
        let corrupted = format!("{}{value} + 1/7{}", &text[..*at], &text[at + value.len()..]);
        let report = verify(&corrupted);
        prop_assert_eq!(report.findings.len(), 1, "{:?}\n{}", lines(&report), corrupted);
        let finding = &report.findings[0];
        prop_assert_eq!((finding.step, &finding.item, finding.kind), (*step, key, Kind::Misprint));
        prop_assert_eq!(finding.exact.parse::<Value>(), value.parse::<Value>());
    }
}

#[test]
fn a_cycle_and_the_guards_way_out_verify_clean() {
    for (problem, method) in [
        (beale(), Method::Primal),
        (dual_of(&beale()), Method::Direct),
    ] {
        let mut options = Options::new(method);
        let guarded = written(&problem, &options, Layout::Dictionary, None);
        assert_clean(&guarded);
        let unmarked = verify(&guarded.replace("guarded = true\n", ""));
        assert!(
            !unmarked.findings.is_empty()
                && unmarked.findings.iter().all(|it| it.kind == Kind::Pivot)
        );
        options.as_published = true;
        let cycle = written(&problem, &options, Layout::Dictionary, None);
        assert!(cycle.contains("status = \"cycling\""));
        assert_clean(&cycle);
    }
}

#[test]
fn every_method_and_rule_is_clean_on_the_cycling_examples() {
    for problem in [beale(), dual_of(&beale())] {
        for (&method, &rule) in Method::ALL
            .iter()
            .flat_map(|method| method.rules().iter().map(move |rule| (method, rule)))
        {
            let mut options = Options::new(method);
            (options.rule, options.ties, options.max_iterations) =
                (Some(rule), Some(Ties::First), Some(14));
            assert_clean(&written(&problem, &options, Layout::Tableau, None));
        }
    }
}

#[test]
fn a_starting_basis_and_odd_names_are_kept() {
    let problem = Problem::maximize([("a \"b\"", 1), ("c+d", 1), ("ж\\", 2)]).at_most(
        "50% cap",
        [("a \"b\"", 1), ("c+d", 2), ("ж\\", 3)],
        4,
    );
    let (problem, mut options) = (problem.build().unwrap(), Options::new(Method::Primal));
    let optimal = solve(&problem, &options).unwrap().basis.unwrap();
    for start in [Start::Names(vec!["c+d".to_owned()]), Start::Basis(optimal)] {
        options.start = Some(start);
        assert_clean(&written(&problem, &options, Layout::Dictionary, None));
    }
}

#[test]
fn a_link_is_relative_to_the_transcript() {
    let folder = tempfile::tempdir().unwrap();
    let (file, transcript) = (folder.path().join("p.lp"), folder.path().join("out/t.toml"));
    std::fs::create_dir(folder.path().join("out")).unwrap();
    std::fs::write(&file, "Maximize\n x\nSubject To\n cap: x <= 1\nEnd\n").unwrap();
    let (problem, options) = (
        format::read(&file, &Default::default()).unwrap().problem,
        Options::new(Method::Primal),
    );
    let write = |problem: &Problem| {
        TranscriptWriter::new(problem, &options)
            .with_link(&file, &transcript)
            .finish(None)
            .unwrap()
    };
    assert!(write(&problem).contains("problem = \"../p.lp\""));
    std::fs::write(&transcript, write(&problem)).unwrap();
    assert_eq!(Transcript::read(&transcript).unwrap().problem(), &problem);
    // The file does not say that its objective was turned round.
    assert!(write(&problem.with_sense(pivotrace::Sense::Minimize)).contains("problem_text"));
}

/// A transcript of these steps' pivots, with `printed` giving each step's own lines.
fn by_hand(
    problem: &Problem,
    options: &Options,
    steps: &[Step],
    printed: impl Fn(&Step) -> String,
) -> String {
    let heading = TranscriptWriter::new(problem, options)
        .finish(None)
        .unwrap();
    let entry = |step: &Step| match step.number {
        0 => format!("[start]\n{}", printed(step)),
        _ => format!(
            "[[step]]\nenter = {:?}\nleave = {:?}\nguarded = {}\n{}",
            step.enter,
            step.leave,
            step.guarded,
            printed(step)
        ),
    };
    heading + &steps.iter().map(entry).collect::<String>()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn steps_with_no_entering_variable_may_be_left_out((problem, options, _) in any_run()) {
        let (_, mut steps) = record(&problem, &options);
        steps.retain(|step| step.number == 0 || !step.enter.is_empty());
        assert_clean(&by_hand(&problem, &options, &steps, |step| format!("objective = \"{}\"\n", step.state.objective)));
    }

    /// One coefficient is misprinted, and the next dictionary is worked out from it by
    /// substitution.
    #[test]
    fn what_follows_from_a_misprint_is_carried((problem, options, _) in any_run(), picks in any::<[Index; 3]>()) {
        let (_, mut steps) = record(&problem, &options);
        let pivots = steps.windows(2).filter_map(|pair| {
            let (old, new) = (pair[0].state.dictionary.clone()?, pair[1].state.dictionary.as_ref()?);
            let (enter, leave) = (pair[1].enter.concat(), pair[1].leave.concat());
            let (row, column) = (old.rows.iter().position(|row| row.name == leave)?, old.column(&enter)?);
            Some((pair[1].number, row, column, new.columns.clone(), old))
        });
        let pivots: Vec<_> = pivots.collect();
        if pivots.is_empty() {
            return Ok(());
        }
        let (number, row, column, kept, mut old) = picks[0].get(&pivots).clone();
        let (wrong_row, wrong_column) = (picks[1].index(old.rows.len()), picks[2].index(old.columns.len()));
        old.rows[wrong_row].coefficients[wrong_column] += ratio(1, 1009);

        let mut new = old.clone();
        let element = std::mem::replace(&mut new.rows[row].coefficients[column], ratio(-1, 1));
        let main: Vec<Rational> = new.rows[row].coefficients.iter().map(|entry| -(entry / &element)).collect();
        for other in &mut new.rows {
            let factor = std::mem::take(&mut other.coefficients[column]);
            other.coefficients.iter_mut().zip(&main).for_each(|(entry, main)| *entry += main * &factor);
        }
        new.rows[row].coefficients = main;
        std::mem::swap(&mut new.rows[row].name, &mut new.columns[column]);

        steps.truncate(number as usize + 1);
        let text = by_hand(&problem, &options, &steps, |step| {
            let Some(dictionary) = [&new, &old].get((number - step.number) as usize).copied() else { return String::new() };
            let shown = |name: &String| step.number < number || kept.contains(name);
            let cells = dictionary.rows.iter().flat_map(|row| dictionary.columns.iter().zip(&row.coefficients).map(|cell| (&row.name, cell)));
            cells.filter(|(_, (name, _))| shown(name)).map(|(row, (name, entry))| format!("rows.{row:?}.{name:?} = \"{entry}\"\n")).collect()
        });
        let findings = verify(&text).findings;
        prop_assert_eq!((findings[0].step as u64, findings[0].kind), (number - 1, Kind::Misprint));
        prop_assert!(findings[1..].iter().all(|it| it.kind == Kind::Carried), "{findings:?}\n{text}");
    }
}

#[test]
fn a_set_that_the_rule_would_not_form_is_valid() {
    let problem =
        format::parse_lp("Maximize\n x + y + z\nSubject To\n cap: x + y + z <= 2\nEnd").unwrap();
    let mut options = Options::new(Method::Tuniev);
    (options.set_limit, options.pivots) = (Some(1), vec![Pivot::new("y+z", "cap")]);
    let text = written(&problem, &options, Layout::Dictionary, None);
    assert!(text.contains("enter = \"y+z\""));
    assert_clean(&text);
}
