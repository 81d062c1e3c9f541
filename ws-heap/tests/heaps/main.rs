//! `WsHeap` and `PointerHeap`, through their public calls.

mod bad_keys;
mod bounds;
mod faults;
mod handles;
mod in_place;
#[cfg(feature = "inspect")]
mod ladder;
mod like_std;
mod model;
mod orders;
mod pages;
mod pitfalls;
mod sequences;
mod sparse;
#[cfg(feature = "serde")]
mod stored;
mod ties;
mod unruly_keys;
mod user_crate;

use model::{Probe, dial::Dial};

type Pointer = ws_heap::PointerHeap<Probe, Probe>;
/// Its keys have no rank, unless the test chooses another order.
type Tuned<const B: usize> = ws_heap::WsHeap<Probe, Probe, B, Dial>;
type Integer<const B: usize> = ws_heap::WsHeap<i64, Probe, B>;
type Standard = ws_heap::WsHeap<Probe, Probe>;

/// Makes a test of each named function, which is generic over the heap, for each kind of heap.
macro_rules! test_each_heap {
    ($($(#[$mark:meta])* $test:ident),+ $(,)?) => {$(
        mod $test {
            #[test]
            $(#[$mark])*
            fn pointer_heap() {
                super::$test::<crate::Pointer>();
            }
            #[test]
            $(#[$mark])*
            fn ws_heap_1() {
                super::$test::<crate::Tuned<1>>();
            }
            #[test]
            $(#[$mark])*
            fn ws_heap_2() {
                super::$test::<crate::Tuned<2>>();
            }
            #[test]
            $(#[$mark])*
            fn ws_heap() {
                super::$test::<crate::Standard>();
            }
        }
    )+};
}
use test_each_heap;
