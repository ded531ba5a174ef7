//! Reading an answer in JSON, from `solve --json` or from anyone.

use super::context::Context;
use super::error::{Fault, Quoted, refuse};
use super::json::{self, JsonObject};
use super::limits;
use super::options::ReadOptions;
use super::text::plain_number;
use crate::model::{Infeasibility, Optimum, Outcome, Problem, Unboundedness};
use crate::number::Rational;
use rustc_hash::FxHashMap;

/// The newest version of the answer's layout.
const SCHEMA: u64 = 1;

/// The outcome that an answer claims. Nothing of it has been checked.
pub fn read(text: &str, problem: &Problem) -> Result<Outcome, Fault> {
    let mut answer = JsonObject::document(text)?;
    check_schema(&answer)?;
    // A trace carries its answer under `result`.
    if let (None, Some(result)) = (answer.get("status"), answer.get("result")) {
        answer = JsonObject::of(result)?;
        check_schema(&answer)?;
    }
    let Some(written) = answer.get("status") else {
        refuse!(text.trim_start(), "the answer has no `status`")
    };
    let status = json::string(written)?.to_ascii_lowercase();

    let options = ReadOptions::default();
    let mut reader = AnswerReader {
        answer,
        context: Context::new(&options),
    };
    let variables = NameIndex::new("variable", problem.variables().iter().map(|it| &it.name));
    let rows = NameIndex::new("row", problem.rows().iter().map(|it| &it.name));
    match status.as_str() {
        "optimal" => {
            let primal = reader.vector("primal", &variables)?;
            let dual = reader.vector("dual", &rows)?;
            let mut optimum = Optimum::new(problem, primal, dual);
            if let Some(written) = reader.answer.get("objective") {
                optimum.objective = reader.number(written)?;
            }
            if reader.answer.get("reduced_costs").is_some() {
                optimum.reduced_costs = reader.vector("reduced_costs", &variables)?;
            }
            Ok(Outcome::Optimal(optimum))
        }
        "infeasible" => {
            let proof = match reader.answer.get("crossed") {
                Some(written) if reader.answer.get("farkas").is_some() => {
                    refuse!(written, "an answer has `farkas` or `crossed`, not both")
                }
                Some(written) => crossed(written, &variables, &rows)?,
                None => Infeasibility::Farkas(reader.vector("farkas", &rows)?),
            };
            Ok(Outcome::Infeasible(proof))
        }
        "unbounded" => Ok(Outcome::Unbounded(Unboundedness {
            primal: reader.vector("primal", &variables)?,
            ray: reader.vector("ray", &variables)?,
        })),
        other => refuse!(
            written,
            "the status {} has no certificate; optimal, infeasible and unbounded do",
            Quoted(other)
        ),
    }
}

fn check_schema(answer: &JsonObject) -> Result<(), Fault> {
    let Some(written) = answer.get("schema") else {
        return Ok(());
    };
    match written.trim_matches('"').parse::<u64>() {
        Ok(1..=SCHEMA) => Ok(()),
        Ok(0) | Err(_) => refuse!(
            written,
            "{} is not a schema; the newest is {SCHEMA}",
            Quoted(written)
        ),
        Ok(schema) => refuse!(
            written,
            "the answer has schema {schema}, which is newer than this program's schema {SCHEMA}"
        ),
    }
}

fn crossed(written: &str, variables: &NameIndex, rows: &NameIndex) -> Result<Infeasibility, Fault> {
    let index = |names: &NameIndex, value| names.index(&json::string(value)?, value);
    match JsonObject::of(written)?.members() {
        [member] if member.key == "variable" => {
            index(variables, member.value).map(Infeasibility::CrossedVariable)
        }
        [member] if member.key == "row" => index(rows, member.value).map(Infeasibility::CrossedRow),
        _ => refuse!(
            written,
            r#"`crossed` is {{"variable": NAME}} or {{"row": NAME}}"#
        ),
    }
}

/// The problem's variables or its rows.
struct NameIndex<'p> {
    kind: &'static str,
    indices: FxHashMap<&'p str, usize>,
}

impl<'p> NameIndex<'p> {
    fn new(kind: &'static str, names: impl Iterator<Item = &'p String>) -> Self {
        let indices = names.map(String::as_str).zip(0..).collect();
        Self { kind, indices }
    }

    fn index(&self, name: &str, written: &str) -> Result<usize, Fault> {
        match self.indices.get(name) {
            Some(&index) => Ok(index),
            None => refuse!(written, "the problem has no {} {}", self.kind, Quoted(name)),
        }
    }
}

struct AnswerReader<'a> {
    answer: JsonObject<'a>,
    context: Context<'a>,
}

impl AnswerReader<'_> {
    /// The values under a key, with 0 for each name that is left out.
    fn vector(&mut self, key: &str, names: &NameIndex) -> Result<Vec<Rational>, Fault> {
        let mut values = vec![Rational::ZERO; names.indices.len()];
        for member in JsonObject::of(self.answer.get(key).unwrap_or("{}"))?.members() {
            values[names.index(&member.key, member.written_key)?] = self.number(member.value)?;
        }
        Ok(values)
    }

    /// A JSON number or a string, read exactly.
    fn number(&mut self, written: &str) -> Result<Rational, Fault> {
        let text = if written.starts_with('"') {
            json::string(written)?
        } else {
            written.to_owned()
        };
        let plain = plain_number(text.trim());
        self.context
            .number_spelt(&plain, written, limits::ANSWER_NUMBER_LENGTH)
    }
}
