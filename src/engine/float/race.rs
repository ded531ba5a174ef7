//! Two methods at once, on two threads, with a winner that does not depend on timing.
//!
//! Each counts its work, in units that are meant to take a nanosecond. The one that finishes with
//! the lower count wins, and the other stops as soon as its own count passes that. So the result
//! is the same on one core as on two, and on a busy machine as on an idle one.

use crate::method::{Flow, Options, Run, Stop};
use crate::model::{Limit, PhaseTime};
use crate::parallel;
use crate::record::Phase;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// The rival starts with this much work counted, so that a short solve never waits for a thread.
const HANDICAP: u64 = 500_000;
/// A method that fails counts as this many times its work, for what must then be tried in its
/// place.
const GRACE: u64 = 20;
/// How often a method that has finished looks whether the other can still beat it.
const GLANCE: Duration = Duration::from_micros(100);

/// One method's count of work.
#[derive(Clone)]
pub(super) struct Lane {
    spent: Arc<AtomicU64>,
    /// The count of the method on the caller's thread.
    pace: Arc<AtomicU64>,
    /// The lowest count at which a method has finished.
    record: Arc<AtomicU64>,
}

impl Lane {
    /// The lane of a method that runs alone.
    pub fn new() -> Self {
        Self {
            spent: Arc::default(),
            pace: Arc::new(u64::MAX.into()),
            record: Arc::new(u64::MAX.into()),
        }
    }

    /// Counts work, and fails if the race is then lost. Work that cannot be interrupted is best
    /// counted before it is done.
    pub fn spend(&self, work: usize) -> Flow<()> {
        self.spent
            .store(self.spent().saturating_add(work as u64), Relaxed);
        if self.is_beaten() {
            return Err(Stop::Limit(Limit::Cancelled));
        }
        Ok(())
    }

    /// Counts a large piece of work, and holds it back until the other method has done as much. A
    /// problem that is soon solved then never pays for its memory.
    pub fn spend_in_turn(&self, work: usize) -> Flow<()> {
        self.spend(work)?;
        while self.pace.load(Relaxed) < work as u64 {
            std::thread::sleep(GLANCE);
            self.spend(0)?;
        }
        Ok(())
    }

    fn spent(&self) -> u64 {
        self.spent.load(Relaxed)
    }

    fn is_beaten(&self) -> bool {
        self.spent() > self.record.load(Relaxed)
    }

    /// Ends the race for any method that has counted more than this one.
    fn finish(&self) {
        self.record.fetch_min(self.spent(), Relaxed);
    }
}

/// Stops the rival, however the race ends. Its thread is not waited for, since it may be deep in a
/// library's routine.
struct Whistle<'a>(&'a Lane);

impl Drop for Whistle<'_> {
    fn drop(&mut self) {
        self.0.record.store(0, Relaxed);
    }
}

/// What a method comes back with.
pub(super) enum Attempt<T> {
    Done(T),
    Failed(T),
}

/// The rival's result, or the limit that it met, with the record of its run.
struct Arrival<T> {
    result: Flow<T>,
    iterations: u64,
    phases: Vec<PhaseTime>,
}

