//! A JSON object whose values stay as text, so that no number meets a double and each fault has its
//! place.

use super::error::{Fault, Quoted, refuse};
use rustc_hash::FxHashSet;
use serde::de::{Deserializer as _, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::fmt;

pub struct Member<'a> {
    pub key: String,
    pub written_key: &'a str,
    pub value: &'a str,
}

pub struct JsonObject<'a>(Vec<Member<'a>>);

impl<'a> JsonObject<'a> {
    /// The object that is the whole of a text.
    pub fn document(text: &'a str) -> Result<Self, Fault> {
        match serde_json::from_str::<&RawValue>(text) {
            Ok(value) => Self::of(value.get()),
            Err(error) => Err(syntax_fault(text, &error)),
        }
    }

    /// The members of a value that is known to be valid JSON.
    pub fn of(value: &'a str) -> Result<Self, Fault> {
        let mut parser = serde_json::Deserializer::from_str(value);
        let Ok(entries) = parser.deserialize_map(RawEntries) else {
            refuse!(value, "expected a JSON object, found {}", Quoted(value))
        };
        let mut members = Vec::new();
        let mut keys = FxHashSet::default();
        for (key, value) in entries {
            let member = Member {
                key: string(key.get())?,
                written_key: key.get(),
                value: value.get(),
            };
            if !keys.insert(member.key.clone()) {
                refuse!(member.written_key, "duplicate key {}", Quoted(&member.key));
            }
            members.push(member);
        }
        Ok(Self(members))
    }

    pub fn members(&self) -> &[Member<'a>] {
        &self.0
    }

    /// The text of a key's value, unless that is `null`.
    pub fn get(&self, key: &str) -> Option<&'a str> {
        let member = self.0.iter().find(|member| member.key == key)?;
        (member.value != "null").then_some(member.value)
    }
}

/// Collects an object's keys and values as slices of its text. A map would lose a duplicate key.
struct RawEntries;

impl<'a> Visitor<'a> for RawEntries {
    type Value = Vec<(&'a RawValue, &'a RawValue)>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut entries = Vec::new();
        while let Some(entry) = map.next_entry()? {
            entries.push(entry);
        }
        Ok(entries)
    }
}

/// The parser's error, at the character that it stopped on.
fn syntax_fault(text: &str, error: &serde_json::Error) -> Fault {
    let message = error.to_string();
    let without_place = message.split(" at line ").next().unwrap_or(&message);
    let cause = format!("not valid JSON: {without_place}");

    // Its column counts bytes, from 1.
    let line = text
        .split('\n')
        .nth(error.line().saturating_sub(1))
        .unwrap_or(text);
    let culprit = line.char_indices().rfind(|&(at, _)| at < error.column());
    match culprit {
        Some((at, character)) if !error.is_eof() => {
            Fault::at(&line[at..at + character.len_utf8()], cause)
        }
        _ => Fault::at_end(text, cause),
    }
}

pub fn string(written: &str) -> Result<String, Fault> {
    match serde_json::from_str(written) {
        Ok(string) => Ok(string),
        Err(_) => refuse!(written, "expected a string, found {}", Quoted(written)),
    }
}
