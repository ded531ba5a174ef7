//! A JSON object whose values stay as text, so that no number meets a double and each fault has its place.

use super::error::{Fault, Quoted, refuse};
use rustc_hash::FxHashSet;
use serde::de::IgnoredAny;

pub struct Member<'a> {
    pub key: String,
    pub written_key: &'a str,
    pub value: &'a str,
}

pub struct JsonObject<'a>(Vec<Member<'a>>);

impl<'a> JsonObject<'a> {
    /// The object that is the whole of a text.
    pub fn document(text: &'a str) -> Result<Self, Fault> {
        let Err(error) = serde_json::from_str::<IgnoredAny>(text) else {
            return Self::of(text.trim());
        };
        let message = error.to_string();
        let cause = format!(
            "not valid JSON: {}",
            message.split(" at line ").next().unwrap_or(&message)
        );
        let line = text
            .split('\n')
            .nth(error.line().saturating_sub(1))
            .unwrap_or(text);
        let culprit = line
            .char_indices()
            .take_while(|&(at, _)| at < error.column())
            .last();
        Err(match culprit.filter(|_| !error.is_eof()) {
            Some((at, character)) => Fault::at(&line[at..at + character.len_utf8()], cause),
            None => Fault::at_end(text, cause),
        })
    }

    /// The members of a value that is known to be valid JSON.
    pub fn of(value: &'a str) -> Result<Self, Fault> {
        let Some(mut rest) = value.strip_prefix('{') else {
            refuse!(value, "expected a JSON object, found {}", Quoted(value))
        };
        let (mut members, mut keys) = (Vec::new(), FxHashSet::default());
        while let Some(written_key) = take_value(&mut rest) {
            let key = string(written_key)?;
            if !keys.insert(key.clone()) {
                refuse!(written_key, "duplicate key {}", Quoted(&key));
            }
            members.extend(take_value(&mut rest).map(|value| Member {
                key,
                written_key,
                value,
            }));
        }
        Ok(Self(members))
    }

    pub fn members(&self) -> &[Member<'a>] {
        &self.0
    }

    /// The text of a key's value, unless that is `null`.
    pub fn get(&self, key: &str) -> Option<&'a str> {
        self.0
            .iter()
            .find(|member| member.key == key)
            .map(|member| member.value)
            .filter(|&value| value != "null")
    }
}

/// Takes the next key or value of an object; `None` at its closing brace.
fn take_value<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let text = rest.trim_start_matches([',', ':', ' ', '\t', '\n', '\r']);
    let mut values = serde_json::Deserializer::from_str(text).into_iter::<IgnoredAny>();
    values.next()?.ok()?;
    let (value, after) = text.split_at(values.byte_offset());
    *rest = after;
    Some(value)
}

pub fn string(written: &str) -> Result<String, Fault> {
    serde_json::from_str(written).map_err(|_| {
        Fault::at(
            written,
            format_args!("expected a string, found {}", Quoted(written)),
        )
    })
}
