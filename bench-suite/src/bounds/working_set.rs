//! Sequences against the bounds of the main theorem, for `PointerHeap` and `WsHeap`.

use std::iter::successors;

use itertools::chain;
use rand::RngExt;
use ws_heap::{PointerHeap, WsHeap};

use super::aged::{Aged, Born, Heap, Promise, YOUNG, decrease, young_pop};
use super::claim::Tally;
use super::keys::{FLOOR, Order, ever_lower, uneven};
use super::{Section, Sequence};
use crate::measure::Counted;
use crate::workload::rng;

/// Where a sequence does not need to empty the heap, it takes out this many elements.
const SAMPLE: usize = 1 << 13;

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

/// Nearly all elements are removed, the least last, which leaves nearly empty pages and a
/// union-find of dead entries for the pops. Neither a remove nor a pop may stop to clean up.
fn hollowed_out<H: Heap>(promise: Promise, size: usize) -> Vec<Tally> {
    let mut heap = Aged::<H>::new(promise, Order::Rising.keys(size));
    // With fewer than four survivors, a pop would compare nothing.
    let gap = (size / 5).min(1024);
    for born in (0..size).rev().filter(|born| born % gap != 0) {
        heap.remove(Born(born));
    }
    // In a page, only the remove of a winner compares.
    heap.remove(Born(0));
    while heap.pop().is_some() {}
    vec![heap.pops, heap.removes]
}

/// Young elements come and go beside old ones, through carries, closings and rebuilds.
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
    for (nth, key) in ever_lower().take(size).enumerate() {
        if nth % 1000 == 0 {
            heap.push((size - nth) as u64);
        }
        heap.decrease(Born(rng.random_range(0..size / 2)), key);
    }
    heap.pop_many(SAMPLE);
    let mut tallies = vec![heap.decreases, heap.pops];
    tallies.extend((!promise.has_pages).then_some(heap.finds));
    tallies
}

/// Lowers every element's key in turn, twice, with no push. Nothing ages, so no young element may
/// become dearer to pop.
fn flood_without_pushes<H: Heap>(heap: &mut Aged<H>, old: usize) {
    for (born, key) in (0..old).cycle().zip(ever_lower().take(2 * old)) {
        heap.decrease(Born(born), key);
    }
}

fn young_through_a_flood<H: Heap>(promise: Promise, size: usize) -> Vec<Tally> {
    let keys = Order::Random.keys(size - YOUNG).chain(0..YOUNG as u64);
    let mut heap = Aged::<H>::new(promise, keys);
    flood_without_pushes(&mut heap, size - YOUNG);
    heap.pop_many(YOUNG);
    vec![heap.decreases, heap.pops, heap.young_pops]
}

/// The flood ends on the young elements, which makes them the least.
fn young_lowered_last<H: Heap>(promise: Promise, size: usize) -> Vec<Tally> {
    let mut heap = Aged::<H>::new(promise, Order::Random.keys(size));
    flood_without_pushes(&mut heap, size);
    heap.pop_many(YOUNG);
    vec![heap.pops, heap.young_pops]
}

/// The dearest young pop in `WsHeap`: a page closes amid the young elements, so that half of them
/// lie under a full page's tree and a group's.
fn young_across_a_closing<H: Heap>(promise: Promise, size: usize) -> Vec<Tally> {
    let old = Order::Random.keys(size.next_power_of_two() - YOUNG / 2);
    let mut heap = Aged::<H>::new(promise, old.chain(0..YOUNG as u64));
    heap.pop_many(YOUNG);
    vec![heap.young_pops]
}

fn section<H: Heap>(title: &'static str, promise: Promise) -> Section {
    let by_order =
        |order: Order| Sequence::new(order.name(), move |n| every_age::<H>(promise, order, n));
    let aimed = |name, run: fn(Promise, usize) -> Vec<Tally>| {
        Sequence::new(name, move |n| run(promise, uneven(n)))
    };
    let at_all = [
        aimed("hollowed out", hollowed_out::<H>),
        aimed("young beside old", young_beside_old::<H>),
        aimed("few survivors", few_survivors::<H>),
        aimed("flood", flood::<H>),
        aimed("young through a flood", young_through_a_flood::<H>),
        aimed("young lowered last", young_lowered_last::<H>),
    ];
    let at_pages = promise
        .has_pages
        .then(|| aimed("young across a closing", young_across_a_closing::<H>));
    Section::new(title, chain!(Order::ALL.map(by_order), at_all, at_pages))
}

pub(super) fn sections() -> Vec<Section> {
    // The limits on a young pop are those on any pop, at Γ = 16.
    let pointer = Promise {
        pop_base: 20,
        full_at: 16,
        decrease: decrease(32, 260).flat_from(16),
        young_pop: young_pop(48, 300).flat_from(14),
        has_pages: false,
    };
    let tiny = Promise {
        pop_base: 50,
        full_at: 16,
        // A node stands for four elements, so the index deepens two doublings later.
        decrease: decrease(48, 260).flat_from(18),
        young_pop: young_pop(78, 300).flat_from(14),
        has_pages: true,
    };
    // At the default B a group's tree deepens until 2^24 elements, so what climbs it is not flat.
    // It is held to the 24 levels of a page and a full group instead.
    let standard = Promise {
        full_at: 18,
        decrease: decrease(12, 32),
        young_pop: young_pop(26, 32),
        ..tiny
    };
    vec![
        section::<PointerHeap<Counted<u64>, _>>("PointerHeap", pointer),
        section::<WsHeap<Counted<u64>, _>>("WsHeap", standard),
        // Without steps, there is nothing to count on ranked keys.
        #[cfg(feature = "inspect")]
        section::<WsHeap<u64, _>>("WsHeap on ranked keys", standard),
        section::<WsHeap<Counted<u64>, _, 2>>("WsHeap with B = 2", tiny),
    ]
}
