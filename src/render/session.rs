//! What a person who picks the pivots is shown, as text or as lines of JSON.

use super::AnswerReport;
use super::json::{self, SCHEMA};
use super::page::{Block, Cell, Grid, text};
use super::trace::{Narrator, statement, step};
use crate::Move;
use crate::study::session::Session;
use crate::trace::{Layout, Step};
use serde_json::{Value as Json, json};

/// The replies of a [`Session`], each a whole number of lines.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Screen {
    /// Aligned text in this layout, with an empty line after each reply.
    Text(Layout),
    /// A JSON object on one line for each reply.
    Json,
}

impl Screen {
    /// The steps from number `from` on, then the valid pivots or the answer. From 0, the problem
    /// comes first. With no step to show, the last state is shown again.
    pub fn progress(self, session: &Session, from: usize) -> String {
        let (earlier, new) = session.steps().split_at(from.min(session.steps().len()));
        let Self::Text(layout) = self else {
            return line(progress_json(session, new));
        };
        let problem = session.problem();
        let mut blocks = if from == 0 {
            statement::opening(problem, session.options())
        } else {
            Vec::new()
        };
        let mut narrator = Narrator::resume(problem, layout, earlier);
        for (index, step) in new.iter().enumerate() {
            if index > 0 {
                blocks.extend(narrator.standing(Some(step)));
            }
            blocks.extend(narrator.tell(step.clone()));
        }
        blocks.extend(narrator.standing(None));
        match session.answer() {
            Some(answer) => blocks.extend(AnswerReport::new(problem, answer).duals(true).blocks()),
            None => blocks.push(moves(session.moves()).into()),
        }
        text::page(&blocks) + "\n"
    }

    /// What [`Session::hint`] gave.
    pub fn hint(self, session: &Session, hint: Option<&Step>) -> String {
        let blocks = match (self, hint) {
            (Self::Json, _) => {
                return line(json!({"hint": hint.map(|hint| json::step(session.problem(), hint))}));
            }
            (_, Some(hint)) => step::choice(hint),
            (_, None) => vec![Block::Prose(
                "The rule would make no more pivots. Type `next` to see why.".to_owned(),
            )],
        };
        text::page(&blocks) + "\n"
    }

    /// Why a request was not carried out.
    pub fn refusal(self, reason: &str) -> String {
        self.remark("error", reason)
    }

    /// Anything else, a paragraph to a line.
    pub fn message(self, message: &str) -> String {
        self.remark("message", message)
    }

    fn remark(self, key: &str, remark: &str) -> String {
        match self {
            Self::Text(_) => {
                remark
                    .lines()
                    .map(|it| text::block(&Block::Prose(it.to_owned())))
                    .collect::<String>()
                    + "\n"
            }
            Self::Json => line(json!({key: remark})),
        }
    }
}

fn moves(moves: &[Move]) -> Grid {
    let name = |name: &String| {
        if name.is_empty() {
            "-".into()
        } else {
            Cell::name(name)
        }
    };
    let row = |(valid, number): (&Move, u64)| {
        let [ratio, gain] = [&valid.ratio, &valid.gain].map(Cell::with_decimal);
        [
            number.into(),
            name(&valid.pivot.enter),
            name(&valid.pivot.leave),
            ratio,
            gain,
        ]
    };
    let table = Grid::table(["", "enter", "leave", "ratio", "gain"])
        .left(1..=2)
        .captioned("Valid pivots");
    table.with_rows(moves.iter().zip(1..).map(row))
}

fn progress_json(session: &Session, new: &[Step]) -> Json {
    let offer = |it: &Move| json!({"enter": it.pivot.enter, "leave": it.pivot.leave, "ratio": it.ratio, "gain": it.gain});
    json!({
        "iterations": session.steps().len().saturating_sub(1),
        "steps": new.iter().map(|step| json::step(session.problem(), step)).collect::<Json>(),
        "moves": session.moves().iter().map(offer).collect::<Json>(),
        "result": session.answer().map(|answer| json::answer(&AnswerReport::new(session.problem(), answer))),
    })
}

fn line(mut reply: Json) -> String {
    reply["schema"] = json!(SCHEMA);
    format!("{reply}\n")
}
