//! Arithmetic modulo a prime just below 2⁶⁰.

use crate::linalg::Entry;
use crate::linalg::lu::Arithmetic;
use crate::number::int::{self, Int};

const BITS: u32 = 60;
const MASK: u64 = (1 << BITS) - 1;

/// The prime 2⁶⁰ − `gap`. As 2⁶⁰ ≡ `gap`, a remainder takes shifts and small products, and no
/// division.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::engine) struct Modulus {
    gap: u64,
}

impl Modulus {
    /// The primes to try, in turn.
    pub const ALL: [Self; 3] = [Self { gap: 93 }, Self { gap: 107 }, Self { gap: 173 }];
    pub const BITS: u64 = BITS as u64;

    pub fn prime(self) -> u64 {
        (1 << BITS) - self.gap
    }

    #[inline]
    pub(super) fn reduce(self, value: u128) -> u64 {
        let folded = (value >> BITS) * u128::from(self.gap) + u128::from(value as u64 & MASK);
        self.trim((folded >> BITS) as u64 * self.gap + (folded as u64 & MASK))
    }

    /// From below 2p to below p.
    #[inline]
    fn trim(self, value: u64) -> u64 {
        value.min(value.wrapping_sub(self.prime()))
    }

    #[inline]
    pub(super) fn product(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    #[inline]
    pub(super) fn difference(self, a: u64, b: u64) -> u64 {
        self.trim(a + self.prime() - b)
    }

    /// One reduction serves 128 products, whose sum fits 128 bits.
    #[inline]
    pub(super) fn dot(self, line: &[Entry<u64>], values: &[u64]) -> u64 {
        line.chunks(128).fold(0, |carried, chunk| {
            let products = chunk
                .iter()
                .map(|entry| u128::from(entry.value) * u128::from(values[entry.index]));
            self.reduce(u128::from(carried) + products.sum::<u128>())
        })
    }

    #[inline]
    pub(super) fn of_word(self, value: i64) -> u64 {
        let size = value.unsigned_abs();
        let residue = self.trim((size >> BITS) * self.gap + (size & MASK));
        if value < 0 {
            self.difference(0, residue)
        } else {
            residue
        }
    }

    pub(super) fn of_int(self, value: &Int) -> u64 {
        self.of_word(
            int::to_i64(&(value % Int::from(self.prime()))).expect("a remainder fits a word"),
        )
    }

    /// 1/value, by Euclid's algorithm; 0 for 0.
    pub(super) fn inverse(self, value: u64) -> u64 {
        let (mut remainders, mut factors) = ((self.prime(), value), (0i64, 1i64));
        while remainders.1 != 0 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 % remainders.1);
            factors = (factors.1, factors.0 - quotient as i64 * factors.1);
        }
        self.of_word(factors.0)
    }

    /// 1/p modulo 2⁶⁴, by Newton's iteration. A product with it divides a multiple of p exactly.
    pub(super) fn word_inverse(self) -> u64 {
        (0..6).fold(1, |inverse: u64, _| {
            inverse.wrapping_mul(2u64.wrapping_sub(self.prime().wrapping_mul(inverse)))
        })
    }
}

impl Arithmetic for Modulus {
    type Number = u64;
    type Threshold = ();
    const HAS_DENSE_KERNEL: bool = true;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn is_zero(&self, value: &u64) -> bool {
        *value == 0
    }

    #[inline]
    fn reciprocal(&self, value: &u64) -> u64 {
        self.inverse(*value)
    }

    #[inline]
    fn times(&self, a: &u64, b: &u64) -> u64 {
        self.product(*a, *b)
    }

    #[inline]
    fn sub_mul(&self, target: &mut u64, a: &u64, b: &u64) {
        *target = self.difference(*target, self.product(*a, *b));
    }
}
