//! The steps that sequences are made of. Every step is valid in every state.

use std::mem;

use super::{
    AtStake, Ending, Fault, Id, Model, Order, Subject, assert_refuses, random, subject::Pair,
};

/// Chooses an element by age, from the oldest (0) to the youngest (`u16::MAX`).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pick(pub(crate) u16);

#[derive(Clone, Debug)]
pub(crate) enum Op {
    Push(i64),
    Pop,
    PopIfEven,
    /// A negative amount is an increase, which the heap must refuse.
    DecreaseBy(Pick, i64),
    /// To the least key less this amount.
    DecreaseToTop(Pick, i64),
    Change(Pick, i64),
    /// Sets the key and negates the value. The closure then panics, if told to.
    Update(Pick, i64, bool),
    /// Likewise for the least element, through the guard.
    PeekMut(i64, Ending),
    /// An `update` that changes nothing.
    Touch(Pick),
    /// A `retain_mut` that changes nothing.
    TouchAll,
    /// A `retain_mut` that keeps nothing.
    RejectAll,
    /// Whether to peek after every call from here on.
    Look(bool),
    Remove(Pick),
    /// A remove and a push.
    Replace(Pick, i64),
    /// A pop, and a push of the least key plus this amount.
    Hold(i64),
    NegateValue(Pick),
    UseStaleHandle(Pick),
    /// Keeps the elements whose id is no multiple of this plus 2.
    Retain(u8),
    /// As `Retain`, and moves each key by up to this much. The closure may panic at its n-th call.
    RetainMut(u8, i64, Option<u8>),
    /// Takes up to so many of the elements that `Retain` would reject.
    ExtractIf(u8, u8, Ending),
    /// A heap of so many elements, with random keys between 0 and this.
    Append(u8, i64),
    Extend(i64),
    /// So many pushes of this very key.
    Flood(u32, i64),
    Reserve(u8),
    ShrinkToFit,
    Clone,
    Collect,
    FromVec,
    /// Through serde if that feature is on.
    Reload,
    Clear,
    Drain(u8),
    DrainSorted(u8),
    IntoSortedVec,
    /// So many pushes, each removed at once, which ages the elements and leaves dead entries.
    Idle(u32),
    /// Repeats a step so many times, with picks and keys drawn from the seed.
    Repeat(u32, u64, Box<Op>),
    Inject(Fault),
}

impl Op {
    pub(crate) fn times(self, count: u32, seed: u64) -> Self {
        Self::Repeat(count, seed, Box::new(self))
    }

    /// The same step on a random element, with a random key between 0 and its own.
    fn varied(&self, seed: &mut u64) -> Self {
        let pick = Pick(random(seed) as u16);
        let mut upto = |key: i64| i64::from(random(seed)) % (key.abs() + 1) * key.signum();
        match *self {
            Self::Push(key) => Self::Push(upto(key)),
            Self::DecreaseBy(_, amount) => Self::DecreaseBy(pick, upto(amount)),
            Self::DecreaseToTop(_, amount) => Self::DecreaseToTop(pick, upto(amount)),
            Self::Change(_, key) => Self::Change(pick, upto(key)),
            // The model takes O(n) time to recover from a panic.
            Self::Update(_, key, _) => Self::Update(pick, upto(key), false),
            Self::PeekMut(key, ending) => Self::PeekMut(upto(key), ending),
            Self::Touch(_) => Self::Touch(pick),
            Self::Remove(_) => Self::Remove(pick),
            Self::Replace(_, key) => Self::Replace(pick, upto(key)),
            Self::Hold(amount) => Self::Hold(upto(amount)),
            _ => self.clone(),
        }
    }
}

/// Up to this length, the O(n) checks follow every call even within a [`Op::Repeat`].
const SMALL: usize = 48;

impl<H: Subject> Model<H> {
    /// Makes each step and checks everything after it.
    pub(crate) fn run(mut self, ops: &[Op]) -> Self {
        for op in ops {
            self.apply(op);
            self.check_all();
        }
        self
    }

    fn pick(&self, Pick(fraction): Pick) -> Option<Id> {
        let (&oldest, _) = self.elements.first_key_value()?;
        let (&youngest, _) = self.elements.last_key_value()?;
        let from = oldest + (youngest - oldest) * i64::from(fraction) / i64::from(u16::MAX);
        self.elements.range(from..).next().map(|(&id, _)| id)
    }

    fn with(&mut self, pick: Pick, call: impl FnOnce(&mut Self, Id)) {
        if let Some(id) = self.pick(pick) {
            call(self, id);
        }
    }

