//! Comparisons, destructors and iterators that panic or lie.

use std::cmp::Ordering;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use ackermann_index::AckermannIndex;

use crate::model::assert_two_values;
use crate::numbers;

/// Panics without the noise of the panic hook.
pub(crate) fn fail() -> ! {
    resume_unwind(Box::new("on purpose"))
}

pub(crate) fn panics<R>(work: impl FnOnce() -> R) -> bool {
    catch_unwind(AssertUnwindSafe(work)).is_err()
}

/// Checks that exactly the values in `expected` are there, and that each can be taken out.
fn assert_usable(mut index: AckermannIndex<u64>, mut expected: Vec<Option<u64>>) {
    #[cfg(feature = "inspect")]
    index.check_structure();
    assert_eq!(index.len(), expected.len());
    let cmp = |a: &u64, b: &u64| {
        assert_two_values(a, b);
        a.cmp(b)
    };
    while let Some((position, value)) = index.take_min_by(cmp) {
        assert_eq!(expected[position].take(), Some(value));
    }
    assert!(expected.iter().all(Option::is_none), "lost: {expected:?}");
}

type Cmp<'a> = &'a mut dyn FnMut(&u64, &u64) -> Ordering;

/// Makes comparison k of `call` panic, for every k. `effect` is what it must have done regardless,
/// given k.
fn panic_at_every_comparison(
    start: &[Option<u64>],
    call: impl Fn(&mut AckermannIndex<u64>, Cmp<'_>),
    effect: impl Fn(&mut Vec<Option<u64>>, usize),
) {
    for k in 0.. {
        let mut index = AckermannIndex::new();
        index.replace_prefix(start.iter().copied());
        let mut left = k;
        let mut cmp = |a: &u64, b: &u64| {
            left = usize::checked_sub(left, 1).unwrap_or_else(|| fail());
            a.cmp(b)
        };
        if !panics(|| call(&mut index, &mut cmp)) {
            break;
        }
        let mut expected = start.to_vec();
        effect(&mut expected, k);
        assert_usable(index, expected);
    }
}

#[test]
fn a_comparison_may_panic_anywhere() {
    // 900 positions reach a group that has two rows. The sparse start leaves whole rows vacant.
    for (len, one_in) in [(8, 1), (60, 2), (900, 1), (900, 40)] {
        let slots = numbers().map(|n| (n % one_in == 0).then_some(10 + n / 64 % 1000));
        let start: Vec<_> = slots.take(len).collect();
        for at in [0, 7, 25, 26, 59, 300, 730, 760, 899]
            .into_iter()
            .filter(|&at| at < len)
        {
            for old in [None, Some(5), Some(5000)] {
                let mut start = start.clone();
                start[at] = old;
                let put = |value| move |slots: &mut Vec<_>, _| slots[at] = value;
                panic_at_every_comparison(
                    &start,
                    |index, cmp| _ = index.lower_by(at, 1, cmp),
                    put(Some(1)),
                );
                panic_at_every_comparison(
                    &start,
                    |index, cmp| _ = index.change_key_by(at, 500, cmp),
                    put(Some(500)),
                );
                panic_at_every_comparison(
                    &start,
                    |index, cmp| _ = index.take_by(at, cmp),
                    put(None),
                );
                panic_at_every_comparison(
                    &start,
                    |index, cmp| _ = index.decrease_key_by(at, 1, cmp),
                    |slots, k| slots[at] = if k == 0 { old } else { Some(1) },
                );
            }
        }
        panic_at_every_comparison(
            &start,
            |index, cmp| _ = index.push_by(1, cmp),
            |slots, _| slots.push(Some(1)),
        );
        panic_at_every_comparison(
            &[&start[..], &[Some(1)]].concat(),
            |index, cmp| _ = index.remove_last_by(cmp),
            |slots, _| slots[len] = None,
        );
        for count in [2, 6, 26, 70] {
            let new = || (0..count).map(|n| (n % 3 != 0).then_some(n));
            panic_at_every_comparison(
                &start,
                |index, cmp| index.replace_prefix_by(new(), cmp),
                |slots, _| _ = slots.splice(..len.min(count as usize), new()),
            );
        }
    }
}

#[test]
#[ignore = "slow"]
fn a_comparison_may_answer_at_random() {
    for len in [20, 60, 3000] {
        let (mut random, mut coin) = (numbers(), numbers().skip(1 << 20));
        let mut cmp = |a: &u64, b: &u64| {
            assert_two_values(a, b);
            (coin.next().unwrap() % 3).cmp(&1)
        };
        let mut index = AckermannIndex::with_len(len);
        let mut model = vec![None; len];
        for value in 0..6000 {
            let n = random.next().unwrap() as usize;
            let least = index.peek().map(|(position, _)| position);
            assert_eq!(least.is_some(), model.iter().any(Option::is_some));
            let at = least
                .filter(|_| n.is_multiple_of(5))
                .unwrap_or(n / 64 % len);
            match n / 8 % 8 {
                0..3 => assert_eq!(
                    index.lower_by(at, value, &mut cmp),
                    model[at].replace(value)
                ),
                3..5 => assert_eq!(
                    index.change_key_by(at, value, &mut cmp),
                    model[at].replace(value)
                ),
                5..7 => assert_eq!(index.take_by(at, &mut cmp), model[at].take()),
                _ => {
                    model[..at % 40].reverse();
                    index.replace_prefix_by(model[..at % 40].iter().copied(), &mut cmp);
                }
            }
            #[cfg(feature = "inspect")]
            index.check_structure();
        }
        assert_usable(index, model);
    }
}

#[test]
fn an_iterator_may_panic_and_overwriting_everything_restores_the_order() {
    let mut index: AckermannIndex<u64> = (0..50).collect();
    let values = (0..).map(|n| if n < 30 { None } else { fail() });
    assert!(panics(|| index.replace_prefix(values)));
    assert_usable(
        index.clone(),
        (0..50).map(|n| (n >= 30).then_some(n)).collect(),
    );
    index.replace_prefix((0..50).rev().map(Some));
    assert_eq!(index.peek(), Some((49, &0)));
}

#[test]
fn a_destructor_may_panic() {
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    struct Bomb(u64, Rc<()>);
    impl Drop for Bomb {
        fn drop(&mut self) {
            if self.0 == 3 {
                fail();
            }
        }
    }
    let alive = Rc::new(());
    let armed = || -> AckermannIndex<_> { (0..40).map(|n| Bomb(n, alive.clone())).collect() };

    let mut index = armed();
    assert!(panics(|| index.replace_prefix((0..10).map(|_| None))));
    assert_eq!(Rc::strong_count(&alive), 1 + 36);
    assert_eq!(std::iter::from_fn(|| index.take_min()).count(), 36);

    let mut index = armed();
    assert!(panics(|| index.clear()));
    assert!(index.is_empty() && index.peek().is_none());
    assert_eq!(index.push(Bomb(0, Rc::new(()))), 0);
    assert!(panics(|| drop(armed())));
    assert_eq!(Rc::strong_count(&alive), 1);
}

#[test]
fn ord_is_followed_where_partial_ord_disagrees() {
    #[derive(Debug, PartialEq, Eq)]
    struct Split(u64);
    impl Ord for Split {
        fn cmp(&self, other: &Self) -> Ordering {
            self.0.cmp(&other.0)
        }
    }
    #[expect(
        clippy::non_canonical_partial_ord_impl,
        reason = "the disagreement is under test"
    )]
    impl PartialOrd for Split {
        fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
            Some(other.cmp(self))
        }
    }
    let mut index: AckermannIndex<_> = numbers().take(100).map(|n| Split(n + 2)).collect();
    index.push(Split(1));
    assert!(index.decrease_key(50, Split(0)).is_ok());
    let order: Vec<_> = std::iter::from_fn(|| index.take_min())
        .map(|(_, value)| value.0)
        .collect();
    assert!(order.is_sorted() && order.len() == 101);
}

#[test]
fn an_outgoing_value_is_never_compared() {
    const STALE: u64 = 0;
    let cmp = |a: &u64, b: &u64| {
        assert!(*a != STALE && *b != STALE);
        a.cmp(b)
    };
    for at in 0..60 {
        let start: AckermannIndex<_> = (0..60).map(|n| if n == at { STALE } else { 9 }).collect();
        assert_eq!(start.clone().lower_by(at, 1, cmp), Some(STALE));
        assert_eq!(start.clone().change_key_by(at, 10, cmp), Some(STALE));
        assert_eq!(start.clone().take_min_by(cmp), Some((at, STALE)));
        start
            .clone()
            .replace_prefix_by((0..=at).map(|_| Some(10)), cmp);
    }
}
