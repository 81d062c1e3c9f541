//! What only a forest has: heap ids, and orders given by a closure.

use std::cell::RefCell;

use fib_heap::{Error, Forest, HeapId};

use crate::tools::{Random, panic_of};

#[track_caller]
fn assert_unknown(forest: &mut Forest<u32, ()>, unknown: HeapId) {
    let known = forest.new_heap();
    let handle = forest.push(known, 1, ());
    let before = format!("{forest:?}");
    let messages = [
        panic_of(|| forest.heap_len(unknown)),
        panic_of(|| forest.peek(unknown).is_some()),
        panic_of(|| forest.peek_handle(unknown)),
        panic_of(|| forest.iter_heap(unknown).count()),
        panic_of(|| forest.push(unknown, 0, ())),
        panic_of(|| forest.pop(unknown)),
        panic_of(|| forest.meld(known, unknown)),
        panic_of(|| forest.meld(unknown, known)),
        panic_of(|| forest.decrease_key(unknown, handle, 0)),
        panic_of(|| forest.change_key(unknown, handle, 0)),
        panic_of(|| forest.key_decreased(unknown, handle)),
        panic_of(|| forest.key_increased(unknown, handle)),
        panic_of(|| forest.key_changed(unknown, handle)),
        panic_of(|| forest.remove(unknown, handle)),
        panic_of(|| forest.remove_heap(unknown)),
    ];
    assert!(
        messages
            .iter()
            .all(|message| message.contains("names no heap")),
        "{messages:?}"
    );
    assert!(forest.contains_heap(known) && !forest.contains_heap(unknown));
    assert_eq!(format!("{forest:?}"), before);
}

#[test]
fn a_heap_that_is_gone_or_foreign_panics_and_changes_nothing() {
    let mut forest = Forest::new();
    let [kept, melded, removed] = [(); 3].map(|()| forest.new_heap());
    assert_unknown(&mut forest, Forest::<u32, ()>::new().new_heap());
    // The larger heap's record survives, but under the name of `kept`.
    forest.push(melded, 1, ());
    forest.meld(kept, melded);
    assert_unknown(&mut forest, melded);
    forest.remove_heap(removed);
    forest.shrink_to_fit();
    assert_unknown(&mut forest, removed);
    assert_eq!(forest.heap_len(kept), 1);
    forest.clear();
    assert_unknown(&mut forest, kept);
}

#[test]
fn melding_a_heap_with_itself_panics_and_changes_nothing() {
    let mut forest = Forest::new();
    let heap = forest.new_heap();
    forest.push(heap, 1, ());
    assert!(panic_of(|| forest.meld(heap, heap)).contains("with itself"));
    assert_ne!(forest.new_heap(), heap);
    assert_eq!(forest.pop(heap), Some((1, ())));
}

#[test]
fn a_heap_that_was_never_melded_refuses_the_handles_of_others() {
    let mut forest = Forest::new();
    let [home, empty, other] = [(); 3].map(|()| forest.new_heap());
    let handle = forest.push(home, 5, ());
    forest.push(other, 6, ());
    for wrong in [empty, other] {
        assert_eq!(
            forest.decrease_key(wrong, handle, 1),
            Err(Error::StaleHandle)
        );
        assert_eq!(forest.change_key(wrong, handle, 9), Err(Error::StaleHandle));
        assert_eq!(forest.key_decreased(wrong, handle), Err(Error::StaleHandle));
        assert_eq!(forest.key_increased(wrong, handle), Err(Error::StaleHandle));
        assert_eq!(forest.key_changed(wrong, handle), Err(Error::StaleHandle));
        assert_eq!(forest.remove(wrong, handle), None);
    }
    assert_eq!(format!("{forest:?}"), "[[(5, ())], [(6, ())]]");
}

#[test]
fn a_meld_is_complete_even_if_its_comparison_panics() {
    let mut forest = Forest::new();
    let [into, from] = [1, 2].map(|key| {
        let heap = forest.new_heap();
        forest.push(heap, key, ());
        heap
    });
    assert_eq!(
        panic_of(|| forest.meld_by(into, from, |_, _| panic!("no"))),
        "no"
    );
    assert!(!forest.contains_heap(from));
    assert_eq!(forest.heap_len(into), 2);
}

/// The forest holds positions in a table of keys, which a removal may already have emptied.
#[test]
fn keys_may_live_outside_the_forest() {
    let mut random = Random(4);
    let table: Vec<_> = (0..400).map(|_| Some(random.below(50) as i64)).collect();
    let table = RefCell::new(table);
    let key = |position: usize| table.borrow()[position].expect("a removed key was compared");
    let cmp = |a: &usize, b: &usize| key(*a).cmp(&key(*b));

    let mut forest = Forest::new();
    let heap = forest.new_heap();
    let mut handles = Vec::new();
    for _ in 0..40 {
        let other = forest.new_heap();
        (0..10).for_each(|_| handles.push(forest.push_by(other, handles.len(), (), cmp)));
        forest.meld_by(heap, other, cmp);
    }
    while let Some(least) = forest.peek_handle(heap) {
        let some = handles[random.below(handles.len())];
        let handle = if random.below(3) > 0 && forest.contains(some) {
            some
        } else {
            least
        };
        let position = *forest.get(handle).unwrap().0;
        let change = random.below(60) as i64 - 30;
        let changed = (change % 4 != 0).then(|| key(position) + change);
        table.borrow_mut()[position] = changed;
        match changed {
            None => assert_eq!(forest.remove_by(heap, handle, cmp), Some((position, ()))),
            Some(_) if change < 0 => forest.key_decreased_by(heap, handle, cmp).unwrap(),
            Some(_) => forest.key_increased_by(heap, handle, cmp).unwrap(),
        }
        #[cfg(feature = "inspect")]
        forest.check_invariants_by(cmp);
        let minimum = table.borrow().iter().flatten().min().copied();
        assert_eq!(
            forest.peek(heap).map(|(&position, ())| key(position)),
            minimum
        );
    }
}

#[test]
fn iteration_covers_all_heaps() {
    let mut forest = Forest::new();
    let heaps = [(); 5].map(|()| forest.new_heap());
    let handles = [0, 1, 1, 4].map(|heap| forest.push(heaps[heap], heap, 0));
    forest.meld(heaps[4], heaps[0]);
    for (value, handle) in handles.into_iter().enumerate() {
        *forest.value_mut(handle).unwrap() = value;
    }
    assert_eq!(forest.iter().len(), 4);
    assert!(
        (&forest)
            .into_iter()
            .all(|(handle, _, &value)| handle == handles[value])
    );
    let mut elements = Vec::from_iter(forest);
    elements.sort_unstable();
    assert_eq!(elements, [(0, 0), (1, 1), (1, 2), (4, 3)]);
}
