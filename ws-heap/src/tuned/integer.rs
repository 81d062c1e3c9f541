//! Tells keys that are primitive integers from all others, for the shortcuts that only they allow.

use castaway::cast;

/// A number in the same order as the key, if `K` is a primitive integer. The compiler settles which.
#[inline(always)]
pub(super) fn number<K>(key: &K) -> Option<u64> {
    let signed = |key: i64| key.abs_diff(i64::MIN);
    None.or(cast!(key, &u64).ok().copied())
        .or(cast!(key, &u32).ok().map(|&key| key.into()))
        .or(cast!(key, &usize).ok().map(|&key| key as u64))
        .or(cast!(key, &i64).ok().map(|&key| signed(key)))
        .or(cast!(key, &i32).ok().map(|&key| signed(key.into())))
        .or(cast!(key, &isize).ok().map(|&key| signed(key as i64)))
}

#[cfg(test)]
mod tests {
    use core::cmp::Reverse;

    use super::*;

    #[test]
    fn numbers_keep_the_order_of_their_keys() {
        fn rise<K>(keys: [K; 4]) -> bool {
            keys.map(|key| number(&key).unwrap())
                .is_sorted_by(|a, b| a < b)
        }
        assert!(rise([0, 1, 1 << 63, u64::MAX]) && rise([i64::MIN, -1, 0, i64::MAX]));
        assert!(rise([0, 1, 1 << 31, u32::MAX]) && rise([i32::MIN, -1, 0, i32::MAX]));
        assert!(rise([0, 1, 1 << 31, usize::MAX]) && rise([isize::MIN, -1, 0, isize::MAX]));
        assert_eq!(number(&Reverse(1_u64)), None);
    }
}
