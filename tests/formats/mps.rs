//! The corners of the MPS format.

use crate::common::{number, seeded};
use crate::support::{WORKSHOP, assert_refused, assert_warnings, read, workshop};
use pivotrace::format::{self, Format, ReadOptions, Reading};
use pivotrace::{Bounds, Problem};
use proptest::prelude::*;

/// A file whose given part begins on line 10.
fn ending(rest: &str) -> String {
    format!("NAME\nROWS\n N z\n L a\n G b\n E c\nCOLUMNS\n x z 1 a 1\n y b 1 c 1\n{rest}\nENDATA\n")
}

fn reading(rest: &str) -> Reading {
    read(Format::Mps, &ending(rest)).unwrap_or_else(|error| panic!("{rest}: {error}"))
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn short_decimals_have_the_value_that_the_general_parser_gives(text in "-?[0-9]{1,11}(\\.[0-9]{0,9}[05]?)?|-?\\.[0-9]{1,18}") {
        prop_assert_eq!(reading(&format!(" w z {text}")).problem.variables()[2].cost.clone(), number(&text));
    }
}

#[test]
fn ranges_go_by_the_type_of_row_and_their_own_sign() {
    for (range, equal) in [("2", Bounds::between(5, 7)), ("-2", Bounds::between(3, 5))] {
        let problem = reading(&format!(
            "RANGES\n a {range} b {range}\n c {range}\nRHS\n a 5 b 5\n c 5"
        ))
        .problem;
        let bounds: Vec<_> = problem
            .rows()
            .iter()
            .map(|row| row.bounds.clone())
            .collect();
        assert_eq!(
            bounds,
            [Bounds::between(3, 5), Bounds::between(5, 7), equal]
        );
    }
}

#[test]
fn an_infinite_range_opens_an_equation_on_the_side_of_its_sign() {
    for (range, bounds) in [("inf", Bounds::at_least(5)), ("-inf", Bounds::at_most(5))] {
        let problem = reading(&format!("RHS\n c 5\nRANGES\n c {range}")).problem;
        assert_eq!(problem.rows()[2].bounds, bounds);
    }
}

#[test]
fn a_bound_of_another_type_replaces_an_earlier_one_with_a_warning() {
    let reading = reading("BOUNDS\n UP B x 4\n FX B x 2");
    assert_eq!(reading.problem.variables()[0].bounds, Bounds::exactly(2));
    assert_warnings(&reading, &[(12, "replaces an earlier upper bound of `x`")]);
}

#[test]
fn a_row_may_be_named_like_a_comment_or_a_marker() {
    let text = "ROWS\n N z\n L MARKER\n L $cash\nCOLUMNS\n x z 1 $cash 3\n x MARKER 2\nENDATA";
    let expected = Problem::minimize([("x", 1)])
        .at_most("MARKER", [("x", 2)], 0)
        .at_most("$cash", [("x", 3)], 0);
    let expected = expected.build().unwrap().with_objective_name("z");
    assert_eq!(read(Format::Mps, text).unwrap().problem, expected);
}

#[test]
fn bounds_are_read_in_every_spelling() {
    for (lines, bounds) in [
        (" UP B x -2\n LO B x -5", Bounds::between(-5, -2)),
        (" LO B x 0\n UP B x -2", Bounds::between(0, -2)),
        (" UP B x 0", Bounds::exactly(0)),
        (" up x 4\n mi x", Bounds::at_most(4)),
        (" MI B x 0", Bounds::FREE),
        (" BV x 1", Bounds::between(0, 1)),
        (" LI B x 2\n UI B x 3", Bounds::between(2, 3)),
        (" LO B x -Inf\n UP B x 1e+30", Bounds::FREE),
        (
            " UP B x 4\n UP OTHER x 5\n LO OTHER x 1",
            Bounds::between(0, 4),
        ),
        (" UP B x -2\n PL B x", Bounds::NONNEGATIVE),
        (" UP B x 4\n UP OTHER x 5\n LO x 1", Bounds::between(0, 4)),
        (
            " UP B x 4\n UP OTHER x 5\n LO B x 1\n MI x",
            Bounds::at_most(4),
        ),
        (" UP B x 4 $ four", Bounds::between(0, 4)),
    ] {
        assert_eq!(
            reading(&format!("BOUNDS\n{lines}")).problem.variables()[0].bounds,
            bounds,
            "{lines}"
        );
    }
}

#[test]
fn the_threshold_of_infinity_can_be_moved_or_removed() {
    let upper = |infinity: Option<&str>, bound: &str| {
        let mut options = ReadOptions::default();
        options.infinity = infinity.map(number);
        let reading = format::parse(ending(&format!("BOUNDS\n UP B x {bound}")), &options).unwrap();
        reading.problem.variables()[0].bounds.upper.clone()
    };
    assert_eq!(upper(None, "1e30"), Some(number("1e30")));
    assert_eq!(upper(Some("1e20"), "1e20"), None);
    assert_eq!(upper(Some("1e3"), "1000"), Some(number("1000")));
}

