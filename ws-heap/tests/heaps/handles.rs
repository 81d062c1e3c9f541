//! A handle names its own element, and nothing else ever.

use std::{collections::HashSet, thread};

use ws_heap::{Error, Handle, PointerHeap, WsHeap};

use crate::model::{Probe, Subject, assert_refuses};

fn fill<H: Subject<Key = Probe>>(heap: &mut H, len: i64) -> Vec<H::Handle> {
    (0..len)
        .map(|i| heap.push(Probe::new(i), Probe::new(i)))
        .collect()
}

fn contents<H: Subject<Key = Probe>>(heap: &H) -> Vec<(H::Handle, i64, i64)> {
    let numbers = |(handle, key, value): (_, &Probe, &Probe)| (handle, key.get(), value.get());
    heap.iter().map(numbers).collect()
}

#[track_caller]
fn assert_refused<H: Subject<Key = Probe>>(heap: &mut H, handles: &[H::Handle]) {
    let before = contents(heap);
    for &handle in handles {
        assert_refuses(heap, handle);
    }
    assert_eq!(contents(heap), before);
}

fn refused_by_another_heap<H: Subject<Key = Probe>>() {
    let (mut ours, mut twin) = (H::default(), H::default());
    let handles = fill(&mut ours, 50);
    assert_refused(&mut twin, &handles);
    let twins = fill(&mut twin, 50);
    assert_refused(&mut twin, &handles);
    assert_refused(&mut ours, &twins);
}

/// The next heap is likely to get the same memory.
fn refused_after_its_heap_is_dropped<H: Subject<Key = Probe>>() {
    let handles = fill(&mut H::default(), 50);
    let mut next = H::default();
    fill(&mut next, 50);
    assert_refused(&mut next, &handles);
}

fn refused_by_a_heap_of_another_thread<H: Subject<Key = Probe, Handle: 'static>>() {
    let first = thread::spawn(|| fill(&mut H::default(), 50));
    let handles = first.join().unwrap();
    let second = thread::spawn(move || {
        let mut heap = H::default();
        fill(&mut heap, 50);
        assert_refused(&mut heap, &handles);
    });
    second.join().unwrap();
}

fn refused_after_emptying_and_refilling<H: Subject<Key = Probe>>() {
    let ways: [fn(&mut H); 5] = [
        |heap| while heap.pop().is_some() {},
        |heap| heap.retain(|_, _| false),
        |heap| heap.clear(),
        |heap| drop(heap.drain()),
        |heap| drop(heap.drain_sorted()),
    ];
    for empty in ways {
        for shrink in [false, true] {
            let mut heap = H::default();
            let handles = fill(&mut heap, 50);
            empty(&mut heap);
            if shrink {
                heap.shrink_to_fit();
            }
            assert_refused(&mut heap, &handles);
            fill(&mut heap, 50);
            assert_refused(&mut heap, &handles);
        }
    }
}

/// Long enough to wrap a counter of 16 bits several times.
fn refused_however_often_its_slot_is_reused<H: Subject<Key = Probe>>() {
    let mut heap = H::default();
    let mut issued = HashSet::new();
    let first = fill(&mut heap, 1)[0];
    for _ in 0..1 << 18 {
        heap.pop();
        assert!(issued.insert(fill(&mut heap, 1)[0]), "issued twice");
        assert!(!heap.contains(first));
    }
}

fn later_handles_do_not_cross_between_clones<H: Subject<Key = Probe>>() {
    let mut original = H::default();
    fill(&mut original, 50);
    original.retain(|key, _| key.get() % 2 == 0);
    let mut clones = [original.clone(), original.clone()];
    let of_original = fill(&mut original, 50);
    let of_clones = clones.each_mut().map(|clone| fill(clone, 50));
    for (clone, of_other) in clones.iter_mut().zip(of_clones.iter().rev()) {
        assert_refused(clone, &of_original);
        assert_refused(clone, of_other);
        assert_refused(&mut original, of_other);
    }
}

fn clone_from_retires_the_targets_handles<H: Subject<Key = Probe>>() {
    let (mut source, mut target) = (H::default(), H::default());
    fill(&mut source, 50);
    let handles = fill(&mut target, 50);
    target.clone_from(&source);
    assert_refused(&mut target, &handles);
}

crate::test_each_heap!(
    refused_by_another_heap,
    refused_after_its_heap_is_dropped,
    refused_by_a_heap_of_another_thread,
    refused_after_emptying_and_refilling,
    #[ignore = "slow"]
    refused_however_often_its_slot_is_reused,
    later_handles_do_not_cross_between_clones,
    clone_from_retires_the_targets_handles,
);

#[test]
fn a_clone_of_a_ws_heap_honours_the_originals_handles_on_its_own_elements() {
    let mut original = WsHeap::<u32, u32, 2>::default();
    let handles: Vec<Handle> = (0..50).map(|i| original.push(100 + i, i)).collect();
    let mut clone = original.clone();
    for (i, &handle) in (0..).zip(&handles) {
        assert_eq!(clone.decrease_key(handle, i), Ok(100 + i));
        assert_eq!(original.remove(handle), Some((100 + i, i)));
        assert_eq!(clone.get(handle), Some((&i, &i)));
    }
}

#[test]
fn a_clone_of_a_pointer_heap_honours_none() {
    let mut original = PointerHeap::<u32, u32>::new();
    let handle = original.push(1, 7);
    let mut clone = original.clone();
    assert_eq!(clone.decrease_key(handle, 0), Err(Error::StaleHandle));
    let (own, ..) = clone.iter().next().unwrap();
    assert_eq!(original.get(own), None);
    assert_eq!(clone.remove(own), Some((1, 7)));
    assert_eq!(original.get(handle), Some((&1, &7)));
}
