//! A caller's observer and pivot rule, as the attendant of a run.

use super::PivotRule;
use crate::method::{Attendant, Choice, Move, Steering};
use crate::record::{Detail, Offer, Record};
use crate::trace::{Observer, Step};
use std::ops::ControlFlow;

#[derive(Default)]
pub(super) struct Outside<'a> {
    pub observer: Option<&'a mut dyn Observer>,
    pub rule: Option<&'a mut dyn PivotRule>,
}

impl Attendant for Outside<'_> {
    fn detail(&self) -> Option<Detail> {
        let observed = self.observer.as_ref().map(|observer| observer.detail());
        observed.max(self.rule.as_ref().and_then(|rule| rule.detail()))
    }

    fn observe(&mut self, record: Record) -> ControlFlow<()> {
        let step = Step::of(record);
        if let Some(rule) = self.rule.as_mut().filter(|rule| rule.detail().is_some()) {
            rule.see(&step);
        }
        match &mut self.observer {
            Some(observer) => observer.observe(step),
            None => ControlFlow::Continue(()),
        }
    }

    fn steering(&self) -> Steering {
        self.rule.as_ref().map_or(Steering::None, |rule| {
            Steering::guarded_if(rule.is_guarded())
        })
    }

    fn choose(&mut self, offers: &[Offer]) -> Choice {
        let moves: Vec<Move> = offers.iter().map(Move::of).collect();
        self.rule
            .as_mut()
            .map_or(Choice::Defer, |rule| rule.choose(&moves))
    }
}
