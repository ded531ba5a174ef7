//! Claims: the search, the papers' verdicts, and the command.

#[path = "../common/mod.rs"]
mod common;

mod command;
mod papers;
mod search;

use pivotrace::study::claims::{Claim, Search, Shard, published};

fn claim(name: &str) -> Claim {
    published()
        .into_iter()
        .find(|claim| claim.name() == name)
        .unwrap()
}

fn search(budget: Option<u64>, index: u64, count: u64) -> Search {
    let mut search = Search::default();
    (search.budget, search.shard) = (budget, Shard::new(index, count).unwrap());
    search
}
