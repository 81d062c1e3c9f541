//! Panics in the caller's code: the merge function, `clone` and `drop`.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use alpha_union_find::{Members, Rollback, UnionFind, UnionFindWith, Values};

/// Counts live values, and makes one chosen call of the caller's code panic.
struct Fuse {
    calls_left: Cell<Option<usize>>,
    alive: Cell<isize>,
    /// Whether the call that panicked was a `clone`.
    blew_in_clone: Cell<bool>,
}

impl Fuse {
    fn burn(&self, in_clone: bool) {
        let left = self.calls_left.get();
        self.calls_left
            .set(left.and_then(|left| left.checked_sub(1)));
        if left == Some(0) {
            self.blew_in_clone.set(in_clone);
            resume_unwind(Box::new(()));
        }
    }

    fn weight(&self, amount: usize) -> Weight<'_> {
        self.alive.set(self.alive.get() + 1);
        Weight { amount, fuse: self }
    }
}

struct Weight<'a> {
    amount: usize,
    fuse: &'a Fuse,
}

impl Clone for Weight<'_> {
    fn clone(&self) -> Self {
        self.fuse.burn(true);
        self.fuse.weight(self.amount)
    }
}

impl Drop for Weight<'_> {
    fn drop(&mut self) {
        self.fuse.alive.set(self.fuse.alive.get() - 1);
        self.fuse.burn(false);
    }
}

fn add<'a>(sum: &mut Weight<'a>, other: Weight<'a>) {
    sum.amount += other.amount;
    sum.fuse.burn(false);
}

type Sets<'a> = UnionFindWith<Values<Weight<'a>>, Members, Rollback>;
type Step = for<'a> fn(&mut Sets<'a>, &'a Fuse);

const SCRIPT: [Step; 14] = [
    |sets, _| _ = sets.union_with(0, 1, add),
    |sets, _| sets.snapshot(),
    |sets, _| _ = sets.union_with(2, 1, add),
    |sets, fuse| _ = sets.make_set_with(fuse.weight(100)),
    |sets, _| sets.snapshot(),
    |sets, _| _ = sets.link_with(3, 6, add),
    |sets, _| sets.commit().unwrap(),
    |sets, _| sets.value_mut(4).amount += 1000,
    |sets, _| sets.rollback().unwrap(),
    |sets, _| sets.snapshot(),
    |sets, _| _ = sets.union_with(4, 5, add),
    |sets, _| sets.commit().unwrap(),
    |sets, _| _ = sets.clone(),
    |sets, _| sets.clear(),
];

/// Each element's set, as its value and its members, and the number of snapshots.
fn state(sets: &Sets<'_>) -> (Vec<(usize, Vec<usize>)>, usize) {
    #[cfg(feature = "inspect")]
    sets.check_invariants();
    let of = |x| (sets.value(x).amount, sets.members(x).collect());
    ((0..sets.len()).map(of).collect(), sets.snapshot_count())
}

#[test]
fn a_panic_in_clone_changes_nothing_and_any_other_comes_after_the_change() {
    let fuse = || Fuse {
        calls_left: Cell::new(None),
        alive: Cell::new(0),
        blew_in_clone: Cell::new(false),
    };
    for k in 0.. {
        let (lit, unlit) = (fuse(), fuse());
        let [mut sets, mut expected] = [&lit, &unlit].map(|fuse| {
            UnionFind::with_len(6)
                .with_values(|x| fuse.weight(1 << x))
                .with_members()
                .with_rollback()
        });
        lit.calls_left.set(Some(k));

        for step in SCRIPT {
            let panicked = catch_unwind(AssertUnwindSafe(|| step(&mut sets, &lit))).is_err();
            if !(panicked && lit.blew_in_clone.get()) {
                step(&mut expected, &unlit);
            }
            assert_eq!(state(&sets), state(&expected), "call {k} panicked");
        }
        assert_eq!(lit.alive.get(), 0, "call {k} panicked");

        if lit.calls_left.get().is_some() {
            assert!(k > 25, "the script made only {k} calls");
            break;
        }
    }
}

#[test]
fn a_merge_that_panics_at_once_leaves_the_first_value_and_can_be_rolled_back() {
    let mut sets = UnionFind::with_len(3).with_values(|x| x).with_rollback();
    sets.union_with(1, 2, |_, _| ());
    sets.snapshot();
    let union = || sets.union_with(0, 1, |_, _| panic!("no merge"));
    assert!(catch_unwind(AssertUnwindSafe(union)).is_err());
    assert_eq!(format!("{sets:?}"), "{[0, 1, 2]: 0}");
    sets.rollback().unwrap();
    assert_eq!(format!("{sets:?}"), "{[0]: 0, [1, 2]: 1}");
}
