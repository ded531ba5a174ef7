//! Every field against the axioms and against num-rational's own operators, and big-M against large
//! numbers.

use crate::common::{number, seeded, small_number};
use num_rational::BigRational;
use pivotrace::Rational;
use pivotrace::number::{BigM, Counting, Field, count_operations};
use proptest::collection::vec;
use proptest::prelude::*;

/// Fractions as text, with parts on both sides of the size of a machine word.
fn fraction() -> impl Strategy<Value = String> {
    let part = || {
        prop_oneof![
            1..20u128,
            (1u128 << 63) - 3..(1 << 63) + 3,
            (1..1u128 << 40).prop_map(|part| part * 720_720),
            1..u128::MAX
        ]
    };
    prop_oneof![1 => Just("0".to_owned()), 9 => ("-?", part(), part()).prop_map(|(sign, top, bottom)| format!("{sign}{top}/{bottom}"))]
}

fn obeys_the_laws<F: Field>(texts: &[String]) {
    let [a, b, c] = [0, 1, 2].map(|index| F::from_rational(&number(&texts[index])));
    let [x, y, z] = [0, 1, 2].map(|index| texts[index].parse::<BigRational>().unwrap());
    let same = |value: F, expected: BigRational| {
        assert_eq!(value.to_rational().to_string(), expected.to_string())
    };
    same(a.plus(&b), &x + &y);
    same(a.minus(&b), &x - &y);
    same(a.times(&b), &x * &y);
    same(a.negated(), -&x);
    let (mut less, mut more) = (a.clone(), a.clone());
    less.sub_mul(&b, &c);
    more.add_mul(&b, &c);
    let (square, mut sum) = (a.times(&a), b.clone());
    sum.sub_products([(&square, &b), (&c, &square), (&b, &c), (&square, &b)].into_iter());
    same(sum, &y - &x * &x * (&y + &z + &y) - &y * &z);
    same(less, &x - &y * &z);
    same(more, &x + &y * &z);
    assert_eq!(a.cmp(&b), x.cmp(&y));

    assert_eq!(a.plus(&b).plus(&c), a.plus(&c.plus(&b)));
    assert_eq!(a.times(&b).times(&c), a.times(&c.times(&b)));
    assert_eq!(a.times(&b.plus(&c)), a.times(&b).plus(&a.times(&c)));
    assert_eq!(
        (a.plus(&F::zero()), a.times(&F::one()), a.plus(&a.negated())),
        (a.clone(), a.clone(), F::zero())
    );
    assert_eq!(
        (a.plus(&c).cmp(&b.plus(&c)), a.minus(&b).sign()),
        (a.cmp(&b), a.cmp(&b))
    );
    if !b.is_zero() {
        same(a.over(&b), &x / &y);
        assert_eq!(a.over(&b).times(&b), a);
        assert!(b.times(&b).is_positive());
    }
}

fn polynomial() -> impl Strategy<Value = BigM<Rational>> {
    vec(small_number(), 0..4).prop_map(BigM::from_coefficients)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_field_is_an_ordered_field(texts in vec(fraction(), 3)) {
        obeys_the_laws::<Rational>(&texts);
        obeys_the_laws::<BigRational>(&texts);
        obeys_the_laws::<Counting>(&texts);
        #[cfg(feature = "malachite")]
        obeys_the_laws::<malachite::Rational>(&texts);
    }

    /// No coefficient here is over 9 in size or under 1/4, so a million is beyond every root.
    #[test]
    fn big_m_behaves_as_any_large_enough_number(a in polynomial(), b in polynomial(), factor in small_number()) {
        let at = |value: &BigM<Rational>| value.at(&number("1e6"));
        prop_assert_eq!(a.cmp(&b), at(&a).cmp(&at(&b)));
        prop_assert_eq!(a.sign(), at(&a).sign());
        prop_assert_eq!(at(&a.plus(&b)), at(&a) + at(&b));
        prop_assert_eq!(at(&a.product(&b)), at(&a) * at(&b));
        prop_assert_eq!(at(&a.abs()), at(&a).abs());
        let mut fused = a.clone();
        fused.sub_mul(&b, &factor);
        prop_assert_eq!(fused, a.minus(&b.times(&factor)));
        prop_assert_eq!(a.plus(&b).minus(&b), a);
    }
}

#[test]
fn big_m_exceeds_a_number_that_no_double_holds() {
    assert!(BigM::symbol().times(&number("1e-400")) > number("1e400").into());
}

#[test]
fn counting_tells_the_operations_and_the_longest_number() {
    let [a, b] = ["255/2", "2"].map(|text| <Counting>::from_rational(&number(text)));
    let (_, counted) = count_operations(|| {
        let mut sum = a.over(&b);
        sum.sub_mul(&a, &b);
        sum.sub_mul(&a, &Counting::zero());
    });
    // The longest is 255/4 − 255 = −765/4.
    assert_eq!(
        (
            counted.additions,
            counted.multiplications,
            counted.divisions,
            counted.largest_bits
        ),
        (1, 1, 1, 10)
    );
}

#[test]
fn a_count_within_a_count_is_kept_apart_from_it() {
    let one = <Counting>::one();
    let (inner, outer) = count_operations(|| {
        let two = one.plus(&one);
        let (four, inner) = count_operations(|| two.times(&two));
        four.plus(&one);
        inner
    });
    assert_eq!((inner.additions, inner.multiplications), (0, 1));
    assert_eq!((outer.additions, outer.multiplications), (2, 0));
}
