//! Rationals to and from text, with no digit lost.

use super::Rational;
use super::int::{self, Int, gcd_word};
use std::fmt;
use std::str::FromStr;

/// The largest decimal exponent that is read. `1e10000` already takes 4 KB.
pub const MAX_EXPONENT: u32 = 10_000;

/// Why a text is not a number.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// The text is neither a decimal nor a fraction.
    #[error("not a number")]
    Malformed,
    /// A fraction has the denominator 0.
    #[error("a fraction with denominator 0")]
    ZeroDenominator,
    /// The exponent is beyond [`MAX_EXPONENT`].
    #[error("the exponent is beyond the limit of ±{MAX_EXPONENT}")]
    HugeExponent,
}

/// Reads `3`, `-.25`, `1e400`, `1.5D3` or a quotient of two such numbers, like `-5/4`.
impl FromStr for Rational {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        let Some(slash) = text.bytes().position(|byte| byte == b'/') else {
            return decimal(text);
        };
        let (top, bottom) = (decimal(&text[..slash])?, decimal(&text[slash + 1..])?);
        if bottom.is_zero() {
            Err(NumberError::ZeroDenominator)
        } else {
            Ok(top / bottom)
        }
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.as_bytes().first() {
        Some(b'-') => (true, &text[1..]),
        Some(b'+') => (false, &text[1..]),
        _ => (false, text),
    }
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

fn decimal(text: &str) -> Result<Rational, NumberError> {
    let (negative, text) = split_sign(text);
    let (whole, rest) = split_digits(text);
    let (fraction, rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
    if whole.is_empty() && fraction.is_empty() {
        return Err(NumberError::Malformed);
    }
    let scale = exponent(rest)? - fraction.len() as i64;
    if whole.len() + fraction.len() <= 18 && (-18..=0).contains(&scale) {
        let digits = whole.bytes().chain(fraction.bytes());
        let top = digits.fold(0, |value, digit| value * 10 + i64::from(digit - b'0'));
        let bottom = 10i64.pow(-scale as u32);
        let common = gcd_word(top as u64, bottom as u64) as i64;
        return Ok(Rational::small(
            if negative { -top } else { top } / common,
            bottom / common,
        ));
    }
    let digits: Int = [whole, fraction]
        .concat()
        .parse()
        .map_err(|_| NumberError::Malformed)?;
    let digits = if negative { -digits } else { digits };
    let power = int::power(
        10,
        u32::try_from(scale.abs()).map_err(|_| NumberError::HugeExponent)?,
    );
    Ok(if scale < 0 {
        Rational::from_ints(&digits, &power)
    } else {
        Rational::from_int(digits * power)
    })
}

fn exponent(text: &str) -> Result<i64, NumberError> {
    if text.is_empty() {
        return Ok(0);
    }
    let (negative, text) = split_sign(
        text.strip_prefix(['e', 'E', 'd', 'D'])
            .ok_or(NumberError::Malformed)?,
    );
    let (digits, rest) = split_digits(text);
    if digits.is_empty() || !rest.is_empty() {
        return Err(NumberError::Malformed);
    }
    match digits.parse::<u32>() {
        Ok(size) if size <= MAX_EXPONENT => Ok(if negative {
            -i64::from(size)
        } else {
            i64::from(size)
        }),
        _ => Err(NumberError::HugeExponent),
    }
}

/// Writes `3` or `-5/4`.
impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_small() {
            Some((whole, 1)) => out.pad(&whole.to_string()),
            Some((top, bottom)) => out.pad(&format!("{top}/{bottom}")),
            None if self.is_integer() => out.pad(&self.top().to_string()),
            None => out.pad(&format!("{}/{}", self.top(), self.bottom())),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl Rational {
    /// The digits of `|self| · 10^shift` rounded to an integer, halves away from zero.
    fn rounded_digits(&self, shift: i64) -> String {
        let power = int::power(10, shift.unsigned_abs() as u32);
        let (mut top, mut bottom) = (int::abs(&self.top()), self.bottom().into_owned());
        *(if shift < 0 { &mut bottom } else { &mut top }) *= power;
        (((top << 1u64) + &bottom) / (bottom << 1u64)).to_string()
    }

    /// The number rounded to `places` decimals, halves away from zero.
    ///
    /// ```
    /// assert_eq!(pivotrace::ratio(-2, 3).to_decimal(3), "-0.667");
    /// ```
    pub fn to_decimal(&self, places: u32) -> String {
        let digits = self.rounded_digits(places.into());
        let sign = if self.is_negative() && digits != "0" {
            "-"
        } else {
            ""
        };
        let places = places as usize;
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = digits.split_at(digits.len() - places);
        if places == 0 {
            format!("{sign}{whole}")
        } else {
            format!("{sign}{whole}.{fraction}")
        }
    }

    /// The number rounded to `digits` significant digits (at least one), without trailing zeros.
    /// Very large and very small numbers get an exponent.
    ///
    /// ```
    /// use pivotrace::ratio;
    ///
    /// assert_eq!(ratio(-406659, 875).to_significant(6), "-464.753");
    /// assert_eq!(ratio(1, 30_000_000).to_significant(3), "3.33e-8");
    /// ```
    pub fn to_significant(&self, digits: u32) -> String {
        if self.is_zero() {
            return "0".to_owned();
        }
        let wanted = i64::from(digits.max(1));
        let excess = int::bits(&self.top()) as i64 - int::bits(&self.bottom()) as i64;
        // Start below the true exponent, and rise until the rounded digits are few enough.
        let mut exponent = (excess * 30_103).div_euclid(100_000) - 2;
        let mut shown = self.rounded_digits(wanted - 1 - exponent);
        while shown.len() as i64 > wanted {
            exponent += 1;
            shown = self.rounded_digits(wanted - 1 - exponent);
        }
        let sign = if self.is_negative() { "-" } else { "" };
        let join = |whole: &str, fraction: &str| match fraction.trim_end_matches('0') {
            "" => format!("{sign}{whole}"),
            fraction => format!("{sign}{whole}.{fraction}"),
        };
        match exponent {
            -5..0 => join("0", &("0".repeat((-exponent - 1) as usize) + &shown)),
            0.. if exponent < wanted => join(
                &shown[..=exponent as usize],
                &shown[exponent as usize + 1..],
            ),
            _ => format!("{}e{exponent}", join(&shown[..1], &shown[1..])),
        }
    }

    /// The number as a finite decimal, if it is one: `Some("0.04")` for 1/25, `None` for 1/3.
    pub fn to_exact_decimal(&self) -> Option<String> {
        // A denominator 2^a·5^b has at least max(a, b) bits.
        let places = u32::try_from(int::bits(&self.bottom())).ok()?;
        int::is_zero(&(int::power(10, places) % &*self.bottom())).then(|| {
            self.to_decimal(places)
                .trim_end_matches('0')
                .trim_end_matches('.')
                .to_owned()
        })
    }
}

impl serde::Serialize for Rational {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
