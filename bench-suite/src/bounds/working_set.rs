//! Sequences against the bounds of the main theorem, for `PointerHeap` and `WsHeap`.

use std::iter::successors;

use rand::RngExt;
use ws_heap::{PointerHeap, WsHeap};

use super::aged::{Aged, Born, Heap, Promise, YOUNG};
use super::claim::{Tally, Trend};
use super::keys::{FLOOR, Order};
use super::{Section, Sequence};
use crate::measure::Counted;
use crate::workload::rng;

/// Where a sequence does not need to empty the heap, it takes out this many elements.
const SAMPLE: usize = 1 << 13;

/// Twice the credit that `WsHeap` can save up.
const LEAST_FLOOD: usize = 1 << 16;

/// Keys for decrease-keys: each beats all before it, but no young element.
fn ever_lower() -> impl Iterator<Item = u64> {
    (FLOOR / 2..FLOOR).rev()
}

/// Every age at first, and then sixteen or so for each doubling.
fn ages(oldest: usize) -> impl Iterator<Item = usize> {
    successors(Some(1), |age| Some(age + 1 + age / 24)).take_while(move |&age| age <= oldest)
}

/// One push short of a power of two, the longest carry has just left every bucket as large as it
/// can be for its age. Elements of every age leave, the youngest first.
fn every_age<H: Heap>(promise: Promise, order: Order, size: usize) -> Vec<Tally> {
    let len = size - 1;
    let mut heap = Aged::<H>::new(promise, order.keys(len));
    for (nth, age) in ages(len).enumerate() {
        if nth % 2 == 0 {
            heap.decrease(Born(len - age), 0);
            heap.pop();
        } else {
            heap.remove(Born(len - age));
        }
    }
    heap.pop_many(SAMPLE);
    vec![heap.pushes, heap.pops, heap.removes]
}

/// Nearly all elements are removed, the least last, which leaves runs of tombstones and a
/// union-find of dead entries for the pops. Neither a remove nor a pop may stop to clean up.
fn hollowed_out<H: Heap>(promise: Promise, size: usize) -> Vec<Tally> {
    let mut heap = Aged::<H>::new(promise, Order::Rising.keys(size));
    // With fewer than four survivors, a pop would compare nothing.
    let gap = (size / 4).min(1024);
    for born in (0..size).rev().filter(|born| born % gap != 0) {
        heap.remove(Born(born));
    }
    while heap.pop().is_some() {}
    vec![heap.pops, heap.removes]
}

/// Young elements come and go beside old ones, through carries, sealings and rebuilds.
fn young_beside_old<H: Heap>(promise: Promise, size: usize) -> Vec<Tally> {
    let mut heap = Aged::<H>::new(promise, Order::Random.keys(size));
    let mut rng = rng();
    for _ in 0..4 * SAMPLE / YOUNG {
        for _ in 0..YOUNG {
            heap.push(rng.random_range(0..FLOOR));
        }
        heap.pop_many(YOUNG);
    }
    vec![heap.young_pops]
}

/// One push in eight stays, so dead entries pile up and force rebuild after rebuild.
fn few_survivors<H: Heap>(promise: Promise, size: usize) -> Vec<Tally> {
    let mut heap = Aged::<H>::new(promise, std::iter::empty());
    for (nth, key) in Order::Random.keys(size).enumerate() {
        if nth % 8 == 0 {
            heap.push(key);
        } else {
            heap.push(0);
            heap.pop();
        }
    }
    vec![heap.pushes]
}

/// A thousand decrease-keys for each push, on random elements of the older half. The young
/// elements are the least, and are popped at once after it.
fn flood<H: Heap>(promise: Promise, size: usize) -> Vec<Tally> {
    let mut heap = Aged::<H>::new(promise, Order::Random.keys(size));
    let mut rng = rng();
    let decreases = LEAST_FLOOD.max(size);
    for (nth, key) in ever_lower().take(decreases).enumerate() {
        if nth % 1000 == 0 {
            heap.push((decreases - nth) as u64);
        }
        heap.decrease(Born(rng.random_range(0..size / 2)), key);
    }
    heap.pop_many(SAMPLE);
    let mut tallies = vec![heap.decreases, heap.pops];
    tallies.extend(promise.always_finds.then_some(heap.finds));
    tallies
}

