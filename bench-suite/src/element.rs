//! The elements that programs put into std's max-heap: a time and whatever belongs to it, in one
//! type whose `Ord` makes the earliest the greatest. Each has its time as a rank, which only
//! `ws_heap::ranked` looks at.

use std::cmp::{Ordering, Reverse};

use ws_heap::ranked::Ranked;

use crate::key::{Float, Key, ordered_by_cmp};

/// A type that holds both the key and the item of an entry.
pub(crate) trait Element: Ranked {
    /// The type in which the drivers make and read its time.
    type Time: Key + Copy;

    fn new(time: Self::Time, item: u32) -> Self;

    fn time(&self) -> &Self::Time;

    fn item(&self) -> u32;
}

/// As the documentation of std's heap has it.
pub(crate) type Tuple = Reverse<(u64, u32)>;

impl Element for Tuple {
    type Time = u64;

    #[inline]
    fn new(time: u64, item: u32) -> Self {
        Reverse((time, item))
    }

    #[inline]
    fn time(&self) -> &u64 {
        &self.0.0
    }

    #[inline]
    fn item(&self) -> u32 {
        self.0.1
    }
}

/// Makes a struct with the fields `time` and `id` an element, given the types of its time in the
/// drivers and in the field. Any further fields are named with their values.
macro_rules! element {
    ($type:ty, $time:ty, $stored:ty $(, $field:ident: $value:expr)*) => {
        ordered_by_cmp!($type);

        impl Ranked for $type {
            type Rank = Reverse<$stored>;

            #[inline]
            fn rank(&self) -> Self::Rank {
                Reverse(self.time)
            }
        }

        impl Element for $type {
            type Time = $time;

            #[inline]
            fn new(time: $time, item: u32) -> Self {
                Self { time: time.into(), id: item.into(), $($field: $value),* }
            }

            #[inline]
            fn time(&self) -> &$time {
                (&self.time).into()
            }

            #[inline]
            fn item(&self) -> u32 {
                self.id as u32
            }
        }
    };
}

/// A vertex in a route search, ordered by one integer.
pub(crate) struct Node {
    time: u64,
    id: u64,
}

impl Ord for Node {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.time.cmp(&self.time)
    }
}

element!(Node, u64, u64);

/// A candidate in a search for nearest neighbours, ordered by one float.
pub(crate) struct Near {
    time: f64,
    id: u64,
}

impl Ord for Near {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.time.partial_cmp(&self.time).unwrap()
    }
}

element!(Near, Float, f64);

/// An event of a simulation, of 40 bytes, ordered by a float and then by its number.
pub(crate) struct Event {
    time: f64,
    id: u64,
    _payload: [u64; 3],
}

impl Ord for Event {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let by_time = other.time.total_cmp(&self.time);
        by_time.then_with(|| other.id.cmp(&self.id))
    }
}

element!(Event, Float, f64, _payload: [0; 3]);

/// A deadline in the order of [`Event`], but spelt so that each comparison compiles to a branch.
pub(crate) struct Due {
    time: f64,
    id: u64,
}

impl Ord for Due {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let by_time = other.time.partial_cmp(&self.time).unwrap();
        by_time.then(other.id.cmp(&self.id))
    }
}

element!(Due, Float, f64);

#[cfg(test)]
mod tests {
    use super::*;

    fn check<T: Element>() {
        let [early, late] = [(5, 9), (6, 2)].map(|(time, item)| T::new(Key::new(time), item));
        assert!(early > late && early.rank() > late.rank());
        assert!(*early.time() == Key::new(5) && early.item() == 9);
    }

    #[test]
    fn the_earliest_is_the_greatest_and_keeps_its_item() {
        check::<Tuple>();
        check::<Node>();
        check::<Near>();
        check::<Event>();
        check::<Due>();
    }
}
