//! Long integers in a decimal base, and a quick way there from binary.

use crate::number::int::{self, Int};

const PLACES: usize = 18;
const BASE: u64 = 10u64.pow(PLACES as u32);

/// An integer is cut into pieces of so many bits. Then 4,096 products of a piece and a word can be
/// summed in 128 bits.
const PIECE_BITS: usize = 56;
/// The powers for this many pieces take 10 MB. Beyond, a conversion by halves is as quick.
const MOST_PIECES: usize = 1600;
/// The powers are worked out only as far as so many integers need them.
const FEWEST_USES: usize = 8;

/// The size of an integer in base 10¹⁸, least first.
#[derive(Default)]
pub(super) struct Decimal(Vec<u64>);

impl Decimal {
    pub fn of(value: &Int) -> Self {
        let word = |digits: &[u8]| {
            digits
                .iter()
                .fold(0, |sum, it| 10 * sum + u64::from(it - b'0'))
        };
        let text = int::abs(value).to_string();
        Self(text.as_bytes().rchunks(PLACES).map(word).collect())
    }

    /// From places that may hold more than a word.
    fn carried(sums: impl Iterator<Item = u128>) -> Self {
        let mut carry = 0;
        let mut words: Vec<u64> = sums.map(|sum| split(sum, &mut carry)).collect();
        while carry > 0 {
            words.push(split(0, &mut carry));
        }
        Self(words)
    }

    /// Σ factor · decimal, which must not be negative. The factors' sizes must sum to a word.
    pub fn sum(terms: &[(i64, &Self)]) -> Self {
        let length = terms.iter().map(|(_, it)| it.0.len()).max().unwrap_or(0);
        let mut sums = vec![0i128; length + 2];
        for &(factor, decimal) in terms {
            for (sum, &word) in sums.iter_mut().zip(&decimal.0) {
                *sum += i128::from(factor) * i128::from(word);
            }
        }
        // With this added no total is negative, and a division with no signs is quicker.
        const LIFT: i128 = 1 << 63;
        let mut carry = 0;
        let settled = |sum: i128| {
            let total = (sum + carry + LIFT * i128::from(BASE)) as u128;
            let quotient = total / u128::from(BASE);
            carry = quotient as i128 - LIFT;
            (total - quotient * u128::from(BASE)) as u64
        };
        Self(sums.into_iter().map(settled).collect())
    }

    /// The quotient by the divisors' product, which must be whole.
    pub fn over(mut self, divisors: &[u64]) -> Self {
        for &divisor in divisors {
            let mut rest = 0;
            for word in self.0.iter_mut().rev() {
                let value = u128::from(rest) * u128::from(BASE) + u128::from(*word);
                *word = (value / u128::from(divisor)) as u64;
                rest = (value as u64).wrapping_sub(word.wrapping_mul(divisor));
            }
        }
        self
    }

    pub fn write(&self, text: &mut Vec<u8>) {
        let mut words = self.0.iter().rev().skip_while(|word| **word == 0);
        text.reserve(PLACES * self.0.len());
        text.extend_from_slice(words.next().unwrap_or(&0).to_string().as_bytes());
        words.for_each(|&word| text.extend_from_slice(&digits(word)));
    }
}

/// The last word of `sum + carry`. The rest is the next carry.
#[inline]
fn split(sum: u128, carry: &mut u128) -> u64 {
    let total = sum + *carry;
    *carry = total / u128::from(BASE);
    (total - *carry * u128::from(BASE)) as u64
}

/// A word's digits, with leading zeros.
#[inline]
fn digits(word: u64) -> [u8; PLACES] {
    let mut digits = [0; PLACES];
    let thirds = [
        word / 1_000_000_000_000,
        word / 1_000_000 % 1_000_000,
        word % 1_000_000,
    ];
    for (digits, third) in digits.chunks_exact_mut(6).zip(thirds.map(|it| it as u32)) {
        let pairs = [third / 10_000, third / 100 % 100, third % 100];
        for (digits, pair) in digits.chunks_exact_mut(2).zip(pairs.map(|it| it as u8)) {
            digits.copy_from_slice(&[b'0' + pair / 10, b'0' + pair % 10]);
        }
    }
    digits
}

/// The worth of each piece of a binary integer, in decimal. With these a conversion is a sum of
/// products, where the usual way is a chain of divisions that each wait for the last.
#[derive(Default)]
pub(super) struct Powers {
    count: usize,
    last: Decimal,
    /// For each decimal place, the words that the powers have there.
    places: Vec<Words>,
}

