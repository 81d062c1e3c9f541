//! A heap's stored form: a sequence of `(key, value)` pairs.

use core::fmt;

use serde::de::{Deserialize, Deserializer, SeqAccess, Visitor};
use serde::{Serialize, Serializer};

use super::FibHeap;

/// Writes a sequence of `(key, value)` pairs, without handles. Equal keys are written in the order
/// in which they would pop, so a heap that is read back pops as this one does.
///
/// Takes O(n log n) time, and makes no comparisons.
///
/// ```
/// let heap = fib_heap::FibHeap::from([(2, "b"), (1, "a")]);
/// let json = serde_json::to_string(&heap)?;
/// assert_eq!(json, r#"[[2,"b"],[1,"a"]]"#);
///
/// let mut read: fib_heap::FibHeap<u32, &str> = serde_json::from_str(&json)?;
/// assert_eq!(read.pop(), Some((1, "a")));
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<K: Serialize, V: Serialize> Serialize for FibHeap<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.in_order_of_ties())
    }
}

/// Reads a sequence of `(key, value)` pairs, and pushes them in that order.
impl<'de, K: Ord + Deserialize<'de>, V: Deserialize<'de>> Deserialize<'de> for FibHeap<K, V> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_seq(Filling(Self::new()))
    }
}

struct Filling<K, V>(FibHeap<K, V>);

impl<'de, K: Ord + Deserialize<'de>, V: Deserialize<'de>> Visitor<'de> for Filling<K, V> {
    type Value = FibHeap<K, V>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence of (key, value) pairs")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut pairs: A) -> Result<Self::Value, A::Error> {
        // The announced length is not trusted, so nothing is reserved for it.
        while let Some((key, value)) = pairs.next_element()? {
            self.0.push(key, value);
        }
        Ok(self.0)
    }
}
