//! What single calls promise.

use std::rc::Rc;

use ackermann_index::{AckermannIndex, Children, Error, IntoIter, Iter, Node, Shape};

#[test]
fn ties_go_to_the_lowest_position_whatever_came_first() {
    let mut index = AckermannIndex::from(vec![9; 1000]);
    for position in (0..1000).rev() {
        index.decrease_key(position, 5).unwrap();
        assert_eq!(index.peek(), Some((position, &5)));
    }
    assert!(std::iter::from_fn(|| index.take_min()).eq((0..1000).map(|position| (position, 5))));
}

#[test]
fn after_taking_any_of_seven_keys_in_any_order_the_rest_come_out_sorted() {
    // The seven straddle the root's last two groups and the first node below them.
    for mut code in 0..5040 {
        let mut unused: Vec<usize> = (0..7).collect();
        let mut index = AckermannIndex::with_len(22);
        for left in (1..=7).rev() {
            index.push(unused.remove(code % left));
            code /= left;
        }
        for position in 22..29 {
            let mut index = index.clone();
            let taken = index.take(position).unwrap();
            let rest = std::iter::from_fn(|| index.take_min()).map(|(_, key)| key);
            assert!(rest.eq((0..7).filter(|&key| key != taken)));
        }
    }
}

#[test]
fn a_position_that_is_gone_is_refused() {
    let mut index = AckermannIndex::from([1, 2, 3]);
    index.take(0);
    index.remove_last();
    let before = index.clone();
    assert_eq!(index.decrease_key(0, 0), Err(Error::Vacant));
    assert_eq!(index.decrease_key(1, 3), Err(Error::KeyIncreased));
    // The last would be position 1 if it were cut to 32 bits.
    for position in [2, usize::MAX, (u32::MAX as usize).saturating_add(2)] {
        assert_eq!(index.decrease_key(position, 0), Err(Error::OutOfRange));
        assert_eq!(index.take(position), None);
        assert_eq!(index.get(position), None);
    }
    assert_eq!(index, before);
}

#[test]
#[should_panic(expected = "position 2 is out of range for an index of 2 positions")]
fn change_key_past_the_end_panics() {
    AckermannIndex::from([1, 2]).change_key(2, 0);
}

#[test]
#[should_panic(expected = "position 0 is out of range for an index of 0 positions")]
fn lower_past_the_end_panics() {
    AckermannIndex::new().lower(0, 0);
}

#[test]
#[should_panic(expected = "at most 4294967295 positions")]
fn reserving_past_the_limit_panics_before_allocating() {
    AckermannIndex::from([1]).reserve(AckermannIndex::<i32>::MAX_LEN);
}

#[test]
fn a_value_that_leaves_is_released_at_once() {
    let value = Rc::new(0);
    let mut index = AckermannIndex::from(vec![value.clone(); 6]);
    index.take(0);
    index.take_min();
    index.remove_last();
    index.change_key(4, Rc::new(1));
    assert_eq!(Rc::strong_count(&value), 3);
    index.replace_prefix([None, None, None]);
    assert_eq!(Rc::strong_count(&value), 2);
    index.clear();
    assert_eq!(Rc::strong_count(&value), 1);
}

#[test]
fn a_million_falling_or_equal_values_fit_a_small_stack() {
    let work = || {
        for slope in [0, -1] {
            let mut index = AckermannIndex::new();
            index.extend((0..1_000_000).map(|n| slope * n));
            assert_eq!(
                index.take_min().map(|(_, value)| value),
                Some(slope * 999_999)
            );
        }
    };
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(work);
    thread.unwrap().join().unwrap();
}

#[test]
fn iterators_skip_vacant_positions_from_both_ends() {
    let mut index = AckermannIndex::new();
    index.replace_prefix([None, Some('b'), None, Some('a'), None]);
    assert_eq!(
        format!("{index:?}"),
        "[None, Some('b'), None, Some('a'), None]"
    );
    assert!((&index).into_iter().rev().eq([(3, &'a'), (1, &'b')]));
    assert!(index.clone().into_iter().rev().eq([(3, 'a'), (1, 'b')]));
    assert!(index.into_iter().eq([(1, 'b'), (3, 'a')]));
}

const _: () = {
    const fn send_and_sync<T: Send + Sync>() {}
    send_and_sync::<(AckermannIndex<u8>, Iter<'_, u8>, IntoIter<u8>, Error)>();
    send_and_sync::<(Shape, Node, Children)>();
};
