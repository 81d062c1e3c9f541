//! A working-set heap whose every operation is tallied against the age of its element.

use ws_heap::AddressableHeap;

use super::claim::{Claim, Limit, Tally, Term, cost_of, finds_of};
use crate::key::Key as _;
use crate::measure::Counted;

/// Names an element by the number of pushes before its own, which is also its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Born(pub(super) usize);

/// A key either counts its comparisons or has a rank, with which `WsHeap` takes other paths.
pub(super) trait Key: crate::key::Key {
    const COUNTS: bool;
}

impl Key for Counted<u64> {
    const COUNTS: bool = true;
}

impl Key for u64 {
    const COUNTS: bool = false;
}

pub(super) trait Heap: AddressableHeap<Key: Key, Value = Born> + 'static {}

impl<H: AddressableHeap<Key: Key, Value = Born> + 'static> Heap for H {}

/// What differs between the heaps' bounds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Promise {
    /// The comparisons that a pop may make beyond 7 log Γ.
    pub(super) pop_base: u32,
    /// Log2 of the size up to which the mean cost of a push may rise: by then the open page has its
    /// full size, and the index has the depth that it keeps.
    pub(super) full_at: u32,
    /// Made by [`decrease`].
    pub(super) decrease: Claim,
    /// Made by [`young_pop`].
    pub(super) young_pop: Claim,
    /// Without pages, every decrease-key goes through the union-find.
    pub(super) has_pages: bool,
}

/// Most elements lie just under their representative, which takes two steps to see. Without
/// compression a find takes half a step for each doubling of the bucket, which is too little to show
/// in the steps of a whole decrease-key.
const FIND: Claim = Claim::mean("find in a decrease-key")
    .steps(Limit::constant(4))
    .flat_from(14);

/// An element is young up to this age.
pub(super) const YOUNG: usize = 16;

pub(super) const fn decrease(comparisons: u32, steps: u32) -> Claim {
    Claim::mean("decrease-key").at_most(comparisons, steps)
}

pub(super) const fn young_pop(comparisons: u32, steps: u32) -> Claim {
    Claim::worst("pop at Γ ≤ 16").at_most(comparisons, steps)
}

impl Promise {
    const fn by_age(self, operation: &'static str, comparisons: u32, steps: u32) -> Claim {
        Claim::worst(operation)
            .comparisons(Limit::constant(self.pop_base + comparisons).plus(7, Term::LogAge))
            .steps(Limit::constant(100 + steps).plus(50, Term::LogAge))
    }
}

pub(super) struct Aged<H: Heap> {
    heap: H,
    /// By [`Born`].
    handles: Vec<H::Handle>,
    pub(super) pushes: Tally,
    pub(super) decreases: Tally,
    pub(super) finds: Tally,
    pub(super) pops: Tally,
    pub(super) young_pops: Tally,
    pub(super) removes: Tally,
}

impl<H: Heap> Aged<H> {
    pub(super) fn new(promise: Promise, keys: impl Iterator<Item = u64>) -> Self {
        let push = Claim::mean("push").at_most(30, 120);
        let mut aged = Self {
            heap: H::default(),
            handles: Vec::new(),
            pushes: Self::tally(push.flat_from(promise.full_at)),
            decreases: Self::tally(promise.decrease),
            finds: Tally::new(FIND),
            pops: Self::tally(promise.by_age("pop", 0, 0)),
            young_pops: Self::tally(promise.young_pop),
            // In the paper's terms, a strict heap's decrease-key and then a pop.
            removes: Self::tally(promise.by_age("remove", 24, 220)),
        };
        keys.for_each(|key| _ = aged.push(key));
        aged
    }

    /// A tally of what this heap's keys let us count.
    fn tally(claim: Claim) -> Tally {
        Tally::new(if H::Key::COUNTS {
            claim
        } else {
            claim.in_steps_only()
        })
    }

    fn age(&self, Born(born): Born) -> u64 {
        (self.handles.len() - born) as u64
    }

    pub(super) fn push(&mut self, key: u64) -> Born {
        let born = Born(self.handles.len());
        let push = || self.heap.push(H::Key::new(key), born);
        let handle = self.pushes.measure(0, push);
        self.handles.push(handle);
        born
    }

    pub(super) fn pop(&mut self) -> Option<Born> {
        let (popped, cost) = cost_of(|| self.heap.pop());
        let (_, born) = popped?;
        let age = self.age(born);
        self.pops.record(cost, age);
        if age <= YOUNG as u64 {
            self.young_pops.record(cost, age);
        }
        Some(born)
    }

    pub(super) fn pop_many(&mut self, count: usize) {
        (0..count).for_each(|_| _ = self.pop());
    }

    /// Does nothing if the element is gone.
    pub(super) fn remove(&mut self, born: Born) {
        let (removed, cost) = cost_of(|| self.heap.remove(self.handles[born.0]));
        if removed.is_some() {
            self.removes.record(cost, self.age(born));
        }
    }

    pub(super) fn decrease(&mut self, Born(born): Born, key: u64) {
        let key = H::Key::new(key);
        let decrease = || self.heap.decrease_key(self.handles[born], key);
        let (decreased, find) = finds_of(|| self.decreases.measure(0, decrease));
        self.finds.record(find, 0);
        decreased.expect("the sequences lower only the keys of live elements");
    }
}
