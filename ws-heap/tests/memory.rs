//! Memory follows the live elements. A binary of its own, as it replaces the global allocator.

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

/// Half of them live for a few pushes, and half for long enough to be sealed.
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

/// At worst each survivor has a run and a ladder node to itself, which 1 KiB covers.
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

/// Whole runs are sealed and then die, by `pop` or by `remove`, but for an element here and there.
fn thinned_out_runs_give_their_memory_back<H: Heap>(pushes: u64) {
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

/// Each change of key may leave a tombstone. Without pushes, the credit soon runs out.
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
    ($($test:ident),+ $(,)?) => {$(
        mod $test {
            #[test]
            fn fib_heap() {
                super::$test::<super::Fib>(500_000);
            }
            #[test]
            fn pointer_heap() {
                super::$test::<super::Pointer>(500_000);
            }
            #[test]
            fn ws_heap() {
                super::$test::<super::Standard>(10_000_000);
            }
            #[test]
            fn ws_heap_2() {
                super::$test::<super::Tiny>(500_000);
            }
        }
    )+};
}

test_each_heap!(
    an_empty_heap_allocates_nothing,
    a_hundred_live_elements_need_bounded_memory,
    a_lone_survivor_does_not_hold_on_to_its_neighbours,
    thinned_out_runs_give_their_memory_back,
    changes_of_key_need_bounded_memory,
);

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

#[test]
fn fib_heap_holds_at_most_112_bytes_an_element() {
    let bytes = bytes_held(|| filled(Fib::with_capacity(1 << 20), 1 << 20));
    println!("{:.1} bytes an element", bytes as f64 / f64::from(1 << 20));
    assert!(bytes <= 112 << 20);
}

#[test]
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
