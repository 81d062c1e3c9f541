//! Keys whose comparison locks them, is no total order, or borrows.

use std::{
    cmp::{Ordering, Reverse},
    sync::Mutex,
};

use ws_heap::{
    KeyedHeap, PointerHeap, WsHeap,
    order::{ByKey, Fifo, Min, Order},
    ranked::{self, Ranked},
};

use crate::model::random;

/// Makes a type `Ord` by an expression.
macro_rules! ordered_by {
    ($type:ty, |$a:ident, $b:ident| $ordering:expr) => {
        impl Ord for $type {
            fn cmp(&self, other: &Self) -> Ordering {
                let ($a, $b) = (self, other);
                $ordering
            }
        }

        impl PartialOrd for $type {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl Eq for $type {}
    };
}

/// Where a real program would wait for ever, this one fails.
struct Locked(Mutex<u32>);

ordered_by!(Locked, |a, b| {
    let (a, b) = (a.0.try_lock(), b.0.try_lock());
    a.unwrap().cmp(&b.expect("it was compared with itself"))
});

/// Its ranks often tie, so it is compared too.
impl Ranked for Locked {
    type Rank = u32;

    fn rank(&self) -> u32 {
        *self.0.try_lock().unwrap() >> 30
    }
}

#[test]
fn keys_that_lock_both_sides_of_a_comparison_work() {
    macro_rules! check {
        ($heap:expr, $len:expr) => {{
            let (mut heap, mut seed) = ($heap, 1);
            let mut key = || Locked(Mutex::new(random(&mut seed)));
            for _ in 0..$len {
                let handle = heap.push(key(), ());
                heap.update(handle, |_, _| ());
                heap.pop();
                heap.extend([(key(), ())]);
            }
            heap.retain_mut(|_, _| true);
            assert_eq!(heap.into_sorted_vec().len(), $len);
        }};
    }
    for len in [1, 2, 40] {
        check!(WsHeap::new(), len);
        check!(WsHeap::<_, _, 2>::default(), len);
        check!(PointerHeap::new(), len);
        let mut ranked = ranked::BinaryHeap::new();
        ranked.extend((0..len).map(|_| Locked(Mutex::new(7))));
        assert_eq!(std::iter::from_fn(|| ranked.pop()).count(), len);
        let keys = (0..len).map(|item| (item, Locked(Mutex::new(7))));
        assert_eq!(
            KeyedHeap::<_, _>::from_iter(keys).drain_sorted().count(),
            len
        );
    }
}

#[derive(Clone, Copy)]
struct Careless(f64);

ordered_by!(Careless, |a, b| a
    .0
    .partial_cmp(&b.0)
    .unwrap_or(Ordering::Equal));

impl Ranked for Careless {
    type Rank = f64;

    fn rank(&self) -> f64 {
        self.0
    }
}

#[test]
fn into_sorted_vec_gives_all_keys_though_some_are_nan() {
    for mut seed in 0..20 {
        let key = |i| match i % 40 {
            7 => (Careless(f64::NAN), i),
            _ => (Careless(random(&mut seed).into()), i),
        };
        let pairs = Vec::from_iter((0..200).map(key));
        let ranked = ranked::BinaryHeap::from_iter(pairs.iter().map(|it| it.0));
        assert_eq!(ranked.into_sorted_vec().len(), 200);
        let mut fifo = WsHeap::with_order(Fifo(Min));
        fifo.extend(pairs.clone());
        let keyed = KeyedHeap::<_, _>::from_iter(pairs.iter().map(|&(key, i)| (i, key)));
        for sorted in [
            WsHeap::from(pairs.clone()).into_sorted_vec(),
            fifo.into_sorted_vec(),
            PointerHeap::from(pairs).into_sorted_vec(),
            Vec::from_iter(keyed.into_sorted_vec().into_iter().map(|(i, key)| (key, i))),
        ] {
            let mut values = Vec::from_iter(sorted.into_iter().map(|(_, i)| i));
            values.sort_unstable();
            assert!(values.into_iter().eq(0..200));
        }
    }
}

/// The heap finds a rank by the id of the key's type, in which lifetimes do not count. Each of these
/// has the layout of a type that has a rank, and would misorder if its address were taken for that.
#[test]
fn a_key_that_borrows_is_never_taken_for_a_number() {
    fn check<'a, K: Ord>(numbers: &'a [u64], key: impl Fn(&'a u64) -> K) {
        assert!(Min.rank(&key(&numbers[0])).is_none());
        let heap = WsHeap::<_, _>::from_iter(numbers.iter().map(|it| (key(it), ())));
        assert!(heap.into_iter_sorted().is_sorted());
    }
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    struct Tagged<'a>(Reverse<u64>, std::marker::PhantomData<&'a ()>);

    let numbers = Vec::from_iter((0..100).rev());
    check(&numbers, |it| it);
    check(&numbers, Some);
    check(&numbers, Reverse);
    check(&numbers, |it| (it, 0_u64));
    check(&numbers, |it| Reverse((0_u64, Some(it))));
    check(&numbers, |&it| {
        Tagged(Reverse(it), std::marker::PhantomData)
    });

    // What a closure reads through a borrowed key does have a rank.
    let by_number = ByKey(|key: &&u64| **key);
    assert!(by_number.rank(&&numbers[0]).is_some());
}
