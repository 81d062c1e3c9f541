//! An index as a sequence with one item for each position: `[value]`, or `[]` if it is vacant.
//!
//! An `Option` would be shorter, but formats such as JSON cannot tell `None` from a value that is
//! itself written as null, so that value would come back as a vacancy.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Error, IgnoredAny, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::index::AckermannIndex;

/// See the [format](crate#serde).
///
/// ```
/// let mut index: ackermann_index::AckermannIndex<u32> = serde_json::from_str("[[40], [], [70]]")?;
/// assert_eq!(index.take_min(), Some((0, 40)));
/// assert_eq!(serde_json::to_string(&index)?, "[[],[],[70]]");
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<T: Serialize> Serialize for AckermannIndex<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.tournament.slots().iter().map(Option::as_slice))
    }
}

/// See the [format](crate#serde).
impl<'de, T: Deserialize<'de> + Ord> Deserialize<'de> for AckermannIndex<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(IndexVisitor(PhantomData))
    }
}

struct IndexVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de> + Ord> Visitor<'de> for IndexVisitor<T> {
    type Value = AckermannIndex<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let most = Self::Value::MAX_LEN;
        write!(f, "a sequence of at most {most} positions")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Self::Value, A::Error> {
        // The announced length is not trusted: memory follows what has really been read.
        let mut index = AckermannIndex::new();
        while let Some(Slot(slot)) = seq.next_element()? {
            if index.len() == Self::Value::MAX_LEN {
                return Err(Error::invalid_length(index.len().saturating_add(1), &self));
            }
            match slot {
                Some(value) => index.push(value),
                None => index.push_vacant(),
            };
        }
        Ok(index)
    }
}

struct Slot<T>(Option<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Slot<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(SlotVisitor(PhantomData))
    }
}

struct SlotVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for SlotVisitor<T> {
    type Value = Slot<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a position: a sequence of one value, or an empty one")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Slot<T>, A::Error> {
        let value = seq.next_element()?;
        if value.is_some() && seq.next_element::<IgnoredAny>()?.is_some() {
            return Err(Error::custom("a position holds more than one value"));
        }
        Ok(Slot(value))
    }
}
