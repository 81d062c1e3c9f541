//! `Ranked`, its heap and its order. `heaps/like_std.rs` holds each call against std's heap.

use std::{
    cell::Cell,
    cmp::{Ordering, Reverse},
    collections::BinaryHeap as StdHeap,
    fmt::Debug,
    iter,
    rc::Rc,
    sync::Arc,
    time::Duration,
};

use ws_heap::{
    KeyedHeap, WsHeap,
    order::{ByRank, Fifo, Order, Rev},
    ranked::{BinaryHeap, Ranked},
};

use crate::{panic_of, scatter};

/// Holds the ranks against `Ord`, and has the heap pop the keys.
fn assert_ranked<T: Ranked + Clone + Debug>(keys: impl IntoIterator<Item = T>) {
    let mut keys = Vec::from_iter(keys);
    let mut heap = BinaryHeap::new();
    heap.extend(keys.iter().cloned());
    let mut reversed = BinaryHeap::from_iter(keys.iter().cloned().map(Reverse));
    keys.sort();
    assert!(keys.iter().all(|key| ByRank.rank(key).is_some()));
    assert_eq!(
        Vec::from_iter(iter::from_fn(|| Some(reversed.pop()?.0))),
        keys
    );
    keys.reverse();
    assert_eq!(Vec::from_iter(iter::from_fn(|| heap.pop())), keys);
}

/// The keys alone, and with a string that breaks their ties, which takes the way of a user's type.
fn assert_ranked_alone_and_first<T: Ranked + Copy + Debug, const N: usize>(keys: [T; N]) {
    assert_ranked(keys);
    assert_ranked(
        ["b", "a", "c"]
            .into_iter()
            .flat_map(|name| keys.map(|key| (key, name))),
    );
}

#[test]
fn the_listed_types_have_ranks_that_agree_with_their_order() {
    assert_ranked_alone_and_first([0, i8::MAX, -1, i8::MIN]);
    assert_ranked_alone_and_first([u64::MAX - 1, 0, u64::MAX, 1 << 63, u64::MAX - 2]);
    assert_ranked_alone_and_first([1 << 64, i128::MIN, 0, i128::MAX, -1 << 64, (1 << 64) + 1]);
    assert_ranked_alone_and_first([Duration::MAX, Duration::ZERO, Duration::from_nanos(1)]);
    assert_ranked([2, 1, 3].map(Box::new));
    assert_ranked([2, 1, 3].map(|key| Rc::new(Arc::new((key,)))));
    assert_ranked([
        &(1, 'b', 0, 0, 0, 1),
        &(1, 'b', 0, 0, 0, 2),
        &(0, 'c', 0, 0, 0, 0),
    ]);
    #[cfg(feature = "std")]
    {
        let now = std::time::Instant::now();
        assert_ranked_alone_and_first([5, 0, 9].map(|it| now + Duration::from_secs(it)));
    }
    #[cfg(feature = "ordered-float")]
    {
        use ordered_float::{NotNan, OrderedFloat};
        let floats = [1.5, -0.0, f64::INFINITY, 0.0, -2.0];
        assert_ranked_alone_and_first(floats.map(|it| NotNan::new(it as f32).unwrap()));
        assert_ranked_alone_and_first([-f64::NAN, 1.0, f64::INFINITY, f64::NAN].map(OrderedFloat));
    }
}

thread_local! {
    static COMPARISONS: Cell<usize> = const { Cell::new(0) };
}

/// Declares an event, with the comparison of its times and its rank.
macro_rules! event {
    ($name:ident, $compare:expr, $type:ty = $rank:expr) => {
        #[derive(Clone, Copy, Debug)]
        struct $name(f64, u64);

        impl Ord for $name {
            fn cmp(&self, other: &Self) -> Ordering {
                COMPARISONS.set(COMPARISONS.get() + 1);
                $compare(&other.0, &self.0).then(other.1.cmp(&self.1))
            }
        }

        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl Eq for $name {}

        impl Ranked for $name {
            type Rank = $type;

            fn rank(&self) -> $type {
                $rank(self.0)
            }
        }
    };
}

