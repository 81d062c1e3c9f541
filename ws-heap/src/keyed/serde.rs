//! The stored form of a keyed heap: a sequence of `(item, key)` pairs.

use core::fmt;
use core::hash::{BuildHasher, Hash};

use serde::de::{Deserialize, Deserializer, Error, SeqAccess, Visitor};
use serde::{Serialize, Serializer};

use super::KeyedHeap;

/// Writes a sequence of `(item, key)` pairs in no particular order.
impl<T: Serialize, K: Serialize, S> Serialize for KeyedHeap<T, K, S> {
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        serializer.collect_seq(self)
    }
}

/// Reads a sequence of `(item, key)` pairs, and refuses one in which an item comes twice.
impl<'de, T, K, S> Deserialize<'de> for KeyedHeap<T, K, S>
where
    T: Deserialize<'de> + Hash + Eq,
    K: Deserialize<'de> + Ord,
    S: BuildHasher + Default,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Filling(Self::default()))
    }
}

struct Filling<T, K, S>(KeyedHeap<T, K, S>);

impl<'de, T, K, S> Visitor<'de> for Filling<T, K, S>
where
    T: Deserialize<'de> + Hash + Eq,
    K: Deserialize<'de> + Ord,
    S: BuildHasher,
{
    type Value = KeyedHeap<T, K, S>;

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
