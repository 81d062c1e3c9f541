//! Bytes held, by a counting allocator, and when values are dropped.

use std::rc::Rc;
use std::thread;

use allocation_counter::measure;
use alpha_union_find::{AtomicUnionFind, Members, Rollback, UnionFind, UnionFindWith, Values};

const LEN: usize = 1 << 20;

/// The bytes that the result of `build` holds.
fn bytes_of<T>(build: impl FnOnce() -> T) -> usize {
    let mut kept = None;
    measure(|| kept = Some(build()))
        .bytes_current
        .try_into()
        .unwrap()
}

#[test]
fn an_empty_union_find_allocates_nothing() {
    let counts = measure(|| {
        drop((
            UnionFind::new(),
            UnionFind::with_len(0),
            UnionFind::with_capacity(0),
        ));
        drop(UnionFindWith::<Values<u64>, Members, Rollback>::default());
    });
    assert_eq!(counts.count_total, 0);
}

#[test]
fn growth_never_holds_more_than_five_bytes_an_element() {
    let mut sets = UnionFind::new();
    let mut held = 0;
    for len in 1..=LEN as i64 {
        held += measure(|| {
            let x = sets.make_set();
            sets.union(x, x / 2);
        })
        .bytes_current;
        assert!(
            len < 16 || (4 * len..=5 * len).contains(&held),
            "{held} bytes for {len}"
        );
    }
}

#[test]
fn each_extra_costs_only_its_own_bytes() {
    let plain = || UnionFind::with_len(LEN);
    assert_eq!(size_of::<UnionFind>(), size_of::<(Vec<u32>, usize)>());
    assert_eq!(bytes_of(plain), 4 * LEN);
    assert_eq!(bytes_of(|| AtomicUnionFind::with_len(LEN)), 4 * LEN);
    assert_eq!(bytes_of(|| plain().with_rollback()), 4 * LEN);
    assert_eq!(bytes_of(|| plain().with_members()), 8 * LEN);
    assert_eq!(
        bytes_of(|| plain().with_values(|_| 0_u32)),
        (4 + size_of::<Option<u32>>()) * LEN
    );
}

#[test]
fn reserved_room_is_enough_for_every_extra() {
    let mut sets = UnionFind::with_capacity(100)
        .with_values(|x| x)
        .with_members();
    for additional in [100, 1000] {
        sets.reserve(additional);
        assert_eq!(measure(|| sets.extend(0..additional)).count_total, 0);
    }
}

#[test]
fn clear_and_shrink_to_fit_give_everything_back() {
    let held = bytes_of(|| {
        let mut sets = UnionFind::with_len(1000)
            .with_values(|x| x)
            .with_members()
            .with_rollback();
        sets.snapshot();
        sets.union_with(0, 1, |_, _| ());
        sets.clear();
        sets.shrink_to_fit();
        sets
    });
    assert_eq!(held, 0);
}

#[test]
#[ignore = "slow"]
fn closed_snapshots_leave_no_log() {
    let mut sets = UnionFind::with_len(LEN)
        .with_values(|_| 1_u32)
        .with_rollback();
    let counts = measure(|| {
        for x in 1..LEN {
            sets.snapshot();
            sets.union_with(LEN - 1, x, |sum, other| *sum += other);
            sets.rollback().unwrap();
            sets.snapshot();
            sets.union_with(0, x, |sum, other| *sum += other);
            sets.commit().unwrap();
        }
    });
    assert!(counts.bytes_max < 1000, "{counts:?}");
    assert_eq!(*sets.value(0) as usize, LEN);
}

#[test]
fn a_value_is_dropped_as_soon_as_it_is_gone() {
    let token = Rc::new(());
    let alive = || Rc::strong_count(&token) - 1;
    let mut sets = UnionFind::with_len(4)
        .with_values(|_| Rc::clone(&token))
        .with_rollback();

    sets.union_with(0, 1, |_, _| ());
    assert_eq!(alive(), 3);

    sets.snapshot();
    sets.make_set_with(Rc::clone(&token));
    sets.union_with(2, 4, |_, _| ());
    sets.rollback().unwrap();
    assert_eq!(alive(), 3);

    sets.snapshot();
    sets.union_with(2, 3, |_, _| ());
    sets.commit().unwrap();
    assert_eq!(alive(), 2);

    sets.snapshot();
    sets.value_mut(0);
    sets.clear();
    assert_eq!(alive(), 0);
}

#[test]
#[ignore = "slow"]
fn a_million_elements_fit_a_small_stack() {
    let work = || {
        let mut sets = UnionFind::with_len(LEN)
            .with_values(Box::new)
            .with_members()
            .with_rollback();
        sets.snapshot();
        for x in 1..LEN {
            sets.union_with(x, x - 1, |_, _| ());
        }
        let joined = (sets.clone().groups().len(), sets.members(0).count());
        sets.rollback().unwrap();
        (joined, sets.set_count())
    };
    let thread = thread::Builder::new()
        .stack_size(64 << 10)
        .spawn(work)
        .unwrap();
    assert_eq!(thread.join().unwrap(), ((1, LEN), LEN));
}
