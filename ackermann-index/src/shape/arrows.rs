//! Knuth's up-arrow notation in base 3.

/// Stands for every number that `u128` cannot hold. It lies past every leaf.
pub(super) const HUGE: u128 = u128::MAX;

/// `3 ↑^arrows operand`, or [`HUGE`] if that is larger. Both arguments are at least 1.
#[inline(never)]
pub(super) const fn up(arrows: u32, operand: u128) -> u128 {
    if arrows == 1 {
        return if operand > u128::BITS as u128 {
            HUGE
        } else {
            3u128.saturating_pow(operand as u32)
        };
    }
    // 3 ↑^k 1 = 3 and 3 ↑^k b = 3 ↑^(k-1) (3 ↑^k (b-1)). Saturation ends the loop within 3 rounds.
    let mut value = 3;
    let mut reached = 1;
    while reached < operand && value != HUGE {
        value = up(arrows - 1, value);
        reached += 1;
    }
    value
}

#[cfg(test)]
mod tests {
    use super::{HUGE, up};

    #[test]
    fn known_values() {
        let tower = 7_625_597_484_987;
        assert_eq!([up(1, 1), up(1, 2), up(1, 27)], [3, 9, tower]);
        assert_eq!([up(2, 1), up(2, 2), up(2, 3)], [3, 27, tower]);
        assert_eq!([up(3, 1), up(3, 2)], [3, tower]);
        assert_eq!(up(1, 80), 3u128.pow(80));
    }

    #[test]
    fn saturates_instead_of_wrapping() {
        for (arrows, operand) in [(1, 81), (1, 1 << 32), (2, 4), (2, HUGE), (3, 3), (4, 2)] {
            assert_eq!(up(arrows, operand), HUGE, "3 ↑^{arrows} {operand}");
        }
    }
}
