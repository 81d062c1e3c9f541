//! Each order on each kind of key, against a stable sort.
//!
//! A heap here holds positions in a table of the real keys, and its order looks them up. So three
//! compiled heaps serve for all types of key.

use std::{cmp::Ordering, cmp::Reverse, fmt::Debug, time::Duration};

use ws_heap::{
    KeyedHeap,
    order::{By, ByKey, Fifo, Float, KeyRank, Max, Min, Order, Rev},
};

use crate::{
    Tuned,
    model::{
        Probe, Subject,
        dial::{self, Dial, Own, Setting, Via},
        random,
    },
};

/// Enough for several pages at the default B.
const MANY: usize = 9000;
const FEW: usize = 400;

/// What the three heaps have in common. An element is a position, and so is its first key.
trait Queue: Default {
    fn add(&mut self, position: i64);
    fn take(&mut self) -> Option<i64>;
}

impl<const B: usize> Queue for Tuned<B> {
    fn add(&mut self, position: i64) {
        self.push(Probe::new(position), Probe::new(position));
    }

    fn take(&mut self) -> Option<i64> {
        self.pop().map(|(_, value)| value.get())
    }
}

type Keyed = KeyedHeap<i64, i64, std::hash::RandomState, Dial>;

impl Queue for Keyed {
    fn add(&mut self, position: i64) {
        self.push(position, position);
    }

    fn take(&mut self) -> Option<i64> {
        self.pop().map(|(item, _)| item)
    }
}

/// Pushes half and pops half of those, and then pushes and pops the rest.
fn pops<Q: Queue>(len: usize) -> Vec<i64> {
    let (mut queue, len) = (Q::default(), len as i64);
    (0..len / 2).for_each(|position| queue.add(position));
    let mut popped: Vec<_> = (0..len / 4).map_while(|_| queue.take()).collect();
    (len / 2..len).for_each(|position| queue.add(position));
    popped.extend(std::iter::from_fn(|| queue.take()));
    popped
}

type Truth<'a> = &'a dyn Fn(&i64, &i64) -> Ordering;

fn assert_sorts(name: &str, len: usize, setting: Setting, truth: Truth) {
    dial::choose(setting);
    let heaps = [
        (FEW, pops::<Tuned<2>> as fn(_) -> _),
        (len, pops::<Tuned<4096>>),
        (len, pops::<Keyed>),
    ];
    for (heap, (len, pops)) in heaps.into_iter().enumerate() {
        let mut expected: Vec<_> = (0..len as i64).collect();
        expected[..len / 2].sort_by(truth);
        expected[len / 4..].sort_by(truth);
        let mut popped = pops(len);
        let is_right = |(a, b)| a == b || (!setting.is_fifo() && truth(a, b).is_eq());
        let wrong = popped.iter().zip(&expected).position(|it| !is_right(it));
        assert_eq!(wrong, None, "{name}, heap {heap}");
        popped.sort_unstable();
        assert!(popped.into_iter().eq(0..len as i64), "{name}, heap {heap}");
    }
}

/// Tries `order` with and without `Fifo`, on the keys that `key` makes of the numbers. `truth` says
/// independently what the order is to be.
fn check<K, O>(len: usize, order: O, truth: fn(&K, &K) -> Ordering, key: fn(u64) -> K)
where
    K: Debug + 'static,
    O: Order<K> + Copy + 'static,
{
    /// Spares the table's keys a copy for each comparison.
    struct Borrowed<O>(O);
    impl<K, O: Order<K>> Order<&K> for Borrowed<O> {
        fn compare(&self, a: &&K, b: &&K) -> Ordering {
            self.0.compare(a, b)
        }
        fn rank(&self, key: &&K) -> Option<KeyRank> {
            self.0.rank(key)
        }
    }
    for (shape, numbers) in shapes(len) {
        let keys: &[K] = Vec::leak(numbers.into_iter().map(key).collect());
        let at = move |position: i64| &keys[position as usize];
        let fifo = Box::leak(Box::new(Fifo(Via(at, Borrowed(order)))));
        let name = format!("{shape}, from {:?}", keys[0]);
        for setting in [&fifo.0 as Setting, fifo] {
            assert_sorts(&name, len, setting, &|a, b| truth(at(*a), at(*b)));
        }
    }
}

