//! Dijkstra's order on the heap that a caller has chosen.
//!
//! The default heap is replaced by its core. Any other is reached through its public calls. The
//! choice is a constant, so only one of the two is compiled.

use alloc::vec::Vec;

use fib_heap::AddressableHeap;

use super::frontier::{Frontier, Nearest};
use super::label::{Candidate, Label, Number};
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::weight::{Distance, Weight};

pub(super) struct Chosen<W, H: AddressableHeap> {
    core: Nearest<W>,
    /// From `core`. A panic may have kept it from being settled.
    last_popped: Option<Number>,
    heap: H,
    /// By candidate, for `heap`.
    labels: Vec<(Label<W>, H::Handle)>,
    /// The candidates that have left `heap`.
    free: Vec<Candidate>,
}

impl<W: Weight, H: AddressableHeap> Chosen<W, H> {
    pub(super) fn new(heap: H) -> Self {
        Self {
            core: Nearest::new(),
            last_popped: None,
            heap,
            labels: Vec::new(),
            free: Vec::new(),
        }
    }
}

impl<N: Numbering, W: Weight, H> Frontier<N, W> for Chosen<W, H>
where
    H: AddressableHeap<Key = Distance<W>, Value = Candidate>,
{
    #[inline(always)]
    fn open(&mut self, numbering: &N, label: Label<W>) -> Result<Candidate, W> {
        if H::IS_REPLACEABLE {
            return self.core.open(numbering, label);
        }
        let candidate = self.free.pop().unwrap_or(Candidate::after(&self.labels));
        let handle = self.heap.push(Distance(label.distance.clone()), candidate);
        Ok(candidate.put(&mut self.labels, (label, handle)))
    }

    #[inline(always)]
    fn improve(&mut self, candidate: Candidate, label: Label<W>) {
        if H::IS_REPLACEABLE {
            return Frontier::<N, W>::improve(&mut self.core, candidate, label);
        }
        let (known, handle) = &mut self.labels[candidate.index()];
        let mut lower = |key: &W| self.heap.decrease_key(*handle, Distance(key.clone()));
        if label.distance.compare(&known.distance).is_lt() && lower(&label.distance).is_ok() {
            *known = label;
        }
    }

    #[inline(always)]
    fn pop(&mut self, paths: &ShortestPaths<N, W>) -> Option<Label<W>> {
        if H::IS_REPLACEABLE {
            return (self.core.pop(paths)).inspect(|it| self.last_popped = Some(it.vertex));
        }
        let (_, candidate) = self.heap.pop()?;
        self.free.push(candidate);
        Some(self.labels[candidate.index()].0.clone())
    }

    fn foreseeable(&mut self) -> Option<&mut Nearest<W>> {
        H::IS_REPLACEABLE.then_some(&mut self.core)
    }

    fn forget(&mut self, paths: &mut ShortestPaths<N, W>) {
        let open = self.labels.iter().map(|(label, _)| label.vertex);
        let seated = self.core.pages.walk().map(|(_, (_, (vertex, _)))| *vertex);
        paths.clear(open.chain(seated).chain(self.last_popped.take()));
        self.labels.clear();
        self.free.clear();
        match H::IS_REPLACEABLE {
            true => self.core.pages.clear(),
            false => self.heap.clear(),
        }
    }
}
