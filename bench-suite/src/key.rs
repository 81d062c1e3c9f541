//! The key types that the heap workloads run with.

use std::cmp::Ordering;

use ordered_float::OrderedFloat;

/// A heap key that is made from a number and ordered like it.
pub trait Key: Ord + Clone + Default {
    /// The key for `number`.
    fn new(number: u64) -> Self;

    /// What a checksum takes of this key. An integer or a string gives its number back.
    fn number(&self) -> u64;

    /// Makes the key later by `step`, in its own storage, and gives its former [`Key::number`].
    fn advance(&mut self, step: u32) -> u64;
}

impl Key for u64 {
    #[inline]
    fn new(number: u64) -> Self {
        number
    }

    #[inline]
    fn number(&self) -> u64 {
        *self
    }

    #[inline]
    fn advance(&mut self, step: u32) -> u64 {
        std::mem::replace(self, *self + u64::from(step))
    }
}

/// Seconds, with steps in milliseconds, so that sums fill the whole mantissa.
pub type Float = OrderedFloat<f64>;

impl Key for Float {
    fn new(number: u64) -> Self {
        Self(number as f64 * 1e-3)
    }

    #[inline]
    fn number(&self) -> u64 {
        self.to_bits()
    }

    #[inline]
    fn advance(&mut self, step: u32) -> u64 {
        std::mem::replace(self, *self + f64::from(step) * 1e-3).number()
    }
}

/// A time, and a sequence number that breaks ties: how often the element has come up.
pub type Pair = (u64, u64);

impl Key for Pair {
    fn new(number: u64) -> Self {
        (number, 0)
    }

    #[inline]
    fn number(&self) -> u64 {
        self.0 + self.1
    }

    #[inline]
    fn advance(&mut self, step: u32) -> u64 {
        std::mem::replace(self, (self.0 + u64::from(step), self.1 + 1)).number()
    }
}

/// A user's own struct. Its time decides nearly every comparison.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Event {
    pub time: u64,
    /// How often the element has come up.
    serial: u64,
    kind: u8,
}

impl Key for Event {
    #[inline]
    fn new(time: u64) -> Self {
        let (serial, kind) = (0, time as u8);
        Self { time, serial, kind }
    }

    #[inline]
    fn number(&self) -> u64 {
        self.time
    }

    #[inline]
    fn advance(&mut self, step: u32) -> u64 {
        self.serial += 1;
        self.time.advance(step)
    }
}

/// An integer that no heap can tell for one: the cheapest comparison that has no rank.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tick(u64);

impl Key for Tick {
    #[inline]
    fn new(number: u64) -> Self {
        Self(number)
    }

    #[inline]
    fn number(&self) -> u64 {
        self.0
    }

    #[inline]
    fn advance(&mut self, step: u32) -> u64 {
        self.0.advance(step)
    }
}

/// Gives a type the traits that follow from its `Ord`, as its author would write them.
macro_rules! ordered_by_cmp {
    ($type:ty) => {
        impl PartialOrd for $type {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialEq for $type {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl Eq for $type {}
    };
}

pub(crate) use ordered_by_cmp;

/// Seconds as in [`Float`], but in a user's own wrapper, which no heap can tell for a float.
#[derive(Clone, Debug, Default)]
pub(crate) struct Unwrapped(f64);

impl Ord for Unwrapped {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.partial_cmp(&other.0).unwrap()
    }
}

ordered_by_cmp!(Unwrapped);

impl Key for Unwrapped {
    #[inline]
    fn new(number: u64) -> Self {
        Self(<Float as Key>::new(number).0)
    }

    #[inline]
    fn number(&self) -> u64 {
        self.0.to_bits()
    }

    #[inline]
    fn advance(&mut self, step: u32) -> u64 {
        <&mut Float>::from(&mut self.0).advance(step)
    }
}

/// All keys share their upper 64 bits, which are not zero, and differ only in the lower.
impl Key for u128 {
    #[inline]
    fn new(number: u64) -> Self {
        1 << 100 | Self::from(number)
    }

    #[inline]
    fn number(&self) -> u64 {
        *self as u64
    }

    #[inline]
    fn advance(&mut self, step: u32) -> u64 {
        std::mem::replace(self, *self + Self::from(step)).number()
    }
}

const PREFIX: &str = "tenants/0042/regions/north/queues/deadline/jobs/";
const DIGITS: usize = 16;

#[inline]
fn append_digits(key: &mut String, number: u64) {
    let digits: [u8; DIGITS] =
        std::array::from_fn(|at| b'a' + (number >> (4 * (DIGITS - 1 - at)) & 15) as u8);
    key.push_str(str::from_utf8(&digits).expect("the digits are ASCII"));
}

/// A 48-byte prefix that all keys share, then the number in base 16 with the digits `a` to `p`,
/// which are cheap to write and read, so that the time goes into the heap.
impl Key for String {
    fn new(number: u64) -> Self {
        let mut key = String::with_capacity(PREFIX.len() + DIGITS) + PREFIX;
        append_digits(&mut key, number);
        key
    }

    #[inline]
    fn number(&self) -> u64 {
        let digits = self.as_bytes()[PREFIX.len()..].iter();
        digits.fold(0, |number, digit| number << 4 | u64::from(digit - b'a'))
    }

    #[inline]
    fn advance(&mut self, step: u32) -> u64 {
        let now = self.number();
        self.truncate(PREFIX.len());
        append_digits(self, now + u64::from(step));
        now
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_keep_their_number_and_its_order() {
        let numbers = [0, 1, 15, 16, 255, 1 << 32, u64::MAX - 1, u64::MAX];
        let mut keys = numbers.map(<String as Key>::new);
        assert!(keys.is_sorted_by(|a, b| a < b));
        assert_eq!(keys.each_ref().map(Key::number), numbers);
        assert_eq!(keys[1].advance(15), 1);
        assert_eq!(keys[1], keys[3]);
    }
}
