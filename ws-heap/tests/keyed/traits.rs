//! Borrowed look-ups, the standard traits and the stored form.

use std::cmp::Reverse;
use std::rc::Rc;

use ws_heap::KeyedHeap;

#[test]
fn items_are_found_through_what_they_borrow_as() {
    let mut heap = KeyedHeap::from([(vec![1, 2], 'b'), (vec![3], 'a')]);
    assert_eq!(heap.change_key(&[3][..], 'c'), Some('a'));
    assert_eq!(heap.get_key(&[1, 2][..]), Some(&'b'));
    assert_eq!(heap.remove(&[3][..]), Some((vec![3], 'c')));
    assert!(!heap.contains(&[3][..]));
}

#[test]
fn the_first_of_equal_items_stays_with_the_last_key() {
    let first = Rc::new("job");
    let heap = KeyedHeap::from([(first.clone(), 1), (Rc::new("job"), 2)]);
    let (item, key) = heap.peek().unwrap();
    assert!(Rc::ptr_eq(item, &first));
    assert_eq!((*key, heap.len()), (2, 1));
}

#[test]
fn reverse_makes_a_max_heap() {
    let mut heap = KeyedHeap::with_capacity(2);
    heap.extend([("low", Reverse(1)), ("high", Reverse(9))]);
    assert_eq!(heap.pop(), Some(("high", Reverse(9))));
}

#[test]
fn the_alias_has_the_default_hasher_and_tells_its_capacity() {
    let mut heap: KeyedHeap<char, i32> =
        ws_heap::KeyedHeapBy::<_, _, ws_heap::order::Min>::default();
    assert_eq!(heap.capacity(), 0);
    heap.push('a', 1);
    heap.reserve(100);
    assert!(heap.capacity() > 100);
}

#[test]
fn equality_is_that_of_maps() {
    let heap = KeyedHeap::from([('a', 1), ('b', 2)]);
    assert_eq!(heap, KeyedHeap::from([('b', 2), ('a', 1)]));
    assert_ne!(heap, KeyedHeap::from([('a', 2), ('b', 1)]));
    assert_ne!(heap, KeyedHeap::from([('a', 1), ('b', 2), ('c', 3)]));
    assert_eq!(format!("{:?}", KeyedHeap::from([('a', 1)])), "{'a': 1}");
}

#[test]
fn iterators_know_their_length() {
    fn check(mut items: impl ExactSizeIterator + Send + Sync) {
        assert_eq!(items.len(), 3);
        items.next();
        assert_eq!((items.len(), items.count()), (2, 2));
    }
    let heap = KeyedHeap::from([('a', 1), ('b', 2), ('c', 3)]);
    check(heap.iter());
    check(heap.clone().into_iter());
    check(heap.clone().into_iter_sorted());
    check(heap.clone().drain());
    check(heap.clone().drain_sorted());
}

#[cfg(feature = "serde")]
mod stored {
    use super::*;

    fn read(json: &str) -> Result<KeyedHeap<String, u8>, serde_json::Error> {
        serde_json::from_str(json)
    }

    #[test]
    fn the_form_is_a_sequence_of_item_and_key() {
        let mut heap = read(r#"[["backup",30],["deploy",20]]"#).unwrap();
        assert_eq!(read(&serde_json::to_string(&heap).unwrap()).unwrap(), heap);
        assert_eq!(heap.pop(), Some(("deploy".into(), 20)));
        assert_eq!(serde_json::to_string(&heap).unwrap(), r#"[["backup",30]]"#);
    }

    #[test]
    fn a_repeated_item_is_refused() {
        for json in [
            r#"[["a",1],["b",2],["a",3]]"#,
            r#"[["a",1],["b",2],["a",1]]"#,
        ] {
            let message = read(json).unwrap_err().to_string();
            assert!(
                message.contains("index 2 repeats an earlier item"),
                "{message}"
            );
        }
    }

    #[test]
    fn malformed_data_is_refused() {
        for json in [
            r#"{"a":1}"#,
            r#"[["a"]]"#,
            r#"[["a",1,2]]"#,
            r#"[["a",256]]"#,
            "[[1,1]]",
        ] {
            assert!(read(json).is_err(), "{json}");
        }
    }
}
