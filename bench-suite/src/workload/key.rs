//! The key types that the heap workloads run with.

/// A heap key that stands for a number and is ordered like it.
pub trait Key: Ord + Clone {
    /// The key for `number`.
    fn new(number: u64) -> Self;

    /// The number that this key stands for.
    fn number(&self) -> u64;

    /// The key for `number`, made in the storage of this one.
    #[inline]
    fn reuse(self, number: u64) -> Self {
        Self::new(number)
    }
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
}

const PREFIX: &str = "tenants/0042/regions/north/queues/deadline/jobs/";
const DIGITS: usize = 16;

/// A 48-byte prefix that all keys share, then the number in base 16 with the digits `a` to `p`,
/// which are cheap to write and read, so that the time goes into the heap.
impl Key for String {
    fn new(number: u64) -> Self {
        let mut key = String::with_capacity(PREFIX.len() + DIGITS);
        key.push_str(PREFIX);
        key.reuse(number)
    }

    #[inline]
    fn number(&self) -> u64 {
        let digits = self.as_bytes()[PREFIX.len()..].iter();
        digits.fold(0, |number, digit| number << 4 | u64::from(digit - b'a'))
    }

    #[inline]
    fn reuse(mut self, number: u64) -> Self {
        let digits: [u8; DIGITS] =
            std::array::from_fn(|at| b'a' + (number >> (4 * (DIGITS - 1 - at)) & 15) as u8);
        self.truncate(PREFIX.len());
        self.push_str(str::from_utf8(&digits).expect("the digits are ASCII"));
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_keep_their_number_and_its_order() {
        let numbers = [0, 1, 15, 16, 255, 1 << 32, u64::MAX - 1, u64::MAX];
        let keys = numbers.map(<String as Key>::new);
        assert!(keys.is_sorted_by(|a, b| a < b));
        assert_eq!(keys.each_ref().map(Key::number), numbers);
        assert_eq!(keys[7].clone().reuse(16), keys[3]);
    }
}
