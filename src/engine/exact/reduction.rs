//! Many fractions over one core, brought to lowest terms together.
//!
//! A greatest common divisor costs as much as several products. But nearly all of a core is coprime
//! to every numerator over it, and one divisor shows that for a batch: that of their product.

use super::fraction::{Core, Fraction};
use crate::method::{Clock, Flow};
use crate::number::Rational;
use crate::number::int::{self, Int};
use crate::parallel;
use rustc_hash::FxHashMap;

/// Over a shorter core, a divisor for each fraction is as fast.
const BATCHED_BITS: u64 = 300;
/// A shorter divisor gains nothing by folding.
const FOLDED_BITS: u64 = 20_000;
/// The most fractions in a batch, and in a thread's job.
const BATCH: usize = 64;
const JOB: usize = 256;
/// Cores of fewer bits in all are not worth a thread.
const PARALLEL_BITS: u64 = 200_000;

/// A fraction over a job's core, and where its result goes.
struct Member {
    index: usize,
    numerator: Int,
    scale: Int,
}

struct Job {
    core: Core,
    members: Vec<Member>,
}

/// The fractions in lowest terms.
pub(super) fn reduce(fractions: Vec<Fraction>, clock: Clock) -> Flow<Vec<Rational>> {
    let mut results = vec![Rational::ZERO; fractions.len()];
    let (mut jobs, mut open, mut bits) = (Vec::<Job>::new(), FxHashMap::default(), 0);
    for (index, fraction) in fractions.into_iter().enumerate() {
        let Fraction {
            numerator,
            scale,
            core,
        } = fraction;
        if int::bits(core.value()) == 1 {
            results[index] = Rational::from_coprime(numerator, scale);
            continue;
        }
        bits += int::bits(core.value());
        let job = open.entry(core.identity()).or_insert(usize::MAX);
        if jobs.get(*job).is_none_or(|job| job.members.len() == JOB) {
            *job = jobs.len();
            let members = Vec::new();
            jobs.push(Job { core, members });
        }
        jobs[*job].members.push(Member {
            index,
            numerator,
            scale,
        });
    }
    jobs.sort_by_key(|job| {
        std::cmp::Reverse(int::bits(job.core.value()) * job.members.len() as u64)
    });
    for done in parallel::map(bits >= PARALLEL_BITS, jobs, |job| job.run(clock)) {
        for (index, value) in done? {
            results[index] = value;
        }
    }
    Ok(results)
}

impl Job {
    fn run(self, clock: Clock) -> Flow<Vec<(usize, Rational)>> {
        let (core, mut members) = (self.core.value(), self.members.into_iter());
        let mut split = Split {
            shared: Int::from(1),
            rest: core.clone(),
        };
        let (mut results, mut size) = (Vec::new(), 8);
        while members.len() > 0 {
            let batch: Vec<Member> = members.by_ref().take(size).collect();
            let mut known = None;
            if batch.len() > 2 && int::bits(core) >= BATCHED_BITS {
                known = split.test(&batch, clock)?;
            }
            // After a batch that fails, a small one loses less.
            size = if known.is_some() { BATCH } else { 8 };
            for (place, member) in batch.into_iter().enumerate() {
                let common = match &known {
                    Some(known) => split.common(&member.numerator, known[place]),
                    None => {
                        clock.poll()?;
                        int::gcd(&member.numerator, core)
                    }
                };
                let numerator = int::div_exact(&member.numerator, &common);
                let denominator = int::div_exact(core, &common) * member.scale;
                results.push((member.index, Rational::from_coprime(numerator, denominator)));
            }
        }
        Ok(results)
    }
}

/// A core as a product of coprime parts. The short one has the primes that numerators were seen to
/// share.
struct Split {
    shared: Int,
    rest: Int,
}

/// What a numerator has in common with the rest.
#[derive(Clone, Copy)]
enum Overlap {
    Nothing,
    All,
}

