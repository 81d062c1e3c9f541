//! Both indexes beside a plain array that must agree with them. The fuzz target shares this file.

use std::cmp::Ordering;
use std::ptr;

use ackermann_index::{AckermannIndex, Error, Leaf, LinkedIndex};

/// A value whose comparison locks both sides would wait for ever here.
pub(crate) fn assert_two_values<T>(a: &T, b: &T) {
    assert!(!ptr::eq(a, b), "a value is compared with itself");
}

/// A number that refuses to be compared with itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Value(u8);

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        assert_two_values(self, other);
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Which position an operation is aimed at.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    /// That of the least value, where a change reaches the root.
    Least,
    /// This one, modulo one more than the length, so that some are out of range.
    At(u16),
}

#[derive(Clone, Debug)]
pub(crate) enum Op {
    Push(u8),
    PushVacant,
    Extend(Vec<u8>),
    DecreaseKey(Target, u8),
    Lower(Target, u8),
    ChangeKey(Target, u8),
    Take(Target),
    TakeMin,
    RemoveLast(u8),
    ReplacePrefix(Vec<Option<u8>>),
    ShrinkToFit,
    ContinueOnClone,
    Clear,
}

#[derive(Default)]
pub(crate) struct Pair {
    index: AckermannIndex<Value>,
    linked: LinkedIndex<Value>,
    /// By position. A linked index cannot remove a leaf, so a removed one stays behind, vacant.
    leaves: Vec<Leaf>,
    model: Vec<Option<Value>>,
}

impl Pair {
    /// Applies `op` to all three, and panics if they differ or an invariant is broken.
    pub(crate) fn step(&mut self, op: &Op) {
        self.apply(op);
        assert_eq!(self.index.len(), self.model.len());
        assert_eq!(self.index.peek().map(|(p, &v)| (p, v)), self.least());
        assert!(self.index.iter().map(|(p, &v)| (p, v)).eq(self.values()));

        let least = self.least().map(|(p, v)| (self.leaves[p], v));
        assert_eq!(self.linked.peek().map(|(leaf, &v)| (leaf, v)), least);
        let linked = self.leaves.iter().map(|&leaf| self.linked.get(leaf));
        assert!(linked.eq(self.model.iter().map(Option::as_ref)));
        #[cfg(feature = "inspect")]
        {
            self.index.check_invariants();
            self.linked.check_invariants_by(Value::cmp);
        }
    }

    /// For a position out of range, the leaf of a longer index.
    fn leaf(&self, position: usize) -> Leaf {
        let foreign = || self.linked.clone().push_vacant();
        self.leaves.get(position).copied().unwrap_or_else(foreign)
    }

    fn values(&self) -> impl Iterator<Item = (usize, Value)> {
        let slots = self.model.iter().enumerate();
        slots.filter_map(|(position, &slot)| Some((position, slot?)))
    }

    fn least(&self) -> Option<(usize, Value)> {
        self.values()
            .min_by_key(|&(position, value)| (value, position))
    }

    fn aim(&self, target: Target) -> usize {
        match target {
            Target::Least => self.least().map_or(0, |(position, _)| position),
            Target::At(at) => usize::from(at) % (self.model.len() + 1),
        }
    }

    fn apply(&mut self, op: &Op) {
        match *op {
            Op::Push(value) => {
                let value = Value(value);
                assert_eq!(self.index.push(value), self.model.len());
                self.leaves.push(self.linked.push(value));
                self.model.push(Some(value));
            }
            Op::PushVacant => {
                assert_eq!(self.index.push_vacant(), self.model.len());
                self.leaves.push(self.linked.push_vacant());
                self.model.push(None);
            }
            Op::Extend(ref values) => {
                let values = values.iter().copied().map(Value);
                self.index.extend(values.clone());
                let pushed = values.clone().map(|value| self.linked.push(value));
                self.leaves.extend(pushed);
                self.model.extend(values.map(Some));
            }
            Op::DecreaseKey(target, value) => {
                let (position, value) = (self.aim(target), Value(value));
                let expected = match self.model.get_mut(position) {
                    None => Err(Error::OutOfRange),
                    Some(None) => Err(Error::Vacant),
                    Some(Some(old)) if value > *old => Err(Error::KeyIncreased),
                    Some(Some(old)) => Ok(std::mem::replace(old, value)),
                };
                assert_eq!(self.index.decrease_key(position, value), expected);
                let leaf = self.leaf(position);
                assert_eq!(self.linked.decrease_key(leaf, value), expected);
            }
            Op::Lower(target, value) => {
                let (position, value) = (self.aim(target), Value(value));
                if let Some(slot) = self.model.get_mut(position) {
                    let value = slot.map_or(value, |old| old.min(value));
                    let leaf = self.leaves[position];
                    assert_eq!(self.linked.lower_by(leaf, value, Value::cmp), *slot);
                    assert_eq!(self.index.lower(position, value), slot.replace(value));
                }
            }
            Op::ChangeKey(target, value) => {
                let (position, value) = (self.aim(target), Value(value));
                if let Some(slot) = self.model.get_mut(position) {
                    assert_eq!(self.linked.change_key(self.leaves[position], value), *slot);
                    assert_eq!(self.index.change_key(position, value), slot.replace(value));
                }
            }
            Op::Take(target) => {
                let position = self.aim(target);
                let expected = self.model.get_mut(position).and_then(Option::take);
                assert_eq!(self.index.get(position), expected.as_ref());
                assert_eq!(self.index.take(position), expected);
                assert_eq!(self.linked.take(self.leaf(position)), expected);
            }
            Op::TakeMin => {
                let expected = self.least();
                assert_eq!(self.index.take_min(), expected);
                if let Some((position, value)) = expected {
                    assert_eq!(self.linked.take(self.leaves[position]), Some(value));
                    self.model[position] = None;
                }
            }
            Op::RemoveLast(count) => {
                for _ in 0..count {
                    let expected = self.model.pop().flatten();
                    assert_eq!(self.index.remove_last(), expected);
                    let last = self.leaves.pop();
                    assert_eq!(last.and_then(|leaf| self.linked.take(leaf)), expected);
                }
            }
            Op::ReplacePrefix(ref values) => {
                let values = values.iter().map(|slot| slot.map(Value));
                self.index.replace_prefix(values.clone());
                let len = values.len().max(self.leaves.len());
                self.leaves.resize_with(len, || self.linked.push_vacant());
                for (&leaf, value) in self.leaves.iter().zip(values.clone()) {
                    match value {
                        Some(value) => self.linked.change_key(leaf, value),
                        None => self.linked.take(leaf),
                    };
                }
                let overwritten = values.len().min(self.model.len());
                self.model.splice(..overwritten, values);
            }
            Op::ShrinkToFit => self.index.shrink_to_fit(),
            Op::ContinueOnClone => {
                (self.index, self.linked) = (self.index.clone(), self.linked.clone());
            }
            Op::Clear => {
                self.index.clear();
                (self.linked, self.leaves) = Default::default();
                self.model.clear();
            }
        }
    }
}
