//! The choice of a move, for every method: offer the valid moves, take the script's, the
//! attendant's or the rule's, and record it.

use super::{Choice, Flow, Pivot, Refusal, Run, Steering, Stop};
use crate::model::Limit;
use crate::number::uncounted;
use crate::record::{Decision, Offer, Standing, Turn};

/// A method's view of one choice. Neither function is called in a run that nobody attends.
pub(super) trait Ballot {
    /// What the method needs in order to make a move.
    type Move;

    /// Every valid move, the rule's own among them. `wish` is the pivot that will be looked for.
    fn offers(&self, wish: Option<&Pivot>) -> Flow<Vec<(Self::Move, Offer)>>;

    /// The record of a move that is about to be made, `by_rule` or against it.
    fn explain(&self, taken: &Self::Move, by_rule: bool) -> Flow<Decision>;
}

impl Run<'_> {
    /// The move to make, given the rule's `own`.
    pub(super) fn choose<B: Ballot>(
        &mut self,
        turn: Turn,
        ballot: &B,
        own: B::Move,
    ) -> Flow<B::Move> {
        let taken = self.choose_or_end(turn, ballot, Some(own))?;
        Ok(taken.expect("the rule's move stands unless another is taken"))
    }

    /// The same where the rule may have no move, because it sees that the run is over. Whoever
    /// steers may still take another.
    pub(super) fn choose_or_end<B: Ballot>(
        &mut self,
        turn: Turn,
        ballot: &B,
        own: Option<B::Move>,
    ) -> Flow<Option<B::Move>> {
        let mut taken = own;
        let mut steered = None;
        if self.is_steered() {
            let wish = self
                .next_scripted()
                .cloned()
                .or_else(|| self.attendant.as_ref()?.wish());
            let offered = uncounted(|| ballot.offers(wish.as_ref()))?;
            let (moves, offers): (Vec<_>, Vec<_>) = offered.into_iter().unzip();
            if let Some(index) = self.steer(turn, &offers)? {
                taken = moves.into_iter().nth(index);
                steered = Some(offers[index].standing);
            }
        }

        if let Some(taken) = taken.as_ref().filter(|_| self.is_watched()) {
            let by_rule = steered.is_none_or(|standing| standing == Standing::Chosen);
            self.decision = uncounted(|| ballot.explain(taken, by_rule))?;
        }
        self.decision.steered = steered;
        self.decision.turn = turn;
        Ok(taken)
    }

    /// Fails if the script has a pivot left, given that only the `valid` ones can be made.
    pub fn refuse_script(&self, valid: &[Offer]) -> Flow<()> {
        let Some(pivot) = self.next_scripted() else {
            return Ok(());
        };
        Err(Stop::Refused(Refusal::InvalidPivot {
            step: self.iterations() + 1,
            pivot: pivot.clone(),
            valid: valid.iter().map(|offer| offer.exchange.clone()).collect(),
        }))
    }

    /// Whether the next pivot is a script's or a person's, which no guard overrules.
    pub(super) fn is_led_by_hand(&self) -> bool {
        self.next_scripted().is_some() || self.steering() == Steering::ByHand
    }

    fn is_steered(&self) -> bool {
        self.is_led_by_hand() || (self.steering() == Steering::Guarded && !self.is_guarding())
    }

    /// The offer that the script or the attendant takes; `None` leaves the step to the rule.
    fn steer(&mut self, turn: Turn, offers: &[Offer]) -> Flow<Option<usize>> {
        if let Some(pivot) = self.next_scripted() {
            let found = pivot.find_in(offers);
            if found.is_some() {
                self.scripted += 1;
            } else if turn == Turn::Pivot {
                self.refuse_script(offers)?;
            }
            return Ok(found);
        }
        let Some(attendant) = self.attendant.as_mut().filter(|_| !offers.is_empty()) else {
            return Ok(None);
        };
        match attendant.choose(offers) {
            Choice::Take(index) => Ok((index < offers.len()).then_some(index)),
            Choice::Defer => Ok(None),
            Choice::Stop => Err(Stop::Limit(Limit::Cancelled)),
        }
    }

    fn next_scripted(&self) -> Option<&Pivot> {
        self.options.pivots.get(self.scripted)
    }

    fn steering(&self) -> Steering {
        self.attendant
            .as_ref()
            .map_or(Steering::None, |it| it.steering())
    }
}
