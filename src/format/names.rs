//! Names for what a file leaves unnamed, or cannot call by its own name.

use crate::model::Row;
use rustc_hash::{FxHashMap, FxHashSet};

/// The names in use among the rows, or among the variables.
#[derive(Default)]
pub struct Namer {
    taken: FxHashSet<String>,
    /// The last suffix given to each stem, so that many clashes do not take quadratic time.
    suffixes: FxHashMap<String, usize>,
}

impl Namer {
    pub fn new<'a>(taken: impl Iterator<Item = &'a str>) -> Self {
        Self {
            taken: taken.map(str::to_owned).collect(),
            suffixes: FxHashMap::default(),
        }
    }

    /// Takes `stem` if it is free, or else the first free one of `stem_2`, `stem_3`, ….
    pub fn fresh(&mut self, stem: &str) -> String {
        let mut name = stem.to_owned();
        while !self.taken.insert(name.clone()) {
            let suffix = self.suffixes.entry(stem.to_owned()).or_insert(1);
            *suffix += 1;
            name = format!("{stem}_{suffix}");
        }
        name
    }
}

/// Calls each row that has no name `r1`, `r2`, …, by its position.
pub fn name_rows(rows: &mut [Row]) {
    if rows.iter().all(|row| !row.name.is_empty()) {
        return;
    }
    let mut namer = Namer::new(rows.iter().map(|row| row.name.as_str()));
    for (index, row) in rows.iter_mut().enumerate() {
        if row.name.is_empty() {
            row.name = namer.fresh(&format!("r{}", index + 1));
        }
    }
}
