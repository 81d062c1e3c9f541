//! Memory follows the live elements. A binary of its own, as it replaces the global allocator.

#[expect(dead_code, reason = "not every setting is used here")]
#[path = "heaps/model/dial.rs"]
mod dial;

use std::collections::VecDeque;

use allocation_counter::measure;
use fib_heap::FibHeap;
use ws_heap::{AddressableHeap, PointerHeap, WsHeap};

type Fib = FibHeap<u64, u32>;
type Pointer = PointerHeap<u64, u32>;
type Standard = WsHeap<u64, u32>;
/// Reaches the ladder in a few pushes, where the default B takes hundreds of thousands.
type Tiny = WsHeap<u64, u32, 2>;

trait Heap: AddressableHeap<Key = u64, Value = u32> + Clone {}
impl<H: AddressableHeap<Key = u64, Value = u32> + Clone> Heap for H {}

const FAR: u64 = 1 << 60;

fn scrambled(i: u64) -> u64 {
    i.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 24
}

/// The most bytes held at once while `work` runs on a new heap, all of which must come back.
fn peak_bytes<H: Heap>(work: impl FnOnce(&mut H)) -> u64 {
    let counts = measure(|| work(&mut H::default()));
    assert_eq!(counts.bytes_current, 0, "leaked");
    counts.bytes_max
}

/// The bytes that the result of `make` holds.
fn bytes_held<T>(make: impl FnOnce() -> T) -> u64 {
    let mut kept = None;
    let counts = measure(|| kept = Some(make()));
    counts.bytes_current.try_into().unwrap()
}

/// Fails if a hundred times the work takes more memory, beyond what a few more buckets need.
#[track_caller]
fn assert_levels_off<H: Heap>(rounds: u64, work: impl Fn(&mut H, u64)) {
    let short = peak_bytes(|heap| work(heap, rounds / 100));
    let long = peak_bytes(|heap| work(heap, rounds));
    assert!(long <= 2 * short + (16 << 10), "{short} grew to {long}");
}

fn an_empty_heap_allocates_nothing<H: Heap>(_: u64) {
    let counts = measure(|| {
        let mut heap = H::default().clone();
        assert_eq!(heap.pop(), None);
        heap.clear();
    });
    assert_eq!(counts.count_total, 0);
}

/// Half of them live for a few pushes, and half for long enough to grow old.
fn a_hundred_live_elements_need_bounded_memory<H: Heap>(pushes: u64) {
    assert_levels_off(pushes, |heap: &mut H, pushes| {
        let mut slow: VecDeque<_> = (0..50).map(|_| heap.push(FAR, 0)).collect();
        for i in 0..pushes {
            heap.push(i, 0);
            if i % 256 == 0 {
                heap.remove(slow.pop_front().unwrap());
                slow.push_back(heap.push(FAR, 0));
            }
            if heap.len() > 100 {
                heap.pop();
            }
        }
    });
}

/// At worst each survivor has a page and a ladder node to itself, which 1 KiB covers.
fn a_lone_survivor_does_not_hold_on_to_its_neighbours<H: Heap>(pushes: u64) {
    let peak = peak_bytes(|heap: &mut H| {
        for i in 0..pushes {
            heap.push(if i % 10_000 == 0 { FAR } else { i }, 0);
            if i % 10_000 != 0 && i > 100 {
                heap.pop();
            }
        }
    });
    let live = 100 + pushes / 10_000;
    assert!(peak <= (64 + live) << 10, "{peak} bytes for {live}");
}

/// Whole pages close and then empty, by `pop` or by `remove`, but for an element here and there.
fn thinned_out_pages_are_used_again<H: Heap>(pushes: u64) {
    const BATCH: u64 = 20_000;
    let peak_after = |batches| {
        peak_bytes(|heap: &mut H| {
            let mut doomed = Vec::with_capacity(BATCH as usize);
            for batch in 0..batches {
                for i in 0..BATCH {
                    match i % 2000 {
                        0 => _ = heap.push(if batch % 2 == 0 { FAR } else { 0 }, 0),
                        _ => doomed.push(heap.push(1 + i, 0)),
                    }
                }
                for handle in doomed.drain(..) {
                    if batch % 4 == 0 {
                        heap.pop();
                    } else {
                        heap.remove(handle);
                    }
                }
            }
        })
    };
    let (short, long) = (peak_after(2), peak_after((pushes / 8 / BATCH).max(12)));
    assert!(long <= 3 * short, "{short} grew to {long}");
}