#[test]
fn a_large_right_hand_side_is_literal() {
    let reading = reading("RHS\n B a 1e30");
    assert_eq!(
        reading.problem.rows()[0].bounds,
        Bounds::at_most(number("1e30"))
    );
    assert_warnings(&reading, &[(11, "literally")]);
}

#[test]
fn a_column_may_come_back_after_another() {
    assert_eq!(
        reading(" x b 7").problem.rows()[1]
            .terms
            .iter()
            .map(|it| it.variable)
            .collect::<Vec<_>>(),
        [0, 1]
    );
    assert_refused(
        Format::Mps,
        &ending(" x b 7\n y b 2"),
        11,
        "duplicate entry",
    );
}

#[test]
fn indentation_and_letter_case_do_not_matter() {
    let reshaped = |change: fn(&str) -> String| {
        WORKSHOP[1]
            .lines()
            .map(|line| change(line) + "\n")
            .collect::<String>()
    };
    for text in [
        reshaped(|line| line.trim().to_owned()),
        reshaped(|line| format!("\t{line} ")),
        reshaped(str::to_lowercase),
    ] {
        assert_eq!(
            read(Format::Mps, &text).unwrap().problem,
            workshop(),
            "{text}"
        );
    }
}

const FIXED: &str = "\
NAME          TWO WORDS
ROWS
 N  NET COST
 L  ДЕНЬ 1                                                              00000040
COLUMNS
    CREW 1    NET COST             3   $ wages
              ДЕНЬ 1               2
RHS
              ДЕНЬ 1              11
BOUNDS
 UP MY SET    CREW 1               4
ENDATA
";

#[test]
fn a_fixed_file_may_have_spaces_blank_names_comments_and_card_numbers() {
    let expected = Problem::minimize([("CREW 1", 3)]).at_most("ДЕНЬ 1", [("CREW 1", 2)], 11);
    let expected = expected
        .bounds("CREW 1", Bounds::between(0, 4))
        .build()
        .unwrap();
    let expected = expected
        .with_name("TWO WORDS")
        .with_objective_name("NET COST");
    for format in [Format::Mps, Format::FixedMps] {
        assert_eq!(read(format, FIXED).unwrap().problem, expected);
    }
}

#[test]
fn an_error_in_a_fixed_file_is_reported_at_its_own_line() {
    assert_refused(
        Format::Mps,
        &FIXED.replace("SET    CREW 1", "SET    CREW 2"),
        11,
        "unknown column `CREW 2`",
    );
}

#[test]
fn a_fixed_file_has_nothing_between_its_fields() {
    let sign_too_early = FIXED.replace("ДЕНЬ 1              11", "ДЕНЬ 1   -11");
    assert_refused(Format::FixedMps, &sign_too_early, 9, "between the columns");
}

#[test]
fn bad_lines_are_refused_with_their_cause() {
    for (rest, line, cause) in [
        (" y z", 10, "one or two pairs"),
        (" w z 1 a 1 b 1", 10, "one or two pairs"),
        (" w z one", 10, "`one` is not a number"),
        (" w z nan", 10, "not a number"),
        (" w z 1,5", 10, "comma"),
        (" w z 0 z 0", 10, "duplicate entry"),
        ("RHS\n B a 1\n B a 2", 12, "duplicate entry"),
        ("RHS\n B d 1", 11, "unknown row `d`"),
        ("RHS\n B a 1\n OTHER d 1", 12, "unknown row `d`"),
        ("BOUNDS\n UP B x 1\n UP B x 2", 12, "duplicate upper bound"),
        ("BOUNDS\n UP B x", 11, "no value"),
        ("BOUNDS\n UP B w 1", 11, "unknown column `w`"),
        ("BOUNDS\n XX B x 1", 11, "not a type of bound"),
        ("BOUNDS\n SC B x 1", 11, "semi-continuous"),
        ("BOUNDS\n FX B x 1e30", 11, "--infinity none"),
        ("ROWS\n L a", 11, "two rows are named `a`"),
        ("ROWS\n Q d", 11, "not a type of row"),
        ("RANGE", 10, "not a section"),
        ("QUADOBJ\n x x 2", 11, "quadratic"),
        ("QSECTION z\n x x 2", 11, "quadratic"),
        ("ENDATA\nNAME\nQMATRIX\n x x 2", 12, "quadratic"),
        ("SOS\n S1 SOS s 1", 11, "SOS"),
        (" S1 s 'MARKER' 'SOSORG'", 10, "SOS"),
        ("OBJSENSE\n UP", 11, "MIN or MAX"),
        ("OBJSENSE MAX\nOBJSENSE MIN", 11, "given twice"),
        ("OBJNAME a", 10, "not an N row"),
    ] {
        assert_refused(Format::Mps, &ending(rest), line, cause);
    }
}
