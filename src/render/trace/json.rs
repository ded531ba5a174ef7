//! A trace as one JSON object, with a step to a line.

use super::document::Document;
use crate::render::AnswerReport;
use crate::render::json::{self, SCHEMA};
use crate::trace::Step;
use crate::{Answer, Options, Problem};
use serde_json::Value as Json;
use std::io::{self, Write};

pub(in crate::render) struct JsonTrace<'a> {
    problem: &'a Problem,
    options: &'a Options,
    opened: bool,
}

impl<'a> JsonTrace<'a> {
    pub fn new(problem: &'a Problem, options: &'a Options) -> Self {
        Self {
            problem,
            options,
            opened: false,
        }
    }

    fn open(&mut self, start: &Json, out: &mut dyn Write) -> io::Result<()> {
        self.opened = true;
        let (method, rule) = (self.options.method, self.options.rule());
        writeln!(
            out,
            "{{\n  \"schema\": {SCHEMA},\n  \"method\": \"{method}\",\n  \"rule\": \"{rule}\","
        )?;
        write!(
            out,
            "  \"as_published\": {},\n  \"start\": {start},\n  \"steps\": [",
            self.options.as_published
        )
    }
}

impl Document for JsonTrace<'_> {
    fn step(&mut self, step: &Step, out: &mut dyn Write) -> io::Result<()> {
        let object = json::step(self.problem, step);
        match step.number {
            0 => self.open(&object, out),
            1 => write!(out, "\n    {object}"),
            _ => write!(out, ",\n    {object}"),
        }
    }

    fn finish(mut self: Box<Self>, answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
        if !self.opened {
            self.open(&Json::Null, out)?;
        }
        out.write_all(b"\n  ],\n  \"result\": ")?;
        json::write_answer(&AnswerReport::new(self.problem, answer), "  ", out)?;
        out.write_all(b"\n}\n")
    }

    fn abandon(self: Box<Self>, out: &mut dyn Write) -> io::Result<()> {
        if self.opened {
            out.write_all(b"\n")
        } else {
            Ok(())
        }
    }
}