/// The result of the method that needs less work. `own` runs on this thread, and wins a tie.
pub(super) fn race<T: Send + 'static>(
    run: &mut Run,
    own: impl FnOnce(&mut Run, &Lane) -> Flow<Attempt<T>>,
    rival: impl Fn(&mut Run, &Lane) -> Flow<Option<T>> + Send + Clone + 'static,
) -> Flow<T> {
    let lane = Lane::new();
    let other = Lane {
        spent: Arc::new(HANDICAP.into()),
        pace: lane.spent.clone(),
        record: lane.record.clone(),
    };
    let _whistle = Whistle(&lane);
    let (sender, receiver) = mpsc::channel();
    let job = {
        let (lane, max_iterations) = (other.clone(), run.options.max_iterations);
        move || {
            let options = Options {
                max_iterations,
                ..Options::default()
            };
            let mut run = Run::new(&options, None);
            let result = rival(&mut run, &lane).transpose();
            if let Some(result) = result.filter(|_| !lane.is_beaten()) {
                lane.finish();
                // Nobody listens if the caller has been stopped.
                let _ = sender.send(Arrival {
                    result,
                    iterations: run.iterations(),
                    phases: run.into_phases(),
                });
            }
        }
    };
    let thread = parallel::launch(|meeting| {
        let job = job.clone();
        std::thread::Builder::new().spawn(move || {
            meeting.wait();
            job()
        })
    });
    let unstarted = thread.is_none().then_some(job);

    let result = match own(run, &lane) {
        Ok(Attempt::Failed(result)) => {
            lane.spent.store(GRACE * (lane.spent() + HANDICAP), Relaxed);
            Ok(result)
        }
        Ok(Attempt::Done(result)) => Ok(result),
        Err(stop @ Stop::Limit(Limit::Iterations)) => Err(stop),
        Err(stop) if lane.is_beaten() => Err(stop),
        Err(stop) => return Err(stop),
    };
    lane.finish();
    if let Some(job) = unstarted {
        job();
    }
    while other.spent() < lane.spent() {
        match receiver.recv_timeout(GLANCE) {
            Ok(arrival) if other.spent() < lane.spent() => {
                run.adopt(arrival.iterations, arrival.phases);
                return arrival.result;
            }
            Ok(_) | Err(RecvTimeoutError::Disconnected) => break,
            Err(RecvTimeoutError::Timeout) => run.clock.during(Phase::InteriorPoint).poll()?,
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Counts so many times the handicap, in steps with a pause before each.
    fn plod(lane: &Lane, steps: usize, pause: u64) -> Flow<()> {
        (0..steps).try_for_each(|_| {
            std::thread::sleep(Duration::from_millis(pause));
            lane.spend(HANDICAP as usize)
        })
    }

    fn winner(
        own: impl FnOnce(&Lane) -> Flow<Attempt<&'static str>>,
        rival: impl Fn(&Lane) -> Flow<Option<&'static str>> + Send + Clone + 'static,
    ) -> &'static str {
        let options = Options::default();
        let mut run = Run::new(&options, None);
        race(&mut run, |_, lane| own(lane), move |_, lane| rival(lane)).unwrap()
    }

    #[test]
    fn the_count_decides_whichever_thread_is_slow() {
        for (own_pause, rival_pause) in [(0, 0), (4, 0), (0, 4)] {
            for (steps, expected) in [(3, "own"), (4, "own"), (5, "rival"), (1 << 40, "rival")] {
                let found = winner(
                    |lane| plod(lane, steps, own_pause).map(|()| Attempt::Done("own")),
                    move |lane| plod(lane, 3, rival_pause).map(|()| Some("rival")),
                );
                assert_eq!(found, expected, "{steps} steps");
            }
        }
    }

    #[test]
    fn a_method_that_fails_gives_the_other_some_grace() {
        let failed = |lane: &Lane| plod(lane, 3, 0).map(|()| Attempt::Failed("own"));
        for (steps, expected) in [(70, "rival"), (1 << 40, "own")] {
            let rival = move |lane: &Lane| plod(lane, steps, 1).map(|()| Some("rival"));
            assert_eq!(winner(failed, rival), expected);
        }
        assert_eq!(winner(failed, |_| Ok(None)), "own");
        let slow = |lane: &Lane| plod(lane, 9, 1).map(|()| Attempt::Done("own"));
        assert_eq!(winner(slow, |_| Ok(None)), "own");
    }

    #[test]
    fn a_time_limit_ends_the_wait_for_the_rival() {
        let options = Options {
            time_limit: Some(Duration::from_millis(5)),
            ..Options::default()
        };
        let result = race(
            &mut Run::new(&options, None),
            |_, lane| lane.spend(1 << 31).map(|()| Attempt::Done(())),
            |_, lane| plod(lane, usize::MAX, 1).map(Some),
        );
        assert!(matches!(result, Err(Stop::Limit(Limit::Time))));
    }
}
