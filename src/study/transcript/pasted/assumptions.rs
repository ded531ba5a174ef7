//! What was taken for granted in reading pasted work, in sentences.

use super::Run;
use super::conventions::{Content, Function};
use super::question::Judged;
use super::sums::canonical;
use super::system::Origin;
use super::tableau::Tableau;
use crate::model::{Problem, Sense};
use crate::number::Rational;

pub(super) fn of(problem: &Problem, runs: &[Run]) -> Vec<String> {
    let mut sentences = Vec::new();
    let mut say = |sentence: String| {
        if !sentences.contains(&sentence) {
            sentences.push(sentence);
        }
    };
    for Run {
        system,
        steps,
        is_standard,
    } in runs
    {
        let named = |chosen: &dyn Fn(&str, Origin) -> Option<String>| {
            let names: Vec<String> = system
                .unknowns
                .iter()
                .filter_map(|it| chosen(&it.name, it.origin))
                .collect();
            (!names.is_empty()).then(|| names.join(", "))
        };
        let slacks = named(&|name, origin| match origin {
            Origin::Slack { row } if system.row_names[row] == name => None,
            Origin::Slack { row } => Some(format!("{name} for {}", system.row_names[row])),
            Origin::Problem | Origin::Artificial => None,
        });
        let own = named(&|name, origin| (origin == Origin::Problem).then(|| name.to_owned()));
        let given: Vec<&str> = problem
            .variables()
            .iter()
            .map(|it| it.name.as_str())
            .collect();
        let is_given = |name: &str| {
            given
                .iter()
                .any(|it| canonical(it).eq_ignore_ascii_case(&canonical(name)))
        };
        if let Some(own) = own.filter(|it| !it.split(", ").all(is_given)) {
            say(format!("The columns {own} stand for {}.", given.join(", ")));
        }
        slacks
            .into_iter()
            .for_each(|it| say(format!("The slacks are {it}.")));
        let artificial =
            named(&|name, origin| (origin == Origin::Artificial).then(|| name.to_owned()));
        artificial
            .into_iter()
            .for_each(|it| say(format!("The artificial variables are {it}.")));
        if !is_standard {
            say(
                "The variables keep their own bounds, so the choice of a pivot is not judged."
                    .to_owned(),
            );
        }

        for step in steps {
            let tableau = &step.tableau;
            step.objectives
                .iter()
                .for_each(|it| say(convention(it, tableau, problem.sense())));
            if step.stage.scales.iter().any(|it| it.abs() != Rational::ONE) {
                say(
                    "A row may be scaled: its basic variable need not have the coefficient 1."
                        .to_owned(),
                );
            }
            let mut figures = (0..tableau.grid.rows.len()).flat_map(|row| tableau.figures(row));
            if figures.any(|(_, it)| it.unit.is_some()) {
                say(
                    "A decimal may be rounded or cut off, and so may what was worked out from it."
                        .to_owned(),
                );
            }
        }
    }
    sentences
}

fn convention(judged: &Judged, tableau: &Tableau, sense: Sense) -> String {
    let (convention, row) = (judged.convention, &tableau.grid.rows[judged.row]);
    let subject = match row.label.as_str() {
        "" if row.is_costs => "The top line".to_owned(),
        "" if tableau
            .constraints
            .first()
            .is_some_and(|&first| judged.row < first) =>
        {
            "The first row".to_owned()
        }
        "" => "The last row".to_owned(),
        label => format!("Row {label}"),
    };
    let (function, is_maximised) = match convention.function {
        Function::Objective => ("the objective", sense == Sense::Maximize),
        Function::Penalised => ("the objective with M", sense == Sense::Maximize),
        Function::Infeasibility => ("the sum of the artificial variables", false),
    };
    let has_own_sign = is_maximised == convention.is_negated;
    let minus = |is_negated: bool| if is_negated { "minus " } else { "" };
    match convention.content {
        Content::Costs => format!(
            "{subject} has the costs of {}{function}.",
            minus(!has_own_sign)
        ),
        Content::Priced => format!("{subject} has z_j of {}{function}.", minus(!has_own_sign)),
        Content::Reduced if tableau.grid.is_dictionary => {
            format!("{subject} is {}{function}.", minus(has_own_sign))
        }
        Content::Reduced => {
            let entries = if has_own_sign {
                "c_j - z_j"
            } else {
                "z_j - c_j"
            };
            let has_rhs = tableau.figures(judged.row).count()
                == tableau
                    .figures(tableau.constraints.first().copied().unwrap_or(judged.row))
                    .count();
            let value = format!(
                ", and {}its value",
                minus(has_own_sign != convention.turns_rhs)
            );
            format!(
                "{subject} has {entries} of {function}{}.",
                if has_rhs { &value } else { "" }
            )
        }
    }
}
