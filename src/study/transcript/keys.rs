//! The labels of a table as a transcript's keys, and back.

use crate::record::Label;
use crate::wording;
use rustc_hash::FxHashSet;

/// A key for each label. Of labels that are spelt alike, as a variable named `1` and the constant
/// term are, the later ones take primes.
pub(super) fn keys<'l>(labels: impl IntoIterator<Item = &'l Label>) -> Vec<String> {
    let spelt: Vec<String> = labels
        .into_iter()
        .map(|it| wording::label(it).to_string())
        .collect();
    let mut taken: FxHashSet<String> = spelt.iter().cloned().collect();
    if taken.len() == spelt.len() {
        return spelt;
    }
    let mut seen = FxHashSet::default();
    let mut keys = Vec::new();
    for text in &spelt {
        let mut key = text.clone();
        if !seen.insert(text) {
            while !taken.insert(key.clone()) {
                key.push('\'');
            }
        }
        keys.push(key);
    }
    keys
}

/// Labels, to be looked up by what a transcript calls them.
pub(super) struct Index<'l> {
    labels: Vec<&'l Label>,
    keys: Vec<String>,
}

impl<'l> Index<'l> {
    pub fn new(labels: impl IntoIterator<Item = &'l Label>) -> Self {
        let labels = Vec::from_iter(labels);
        Self {
            keys: keys(labels.iter().copied()),
            labels,
        }
    }

    /// The place of the label with this key, or else of the set that has these names.
    pub fn find(&self, text: &str) -> Option<usize> {
        let is_written = |label: &&Label| label.set().is_some_and(|set| set.is_written(text));
        let by_key = self.keys.iter().position(|key| key == text);
        by_key.or_else(|| self.labels.iter().position(is_written))
    }
}
