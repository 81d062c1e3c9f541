//! What `WsHeap` promises at the default B, where pages do all the work.

use rand::RngExt;
use rand::seq::SliceRandom;
use ws_heap::{DEFAULT_B as B, Handle, WsHeap};

use super::claim::{Claim, Cost, Limit, Tally, Term, cost_of};
use super::keys::{FLOOR, Order, ever_lower, uneven};
use super::{Section, Sequence};
use crate::key::{Float, Key};
use crate::measure::{Counted, usage_of};
use crate::workload::rng;

const HOLD: Claim = Claim::mean("pop and push among m near keys");
const POP: Claim = Claim::worst("pop").comparisons(Limit::constant(6).plus(1, Term::LogSize));
const DECREASE: Claim =
    Claim::mean("decrease-key to a new minimum").comparisons(Limit::constant(12));
const PUT: Claim = Claim::worst("push or change of key")
    .bytes(Limit::constant(1 << 20))
    .steps(Limit::constant(3 * B as u32));
const TAKE: Claim = Claim::worst("pop or remove")
    .bytes(Limit::constant(0))
    .steps(Limit::constant(32));

const fn footprint(bytes: u32) -> Claim {
    Claim::mean("memory an element").bytes(Limit::constant(bytes).plus(bytes, Term::SparePage))
}

fn filled(len: usize) -> (WsHeap<Counted<u64>, u32>, Vec<Handle>) {
    let mut heap = WsHeap::new();
    let push = |key| heap.push(Counted(key), 0);
    let handles = Order::Random.keys(len).map(push).collect();
    (heap, handles)
}

/// The first round lets the near keys find their pages, and the second is counted.
fn hold(far: usize, near: usize, limit: Limit) -> Vec<Tally> {
    let (mut heap, mut rng) = (filled(far).0, rng());
    let mut delay = || u64::from(rng.random::<u32>());
    (0..near).for_each(|_| _ = heap.push(Counted(delay()), 0));
    let mut round = || {
        let mut tally = Tally::new(HOLD.comparisons(limit));
        for _ in 0..3 * B + 2 * near {
            tally.measure(near as u64, || {
                let (Counted(now), _) = heap.pop().expect("each pop has its push");
                heap.push(Counted(now + delay()), 0)
            });
        }
        tally
    };
    round();
    vec![round()]
}

/// Each element becomes the least in turn, and then all pop.
fn lower_and_drain(len: usize, arrange: fn(&mut [Handle])) -> Vec<Tally> {
    let [mut decreases, mut pops] = [DECREASE, POP].map(Tally::new);
    let (mut heap, mut handles) = filled(len);
    arrange(&mut handles);
    for (handle, key) in handles.into_iter().zip(ever_lower()) {
        let decreased = decreases.measure(0, || heap.decrease_key(handle, Counted(key)));
        decreased.expect("the keys fall, and no element has left");
    }
    while pops.measure(len as u64, || heap.pop()).is_some() {}
    vec![decreases, pops]
}

/// The first element of each page, then the second of each, and so on.
fn across_pages(handles: &mut [Handle]) {
    let column = |seat| handles.iter().copied().skip(seat).step_by(B);
    handles.copy_from_slice(&Vec::from_iter((0..B).flat_map(column)));
}

fn fill<K: Key>(len: usize) -> Vec<Tally> {
    let mut heap = Watched::<K>::new();
    Order::Random.keys(len).for_each(|key| _ = heap.push(key));
    vec![heap.footprint(36, len)]
}

/// A heap whose every call is tallied in bytes and steps.
struct Watched<K> {
    heap: WsHeap<K, u32>,
    puts: Tally,
    takes: Tally,
    held: isize,
    peak: isize,
}

impl<K: Key> Watched<K> {
    fn new() -> Self {
        Self {
            heap: WsHeap::new(),
            puts: Tally::new(PUT),
            takes: Tally::new(TAKE),
            held: 0,
            peak: 0,
        }
    }

    fn watch<R>(&mut self, takes: bool, call: impl FnOnce(&mut WsHeap<K, u32>) -> R) -> R {
        let ((result, Cost([_, steps])), usage) = usage_of(|| cost_of(|| call(&mut self.heap)));
        if let Some(usage) = usage {
            self.peak = self.peak.max(self.held + usage.peak);
            self.held += usage.now;
            let tally = if takes {
                &mut self.takes
            } else {
                &mut self.puts
            };
            tally.record(Cost([usage.traffic, steps]), 0);
        }
        result
    }

    fn push(&mut self, key: u64) -> Handle {
        self.watch(false, |heap| heap.push(K::new(key), 0))
    }

    fn pop(&mut self, count: usize) {
        (0..count).for_each(|_| _ = self.watch(true, WsHeap::pop));
    }

    fn footprint(&self, bytes: u32, len: usize) -> Tally {
        let mut tally = Tally::new(footprint(bytes));
        tally.record_batch(Cost([self.peak as u64, 0]), len as u64, len as u64);
        tally
    }
}

/// Works against the reuse of pages, at a length that never passes `len`.
fn thin_out<K: Key>(len: usize) -> Vec<Tally> {
    let (mut heap, mut rng) = (Watched::<K>::new(), rng());
    let mut far = || FLOOR + rng.random_range(0..FLOOR);
    let mut handles = Vec::from_iter((0..len).map(|_| heap.push(far())));
    for &handle in &handles {
        let changed = heap.watch(false, |it| it.change_key(handle, K::new(far())));
        changed.expect("no element has left");
    }
    // Every page is left just too full to reopen.
    for nth in (0..len + len / 4).filter(|nth| nth % B < B / 4 - 1) {
        heap.watch(true, |it| it.remove(handles[nth]));
        handles.push(heap.push(far()));
    }
    // Each burst grows the open page, and leaves a survivor in it as it goes stale.
    let burst = len.min(3 * B / 4);
    for _ in 0..len.div_ceil(4 * B) {
        heap.pop(heap.heap.len() + burst - len);
        (0..burst as u64 - 1).for_each(|key| _ = heap.push(key));
        heap.pop(burst - 1);
        heap.push(far());
        for _ in 0..2 * B {
            heap.push(0);
            heap.pop(1);
        }
    }
    heap.pop(len / 2);
    (heap.heap.len()..len).for_each(|_| _ = heap.push(far()));
    let footprint = heap.footprint(50, len);
    vec![heap.puts, heap.takes, footprint]
}

pub(super) fn section() -> Section {
    const BY_NEAR: Limit = Limit::constant(8).plus(1, Term::LogNear);
    let on = |name, run: fn(usize) -> _| Sequence::new(name, move |size| run(uneven(size)));
    let sequences = [
        on("m = 16", |n| hold(n, 16, Limit::constant(6))),
        on("m = 1000", |n| hold(n, 1000, Limit::constant(14))),
        on("m = n/200", |n| hold(n, n / 200, BY_NEAR)),
        on("m = n/30", |n| hold(n, n / 30, BY_NEAR)),
        on("oldest first", |n| lower_and_drain(n, |_| ())),
        on("youngest first", |n| lower_and_drain(n, <[_]>::reverse)),
        on("across pages", |n| lower_and_drain(n, across_pages)),
        on("shuffled", |n| {
            lower_and_drain(n, |it| it.shuffle(&mut rng()))
        }),
        on("filled, u64", fill::<u64>),
        on("filled, f64", fill::<Float>),
        on("thinned out, u64", thin_out::<u64>),
        on("thinned out, no rank", thin_out::<Counted<u64>>),
    ];
    Section::new("WsHeap's pages", sequences)
}
