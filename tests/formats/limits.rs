//! Files that ask for too much are refused, and say which limit they met.

use crate::support::{assert_refused, assert_warnings, gzip, read};
use pivotrace::format::{self, Dialect, Format, ReadOptions};
use pivotrace::{Bounds, Problem, Rational, Row, Sense, Variable};

#[test]
fn a_huge_exponent_is_refused_in_every_format() {
    for number in ["1e999999999999", "1e-999999999999999999999999", "1e10001"] {
        assert_refused(Format::Lp, &format!("min\n {number} x\nend"), 2, "exponent");
        assert_refused(
            Format::Mps,
            &format!("ROWS\n N z\nCOLUMNS\n x z {number}\nENDATA"),
            4,
            "exponent",
        );
        assert_refused(Format::Csv, &format!("min,{number}"), 1, "exponent");
    }
}

#[test]
fn a_very_long_number_is_refused() {
    let digits = "7".repeat(100_001);
    assert_refused(
        Format::Lp,
        &format!("min\n {digits} x\nend"),
        2,
        "100000 characters",
    );
    assert_refused(
        Format::Csv,
        &format!("min,0.{digits}"),
        1,
        "100000 characters",
    );
}

#[test]
fn many_large_numbers_are_refused_before_they_fill_the_memory() {
    // Each sum takes 4152 bytes, so 32,000 of them leave room for about 330 more such numbers.
    let sums = format!("min\n 1e10000 x{}\n", " + x".repeat(32_000));
    for more in [" + x", " + 0e10000 y"] {
        assert_refused(
            Format::Lp,
            &format!("{sums}{}\nend", more.repeat(400)),
            3,
            "128 MiB",
        );
    }
}

#[test]
fn a_row_whose_fractions_are_too_costly_to_clear_is_refused() {
    let terms =
        (0..40_000).map(|index| (format!("x{index}"), pivotrace::ratio(1, (1 << 60) + index)));
    let problem = Problem::minimize([("x0", 1)])
        .at_most("harmonic", terms, 1)
        .build()
        .unwrap();
    let error = format::write(&problem, Format::Lp, Dialect::Portable).unwrap_err();
    assert!(error.to_string().contains("`harmonic`"), "{error}");
}

#[test]
fn a_gzip_bomb_is_refused() {
    let bomb = gzip(&vec![b' '; 1 << 20]).repeat(10_000);
    let error = format::parse(bomb, &ReadOptions::default()).unwrap_err();
    assert!(error.cause.contains("200 times its size"), "{error}");
}

#[test]
fn a_file_beyond_the_limit_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((1 << 30) + 1).unwrap();
    assert!(
        format::read(file.path(), &ReadOptions::default())
            .unwrap_err()
            .cause
            .contains("1024 MiB")
    );
}

#[test]
fn many_warnings_of_a_kind_are_one() {
    let reading = read(
        Format::Lp,
        &format!("min\n x\nst\n{}end", " x + 1 >= 2\n".repeat(5000)),
    )
    .unwrap();
    assert_warnings(&reading, &[(4, "(and 4999 more like it)")]);
}

#[test]
fn a_sparse_problem_too_large_for_a_table_is_refused() {
    let variables = (0..2001)
        .map(|index| Variable::new(format!("x{index}"), Rational::ONE, Bounds::NONNEGATIVE));
    let rows = (0..2001).map(|index| Row::new(format!("r{index}"), Vec::new(), Bounds::at_most(1)));
    let problem = Problem::new(Sense::Minimize, variables.collect(), rows.collect()).unwrap();
    let error = format::write(&problem, Format::Csv, Dialect::Portable).unwrap_err();
    assert!(error.to_string().contains("4000000 cells"));
}