fn changes_of_key_need_bounded_memory<H: Heap>(calls: u64) {
    const LEN: u64 = 12_000;
    for (push_every, raise) in [(u64::MAX, false), (2, false), (u64::MAX, true)] {
        let work = |heap: &mut H, calls: u64| {
            let handles: Vec<_> = (0..LEN).map(|_| heap.push(FAR, 0)).collect();
            for i in 1..calls {
                let handle = handles[(scrambled(i) % LEN) as usize];
                let key = if raise { FAR + i } else { FAR - i };
                heap.change_key(handle, key).unwrap();
                if i % push_every == 0 {
                    heap.push(0, 0);
                    heap.pop();
                }
            }
        };
        let short = peak_bytes(|heap| work(heap, 3 * LEN));
        let long = peak_bytes(|heap| work(heap, (calls / 10).max(15 * LEN)));
        assert!(long <= 2 * short, "{short} grew to {long}");
    }
}

/// Each test gets the number of calls to make.
macro_rules! test_each_heap {
    ($($(#[$mark:meta])* $test:ident),+ $(,)?) => {$(
        mod $test {
            #[test]
            $(#[$mark])*
            fn fib_heap() {
                super::$test::<super::Fib>(500_000);
            }
            #[test]
            $(#[$mark])*
            fn pointer_heap() {
                super::$test::<super::Pointer>(500_000);
            }
            #[test]
            $(#[$mark])*
            fn ws_heap() {
                super::$test::<super::Standard>(10_000_000);
            }
            #[test]
            $(#[$mark])*
            fn ws_heap_2() {
                super::$test::<super::Tiny>(500_000);
            }
        }
    )+};
}

test_each_heap!(
    an_empty_heap_allocates_nothing,
    #[ignore = "slow"]
    a_hundred_live_elements_need_bounded_memory,
    #[ignore = "slow"]
    a_lone_survivor_does_not_hold_on_to_its_neighbours,
    #[ignore = "slow"]
    thinned_out_pages_are_used_again,
    #[ignore = "slow"]
    changes_of_key_need_bounded_memory,
);

#[test]
#[ignore = "slow"]
fn ws_heap_stays_small_through_two_million_pushes() {
    a_hundred_live_elements_need_bounded_memory::<Standard>(2_000_000);
    a_lone_survivor_does_not_hold_on_to_its_neighbours::<Standard>(2_000_000);
}

#[test]
#[ignore = "takes half a minute in a debug build"]
fn the_pointer_based_heaps_stay_small_through_ten_million_pushes() {
    fn check<H: Heap>() {
        a_hundred_live_elements_need_bounded_memory::<H>(10_000_000);
        a_lone_survivor_does_not_hold_on_to_its_neighbours::<H>(10_000_000);
    }
    check::<Fib>();
    check::<Pointer>();
}

fn filled<H: Heap>(mut heap: H, len: u64) -> H {
    for i in 0..len {
        heap.push(scrambled(i), 0);
    }
    heap
}

#[test]
fn ws_heap_holds_at_most_48_bytes_an_element() {
    let bytes = bytes_held(|| {
        let mut heap = filled(Standard::new(), 1 << 20);
        heap.shrink_to_fit();
        heap
    });
    println!("{:.1} bytes an element", bytes as f64 / f64::from(1 << 20));
    assert!(bytes <= 48 << 20);
}

/// A seat takes 24 bytes, and a leaf with its share of the tree 10.7.
#[test]
fn ws_heap_holds_at_most_36_bytes_an_element() {
    const LEN: u64 = 1_000_000;
    let integers = bytes_held(|| filled(Standard::new(), LEN));
    let floats = bytes_held(|| {
        let mut heap = WsHeap::with_order(ws_heap::order::Float);
        heap.extend((0..LEN).map(|i| (scrambled(i) as f64 / 7.0, 0_u32)));
        heap
    });
    println!("{integers} and {floats} bytes for {LEN} elements");
    assert!(integers.max(floats) <= 36 * LEN);
}

/// Each burst fills the open page, and leaves one survivor in it as it goes stale. This rests on the
/// budget for new pages.
#[test]
fn stale_pages_stay_within_50_bytes_an_element() {
    const LEN: u64 = 100_000;
    let peak = peak_bytes(|heap: &mut Standard| {
        heap.extend((0..LEN - 4000).map(|_| (FAR, 0)));
        for _ in 0..60 {
            heap.push(FAR, 0);
            heap.extend((0..3000).map(|key| (key, 0)));
            (0..3000).for_each(|_| _ = heap.pop());
            for _ in 0..7000 {
                heap.push(0, 0);
                heap.pop();
            }
        }
    });
    assert!(peak <= 50 * LEN, "{peak} bytes");
}

/// A clone starts with a capacity of its length, so its first push raises that. In a heap that was once
/// large, the elements lie in many pages.
#[test]
fn no_push_into_the_clone_of_a_thinned_out_heap_allocates_much() {
    // The clone of the first leaves out the vacant seats. That of the clone keeps its seats.
    let mut original = Standard::from_iter((0..200_000).map(|key| (key, 0)));
    original.retain(|key, _| key % 200 == 0);
    let first = original.clone();
    let second = first.clone();
    for mut clone in [first, second] {
        for key in 0..10_000 {
            let bytes = measure(|| _ = clone.push(key, 0)).bytes_total;
            assert!(bytes <= 1 << 20, "{bytes} bytes");
        }
    }
}

/// Removes leave every page just too full to reopen, which is the worst that they can do.
#[test]
fn no_call_does_much_work_and_an_element_stays_within_50_bytes() {
    const LEN: u64 = 300_000;
    fn watched<R>(call: impl FnOnce() -> R) -> R {
        #[cfg(feature = "inspect")]
        let before = ws_heap::inspect::steps();
        let mut result = None;
        assert!(measure(|| result = Some(call())).bytes_total <= 1 << 20);
        #[cfg(feature = "inspect")]
        assert!(ws_heap::inspect::steps() - before <= 3 * 4096);
        result.unwrap()
    }
    let mut handles = Vec::with_capacity(2 * LEN as usize);
    let held = bytes_held(|| {
        let mut heap = Standard::new();
        handles.extend((0..LEN).map(|i| watched(|| heap.push(FAR + scrambled(i), 0))));
        for (i, &handle) in (0..).zip(&handles) {
            watched(|| heap.change_key(handle, scrambled(LEN + i))).unwrap();
        }
        for i in 0..LEN + LEN / 4 {
            if i % 4096 < 1023 {
                watched(|| heap.remove(handles[i as usize])).unwrap();
                handles.push(watched(|| heap.push(scrambled(i), 0)));
            }
        }
        (0..LEN / 4 * 3).for_each(|_| _ = watched(|| heap.pop()));
        (0..LEN / 4 * 3).for_each(|i| _ = watched(|| heap.push(scrambled(i), 0)));
        heap
    });
    assert!(held <= 50 * LEN, "{held} bytes");
}

#[test]
#[ignore = "slow"]
fn fib_heap_holds_at_most_112_bytes_an_element() {
    let bytes = bytes_held(|| filled(Fib::with_capacity(1 << 20), 1 << 20));
    println!("{:.1} bytes an element", bytes as f64 / f64::from(1 << 20));
    assert!(bytes <= 112 << 20);
}

#[test]
#[ignore = "slow"]
fn shrink_to_fit_gives_memory_back() {
    const LEN: u64 = 1 << 17;
    fn after_keeping<const B: usize>(keep: impl Fn(u64) -> bool) -> u64 {
        bytes_held(|| {
            let mut heap = WsHeap::<u64, u32, B>::default();
            heap.extend((0..LEN).map(|i| (i, 0)));
            heap.retain(|&key, _| keep(key));
            heap.shrink_to_fit();
            heap
        })
    }
    fn check<const B: usize>() {
        assert_eq!(after_keeping::<B>(|_| false), 0);
        let oldest = after_keeping::<B>(|key| key < 100);
        let scattered = after_keeping::<B>(|key| key % 1311 == 0);
        // At worst each is alone in a group, with a ladder node of its own.
        assert!(
            oldest.max(scattered) <= 200 << 10,
            "{oldest} and {scattered} bytes for 100 elements"
        );
    }
    check::<4096>();
    check::<2>();

    let emptied = bytes_held(|| {
        let mut heap = filled(Pointer::new(), 1000);
        while heap.pop().is_some() {}
        heap.shrink_to_fit();
        heap
    });
    assert_eq!(emptied, 0);
}

/// Its element's number among the pushes. It needs dropping, but owns no memory.
#[derive(Clone)]
struct Born(usize);

impl Drop for Born {
    fn drop(&mut self) {
        std::hint::black_box(self);
    }
}

/// Watches every single pop and remove.
struct Watched<const B: usize> {
    heap: WsHeap<i64, Born, B, dial::Dial>,
    handles: Vec<ws_heap::Handle>,
}

impl<const B: usize> Watched<B> {
    fn new(len: usize, key: fn(usize) -> i64) -> Self {
        let mut heap = WsHeap::default();
        let handles = (0..len).map(|i| heap.push(key(i), Born(i))).collect();
        Self { heap, handles }
    }

    /// Removes the element with this number, or else pops.
    fn take(&mut self, born: Option<usize>) -> Option<i64> {
        #[cfg(feature = "inspect")]
        let before = ws_heap::inspect::steps();
        let mut taken = None;
        let counts = measure(|| {
            taken = match born {
                Some(born) => self.heap.remove(self.handles[born]),
                None => self.heap.pop(),
            };
        });
        let (key, Born(born)) = taken?;
        let age = self.handles.len() - born;
        let (allocated, freed) = (counts.bytes_total, -counts.bytes_current);
        assert_eq!((allocated, freed), (0, 0), "bytes at age {age}");
        #[cfg(feature = "inspect")]
        {
            // 32 steps cover a page's tree and a group's. The rest is for a ladder of several nodes.
            let steps = ws_heap::inspect::steps() - before;
            let has_ladder = B < 4096 || self.handles.len() >= 1 << 20;
            let ladder = 30 + 25 * u64::from((1 + age / B).ilog2());
            let most = 32 + u64::from(has_ladder) * ladder;
            assert!(steps <= most, "{steps} steps at age {age}");
        }
        Some(key)
    }

    fn lower(&mut self, born: impl Iterator<Item = usize>) {
        for (born, noise) in born.zip((0..).map(scrambled)) {
            let key = self.heap.get(self.handles[born]).unwrap().0 - (noise >> 8) as i64;
            self.heap.decrease_key(self.handles[born], key).unwrap();
        }
    }

    fn pop_all(mut self) {
        assert!(std::iter::from_fn(|| self.take(None)).is_sorted());
        assert!(self.heap.is_empty());
    }
}

fn scattered(i: usize) -> i64 {
    scrambled(i as u64) as i64
}

fn after_a_decrease_key_on_the_older_half<const B: usize>(len: usize) {
    let mut watched = Watched::<B>::new(len, scattered);
    watched.lower(0..len / 2);
    watched.pop_all();
}

fn takes_elements_out_in_few_steps_and_no_bytes<const B: usize>(len: usize) {
    after_a_decrease_key_on_the_older_half::<B>(len);

    // Long stretches of vacancies, made from either end.
    let mut watched = Watched::<B>::new(len, |i| i as i64);
    for born in (0..len / 2)
        .chain((len / 2..len).rev())
        .filter(|i| i % 2048 != 0)
    {
        watched.take(Some(born)).unwrap();
    }
    watched.pop_all();

    // Lowered keys and emptied groups, in a clone, whose vectors have no room to spare.
    let mut watched = Watched::<B>::new(len, scattered);
    (0..4).for_each(|_| watched.lower(0..len));
    watched.heap = watched.heap.clone();
    for born in (0..len / 2).map(|i| i * 7919 % (len / 2)) {
        watched.take(Some(born)).unwrap();
    }
    watched.heap.shrink_to_fit();
    watched.pop_all();

    // The pages' winners lie close together, and what comes behind them is far beyond the scale's window.
    Watched::<B>::new(len, |i| scattered(i) >> 30 << (i % 53)).pop_all();
}

#[test]
fn no_pop_or_remove_allocates_frees_or_takes_many_steps() {
    for setting in [dial::UNRANKED, dial::PACKED] {
        dial::choose(setting);
        takes_elements_out_in_few_steps_and_no_bytes::<8>(1 << 12);
        takes_elements_out_in_few_steps_and_no_bytes::<4096>(1 << 15);
    }
}

#[test]
#[ignore = "slow"]
fn no_pop_among_two_million_allocates_frees_or_takes_many_steps() {
    for setting in [dial::UNRANKED, dial::PACKED] {
        dial::choose(setting);
        after_a_decrease_key_on_the_older_half::<4096>(1 << 21);
    }
}
