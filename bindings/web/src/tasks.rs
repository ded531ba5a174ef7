//! Each request, as calls of the library.

use crate::reply::Failure;
use crate::request::{OF_THE_READING, Request, Settings, Task, Topic};
use crate::{gallery, play};
use pivotrace::format::{Reading, Warning};
use pivotrace::render::html::{self, fragment};
use pivotrace::render::{AnswerReport, trace_to_string};
use pivotrace::study::optima::{Caps, OptimaError, optima};
use pivotrace::study::transcript::Transcript;
use pivotrace::study::{compare::compare, conflict::conflict, ranges::ranges};
use pivotrace::{Options, Problem, Status, solve};
use serde_json::{Value, json};

pub fn carry_out(request: Request, text: Vec<u8>) -> Result<Value, Failure> {
    // A problem's answer does not wait for the options of its run to be right.
    let mut words = request.options;
    words.retain(|name, _| {
        OF_THE_READING.contains(&name.as_str())
            || !matches!(
                request.task,
                Task::Solve | Task::Study { .. } | Task::Verify | Task::Catalogue
            )
    });
    let mut settings = Settings::of(&words)?;
    match request.task {
        Task::Catalogue => Ok(gallery::catalogue()),
        Task::Solve => answer(&settings.read(text)?),
        Task::Study { topic } => Ok(json!(study(&settings.read(text)?.problem, topic)?)),
        Task::Trace { format } => {
            settings
                .style
                .set("format", &format)
                .map_err(Failure::plain)?;
            Ok(json!(trace_to_string(
                &settings.read(text)?.problem,
                &settings.options,
                &settings.style
            )?))
        }
        Task::Compare { versus } => {
            let (problem, mut other) = (settings.read(text)?.problem, settings.options.clone());
            other.set("rule", &versus).map_err(Failure::plain)?;
            Ok(json!(html::comparison(
                &problem,
                &compare(&problem, &[settings.options, other])
            )))
        }
        Task::Play {
            played,
            attempt,
            hint,
        } => play::position(
            &settings.read(text)?.problem,
            &settings,
            &played,
            attempt.as_deref(),
            hint,
        ),
        Task::Verify => verify(text),
    }
}

fn notes(warnings: &[Warning]) -> Vec<String> {
    warnings
        .iter()
        .map(|it| format!("Line {}: {}", it.line, it.message))
        .collect()
}

fn answer(
    Reading {
        problem, warnings, ..
    }: &Reading,
) -> Result<Value, Failure> {
    let answer = solve(problem, &Options::default())?;
    let report = AnswerReport::new(problem, &answer);
    let mut json = Vec::new();
    report.write_json(&mut json).map_err(Failure::plain)?;
    Ok(json!({
        "status": answer.status(),
        "understood": fragment::problem(problem),
        "answer": fragment::answer(&report),
        "json": String::from_utf8_lossy(&json),
        "warnings": notes(warnings),
    }))
}

fn study(problem: &Problem, topic: Topic) -> Result<String, Failure> {
    let solved = || solve(problem, &Options::default());
    Ok(match topic {
        Topic::Proof => {
            let answer = solved()?;
            let found = (answer.status() == Status::Infeasible).then(|| conflict(problem, &answer));
            let found = found.transpose().map_err(Failure::plain)?;
            fragment::answer(
                &AnswerReport::new(problem, &answer)
                    .duals(true)
                    .activities(true)
                    .conflict(found.as_ref()),
            )
        }
        Topic::Ranges => fragment::ranges(
            problem,
            &ranges(problem, &solved()?).map_err(Failure::plain)?,
        ),
        Topic::Optima => match optima(problem, &Caps::default()) {
            Ok(set) => fragment::optima(problem, Ok(&set)),
            Err(OptimaError::NoOptimum(status)) => fragment::optima(problem, Err(status)),
            Err(error) => return Err(Failure::plain(error)),
        },
        Topic::Dual => fragment::problem(&problem.dual()),
    })
}

/// A page has no files, so a transcript must hold its own problem.
fn verify(text: Vec<u8>) -> Result<Value, Failure> {
    let transcript = Transcript::parse(text, ".".as_ref())?;
    Ok(
        json!({"report": fragment::checked(&transcript.verify()?), "warnings": notes(transcript.warnings())}),
    )
}
