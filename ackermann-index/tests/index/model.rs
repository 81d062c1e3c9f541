//! An index beside a plain array that must agree with it. The fuzz target shares this file.

use ackermann_index::{AckermannIndex, Error};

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
    index: AckermannIndex<u8>,
    model: Vec<Option<u8>>,
}

impl Pair {
    /// Applies `op` to both, and panics if they differ or an invariant is broken.
    pub(crate) fn step(&mut self, op: &Op) {
        self.apply(op);
        assert_eq!(self.index.len(), self.model.len());
        assert_eq!(self.index.peek().map(|(p, &v)| (p, v)), self.least());
        assert!(self.index.iter().map(|(p, &v)| (p, v)).eq(self.values()));
        #[cfg(feature = "inspect")]
        self.index.check_invariants();
    }

    fn values(&self) -> impl Iterator<Item = (usize, u8)> {
        let slots = self.model.iter().enumerate();
        slots.filter_map(|(position, &slot)| Some((position, slot?)))
    }

    fn least(&self) -> Option<(usize, u8)> {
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
                assert_eq!(self.index.push(value), self.model.len());
                self.model.push(Some(value));
            }
            Op::PushVacant => {
                assert_eq!(self.index.push_vacant(), self.model.len());
                self.model.push(None);
            }
            Op::Extend(ref values) => {
                self.index.extend(values.iter().copied());
                self.model.extend(values.iter().copied().map(Some));
            }
            Op::DecreaseKey(target, value) => {
                let position = self.aim(target);
                let expected = match self.model.get_mut(position) {
                    None => Err(Error::OutOfRange),
                    Some(None) => Err(Error::Vacant),
                    Some(Some(old)) if value > *old => Err(Error::KeyIncreased),
                    Some(Some(old)) => Ok(std::mem::replace(old, value)),
                };
                assert_eq!(self.index.decrease_key(position, value), expected);
            }
            Op::Lower(target, value) => {
                let position = self.aim(target);
                if let Some(slot) = self.model.get_mut(position) {
                    let value = slot.map_or(value, |old| old.min(value));
                    assert_eq!(self.index.lower(position, value), slot.replace(value));
                }
            }
            Op::ChangeKey(target, value) => {
                let position = self.aim(target);
                if let Some(slot) = self.model.get_mut(position) {
                    assert_eq!(self.index.change_key(position, value), slot.replace(value));
                }
            }
            Op::Take(target) => {
                let position = self.aim(target);
                let expected = self.model.get_mut(position).and_then(Option::take);
                assert_eq!(self.index.get(position), expected.as_ref());
                assert_eq!(self.index.take(position), expected);
            }
            Op::TakeMin => {
                let expected = self.least();
                assert_eq!(self.index.take_min(), expected);
                if let Some((position, _)) = expected {
                    self.model[position] = None;
                }
            }
            Op::RemoveLast(count) => {
                for _ in 0..count {
                    assert_eq!(self.index.remove_last(), self.model.pop().flatten());
                }
            }
            Op::ReplacePrefix(ref values) => {
                self.index.replace_prefix(values.iter().copied());
                let overwritten = values.len().min(self.model.len());
                self.model.splice(..overwritten, values.iter().copied());
            }
            Op::ShrinkToFit => self.index.shrink_to_fit(),
            Op::ContinueOnClone => self.index = self.index.clone(),
            Op::Clear => {
                self.index.clear();
                self.model.clear();
            }
        }
    }
}