impl Split {
    /// Moves to the short part the primes that the batch shares with the rest, unless it would no
    /// longer be short.
    fn test(&mut self, batch: &[Member], clock: Clock) -> Flow<Option<Vec<Overlap>>> {
        let (mut product, mut overlaps) = (Int::from(1), Vec::new());
        let divisor = Divisor::new(&self.rest);
        for member in batch {
            clock.poll()?;
            let residue = &member.numerator % &self.rest;
            if int::is_zero(&residue) {
                overlaps.push(Overlap::All);
            } else {
                overlaps.push(Overlap::Nothing);
                product = divisor.shortened(product * residue);
            }
        }
        let mut common = int::gcd(&product, &self.rest);
        let (mut shared, mut rest) = (self.shared.clone(), self.rest.clone());
        while int::bits(&common) > 1 {
            rest = int::div_exact(&rest, &common);
            shared *= &common;
            if int::bits(&shared) > int::bits(&rest) {
                return Ok(None);
            }
            common = int::gcd(&rest, &(&common * &common));
        }
        (self.shared, self.rest) = (shared, rest);
        Ok(Some(overlaps))
    }

    /// The greatest common divisor of the core and a numerator that has been tested.
    fn common(&self, numerator: &Int, overlap: Overlap) -> Int {
        let common = int::gcd(&(numerator % &self.shared), &self.shared);
        match overlap {
            Overlap::Nothing => common,
            Overlap::All => common * &self.rest,
        }
    }
}

/// Keeps a running product short. For a long divisor of k bits, one multiplication does in place of
/// a division: the bits beyond the first 2·k are folded back onto those.
struct Divisor<'a> {
    value: &'a Int,
    /// The remainder of 4ᵏ.
    fold: Option<Int>,
}

impl<'a> Divisor<'a> {
    fn new(value: &'a Int) -> Self {
        let bits = int::bits(value);
        let fold = (bits >= FOLDED_BITS).then(|| (Int::from(1) << (2 * bits)) % value);
        Self { value, fold }
    }

    /// A number with the same remainder. From 3·k bits, it has about 2·k at most.
    fn shortened(&self, product: Int) -> Int {
        let Some(fold) = &self.fold else {
            return product % self.value;
        };
        let kept = 2 * int::bits(self.value);
        let high = &product >> kept;
        product - (&high << kept) + high * fold
    }
}

#[cfg(test)]
mod tests {
    use super::super::fraction::Ledger;
    use super::*;
    use crate::method::unmonitored;

    #[test]
    fn folding_shortens_a_product_and_changes_no_remainder() {
        let value = int::power(3, 13_000) + Int::from(2);
        let (divisor, rest) = (Divisor::new(&value), int::power(5, 8000));
        assert!(divisor.fold.is_some());
        for quotient in [Int::from(0), int::power(7, 14_600), -int::power(7, 14_601)] {
            let found = divisor.shortened(quotient * &value + &rest);
            assert!(int::bits(&found) <= 2 * int::bits(&value) + 1);
            assert!(int::is_zero(&((found - &rest) % &value)));
        }
    }

    #[test]
    fn a_batch_is_reduced_as_each_fraction_would_be() {
        // Two long factors, 2⁶⁰⁷ − 1 and 2¹²⁷⁹ − 1, which are prime, and some short ones.
        let [p, q] = [607, 1279].map(|exponent| int::power(2, exponent) - Int::from(1));
        let short = int::power(10, 30) * Int::from(7 * 7 * 1009);
        let (denominator, mut ledger) = (&p * &q * &short, Ledger::new());
        let numerator = |k: i64| {
            let factor = match k % 97 {
                20 => p.clone(),
                40 => &q * &short,
                60 => &p * &q,
                _ => int::power(3, 1100) + Int::from(k),
            };
            factor * Int::from(k - 300)
        };
        let fractions = (0..600).map(|k| ledger.quotient(numerator(k), &denominator));
        let reduced = reduce(fractions.collect(), Clock::of_study("", &unmonitored)).unwrap();
        let expected = (0..600).map(|k| Rational::from_ints(&numerator(k), &denominator));
        assert!(reduced == expected.collect::<Vec<_>>());
    }
}
