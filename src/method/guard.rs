//! Exact detection of a repeated basis.

use rustc_hash::FxHashMap;

/// The bases held since the objective last moved. Only those can come back.
#[derive(Debug, Default)]
pub(super) struct Guard {
    seen: FxHashMap<Vec<u32>, u64>,
    /// Set from a repeat until the objective moves: Bland's rule is then in charge.
    pub engaged: bool,
}

impl Guard {
    pub fn forget(&mut self) {
        self.seen.clear();
        self.engaged = false;
    }

    /// Takes charge after `step`. Bland's rule may retrace part of the cycle, which is no new one.
    pub fn engage(&mut self, step: u64) {
        self.seen.retain(|_, held| *held == step);
        self.engaged = true;
    }

    /// Notes the basis held after `step`, and tells the last step after which it was held before.
    pub fn visit(&mut self, basis: &[usize], step: u64) -> Option<u64> {
        let mut key: Vec<u32> = basis.iter().map(|&variable| variable as u32).collect();
        key.sort_unstable();
        self.seen.insert(key, step)
    }
}