event!(Total, f64::total_cmp, Reverse<f64> = Reverse);
event!(Partial, |a: &f64, b| a.partial_cmp(b).unwrap(), Reverse<f64> = Reverse);
event!(Rough, f64::total_cmp, Reverse<f32> = |time| Reverse(time as f32));
event!(Forgetful, f64::total_cmp, f64 = |time| time);

#[test]
fn a_float_rank_agrees_with_both_ways_to_compare_floats() {
    let times = [
        0.0,
        -0.0,
        0.1 + 0.2,
        0.3,
        f64::INFINITY,
        -1e300,
        5e-324,
        -5e-324,
    ];
    let events = || (0..40).map(|id| (times[id as usize % times.len()], scatter(id)));
    assert_ranked(events().map(|(time, id)| Partial(time, id)));
    assert_ranked(events().map(|(time, id)| Rough(time, id)));
    let nans = [(f64::NAN, 0), (-f64::NAN, 0)];
    assert_ranked(events().chain(nans).map(|(time, id)| Total(time, id)));
}

#[test]
fn ranks_spare_the_comparisons() {
    let mut heap = WsHeap::with_order(Rev(ByRank));
    COMPARISONS.set(0);
    heap.extend((0..5000).map(|id| (Total(scatter(id) as f64, id), ())));
    let times = iter::from_fn(|| heap.pop()).map(|(event, ())| event.0);
    assert!(times.is_sorted());
    assert!(COMPARISONS.get() < 500, "{}", COMPARISONS.get());
}

#[test]
fn a_debug_build_names_a_forgotten_reverse() {
    let two = [Forgetful(1.0, 0), Forgetful(2.0, 0)];
    let mut pushed = BinaryHeap::new();
    let [mut appended, mut other] = two.map(|event| BinaryHeap::from([event]));
    let messages = [
        panic_of(|| pushed.extend(two)),
        panic_of(|| pushed.pop()),
        panic_of(|| appended.append(&mut other)),
        panic_of(|| BinaryHeap::from(two)),
        panic_of(|| ByRank.compare(&two[0], &two[1])),
    ];
    for message in messages {
        let names_it =
            |it: String| it.contains("Forgetful` contradicts") && it.contains("`Reverse`");
        assert_eq!(
            message.map(names_it),
            cfg!(debug_assertions).then_some(true)
        );
    }
    assert_eq!(appended.len() + other.len(), 2);
}

#[test]
fn the_checks_of_a_debug_build_do_not_change_which_of_equal_elements_pops() {
    let (mut checked, mut bare) = (BinaryHeap::new(), WsHeap::with_order(Rev(ByRank)));
    for step in 0..20_000 {
        if scatter(step) % 5 < 2 {
            let address = |key: Rc<u64>| Rc::as_ptr(&key);
            assert_eq!(
                checked.pop().map(address),
                bare.pop().map(|it| address(it.0))
            );
        } else {
            let key = Rc::new(scatter(step) % 3);
            checked.push(key.clone());
            bare.push(key, ());
        }
    }
}

#[test]
fn by_rank_orders_the_other_heaps() {
    let mut jobs = WsHeap::with_order(Fifo(ByRank));
    jobs.extend([((5, 'x'), 0), ((5, 'a'), 1), ((5, 'x'), 2), ((1, 'z'), 3)]);
    assert!(iter::from_fn(|| Some(jobs.pop()?.1)).eq([3, 1, 0, 2]));

    let mut events = KeyedHeap::with_order(Rev(ByRank));
    events.push('a', Total(2.0, 0));
    events.push('b', Total(3.0, 0));
    events.change_key(&'b', Total(1.0, 0));
    assert_eq!(events.pop().map(|it| it.0), Some('b'));
}

#[test]
fn it_converts_from_and_to_stds_heap() {
    let mut ours = BinaryHeap::from(StdHeap::from([3, 8, 5]));
    assert_eq!(ours.pop(), Some(8));
    assert_eq!(StdHeap::from(ours).into_sorted_vec(), [3, 5]);
}

#[cfg(feature = "serde")]
#[test]
fn it_is_stored_as_a_sequence() {
    let mut heap: BinaryHeap<u8> = serde_json::from_str("[2,3]").unwrap();
    assert_eq!(heap.pop(), Some(3));
    assert_eq!(serde_json::to_string(&heap).unwrap(), "[2]");
}
