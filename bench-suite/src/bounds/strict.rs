//! The strict Fibonacci heap, whose every single operation is bounded.

use std::collections::VecDeque;

use fib_heap::{FibHeap, Handle};
use rand::RngExt;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64;

use super::claim::{Claim, Limit, Tally, Term};
use super::keys::{FLOOR, Order};
use super::{Section, Sequence};
use crate::measure::Counted;
use crate::workload::rng;

const PUSH: Claim = Claim::worst("push").at_most(12, 100).flat_from(14);
const MELD: Claim = Claim::worst("meld").at_most(6, 50).flat_from(14);
const DECREASE: Claim = Claim::worst("decrease-key").at_most(24, 220).flat_from(14);
const POP: Claim = Claim::worst("pop")
    .comparisons(Limit::constant(6).plus(6, Term::LogSize))
    .steps(Limit::constant(50).plus(50, Term::LogSize));

/// The first pops after a sequence are those that would pay for any work that it put off.
const POPS: usize = 1 << 13;

type Heap = FibHeap<Counted<u64>, ()>;

fn pops(heap: &mut Heap) -> Tally {
    let mut tally = Tally::new(POP);
    for _ in 0..POPS.min(heap.len()) {
        tally.measure(heap.len() as u64, || heap.pop());
    }
    tally
}

/// Makes each element the least in turn, so that each is cut from its parent.
fn cuts(heap: &mut Heap, handles: impl IntoIterator<Item = Handle>) -> Tally {
    let mut tally = Tally::new(DECREASE);
    for (handle, key) in handles.into_iter().zip((0..FLOOR).rev()) {
        let decreased = tally.measure(0, || heap.decrease_key(handle, Counted(key)));
        decreased.expect("the keys fall, and no element has left");
    }
    tally
}

fn filled(order: Order, size: usize) -> (Heap, Vec<Handle>, Tally) {
    let (mut heap, mut tally) = (Heap::new(), Tally::new(PUSH));
    let push = |key| tally.measure(0, || heap.push(Counted(key), ()));
    let handles = order.keys(size).map(push).collect();
    (heap, handles, tally)
}

fn push_pop_cut(order: Order, size: usize) -> Vec<Tally> {
    let (mut heap, handles, pushes) = filled(order, size);
    let pops = pops(&mut heap.clone());
    vec![pushes, cuts(&mut heap, handles), pops]
}

/// Neighbours in time are linked first, so every other element is a leaf, and cutting those takes
/// a child from nearly every inner node. Each further pass cuts the leaves that this leaves.
fn pile_up_loss(order: Order, size: usize) -> Vec<Tally> {
    let (mut heap, mut handles, _) = filled(order, size);
    if order == Order::Random {
        handles.shuffle(&mut rng());
    }
    let pass = |level: usize| handles.iter().skip(1 << level).step_by(2 << level).copied();
    vec![cuts(&mut heap, (0..3).flat_map(pass)), pops(&mut heap)]
}

/// Melds, each followed by a push: the smaller heap has just turned passive, and the next
/// operations must activate its nodes.
struct Melds {
    melds: Tally,
    pushes: Tally,
    rng: Pcg64,
}

impl Melds {
    fn new() -> Self {
        Self {
            melds: Tally::new(MELD),
            pushes: Tally::new(PUSH),
            rng: rng(),
        }
    }

    fn meld(&mut self, mut heap: Heap, other: Heap) -> Heap {
        self.melds.measure(0, || heap.meld(other));
        let key = Counted(FLOOR + self.rng.random_range(0..FLOOR));
        self.pushes.measure(0, || heap.push(key, ()));
        heap
    }

    fn then_cut_and_pop(mut self, mut heap: Heap, mut handles: Vec<Handle>) -> Vec<Tally> {
        handles.shuffle(&mut self.rng);
        handles.truncate(POPS.min(handles.len() / 2));
        let cuts = cuts(&mut heap, handles);
        vec![self.pushes, self.melds, cuts, pops(&mut heap)]
    }
}

/// Heaps of this many elements are melded, since each heap brings an arena of its own.
const PIECE: usize = 4;

fn pieces(order: Order, size: usize) -> (Vec<Heap>, Vec<Handle>) {
    let mut heaps = Vec::from_iter((0..size / PIECE).map(|_| Heap::with_capacity(PIECE)));
    let push = |(i, key): (usize, _)| heaps[i / PIECE].push(Counted(key), ());
    let handles = order.keys(size).enumerate().map(push).collect();
    (heaps, handles)
}

/// The large heap is the receiver and the argument in turn.
fn lopsided_melds(order: Order, size: usize) -> Vec<Tally> {
    let (heaps, handles) = pieces(order, size);
    let (mut large, mut melds) = (Heap::new(), Melds::new());
    for (i, mut other) in heaps.into_iter().enumerate() {
        if i % 2 == 0 {
            std::mem::swap(&mut large, &mut other);
        }
        large = melds.meld(large, other);
    }
    melds.then_cut_and_pop(large, handles)
}

fn balanced_melds(size: usize) -> Vec<Tally> {
    let (heaps, handles) = pieces(Order::Random, size);
    let mut queue = VecDeque::from(heaps);
    let mut melds = Melds::new();
    loop {
        let first = queue.pop_front().unwrap_or_default();
        let Some(second) = queue.pop_front() else {
            return melds.then_cut_and_pop(first, handles);
        };
        queue.push_back(melds.meld(first, second));
    }
}

pub(super) fn section() -> Section {
    let on = |name, run: fn(Order, usize) -> _, order| Sequence::new(name, move |n| run(order, n));
    let orders = Order::ALL.map(|it| on(it.name(), push_pop_cut, it));
    let aimed = [
        on("loss, leaves first", pile_up_loss, Order::Rising),
        on("loss, at random", pile_up_loss, Order::Random),
        on("lopsided melds, rising", lopsided_melds, Order::Rising),
        on("lopsided melds, falling", lopsided_melds, Order::Falling),
        Sequence::new("balanced melds", balanced_melds),
    ];
    Section::new("FibHeap", orders.into_iter().chain(aimed))
}