/// As the bits of an `f64`, these hold both zeros, both infinities and NaNs of both signs.
const EDGES: [u64; 14] = [
    0,
    1,
    (1 << 48) - 1,
    1 << 48,
    f64::INFINITY.to_bits(),
    f64::NAN.to_bits(),
    (1 << 63) - 2,
    (1 << 63) - 1,
    1 << 63,
    (1 << 63) + 1,
    f64::NEG_INFINITY.to_bits(),
    u64::MAX - 2,
    u64::MAX - 1,
    u64::MAX,
];

fn shapes(len: usize) -> [(&'static str, Vec<u64>); 7] {
    let numbers = |make: &dyn Fn(u32, u64) -> u64| {
        let mut seed = 1;
        let number = |i| {
            let noise = u64::from(random(&mut seed)) << 32 | u64::from(random(&mut seed));
            make((64 * i / len) as u32, noise)
        };
        (0..len).map(number).collect()
    };
    [
        (
            "edges",
            numbers(&|_, noise| EDGES[noise as usize % EDGES.len()]),
        ),
        ("near 0", numbers(&|_, noise| noise % 2)),
        ("near 2^63", numbers(&|_, noise| (1 << 63) - 2 + noise % 4)),
        ("near both", numbers(&|_, noise| noise & (1 << 63 | 1))),
        ("near the greatest", numbers(&|_, noise| !(noise % 4))),
        (
            "drifting up",
            numbers(&|stage, noise| noise >> (63 - stage)),
        ),
        ("drifting down", numbers(&|stage, noise| noise >> stage)),
    ]
}

/// Keeps the sign, the exponent's edges and the lowest bits.
fn narrow(bits: u64) -> f32 {
    let exponent = if bits >> 52 & 0x7ff == 0x7ff {
        0xff
    } else {
        bits >> 55 & 0xff
    };
    f32::from_bits((bits >> 63 << 31 | exponent << 23 | bits & 0x7f_ffff) as u32)
}

/// These span 1200 years, more than ranks can tell apart, with the small numbers in the middle.
#[cfg(feature = "std")]
fn instant(number: u64) -> std::time::Instant {
    static START: std::sync::LazyLock<std::time::Instant> =
        std::sync::LazyLock::new(std::time::Instant::now);
    *START + Duration::from_nanos(number ^ 1 << 63) * 2
}

fn check_every_order(len: usize) {
    check(len, Min, u64::cmp, |n| n);
    check(len, Max, |a: &u64, b| b.cmp(a), |n| n);
    check(len, Min, i64::cmp, u64::cast_signed);
    check(len, Min, Ord::cmp, |n| (Reverse(n >> 1), n as u8 & 1));
    check(len, Max, |a: &Duration, b| b.cmp(a), Duration::from_micros);
    check(len, Float, f64::total_cmp, f64::from_bits);
    check(len, Float, f32::total_cmp, narrow);
    check(len, Rev(Float), |a: &f64, b| b.total_cmp(a), f64::from_bits);
    let by_both = |a: &(f64, i8), b: &(f64, i8)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
    check(len, Float, by_both, |n| {
        (f64::from_bits(n & !1), -(n as i8 & 1))
    });
    let half = ByKey(|key: &u64| Reverse(key / 2));
    check(len, half, |a, b| (b / 2).cmp(&(a / 2)), |n| n);
    #[cfg(feature = "std")]
    check(len, Min, Ord::cmp, instant);
    check(len, Min, String::cmp, |n| n.to_string());
    let by_ones = |a: &u64, b: &u64| a.count_ones().cmp(&b.count_ones());
    check(len, By(by_ones), by_ones, |n| n);
    let own = Own(|key| KeyRank::coarse((key >> 40).abs_diff(-1 << 23)));
    check(len, own, i64::cmp, u64::cast_signed);
}

#[test]
fn every_order_agrees_with_a_stable_sort() {
    check_every_order(FEW);
}

#[test]
fn rev_and_fifo_keep_the_turns_whichever_is_outside() {
    const NESTED: [Setting; 2] = [
        &Via(|position| position % 3, Rev(Fifo(Min))),
        &Via(|position| position % 3, Fifo(Rev(Min))),
    ];
    for setting in NESTED {
        assert!(setting.is_fifo());
        assert_sorts("nested", FEW, setting, &|a, b| (b % 3).cmp(&(a % 3)));
    }
}

#[test]
fn the_alias_has_the_default_b() {
    let mut heap: Tuned<{ ws_heap::DEFAULT_B }> = ws_heap::WsHeapBy::with_order(Dial(&Max));
    (1..=2).for_each(|position| heap.add(position));
    assert_eq!(ws_heap::PopsInOrder::pops_left(&heap), 2);
    assert_eq!(heap.take(), Some(2));
}

#[test]
fn ranked_keys_agree_with_a_stable_sort_in_many_pages() {
    check(MANY, Min, u64::cmp, |n| n);
}

#[test]
#[ignore = "slow"]
fn every_order_agrees_with_a_stable_sort_in_many_pages() {
    check_every_order(3 * MANY);
}

#[test]
fn a_wrong_rank_loses_nothing() {
    const WRONG: [Setting; 4] = [
        &Own(|_| KeyRank::exact(u64::MAX)),
        &Own(|key| KeyRank::exact(key as u64 % 3)),
        &Own(|key| KeyRank::exact(!key as u64)),
        &Own(|key| KeyRank::coarse((key as u64).reverse_bits())),
    ];
    for setting in WRONG {
        dial::choose(setting);
        for mut popped in [
            pops::<Tuned<2>>(FEW),
            pops::<Tuned<4096>>(MANY),
            pops::<Keyed>(MANY),
        ] {
            popped.sort_unstable();
            assert!([FEW, MANY].contains(&popped.len()));
            assert!(popped.iter().copied().eq(0..popped.len() as i64));
        }
    }
}

/// The model tests see to `Fifo` through clones, appends and changes of key.
#[cfg(feature = "serde")]
fn fifo_keeps_its_order_through_save_and_load(len: i64) {
    fn check<Q: Queue + serde::Serialize + serde::de::DeserializeOwned>(len: i64) {
        let mut queue = Q::default();
        (0..len / 2).for_each(|position| queue.add(position));
        // These free seats, so that a seat's number no longer tells the order.
        let mut popped: Vec<_> = (0..len / 10).map_while(|_| queue.take()).collect();
        (len / 2..len * 3 / 4).for_each(|position| queue.add(position));
        queue = serde_json::from_str(&serde_json::to_string(&queue).unwrap()).unwrap();
        (len * 3 / 4..len).for_each(|position| queue.add(position));
        popped.extend(std::iter::from_fn(|| queue.take()));
        let mut expected: Vec<_> = (0..len).collect();
        expected.sort_by_key(|position| position % 3);
        assert!(popped == expected);
    }
    const THREE_KEYS: [Setting; 2] = [
        &Via(|position| position % 3, Fifo(Min)),
        &Via(|position| position % 3, Fifo(By(i64::cmp))),
    ];
    for setting in THREE_KEYS {
        dial::choose(setting);
        check::<Tuned<2>>(FEW as i64);
        check::<Tuned<4096>>(len);
        check::<Keyed>(len);
    }
}

#[cfg(feature = "serde")]
#[test]
fn fifo_is_stored() {
    fifo_keeps_its_order_through_save_and_load(MANY as i64);
}

#[cfg(feature = "serde")]
#[test]
#[ignore = "slow"]
fn fifo_is_stored_at_length() {
    fifo_keeps_its_order_through_save_and_load(100_000);
}

/// Pushes and pops the key 0 until all that were there at first have come out.
fn assert_none_starves<H: Subject<Key = Probe>>(mut heap: H, patience: usize) {
    let mut waiting = heap.len();
    for _ in 0..patience {
        heap.push(Probe::new(0), Probe::new(-1));
        waiting -= usize::from(heap.pop().unwrap().1.get() >= 0);
        if waiting == 0 {
            return;
        }
    }
    panic!("{waiting} of {} still wait", heap.len());
}

/// Half of them fall to 0 late, in `floods` steps.
fn none_starves<const B: usize>(len: usize, floods: i64) {
    let mut heap = Tuned::<B>::default();
    let first_key = |i| Probe::new(if i % 2 == 0 { floods } else { 0 });
    let push = |i| heap.push(first_key(i), Probe::new(0));
    let handles: Vec<_> = (0..len).map(push).collect();
    for key in (0..floods).rev() {
        for &handle in handles.iter().step_by(2) {
            heap.decrease_key(handle, Probe::new(key)).unwrap();
        }
    }
    assert_none_starves(heap, 200 * (len + B));
}

#[test]
fn no_element_starves_behind_equal_keys() {
    for setting in dial::SETTINGS {
        dial::choose(setting);
        for floods in [0, 30] {
            for len in [1, 2, 3, 5, 9, 17, 40] {
                none_starves::<2>(len, floods);
                none_starves::<8>(len, floods);
            }
            none_starves::<48>(100, floods);
        }
        none_starves::<4096>(100, 0);
    }
}
