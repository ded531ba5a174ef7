//! Work shared among threads that end with it, so that a process can still fork afterwards. Where
//! no thread can be had, the caller's does it all.

use std::io;
use std::sync::{Arc, Barrier, Mutex, OnceLock};
use std::thread::{self, Builder, Scope, ScopedJoinHandle};

const MOST_THREADS: usize = 8;

fn cores() -> usize {
    static CORES: OnceLock<usize> = OnceLock::new();
    *CORES.get_or_init(|| thread::available_parallelism().map_or(1, usize::from))
}

/// Starts a thread, which must first wait at the barrier that it is given. Linux may queue a new
/// thread behind its parent for milliseconds, but one that it wakes goes to an idle core.
pub(crate) fn launch<H>(spawn: impl FnOnce(Arc<Barrier>) -> io::Result<H>) -> Option<H> {
    let meeting = Arc::new(Barrier::new(2));
    let thread = spawn(meeting.clone()).ok()?;
    meeting.wait();
    Some(thread)
}

fn launch_in<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    job: impl FnOnce() -> T + Send + 'scope,
) -> Option<ScopedJoinHandle<'scope, T>> {
    launch(|meeting| {
        Builder::new().spawn_scoped(scope, move || {
            meeting.wait();
            job()
        })
    })
}

fn joined<T>(thread: ScopedJoinHandle<T>) -> T {
    thread
        .join()
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// Runs two jobs, at once if `in_parallel`.
pub(crate) fn both<A: Send, B>(
    in_parallel: bool,
    first: impl Fn() -> A + Sync,
    second: impl FnOnce() -> B,
) -> (A, B) {
    thread::scope(|scope| {
        let thread = in_parallel.then(|| launch_in(scope, &first)).flatten();
        let second = second();
        (thread.map_or_else(&first, joined), second)
    })
}

/// The result of each job, in their order. If `in_parallel`, each core takes the next job whenever
/// it is free.
pub(crate) fn map<J: Send, R: Send>(
    in_parallel: bool,
    jobs: Vec<J>,
    work: impl Fn(J) -> R + Sync,
) -> Vec<R> {
    if !in_parallel {
        return jobs.into_iter().map(work).collect();
    }
    let threads = cores().min(MOST_THREADS).min(jobs.len());
    let queue = Mutex::new(jobs.into_iter().enumerate());
    let next = || queue.lock().expect("no job runs under the lock").next();
    let worker = || -> Vec<(usize, R)> {
        let jobs = std::iter::from_fn(&next);
        jobs.map(|(index, job)| (index, work(job))).collect()
    };
    let mut results = thread::scope(|scope| {
        let others: Vec<_> = (1..threads)
            .filter_map(|_| launch_in(scope, worker))
            .collect();
        let mut results = worker();
        results.extend(others.into_iter().flat_map(joined));
        results
    });
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
