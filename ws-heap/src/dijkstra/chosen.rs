//! The heap that a caller has chosen for a `Search`, as a queue.

use alloc::vec::Vec;

use fib_heap::AddressableHeap;

use super::label::{Candidate, Label, Number};
use super::queue::{Core, Queue};
use super::weight::{Distance, Weight};

/// The queue of a `Search` on the heap type `H`.
///
/// If `H` is the default `WsHeap`, the search drops the heap that it was given and uses a [`Core`],
/// which uses the weights' ranks and needs no table of handles. Any other heap is used through the
/// calls of `AddressableHeap`.
#[allow(clippy::large_enum_variant)] // A search has one, and a box would allocate in `Search::new`.
pub(super) enum Chosen<W, H: AddressableHeap> {
    Default(Core<W>),
    Other(Addressed<W, H>),
}

impl<W, H: AddressableHeap> Chosen<W, H> {
    pub(super) fn new(heap: H) -> Self {
        if H::IS_REPLACEABLE {
            return Self::Default(Core::new());
        }
        Self::Other(Addressed {
            heap,
            labels: Vec::new(),
            free: Vec::new(),
        })
    }
}

/// Forwards a call to the variant's queue. The guards are constants, so only one arm is compiled.
macro_rules! on_chosen {
    ($chosen:ident.$($call:tt)*) => {
        match $chosen {
            Self::Default(queue) if H::IS_REPLACEABLE => queue.$($call)*,
            Self::Other(queue) if !H::IS_REPLACEABLE => queue.$($call)*,
            _ => unreachable!("the type of the heap decides the variant"),
        }
    };
}

impl<W: Weight, H> Queue<W> for Chosen<W, H>
where
    H: AddressableHeap<Key = Distance<W>, Value = Candidate>,
{
    #[inline(always)]
    fn push(&mut self, label: Label<W>) -> Candidate {
        on_chosen!(self.push(label))
    }

    #[inline(always)]
    fn improve(&mut self, candidate: Candidate, label: Label<W>) {
        on_chosen!(self.improve(candidate, label));
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Label<W>> {
        on_chosen!(self.pop())
    }

    #[inline]
    fn least(&mut self) -> Option<&W> {
        on_chosen!(self.least())
    }

    #[inline]
    fn label(&self, candidate: Candidate) -> Label<W> {
        on_chosen!(self.label(candidate))
    }

    fn clear(&mut self, unmark: impl FnMut(Number)) {
        on_chosen!(self.clear(unmark));
    }

    #[inline]
    fn as_core(&mut self) -> Option<&mut Core<W>> {
        on_chosen!(self.as_core())
    }
}

/// A queue made of any heap with handles. The heap holds distances and candidates, and the labels
/// are kept beside it.
pub(super) struct Addressed<W, H: AddressableHeap> {
    heap: H,
    /// Each open vertex's label and its handle in the heap, indexed by candidate.
    labels: Vec<(Label<W>, H::Handle)>,
    /// The candidates that have left the heap, whose entries in `labels` can be used again.
    free: Vec<Candidate>,
}

impl<W: Weight, H> Queue<W> for Addressed<W, H>
where
    H: AddressableHeap<Key = Distance<W>, Value = Candidate>,
{
    #[inline]
    fn push(&mut self, label: Label<W>) -> Candidate {
        let candidate = self.free.pop().unwrap_or(Candidate::after(&self.labels));
        let handle = self.heap.push(Distance(label.distance.clone()), candidate);
        candidate.put(&mut self.labels, (label, handle))
    }

    #[inline]
    fn improve(&mut self, candidate: Candidate, label: Label<W>) {
        let (known, handle) = &mut self.labels[candidate.index()];
        let mut lower = |key: &W| self.heap.decrease_key(*handle, Distance(key.clone()));
        if label.distance.compare(&known.distance).is_lt() && lower(&label.distance).is_ok() {
            *known = label;
        }
    }

    #[inline]
    fn pop(&mut self) -> Option<Label<W>> {
        let (_, candidate) = self.heap.pop()?;
        self.free.push(candidate);
        Some(self.label(candidate))
    }

    #[inline]
    fn least(&mut self) -> Option<&W> {
        self.heap.peek().map(|(Distance(distance), _)| distance)
    }

    #[inline]
    fn label(&self, candidate: Candidate) -> Label<W> {
        self.labels[candidate.index()].0.clone()
    }

    fn clear(&mut self, mut unmark: impl FnMut(Number)) {
        for (label, _) in self.labels.drain(..) {
            unmark(label.vertex);
        }
        self.free.clear();
        self.heap.clear();
    }

    fn as_core(&mut self) -> Option<&mut Core<W>> {
        None
    }
}
