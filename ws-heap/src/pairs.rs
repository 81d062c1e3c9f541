//! Reads the stored form of a heap with handles: a sequence of `(key, value)` pairs.

use core::{fmt, marker::PhantomData};

use serde::de::{Deserialize, Deserializer, SeqAccess, Visitor};

/// Pushes the pairs onto `heap` in the order in which they were stored.
pub(crate) fn deserialize_into<'de, H, T, D>(heap: H, from: D) -> Result<H, D::Error>
where
    H: Extend<T>,
    T: Deserialize<'de>,
    D: Deserializer<'de>,
{
    from.deserialize_seq(Filling(heap, PhantomData))
}

struct Filling<H, T>(H, PhantomData<T>);

impl<'de, H: Extend<T>, T: Deserialize<'de>> Visitor<'de> for Filling<H, T> {
    type Value = H;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence of (key, value) pairs")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut pairs: A) -> Result<H, A::Error> {
        // The announced length is not trusted, so nothing is reserved for it.
        while let Some(pair) = pairs.next_element()? {
            self.0.extend([pair]);
        }
        Ok(self.0)
    }
}
