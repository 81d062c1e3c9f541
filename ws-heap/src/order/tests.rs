//! The ranks of the built-in orders, on the edges of each type of key.

use alloc::vec::Vec;
use core::{any::type_name, cmp::Reverse, time::Duration};

use super::{ByKey, Float, Max, Min, Order, Rev};

/// Not generic over the key, so that it is compiled once.
fn check_ranks(name: &str, len: usize, order: &dyn Order<usize>) {
    let rank = |i| {
        order
            .rank(&i)
            .unwrap_or_else(|| panic!("{name} has no rank"))
    };
    let mut distinct = false;
    for (i, j) in (0..len).flat_map(|i| (0..len).map(move |j| (i, j))) {
        let (a, b, ordering) = (rank(i), rank(j), order.compare(&i, &j));
        let by_rank = a.number().cmp(&b.number());
        let undecided = by_rank.is_eq() && !(a.is_exact() && b.is_exact());
        assert!(by_rank == ordering || undecided, "{name}: keys {i} and {j}");
        assert!(
            a.number() < u64::MAX,
            "{name}: key {i} passes for a vacancy"
        );
        distinct |= by_rank.is_ne();
    }
    assert!(distinct, "{name}: all ranks tie");
}

struct Table<'a, K, O>(&'a [K], O);

impl<K, O: Order<K>> Order<usize> for Table<'_, K, O> {
    fn compare(&self, &a: &usize, &b: &usize) -> core::cmp::Ordering {
        self.1.compare(&self.0[a], &self.0[b])
    }

    fn rank(&self, &key: &usize) -> Option<super::KeyRank> {
        self.1.rank(&self.0[key])
    }
}

fn check<K>(order: impl Order<K>, keys: &[K]) {
    check_ranks(type_name::<K>(), keys.len(), &Table(keys, order));
}

/// Tries `T`, its `Reverse`, and one shape of pair.
fn check_family<T: Ord + Copy, U: Copy, P: Ord>(keys: &[T], seconds: [U; 3], pair: fn(T, U) -> P) {
    check(Min, keys);
    check(Max, keys);
    let (mut reversed, mut pairs) = (Vec::new(), Vec::new());
    for &key in keys {
        reversed.push(Reverse(key));
        pairs.extend([
            pair(key, seconds[0]),
            pair(key, seconds[1]),
            pair(key, seconds[2]),
        ]);
    }
    check(Min, &reversed);
    check(Min, &pairs);
}

/// The type's limits and middle, and what it makes of those of 64 bits.
macro_rules! edges {
    ($type:ty) => {{
        let mut edges = Vec::from([<$type>::MIN, <$type>::MAX / 2, <$type>::MAX]);
        edges.extend(
            [0, i64::MIN.into(), i64::MAX.into(), u64::MAX.into()].map(|it: i128| it as $type),
        );
        let near = |it: &$type| [it.wrapping_sub(1), *it, it.wrapping_add(1)];
        edges.iter().flat_map(near).collect::<Vec<_>>()
    }};
}

macro_rules! limits {
    ($type:ty) => {
        [<$type>::MIN, <$type>::MAX - 1, <$type>::MAX]
    };
}

/// Every integer is tried as a pair's first half, and as its second if it may be one. All pairs
/// would take minutes to compile.
#[test]
fn integers_and_their_pairs() {
    check_family(&edges!(u8), limits!(i8), |a, b| (a, b));
    check_family(&edges!(u16), limits!(u32), |a, b| Reverse((a, b)));
    check_family(&edges!(u32), limits!(u32), |a, b| (a, b));
    check_family(&edges!(u64), limits!(usize), |a, b| Reverse((a, b)));
    check_family(&edges!(u128), limits!(u64), |a, b| (a, b));
    check_family(&edges!(usize), limits!(u8), |a, b| (Reverse(a), b));
    check_family(&edges!(i8), limits!(i64), |a, b| (Reverse(a), b));
    check_family(&edges!(i16), limits!(u16), |a, b| (Reverse(a), b));
    check_family(&edges!(i32), limits!(i32), |a, b| Reverse((a, b)));
    check_family(&edges!(i64), limits!(i16), |a, b| (a, b));
    check_family(&edges!(i128), limits!(isize), |a, b| (Reverse(a), b));
    check_family(&edges!(isize), limits!(i32), |a, b| (a, b));
}

