//! A run along a list of requests, up to the first choice that the list does not cover.

use crate::method::{Attendant, Steering};
use crate::model::{Answer, Problem};
use crate::record::{Detail, Offer, Record};
use crate::{Choice, Options, SolveError, Solver};
use std::ops::ControlFlow;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Request {
    /// The move of this index.
    Take(usize),
    /// The rule's move.
    Defer,
    /// The rule's moves from here on.
    Finish,
}

/// Where a replay ends.
#[derive(Debug)]
pub(super) enum Pause {
    Open(Vec<Offer>),
    Over(Box<Answer>),
}

/// The steps of a replay that are new, and what follows them.
pub(super) struct Continuation {
    pub records: Vec<Record>,
    pub pause: Pause,
}

/// `known` is the number of states, the start included, that the caller has already.
pub(super) fn replay(
    problem: &Problem,
    options: &Options,
    detail: Detail,
    known: usize,
    requests: Vec<Request>,
) -> Result<Continuation, SolveError> {
    let mut player = Player {
        requests: requests.into_iter(),
        is_finishing: false,
        offered: None,
        known,
        detail,
        records: Vec::new(),
    };
    let answer = Solver::new(problem, options).attendant(&mut player).run()?;
    let pause = player
        .offered
        .map_or_else(|| Pause::Over(Box::new(answer)), Pause::Open);
    Ok(Continuation {
        records: player.records,
        pause,
    })
}

struct Player {
    requests: std::vec::IntoIter<Request>,
    is_finishing: bool,
    /// The moves at which the requests ran out.
    offered: Option<Vec<Offer>>,
    /// The states still to be passed over. They need no dictionary.
    known: usize,
    detail: Detail,
    records: Vec<Record>,
}

impl Attendant for Player {
    fn detail(&self) -> Option<Detail> {
        Some(if self.known > 0 {
            Detail::Path
        } else {
            self.detail
        })
    }

    fn observe(&mut self, record: Record) -> ControlFlow<()> {
        match self.known {
            0 => self.records.push(record),
            _ => self.known -= 1,
        }
        ControlFlow::Continue(())
    }

    fn steering(&self) -> Steering {
        Steering::guarded_if(self.is_finishing)
    }

    fn choose(&mut self, offers: &[Offer]) -> Choice {
        match self.requests.next() {
            Some(Request::Take(index)) => return Choice::Take(index),
            Some(Request::Defer) => {}
            Some(Request::Finish) => self.is_finishing = true,
            None if self.is_finishing => {}
            None => {
                self.offered = Some(offers.to_vec());
                return Choice::Stop;
            }
        }
        Choice::Defer
    }
}