/// The powers before the `first` are too small to have one.
struct Words {
    first: usize,
    words: Vec<u64>,
}

impl Powers {
    /// Gets ready for these integers, as far as that pays.
    pub fn prepare<'a>(&mut self, integers: impl Iterator<Item = &'a Int>) {
        let lengths = integers.map(piece_count).filter(|&it| it <= MOST_PIECES);
        let mut lengths: Vec<usize> = lengths.collect();
        let Some(place) = lengths.len().checked_sub(FEWEST_USES) else {
            return;
        };
        let wanted = *lengths.select_nth_unstable(place).1;
        while self.count < wanted {
            self.push();
        }
    }

    fn push(&mut self) {
        let shifted = self.last.0.iter().map(|&it| u128::from(it) << PIECE_BITS);
        self.last = match self.count {
            0 => Decimal(vec![1]),
            _ => Decimal::carried(shifted),
        };
        self.places.resize_with(self.last.0.len(), || Words {
            first: self.count,
            words: Vec::new(),
        });
        for (place, &word) in self.places.iter_mut().zip(&self.last.0) {
            place.words.push(word);
        }
        self.count += 1;
    }

    /// What `to_string` gives.
    pub fn text(&self, value: &Int) -> String {
        if piece_count(value) > self.count {
            return value.to_string();
        }
        let pieces = pieces(value);
        let places = self.places.iter().take_while(|it| it.first < pieces.len());
        let sums = places.map(|place| inner(&pieces[place.first..], &place.words));
        let mut text = Vec::from(if int::sign(value).is_lt() { "-" } else { "" });
        Decimal::carried(sums).write(&mut text);
        String::from_utf8(text).expect("digits are ASCII")
    }
}

fn piece_count(value: &Int) -> usize {
    (int::bits(value) as usize).div_ceil(PIECE_BITS)
}

/// The pieces of an integer's size, least first.
fn pieces(value: &Int) -> Vec<u64> {
    let mut limbs = int::limbs(value);
    limbs.push(0);
    let piece = |index: usize| {
        let (limb, shift) = (index * PIECE_BITS / 64, index * PIECE_BITS % 64);
        let both = u128::from(limbs[limb + 1]) << 64 | u128::from(limbs[limb]);
        (both >> shift) as u64 & ((1 << PIECE_BITS) - 1)
    };
    (0..piece_count(value)).map(piece).collect()
}

/// The inner product, as far as the pieces go. Two sums do not wait for each other's carries.
fn inner(pieces: &[u64], words: &[u64]) -> u128 {
    let product = |piece: u64, word: u64| u128::from(piece) * u128::from(word);
    let (pairs, odd) = pieces.as_chunks::<2>();
    let last = odd.first().map(|&it| product(it, words[pieces.len() - 1]));
    let mut sums = [0, last.unwrap_or(0)];
    for (pieces, words) in pairs.iter().zip(words.as_chunks::<2>().0) {
        sums[0] += product(pieces[0], words[0]);
        sums[1] += product(pieces[1], words[1]);
    }
    sums[0] + sums[1]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_powers_give_the_digits_of_display_up_to_their_end_and_beyond() {
        let ones = |pieces: usize| (Int::from(1) << (PIECE_BITS * pieces)) - Int::from(1);
        let mut powers = Powers::default();
        for pieces in [1, 2, 15, 16, MOST_PIECES] {
            let longest = ones(pieces);
            powers.prepare(std::iter::repeat_n(&longest, FEWEST_USES));
            assert_eq!(powers.count, pieces);
            let ten = int::power(10, 16 * pieces as u32);
            let values = [
                Int::from(0),
                &ten - Int::from(1),
                -ten,
                int::power(7, 19 * pieces as u32),
                &longest + Int::from(1),
                longest,
            ];
            for value in values {
                assert!(powers.text(&value) == value.to_string(), "{pieces} pieces");
            }
        }
    }

    #[test]
    fn a_few_long_integers_get_no_powers() {
        let (long, short, mut powers) =
            (int::power(3, 9000), int::power(2, 100), Powers::default());
        powers.prepare([&long; 3].into_iter().chain([&short; FEWEST_USES]));
        assert_eq!(powers.count, 2);
    }
}