    fn apply(&mut self, op: &Op) {
        let least = self.least_key().unwrap_or(0);
        match *op {
            Op::Push(key) => self.push(key),
            Op::Pop => self.pop(),
            Op::PopIfEven => self.pop_if_even(),
            Op::DecreaseBy(pick, amount) => self.with(pick, |model, id| {
                model.decrease_key(id, model.elements[&id].key - amount);
            }),
            Op::DecreaseToTop(pick, amount) => {
                self.with(pick, |model, id| model.decrease_key(id, least - amount));
            }
            Op::Change(pick, key) => self.with(pick, |model, id| model.change_key(id, key)),
            Op::Update(pick, key, panics) => {
                self.with(pick, |model, id| model.update(id, key, panics));
            }
            Op::PeekMut(key, ending) => self.peek_mut(key, ending),
            Op::Touch(pick) => self.with(pick, |model, id| model.touch(Some(id))),
            Op::TouchAll => self.touch(None),
            Op::RejectAll => self.retain_mut(1, 0, None),
            Op::Look(looks) => self.looks = looks,
            Op::Remove(pick) => self.with(pick, Self::remove),
            Op::Replace(pick, key) => {
                self.with(pick, Self::remove);
                self.push(key);
            }
            Op::Hold(amount) => {
                self.pop();
                self.push(least + amount);
            }
            Op::NegateValue(pick) => self.with(pick, Self::negate_value),
            Op::UseStaleHandle(Pick(index)) => {
                if let Some(index) = usize::from(index).checked_rem(self.stale.len()) {
                    assert_refuses(&mut self.heap, self.stale[index]);
                }
            }
            Op::Retain(step) => self.reject_multiples_of(Id::from(step) + 2),
            Op::RetainMut(step, by, last) => self.retain_mut(Id::from(step) + 2, by, last),
            Op::ExtractIf(step, take, ending) => self.extract_if(Id::from(step) + 2, take, ending),
            Op::Append(len, key) => self.append(len, key),
            Op::Extend(key) => self.extend(key),
            Op::Flood(count, key) => (0..count).for_each(|_| self.push(key)),
            Op::Reserve(additional) => self.reserve(additional.into()),
            Op::ShrinkToFit => _ = self.call(AtStake::Nothing, H::shrink_to_fit),
            Op::Clone => self.switch_to_clone(),
            Op::Collect => {
                self.rebuild_by(|heap| in_turn::<H>(mem::take(heap)).into_iter().collect());
            }
            Op::FromVec => self.rebuild_by(|heap| H::from_vec(in_turn::<H>(heap.drain()))),
            #[cfg(feature = "serde")]
            Op::Reload => self.rebuild_by(|heap| heap.through_json()),
            #[cfg(not(feature = "serde"))]
            Op::Reload => self.rebuild_by(|heap| in_turn::<H>(heap.drain()).into_iter().collect()),
            Op::Clear => self.empty_by(0, false, |heap| {
                heap.clear();
                Vec::new()
            }),
            Op::Drain(take) => self.empty_by(take.into(), false, |heap| {
                first(take, heap.len(), heap.drain())
            }),
            Op::DrainSorted(take) => self.empty_by(take.into(), true, |heap| {
                first(take, heap.len(), heap.drain_sorted())
            }),
            Op::IntoSortedVec => {
                self.empty_by(usize::MAX, true, |heap| mem::take(heap).into_sorted_vec());
            }
            Op::Idle(pushes) => self.idle(pushes),
            Op::Repeat(count, mut seed, ref op) => {
                for _ in 0..count {
                    self.apply(&op.varied(&mut seed));
                    if self.elements.len() <= SMALL {
                        self.check_all();
                    } else {
                        self.check_top();
                    }
                }
            }
            Op::Inject(fault) => {
                self.fault = fault;
                if fault.lies() {
                    self.order = Order::Lost;
                }
            }
        }
    }
}

/// In the order of their pushes if the heap is to keep that, and otherwise as they come.
fn in_turn<H: Subject>(pairs: impl IntoIterator<Item = Pair<H>>) -> Vec<Pair<H>> {
    let mut pairs = Vec::from_iter(pairs);
    if H::is_fifo() {
        pairs.sort_by_key(|(_, value)| value.get().abs());
    }
    pairs
}

fn first<T>(take: u8, len: usize, pairs: impl ExactSizeIterator<Item = T>) -> Vec<T> {
    assert_eq!(pairs.len(), len);
    pairs.take(take.into()).collect()
}
