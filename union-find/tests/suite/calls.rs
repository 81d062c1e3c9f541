//! Single calls with known answers, and the calls that are refused.

use std::panic::{AssertUnwindSafe, catch_unwind};

use alpha_union_find::{
    Error, MAX_LEN, Members, Rollback, SetMembers, UnionFind, UnionFindWith, Values,
};

#[test]
fn a_repeated_union_counts_once() {
    let mut sets = UnionFind::with_len(2).with_members();
    assert_eq!(
        [sets.union(0, 1), sets.union(0, 1), sets.union(1, 0)],
        [true, false, false]
    );
    assert_eq!(
        (sets.set_size(0), sets.set_count(), sets.members(0).count()),
        (2, 1, 2)
    );

    let mut sums = UnionFind::with_len(2).with_values(|_| 1);
    for _ in 0..3 {
        sums.union_with(0, 1, |sum, other| *sum += other);
    }
    assert_eq!(*sums.value(0), 2);
}

#[test]
fn groups_look_past_the_parent() {
    let mut sets = UnionFind::with_len(4);
    for (a, b) in [(0, 1), (2, 3), (1, 3)] {
        sets.union(a, b);
    }
    assert_eq!(sets.groups(), [[0, 1, 2, 3]]);
    assert_eq!(sets.labels(), [0; 4]);
}

#[test]
fn grow_to_never_removes() {
    let mut sets = UnionFind::default().with_members();
    sets.grow_to(2);
    sets.union(0, 1);
    sets.grow_to(4);
    sets.grow_to(1);
    assert_eq!(sets.groups(), [vec![0, 1], vec![2], vec![3]]);
    assert!(sets.members(3).eq([3]));
}

#[test]
fn every_call_names_an_element_that_is_out_of_range() {
    fn valued(sets: &UnionFindWith<(), Members>) -> UnionFindWith<Values<()>, Members> {
        sets.clone().with_values(|_| ())
    }

    type Call = fn(&mut UnionFindWith<(), Members>, usize);
    let calls: [Call; 12] = [
        |sets, x| _ = sets.find(x),
        |sets, x| _ = sets.root(x),
        |sets, x| _ = sets.set_size(x),
        |sets, x| _ = sets.members(x),
        |sets, x| _ = sets.same_set(x, x),
        |sets, x| _ = sets.union(x, x),
        |sets, x| _ = sets.union(0, x),
        |sets, x| _ = sets.link(x, 0),
        |sets, x| _ = valued(sets).value(x),
        |sets, x| _ = valued(sets).value_mut(x),
        |sets, x| _ = valued(sets).union_with(0, x, |(), ()| ()),
        |sets, x| _ = valued(sets).link_with(0, x, |(), ()| ()),
    ];
    let mut sets = UnionFind::with_len(3).with_members();
    // On a 64-bit target the second would be element 0 if it were cut to 32 bits.
    for x in [3, usize::MAX / 2 + 1, usize::MAX] {
        for call in calls {
            let panic = catch_unwind(AssertUnwindSafe(|| call(&mut sets, x))).unwrap_err();
            let expected = format!("element {x} is out of range for a union-find of length 3");
            assert_eq!(panic.downcast_ref(), Some(&expected));
        }
    }
    assert_eq!(sets.labels(), [0, 1, 2]);
}

#[test]
#[should_panic(expected = "element 1 is not the root of its set")]
fn link_names_an_element_that_is_no_root() {
    let mut sets = UnionFind::with_len(3);
    sets.link(0, 1);
    sets.link(2, 1);
}

#[test]
fn growth_past_the_limit_is_refused() {
    assert_eq!(MAX_LEN, (1 << 31) - 1);
    let mut sets = UnionFind::with_len(3);
    sets.union(0, 2);
    for len in [MAX_LEN + 1, usize::MAX / 2 + 4, usize::MAX] {
        assert_eq!(sets.try_grow_to(len), Err(Error::TooManyElements));
        assert_eq!(sets.try_reserve(len - 3), Err(Error::TooManyElements));
    }
    assert_eq!(sets.make_set(), 3);
    assert_eq!(sets.labels(), [0, 1, 0, 2]);
}

#[test]
#[should_panic(expected = "a union-find holds at most 2147483647 elements")]
fn with_len_names_the_limit() {
    _ = UnionFind::with_len(MAX_LEN + 1);
}

#[test]
fn a_failed_allocation_is_an_error() {
    // More bytes than an `isize` counts on a 32-bit target, or than a 64-bit one can map.
    let mut sets = UnionFindWith::<Values<[u8; 1 << 28]>>::default();
    assert_eq!(sets.try_reserve(MAX_LEN), Err(Error::OutOfMemory));
    assert_eq!(sets.capacity(), 0);
}

#[test]
fn debug_shows_the_sets() {
    let mut sets = UnionFind::with_len(3).with_members();
    sets.union(2, 0);
    assert_eq!(format!("{sets:?}"), "{[0, 2], [1]}");
    assert_eq!(format!("{:?}", sets.members(2)), "[2, 0]");
    assert_eq!(
        format!("{:?}", sets.with_values(|root| root * 10)),
        "{[0, 2]: 20, [1]: 10}"
    );
}

#[test]
fn values_need_no_traits() {
    struct Bare(u8);
    let mut sets: UnionFindWith<Values<Bare>> = [Bare(1), Bare(2)].into_iter().collect();
    sets.extend([Bare(3)]);
    assert_eq!(sets.link_with(2, 0, |a, b| a.0 = a.0 * 10 + b.0), 2);
    assert!(
        sets.into_values()
            .map(|(root, value)| (root, value.0))
            .eq([(1, 2), (2, 31)])
    );
}

const _: () = {
    const fn is_send_and_sync<T: Send + Sync>() {}
    is_send_and_sync::<UnionFindWith<Values<String>, Members, Rollback>>();
    is_send_and_sync::<SetMembers<'_>>();
    is_send_and_sync::<Error>();
};
