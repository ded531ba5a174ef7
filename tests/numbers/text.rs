//! Reading and printing, with no digit lost.

use crate::common::number;
use pivotrace::number::{NumberError, Value};
use pivotrace::{Rational, ratio};

#[test]
fn every_spelling_is_read_exactly() {
    let spellings = [
        ("0.1", 1, 10),
        (".5", 1, 2),
        ("7.", 7, 1),
        ("+3", 3, 1),
        ("-.25E+1", -5, 2),
        ("-0", 0, 1),
        ("1.5D3", 1500, 1),
        ("-5/4", -5, 4),
        ("0.5/-3", -1, 6),
    ];
    for (text, top, bottom) in spellings {
        assert_eq!(number(text), ratio(top, bottom), "{text}");
    }
    assert_eq!(number("1e400").to_string(), format!("1{}", "0".repeat(400)));
    assert_eq!(
        number("0.1000000000000000000000001").to_string(),
        format!("1{}1/1{}", "0".repeat(23), "0".repeat(25))
    );
    assert_eq!(number("-9223372036854775808"), Rational::from(i64::MIN));
}

#[test]
fn digits_on_both_sides_of_a_machine_word_are_kept() {
    for count in 17..=21 {
        let nines = "9".repeat(count);
        assert_eq!(number(&nines).to_string(), nines);
        let fraction = format!("{nines}/1{}", "0".repeat(count));
        assert_eq!(number(&format!("0.{nines}")).to_string(), fraction);
    }
}

#[test]
fn an_exponent_is_read_up_to_its_limit() {
    assert_eq!(number("1e10000") * number("1e-10000"), Rational::ONE);
    for text in ["1e10001", "1e-10001"] {
        assert_eq!(text.parse::<Rational>(), Err(NumberError::HugeExponent));
    }
}

#[test]
fn what_is_not_a_number_is_refused_with_its_cause() {
    for text in [
        "", "-", ".", "e5", "1e", "1.2.3", "1 2", "--1", "0x10", "1/2/3", "inf", "1_000", "１",
    ] {
        assert_eq!(
            text.parse::<Rational>(),
            Err(NumberError::Malformed),
            "{text}"
        );
    }
    assert_eq!("1/0".parse::<Rational>(), Err(NumberError::ZeroDenominator));
    assert_eq!(
        "1e999999999999".parse::<Rational>(),
        Err(NumberError::HugeExponent)
    );
}

#[test]
fn decimals_are_rounded_half_away_from_zero() {
    for (text, places, shown) in [
        ("5/2", 0, "3"),
        ("-1/8", 2, "-0.13"),
        ("-1/1000", 2, "0.00"),
        ("999/1000", 2, "1.00"),
        ("12", 1, "12.0"),
    ] {
        assert_eq!(number(text).to_decimal(places), shown);
    }
    for (text, shown) in [
        ("9999/10", "1e3"),
        ("100", "100"),
        ("1/3", "0.333"),
        ("-1e400", "-1e400"),
        ("0.00012345", "0.000123"),
        ("0", "0"),
    ] {
        assert_eq!(number(text).to_significant(3), shown);
    }
    for (text, shown) in [
        ("1/25", Some("0.04")),
        ("-100", Some("-100")),
        ("0", Some("0")),
        ("1/3", None),
    ] {
        assert_eq!(number(text).to_exact_decimal().as_deref(), shown);
    }
}

#[test]
fn symbolic_values_are_printed_in_rising_powers() {
    for (text, shown) in [
        ("c0/200 + 0.01", "1/100 + 1/200*c0"),
        ("-M", "-M"),
        ("2M - 1e-1", "-1/10 + 2*M"),
        ("eps^2 - 3*eps", "-3*eps + eps^2"),
        ("c0 - c0", "0"),
    ] {
        assert_eq!(text.parse::<Value>().unwrap().to_string(), shown);
    }
    for text in ["c0 + M", "1 +", "c0 c0", "1 2", "M^x"] {
        assert!(text.parse::<Value>().is_err(), "{text}");
    }
}
