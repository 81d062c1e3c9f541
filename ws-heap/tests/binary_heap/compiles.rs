//! What programs may ask of the types.

use std::{
    panic::{RefUnwindSafe, UnwindSafe},
    sync::Mutex,
};

use ws_heap::{
    binary_heap::{BinaryHeap, Drain, IntoIter, Iter},
    order::{ByKey, Fifo, Order},
    ranked,
};

#[test]
fn a_struct_around_the_heap_derives_its_traits_with_no_ord_in_sight() {
    #[derive(Clone, Debug, Default)]
    struct Queue<T>(BinaryHeap<T>);

    fn trimmed<T: Clone>(queue: &Queue<T>) -> Option<T> {
        let mut heap = queue.clone().0;
        heap.shrink_to(1);
        heap.shrink_to_fit();
        heap.peek().cloned()
    }
    assert_eq!(trimmed(&Queue(BinaryHeap::from([1, 2]))), Some(2));
    assert_eq!(trimmed(&Queue::<f32>::default()), None);
}

#[test]
fn a_heap_may_be_static_and_is_small() {
    static HEAP: Mutex<BinaryHeap<String>> = Mutex::new(BinaryHeap::new());
    static RANKED: Mutex<ranked::BinaryHeap<u8>> = Mutex::new(ranked::BinaryHeap::new());
    assert!(RANKED.lock().unwrap().is_empty());
    assert_eq!(HEAP.lock().unwrap().capacity(), 0);
    assert_eq!(size_of::<BinaryHeap<String>>(), 6 * size_of::<usize>());
}

#[test]
fn the_heaps_and_their_iterators_are_covariant_and_have_the_auto_traits() {
    type All<'a, T> = (
        BinaryHeap<T>,
        BinaryHeap<T, Fifo<ByKey<T>>>,
        ranked::BinaryHeap<T>,
        (Iter<'a, T>, ranked::Iter<'a, T>, IntoIter<T>, Drain<'a, T>),
    );
    fn shortened<'a>(
        all: Option<All<'a, &'static str>>,
    ) -> Option<impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> {
        let short: Option<All<'a, &'a str>> = all;
        short
    }
    assert!(shortened(None).is_none());
}

#[test]
fn elements_may_borrow_what_is_dropped_before_the_heap() {
    let mut heap = BinaryHeap::new();
    let name = String::from("late");
    heap.push(&name);
    assert_eq!(heap.len(), 1);
}

#[test]
fn the_heap_may_be_used_while_its_drain_is_in_scope() {
    fn refill<T, O: Order<T>>(heap: &mut BinaryHeap<T, O>) {
        let mut drain = heap.drain();
        let first = drain.next();
        heap.extend(first);
    }
    let mut heap = BinaryHeap::from([1, 2]);
    refill(&mut heap);
    assert_eq!(heap.into_vec(), [2]);
}
