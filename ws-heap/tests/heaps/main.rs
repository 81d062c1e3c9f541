//! `WsHeap` and `PointerHeap`, through their public calls.

mod bounds;
mod faults;
mod handles;
#[cfg(feature = "inspect")]
mod ladder;
mod model;
mod pitfalls;
mod pointer_edits;
mod sequences;
#[cfg(feature = "serde")]
mod stored;

use model::{Plain, Probe};

type Pointer = ws_heap::PointerHeap<Probe, Probe>;
type Tuned<const B: usize> = ws_heap::WsHeap<Probe, Probe, B>;
/// With the 4-ary front, which a key that needs dropping never gets.
type Quaternary<const B: usize> = ws_heap::WsHeap<Plain, Probe, B>;
type Integer<const B: usize> = ws_heap::WsHeap<i64, Probe, B>;
type Standard = ws_heap::WsHeap<Probe, Probe>;

/// Makes a test of each named function, which is generic over the heap, for each kind of heap.
macro_rules! test_each_heap {
    ($($test:ident),+ $(,)?) => {$(
        mod $test {
            #[test]
            fn pointer_heap() {
                super::$test::<crate::Pointer>();
            }
            #[test]
            fn ws_heap_1() {
                super::$test::<crate::Tuned<1>>();
            }
            #[test]
            fn ws_heap_2() {
                super::$test::<crate::Tuned<2>>();
            }
            #[test]
            fn ws_heap() {
                super::$test::<crate::Standard>();
            }
        }
    )+};
}
use test_each_heap;
