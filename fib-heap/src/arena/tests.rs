//! States that the public calls take too long to reach, or reach only by chance.

extern crate std;

use alloc::vec::Vec;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::Store;

#[test]
fn serials_end_in_a_panic_and_never_wrap() {
    let mut store = Store::new();
    let first = store.insert(1, ());
    let stale = first.handle();
    store.vacate(first);
    store.home.unwrap().last_serial.set(u64::MAX - 1);
    let last = store.insert(2, ());
    assert!(last == first);

    let payload = catch_unwind(AssertUnwindSafe(|| _ = store.insert(3, ()))).unwrap_err();
    assert!(
        payload
            .downcast::<alloc::string::String>()
            .unwrap()
            .contains("pushes")
    );
    assert!(store.find(stale).is_none() && store.find(last.handle()) == Some(last));
    assert_eq!((store.home_len(), store.vacate(last)), (1, (2, ())));
}

#[test]
fn a_check_that_loses_the_race_to_index_is_still_right() {
    let mut store = Store::new();
    let mut handles = Vec::new();
    for key in 0..10 {
        let mut other = Store::new();
        handles.push(other.insert(key, ()).handle());
        store.absorb(other);
    }
    assert!(store.guests.claim());
    assert!(handles.iter().all(|&handle| store.find(handle).is_some()));
    assert!(store.find(Store::new().insert(0, ()).handle()).is_none());
}
