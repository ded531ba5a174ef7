//! What the page asks for. `page/protocol.ts` has the same in TypeScript.

use crate::reply::Failure;
use pivotrace::format::{self, Format, ReadOptions, Reading};
use pivotrace::render::{TraceFormat, TraceStyle};
use pivotrace::{Method, Options, Pivot, Sense, SettingError, Start};
use serde::Deserialize;
use std::collections::BTreeMap;

#[derive(Deserialize)]
pub struct Request {
    #[serde(flatten)]
    pub task: Task,
    /// By their names on the command line.
    pub options: BTreeMap<String, String>,
}

#[derive(Deserialize)]
#[serde(tag = "task", rename_all = "lowercase")]
pub enum Task {
    Catalogue,
    Solve,
    Study {
        topic: Topic,
    },
    Trace {
        format: String,
    },
    Compare {
        versus: String,
    },
    /// `played` has the choices so far, and `attempt` the next.
    Play {
        played: Vec<String>,
        attempt: Option<String>,
        hint: bool,
    },
    Verify,
}

#[derive(Deserialize, Clone, Copy)]
#[serde(rename_all = "lowercase")]
pub enum Topic {
    Proof,
    Ranges,
    Optima,
    Dual,
}

/// The options that say how a problem is read.
pub const OF_THE_READING: [&str; 3] = ["input-format", "maximize", "minimize"];

pub struct Settings {
    pub reading: ReadOptions,
    pub options: Options,
    pub style: TraceStyle,
}

impl Settings {
    pub fn of(words: &BTreeMap<String, String>) -> Result<Self, Failure> {
        let mut settings = Self {
            reading: ReadOptions::default(),
            options: Options::new(Method::Primal),
            style: TraceStyle::new(TraceFormat::Html),
        };
        for (name, value) in words {
            settings.set(name, value)?;
        }
        Ok(settings)
    }

    fn set(&mut self, name: &str, value: &str) -> Result<(), Failure> {
        let items = value.split(',').map(str::trim).filter(|it| !it.is_empty());
        let refusal = || Failure::plain(format_args!("{name}: `{value}` cannot be read"));
        match name {
            "basis" => self.options.start = Some(Start::Names(items.map(str::to_owned).collect())),
            "pivots" => {
                self.options.pivots = items
                    .map(Pivot::parse)
                    .collect::<Option<_>>()
                    .ok_or_else(refusal)?
            }
            "maximize" | "minimize" if value != "true" => return Err(refusal()),
            "maximize" => self.reading.sense = Some(Sense::Maximize),
            "minimize" => self.reading.sense = Some(Sense::Minimize),
            "input-format" => {
                self.reading.format = Some(
                    *Format::ALL
                        .iter()
                        .find(|it| it.name() == value)
                        .ok_or_else(refusal)?,
                )
            }
            _ => match self.options.set(name, value) {
                Err(SettingError::Unknown(_)) => {
                    self.style.set(name, value).map_err(Failure::plain)?
                }
                outcome => outcome.map_err(Failure::plain)?,
            },
        }
        Ok(())
    }

    pub fn read(&self, text: Vec<u8>) -> Result<Reading, Failure> {
        Ok(format::parse(text, &self.reading)?)
    }
}
