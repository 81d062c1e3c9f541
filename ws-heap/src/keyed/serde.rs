//! The stored form of a keyed heap: a sequence of `(item, key)` pairs.

use core::fmt;
use core::hash::{BuildHasher, Hash};

use serde::de::{Deserialize, Deserializer, Error, SeqAccess, Visitor};
use serde::{Serialize, Serializer};

use super::heap::KeyedHeap;
use crate::order::Order;

/// Writes a sequence of `(item, key)` pairs in the order of their pushes. O(n log n).
impl<T: Serialize, K: Serialize, S, O> Serialize for KeyedHeap<T, K, S, O> {
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        let seats = self.heap.pages.by_age().into_iter();
        serializer.collect_seq(seats.map(|seat| self.heap.entry(seat)))
    }
}

/// Reads a sequence of `(item, key)` pairs, and refuses one in which an item comes twice.
impl<'de, T, K, S, O> Deserialize<'de> for KeyedHeap<T, K, S, O>
where
    T: Deserialize<'de> + Hash + Eq,
    K: Deserialize<'de>,
    S: BuildHasher + Default,
    O: Order<K> + Default,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Filling(Self::default()))
    }
}

struct Filling<T, K, S, O>(KeyedHeap<T, K, S, O>);

impl<'de, T, K, S, O> Visitor<'de> for Filling<T, K, S, O>
where
    T: Deserialize<'de> + Hash + Eq,
    K: Deserialize<'de>,
    S: BuildHasher,
    O: Order<K>,
{
    type Value = KeyedHeap<T, K, S, O>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence of (item, key) pairs with distinct items")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut pairs: A) -> Result<Self::Value, A::Error> {
        let Self(mut heap) = self;
        // The announced length is not trusted, so nothing is reserved for it.
        while let Some((item, key)) = pairs.next_element()? {
            if heap.push(item, key).is_some() {
                return Err(A::Error::custom(format_args!(
                    "the pair at index {} repeats an earlier item",
                    heap.len()
                )));
            }
        }
        Ok(heap)
    }
}
