//! Reads a heap's stored form: a sequence of `(key, value)` pairs in any order.

use core::{fmt, marker::PhantomData};

use serde::de::{Deserialize, Deserializer, SeqAccess, Visitor};

use crate::shared::AddressableHeap;

/// Pushes every pair onto a new heap.
///
/// # Errors
///
/// The deserializer's, if the data is no sequence of pairs.
pub(crate) fn deserialize<'de, H, D>(deserializer: D) -> Result<H, D::Error>
where
    H: AddressableHeap<Key: Deserialize<'de>, Value: Deserialize<'de>>,
    D: Deserializer<'de>,
{
    deserializer.deserialize_seq(Pairs(PhantomData))
}

struct Pairs<H>(PhantomData<H>);

impl<'de, H> Visitor<'de> for Pairs<H>
where
    H: AddressableHeap<Key: Deserialize<'de>, Value: Deserialize<'de>>,
{
    type Value = H;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence of (key, value) pairs")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut pairs: A) -> Result<H, A::Error> {
        // The announced length is not trusted, so nothing is reserved for it.
        let mut heap = H::default();
        while let Some((key, value)) = pairs.next_element()? {
            heap.push(key, value);
        }
        Ok(heap)
    }
}
