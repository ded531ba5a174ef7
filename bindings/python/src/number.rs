//! Numbers on their way in and out. A long integer crosses as bytes, since Python refuses to read
//! or write one of more than 4,300 digits.

use crate::error::bad_value;
use num_bigint::BigInt;
use num_rational::BigRational;
use pivotrace::number::{Field, Value};
use pivotrace::{Rational, ratio};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyFloat, PyType};
use pyo3::{IntoPyObjectExt, intern};

/// A `Fraction`. On the way in it may be an `int`, or a finite `float` that stands for its shortest
/// decimal.
pub struct Exact(pub Rational);

impl FromPyObject<'_, '_> for Exact {
    type Error = PyErr;

    fn extract(number: Borrowed<PyAny>) -> PyResult<Self> {
        if let Ok(float) = number.cast::<PyFloat>() {
            return shortest(number.py(), float.value()).map(Self);
        }
        let top = number.getattr(intern!(number.py(), "numerator"))?;
        let bottom = number.getattr(intern!(number.py(), "denominator"))?;
        Ok(Self(
            match (top.extract::<i64>(), bottom.extract::<i64>()) {
                (Ok(top), Ok(bottom)) => ratio(top, bottom),
                _ => BigRational::new_raw(top.extract::<BigInt>()?, bottom.extract::<BigInt>()?)
                    .to_rational(),
            },
        ))
    }
}

fn shortest(py: Python, float: f64) -> PyResult<Rational> {
    if float.abs() < 1e15 && float.fract() == 0.0 {
        return Ok(Rational::from(float as i64));
    }
    let mut text = format!("{float:e}");
    // Of two long decimals that are equally near, Rust and Python may each take another.
    if text.find('e').is_some_and(|length| length > 16) {
        text = PyFloat::new(py, float).repr()?.to_string();
    }
    text.parse().map_err(bad_value)
}

impl<'py> IntoPyObject<'py> for Exact {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        static LOWEST_TERMS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        static ZERO: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        if self.0.is_zero() {
            return ZERO.import(py, "pivotrace._numbers", "ZERO").cloned();
        }
        py.check_signals()?;
        let fraction = FRACTION.import(py, "fractions", "Fraction")?;
        let (top, bottom) = BigRational::from_rational(&self.0).into_raw();
        if let (Ok(top), Ok(bottom)) = (i64::try_from(&top), i64::try_from(&bottom)) {
            return fraction.call1((top, bottom));
        }
        let terms = LOWEST_TERMS.import(py, "pivotrace._numbers", "LowestTerms")?;
        fraction.call1((terms.call1((top, bottom))?,))
    }
}

pub fn all(numbers: &[Rational]) -> Vec<Exact> {
    numbers.iter().cloned().map(Exact).collect()
}

/// A `Fraction`, or a `Symbolic` if it has a symbol in it.
pub fn value<'py>(py: Python<'py>, value: &Value) -> PyResult<Bound<'py, PyAny>> {
    let Some(symbol) = value.symbol() else {
        return Exact(value.terms().constant().clone()).into_bound_py_any(py);
    };
    let terms: Vec<Exact> = value.terms().coefficients().cloned().map(Exact).collect();
    let arguments = (
        symbol.name(),
        pyo3::types::PyTuple::new(py, terms)?,
        value.to_string(),
    );
    py.import("pivotrace._numbers")?
        .call_method1("Symbolic", arguments)
}

/// Reads a number such as `-3/4` or `1e-5`, or a sum such as `2 - 3*M`.
#[pyfunction]
pub fn read_value<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
    let read = text
        .parse::<Rational>()
        .map(Value::from)
        .or_else(|_| text.parse::<Value>());
    value(
        py,
        &read.map_err(|cause| bad_value(format_args!("{text:?}: {cause}")))?,
    )
}

/// A fraction as text, however long.
#[pyfunction]
pub fn spell(number: Exact) -> String {
    number.0.to_string()
}