#[test]
fn durations() {
    let mut keys: Vec<_> = edges!(u64).into_iter().map(Duration::from_nanos).collect();
    let tick = Duration::from_nanos(1);
    keys.extend([
        Duration::from_nanos(u64::MAX) + tick,
        Duration::MAX - tick,
        Duration::MAX,
    ]);
    check_family(&keys, limits!(u64), |a, b| (a, b));
}

macro_rules! floats {
    ($type:ty) => {{
        let (least, nan) = (<$type>::from_bits(1), <$type>::NAN);
        let greatest_nan = <$type>::from_bits(!0 >> 1);
        let one_and = |bits| <$type>::from_bits(<$type>::to_bits(1.0) + bits);
        let positive = [
            0.0,
            least,
            1.0,
            // In an `f64` the first two share the rank of 1.0, and the third has the next.
            one_and(1),
            one_and((1 << 17) - 1),
            one_and(1 << 17),
            <$type>::MAX,
            <$type>::INFINITY,
            nan,
            greatest_nan,
        ];
        [positive, positive.map(|it| -it)].concat()
    }};
}

#[test]
fn floats() {
    check(Float, &floats!(f32));
    check(Float, &floats!(f64));
    check(Rev(Float), &floats!(f64));
    let pairs = floats!(f32).into_iter().flat_map(|it| [(it, -1), (it, 1)]);
    check(Float, &Vec::from_iter(pairs));
}

#[cfg(feature = "std")]
#[test]
fn instants_before_the_first_and_centuries_after() {
    let (tick, century) = (
        Duration::from_nanos(1),
        Duration::from_secs(100 * 365 * 86_400),
    );
    let first = std::time::Instant::now() + 4 * century;
    assert!(Min.rank(&first).is_some_and(|it| it.is_exact()));
    let far = Duration::from_nanos(1 << 63);
    let spans = [
        Duration::ZERO,
        tick,
        century,
        far - tick,
        far,
        far + tick,
        4 * century,
    ];
    let keys = spans.map(|it| [first - it, first + it]).concat();
    check_family(&keys, limits!(u32), |a, b| Reverse((a, b)));
}

#[test]
fn by_key_has_the_rank_of_the_result() {
    check(ByKey(|key: &&str| key.len()), &["", "b", "a", "aa"]);
}

#[cfg(feature = "ordered-float")]
#[test]
fn ordered_floats() {
    use ordered_float::{NotNan, OrderedFloat};

    let keys = Vec::from_iter(floats!(f32).into_iter().map(OrderedFloat));
    check_family(&keys, limits!(u32), |a, b| (Reverse(a), b));
    let keys = Vec::from_iter(floats!(f64).into_iter().map(OrderedFloat));
    check_family(&keys, limits!(usize), |a, b| (a, b));
    let keys = Vec::from_iter(floats!(f32).into_iter().flat_map(NotNan::new));
    check_family(&keys, limits!(i32), |a, b| (a, b));
    let keys = Vec::from_iter(floats!(f64).into_iter().flat_map(NotNan::new));
    check_family(&keys, limits!(u32), |a, b| Reverse((a, b)));
}

#[test]
fn a_rank_is_exact_where_the_key_fits_it() {
    let is_exact = |rank: Option<super::KeyRank>| rank.is_some_and(|it| it.is_exact());
    assert!(is_exact(Min.rank(&(u64::MAX - 1))) && is_exact(Max.rank(&Duration::ZERO)));
    assert!(is_exact(Min.rank(&(7_u32, 7_u32))) && is_exact(Float.rank(&0.5_f64)));
}

/// These have the size of a listed type, but an order of their own.
#[test]
fn other_keys_have_no_rank() {
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    struct Own(u64);

    let number = 7_u64;
    assert!(Min.rank(&Own(7)).is_none() && Min.rank(&&number).is_none());
    assert!(Min.rank(&(7_u64, &number)).is_none());
    // The second time, a debug build remembers the triple.
    for _ in 0..2 {
        assert!(Min.rank(&(7_u64, 7_u32, 7_u32)).is_none() && Min.rank(&(7_u64, 7_u64)).is_some());
    }
}