/// Lowers every element's key in turn, twice or more, with no push, so that nothing ages. If each
/// could return to the front, they would drive the young ones up the ladder.
fn flood_without_pushes<H: Heap>(promise: Promise, heap: &mut Aged<H>, old: usize) {
    heap.young_pops = Aged::<H>::tally(promise.young_pop().trend(promise.flooded));
    let decreases = old * LEAST_FLOOD.div_ceil(old).max(2);
    for (born, key) in (0..old).cycle().zip(ever_lower().take(decreases)) {
        heap.decrease(Born(born), key);
    }
}

fn young_through_a_flood<H: Heap>(promise: Promise, size: usize) -> Vec<Tally> {
    let promise = Promise {
        full_at: promise.flood_full_at,
        ..promise
    };
    let keys = Order::Random.keys(size - YOUNG).chain(0..YOUNG as u64);
    let mut heap = Aged::<H>::new(promise, keys);
    flood_without_pushes(promise, &mut heap, size - YOUNG);
    heap.pop_many(YOUNG);
    vec![heap.decreases, heap.pops, heap.young_pops]
}

/// The dearest pop of a young element in `WsHeap`: it ends up loose in a group all of whose other
/// elements are loose too.
fn young_lowered_last<H: Heap>(promise: Promise, size: usize) -> Vec<Tally> {
    let mut heap = Aged::<H>::new(promise, Order::Random.keys(size));
    flood_without_pushes(promise, &mut heap, size);
    heap.pop_many(YOUNG);
    vec![heap.pops, heap.young_pops]
}

fn section<H: Heap>(title: &'static str, promise: Promise) -> Section {
    let by_order =
        |order: Order| Sequence::new(order.name(), move |n| every_age::<H>(promise, order, n));
    let aimed =
        |name, run: fn(Promise, usize) -> Vec<Tally>| Sequence::new(name, move |n| run(promise, n));
    let aimed = [
        aimed("hollowed out", hollowed_out::<H>),
        aimed("young beside old", young_beside_old::<H>),
        aimed("few survivors", few_survivors::<H>),
        aimed("flood", flood::<H>),
        aimed("young through a flood", young_through_a_flood::<H>),
        aimed("young lowered last", young_lowered_last::<H>),
    ];
    Section::new(title, Order::ALL.map(by_order).into_iter().chain(aimed))
}

pub(super) fn sections() -> Vec<Section> {
    let pointer = Promise {
        pop_base: 20,
        decrease: 32,
        full_at: 16,
        flood_full_at: 16,
        flooded: Trend::Flat { from: 14 },
        decreases_level_off: true,
        always_finds: true,
    };
    let tiny = Promise {
        pop_base: 50,
        decrease: 48,
        // A node stands for four elements, so the index deepens two doublings later.
        flood_full_at: 18,
        always_finds: false,
        ..pointer
    };
    // At the default B, one ladder node takes 2^20 elements or more. The ladder hardly grows,
    // so it is the tiny B that shows its costs to level off.
    let standard = Promise {
        full_at: 18,
        flooded: Trend::Any,
        ..tiny
    };
    // Without steps, there is nothing to count on ranked keys. A flood's steps on them follow the
    // depth of a group's tree of loose elements, which grows until the group is full.
    #[cfg(feature = "inspect")]
    let ranked = Promise {
        decreases_level_off: false,
        ..standard
    };
    vec![
        section::<PointerHeap<Counted<u64>, _>>("PointerHeap", pointer),
        section::<WsHeap<Counted<u64>, _>>("WsHeap", standard),
        #[cfg(feature = "inspect")]
        section::<WsHeap<u64, _>>("WsHeap on ranked keys", ranked),
        section::<WsHeap<Counted<u64>, _, 2>>("WsHeap with B = 2", tiny),
    ]
}
