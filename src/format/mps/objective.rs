//! What an MPS file says of its objective: which row it is, its direction and its constant.

use super::rows::DraftRow;
use crate::format::context::{Context, Quantity, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use crate::format::words;
use crate::model::Sense;
use crate::number::Rational;

#[derive(Default)]
pub struct Objective<'a> {
    sense: Option<Sense>,
    name: Option<&'a str>,
    /// PuLP's comment on a maximisation, whose costs it leaves as they are.
    maximizing_comment: Option<&'a str>,
    /// lp_solve's, which negates them.
    negating_comment: Option<&'a str>,
}

impl<'a> Objective<'a> {
    /// Notes the comments with which PuLP and lp_solve mark a maximisation.
    pub fn comment(&mut self, line: &'a str) {
        let is_pulp = line[1..].split_once(':').is_some_and(|(key, value)| {
            key.trim().eq_ignore_ascii_case("SENSE")
                && words::sense(value.trim()) == Some(Sense::Maximize)
        });
        if is_pulp {
            self.maximizing_comment = Some(line);
        } else if line.starts_with("*<meta origsense='MAX'>") {
            self.negating_comment = Some(line);
        }
    }

    /// Takes the value of OBJSENSE.
    pub fn set_sense(&mut self, value: &str, context: &mut Context) -> Result<(), Fault> {
        let Some(sense) = words::sense(value) else {
            refuse!(value, "OBJSENSE takes MIN or MAX, not {}", Quoted(value))
        };
        let earlier = self.sense.replace(sense);
        if earlier.is_some_and(|earlier| earlier != sense) {
            refuse!(value, "OBJSENSE is given twice");
        }
        if sense == Sense::Maximize && context.options.sense.is_none() {
            context.warn(Topic::Sense, value, || {
                "OBJSENSE is obeyed and the objective maximised, though some solvers ignore it"
                    .to_owned()
            });
        }
        Ok(())
    }

    /// Takes the value of OBJNAME.
    pub fn set_name(&mut self, name: &'a str) -> Result<(), Fault> {
        if self.name.replace(name).is_some() {
            refuse!(name, "OBJNAME is given twice");
        }
        Ok(())
    }

    pub fn sense(&self, context: &mut Context) -> Sense {
        let asked = context.options.sense;
        if let (Some(comment), None, None) = (self.maximizing_comment, self.sense, asked) {
            context.warn(Topic::Sense, comment, || {
                "a comment does not set the direction, so the objective is minimised; \
                 use --maximize"
                    .to_owned()
            });
        }
        if let (Some(comment), None) = (self.negating_comment, self.sense) {
            let effect = match asked {
                Some(Sense::Maximize) => "--maximize now finds its minimum",
                Some(Sense::Minimize) | None => "the optimum has the opposite sign",
            };
            context.warn(Topic::Sense, comment, || {
                format!("lp_solve negated the costs of this maximisation, so {effect}")
            });
        }
        self.sense.unwrap_or_default()
    }

    /// The N row that OBJNAME names, or else the first.
    pub fn index(&self, rows: &[DraftRow], context: &mut Context) -> Result<Option<usize>, Fault> {
        let first = rows.iter().position(|row| row.relation.is_none());
        let Some(name) = self.name else {
            return Ok(first);
        };
        let Some(index) = rows
            .iter()
            .position(|row| row.relation.is_none() && row.name == name)
        else {
            refuse!(
                name,
                "OBJNAME names {}, which is not an N row",
                Quoted(name)
            );
        };
        if first != Some(index) {
            context.warn(Topic::Objective, name, || {
                format!(
                    "OBJNAME is obeyed: the objective is {}, though some solvers take the \
                     first N row",
                    Quoted(name)
                )
            });
        }
        Ok(Some(index))
    }
}

/// The negative of the objective row's right-hand side.
pub fn constant(row: &DraftRow, context: &mut Context) -> Result<Rational, Fault> {
    if let Some(range) = &row.range {
        context.warn(Topic::RangeOnFreeRow, range.written, || {
            "a range on the objective row is ignored".to_owned()
        });
    }
    let Some(rhs) = &row.rhs else {
        return Ok(Rational::ZERO);
    };
    let Quantity::Finite(value) = &rhs.value else {
        refuse!(rhs.written, "the objective's constant cannot be infinite");
    };
    if !value.is_zero() {
        context.warn(Topic::ObjectiveConstant, rhs.written, || {
            format!(
                "the objective's constant is the negative of its RHS {}, though GLPK and lp_solve \
                 keep the sign",
                Quoted(rhs.written)
            )
        });
    }
    Ok(-value)
}
