//! Runs a few calls on several threads under shuttle, which chooses who makes the next atomic
//! access. Each run must be linearizable.
//!
//! Shuttle makes every access sequentially consistent. The one weaker access, the store that splits
//! a path, rests on the argument at the head of the parent module.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

use shuttle::scheduler::{DfsScheduler, RandomScheduler, Scheduler};
use shuttle::{Config, FailurePersistence, Runner, thread};

use super::AtomicUnionFind;
use crate::sets::UnionFind;
use Call::{SameSet, Union};

const LEN: usize = 6;

#[derive(Clone, Copy, Debug)]
enum Call {
    Union(usize, usize),
    SameSet(usize, usize),
}

/// A call that has been made, with the ticks of a shared clock at its start and its return.
#[derive(Clone, Copy, Debug)]
struct Record {
    call: Call,
    answer: bool,
    started: usize,
    returned: usize,
}

/// Whether the calls, made one by one on `sets`, can give their answers and end in `groups`. A call
/// that returned before another started must come before it.
fn is_linearizable(sets: &UnionFind, records: &[Record], groups: &[Vec<usize>]) -> bool {
    let Some(first_return) = records.iter().map(|record| record.returned).min() else {
        return sets.groups() == groups;
    };
    (0..records.len()).any(|next| {
        let (mut sets, mut rest) = (sets.clone(), records.to_vec());
        let record = rest.swap_remove(next);
        let answer = match record.call {
            Union(a, b) => sets.union(a, b),
            SameSet(a, b) => sets.same_set(a, b),
        };
        record.started < first_return
            && record.answer == answer
            && is_linearizable(&sets, &rest, groups)
    })
}

fn run(sets: &AtomicUnionFind, clock: &AtomicUsize, calls: &[Call]) -> Vec<Record> {
    let tick = || clock.fetch_add(1, Ordering::SeqCst);
    let record = |&call| Record {
        call,
        started: tick(),
        answer: match call {
            Union(a, b) => sets.union(a, b),
            SameSet(a, b) => sets.same_set(a, b),
        },
        returned: tick(),
    };
    calls.iter().map(record).collect()
}

type Threads = &'static [&'static [Call]];

/// Joins the pairs in `before`, and then lets the threads race.
fn check(scheduler: impl Scheduler + 'static, before: &[(usize, usize)], threads: Threads) {
    let mut start = UnionFind::with_len(LEN);
    before.iter().for_each(|&(a, b)| _ = start.union(a, b));

    let mut config = Config::new();
    config.failure_persistence = FailurePersistence::None;
    config.silence_warnings = true;
    Runner::new(scheduler, config).run(move || {
        let sets = Arc::new(AtomicUnionFind::from(start.clone()));
        let clock = Arc::new(AtomicUsize::new(0));
        let spawn = |&calls| {
            let (sets, clock) = (sets.clone(), clock.clone());
            thread::spawn(move || run(&sets, &clock, calls))
        };
        let others: Vec<_> = threads[1..].iter().map(spawn).collect();
        let mut records = run(&sets, &clock, threads[0]);
        records.extend(others.into_iter().flat_map(|it| it.join().unwrap()));

        let sets = Arc::into_inner(sets).expect("the threads have ended");
        let groups = UnionFind::from(sets).groups();
        assert!(
            is_linearizable(&start, &records, &groups),
            "{records:?} left {groups:?}"
        );
    });
}

fn in_every_interleaving(before: &[(usize, usize)], threads: Threads) {
    check(DfsScheduler::new(None, false), before, threads);
}

/// For races that have too many interleavings to try them all.
fn in_random_interleavings(before: &[(usize, usize)], threads: Threads) {
    check(RandomScheduler::new_from_seed(1991, 2000), before, threads);
}

#[test]
fn of_two_threads_that_join_the_same_sets_one_gets_true() {
    in_every_interleaving(&[], &[&[Union(0, 1)], &[Union(1, 0)]]);
    in_random_interleavings(&[(0, 1), (2, 3)], &[&[Union(1, 3)], &[Union(2, 1)]]);
}

#[test]
fn a_union_whose_root_is_taken_starts_over() {
    in_every_interleaving(&[], &[&[Union(0, 2)], &[Union(1, 2)]]);
}

#[test]
fn a_rank_that_rises_during_a_union_makes_no_cycle() {
    in_every_interleaving(&[], &[&[Union(0, 1)], &[Union(1, 2), Union(1, 0)]]);
}

#[test]
fn three_threads_close_no_ring() {
    in_random_interleavings(&[], &[&[Union(0, 1)], &[Union(1, 2)], &[Union(2, 0)]]);
}

#[test]
fn same_set_holds_while_the_root_is_replaced() {
    in_every_interleaving(&[(0, 1), (2, 3)], &[&[SameSet(2, 3)], &[Union(0, 2)]]);
    in_every_interleaving(&[(0, 1), (2, 3)], &[&[SameSet(3, 2)], &[Union(0, 2)]]);
}

#[test]
fn same_set_never_takes_back_a_yes() {
    let threads: Threads = &[
        &[SameSet(2, 3), SameSet(3, 2)],
        &[Union(2, 3), Union(0, 3)],
        &[SameSet(3, 1)],
    ];
    in_random_interleavings(&[(0, 1)], threads);
}

#[test]
fn a_path_that_two_threads_split_stays_in_its_set() {
    let threads: Threads = &[
        &[Union(2, 4), SameSet(5, 3)],
        &[Union(0, 2), SameSet(5, 1)],
        &[Union(3, 5), SameSet(3, 0)],
    ];
    in_random_interleavings(&[(0, 1), (2, 3), (4, 5)], threads);
}
