//! Runs both sides of each row of `MIGRATION.md`, and compares what they return and leave behind.

// The rows of a group share one set-up, and each uses a part of it.
#![allow(unused_mut, unused_variables)]
// The code is spelt as in the tables, which show what a closure gets and which trait is meant.
#![allow(clippy::redundant_closure, clippy::into_iter_on_ref)]

use std::collections::{BTreeSet, BinaryHeap, binary_heap};
use std::convert::identity;
use std::fmt::Debug;
use std::hash::RandomState;
use std::iter::from_fn;

use keyed_priority_queue::{Entry, KeyedPriorityQueue};
use priority_queue::{DoublePriorityQueue, PriorityQueue};
use ws_heap::{KeyedHeap, WsHeap, keyed::Pushed, order::Max, tuned};

type Heap<K, V> = WsHeap<K, V, 4096, Max>;
type Queue<T, K> = KeyedHeap<T, K, RandomState, Max>;

type Pair = (u32, u32);
type OurHeap = Heap<u32, u32>;
type OurQueue = Queue<u32, u32>;
type StdHeap = BinaryHeap<Pair>;
type Pq = PriorityQueue<u32, u32>;
type Kpq = KeyedPriorityQueue<u32, u32>;

/// No number comes twice, so that no two heaps can differ on a tie.
const PAIRS: [Pair; 4] = [(30, 32), (10, 52), (40, 12), (20, 42)];
const MORE: [Pair; 2] = [(25, 22), (60, 62)];

/// What a heap starts with, an item and a key. The item is the top, the bottom or absent, and the
/// key below, at or above its own.
fn cases() -> impl Iterator<Item = (Vec<Pair>, u32, u32)> {
    let arguments = [(10, 5), (10, 52), (10, 70), (40, 35), (99, 35), (99, 70)];
    let starts = [&PAIRS[..], &PAIRS[2..], &MORE, &[]].into_iter();
    starts.flat_map(move |pairs| arguments.map(|(item, key)| (pairs.to_vec(), item, key)))
}

/// A heap of `pairs`, another of `MORE`, and `MORE` itself.
fn start<H: FromIterator<Pair>>(pairs: &[Pair]) -> (H, H, [Pair; 2]) {
    (pairs.iter().copied().collect(), H::from_iter(MORE), MORE)
}

fn keep(first: &u32, second: &u32) -> bool {
    first < second
}

/// Reverses the order of the keys.
fn edit(key: &mut u32) {
    *key = 101 - *key;
}

trait Pop {
    fn next_pair(&mut self) -> Option<Pair>;
}

macro_rules! pop {
    ($($heap:ty),*) => {$(
        impl Pop for $heap {
            fn next_pair(&mut self) -> Option<Pair> {
                self.pop()
            }
        }
    )*};
}

pop!(OurHeap, OurQueue, StdHeap, Pq, Kpq);

/// The pairs in the order of their pops.
fn contents<H: Pop>(mut heap: H) -> Vec<Pair> {
    from_fn(|| heap.next_pair()).collect()
}

fn sorted(items: impl IntoIterator<Item: Debug>) -> Vec<String> {
    let mut items: Vec<_> = items.into_iter().map(show).collect();
    items.sort();
    items
}

fn show(result: impl Debug) -> String {
    format!("{result:?}")
}

fn letters(text: String) -> Vec<String> {
    sorted(text.chars())
}

fn shows(text: &str, pairs: &[Pair], between: &str) {
    for (item, key) in pairs {
        assert!(text.contains(&format!("{item}{between}{key}")), "{text}");
    }
}

/// The key that is not in the heap afterwards.
fn displaced(pushed: Pushed<u32>) -> Option<u32> {
    match pushed {
        Pushed::New => None,
        Pushed::Decreased(key) | Pushed::Unchanged(key) => Some(key),
    }
}

/// Lets the compiler infer the argument of a closure that is called on the spot.
fn through<T, R>(result: T, view: impl FnOnce(T) -> R) -> R {
    view(result)
}

/// What one call returns, through a view if there is one, and what it leaves behind.
macro_rules! outcome {
    ({ $($setup:tt)* }, $left:expr, $call:expr $(, $view:expr)?) => {
        through((), |()| {
            $($setup)*
            let result = $call;
            $(let result = through(result, $view);)?
            [show(result), show($left)]
        })
    };
}

/// Each row is `their call => our call`, then a view of each result where the two differ in form.
macro_rules! rows {
    (
        $tested:ident, theirs $their_setup:tt, ours $our_setup:tt, then $left:expr;
        $($theirs:expr => $ours:expr $(, $their_view:expr, $our_view:expr)?;)*
    ) => {$(
        $tested.compare(
            [stringify!($theirs), stringify!($ours)],
            outcome!($their_setup, $left, $theirs $(, $their_view)?),
            outcome!($our_setup, $left, $ours $(, $our_view)?),
        );
    )*};
}

/// The code of the rows that have run.
#[derive(Default)]
struct Tested(BTreeSet<[String; 2]>);

impl Tested {
    fn compare(&mut self, row: [&str; 2], theirs: [String; 2], ours: [String; 2]) {
        assert_eq!(theirs, ours, "{row:?}");
        self.0.insert(row.map(bare));
    }

    /// They are the rows of the table under `heading`, no fewer and no more.
    fn assert_is_table(&self, heading: &str) {
        let mut sections = include_str!("../../MIGRATION.md").split("\n## ");
        let section = sections.find(|it| it.starts_with(heading)).unwrap();
        let lines = section.lines().filter(|line| line.starts_with('|')).skip(2);
        let table: BTreeSet<_> = lines
            .filter(|line| cfg!(feature = "serde") || !line.contains("serde_json"))
            .map(
                |line| match line[1..].split(" | ").collect::<Vec<_>>()[..] {
                    [theirs, "the same", ..] => [theirs, theirs].map(bare),
                    [theirs, ours, ..] => [theirs, ours].map(bare),
                    _ => panic!("not a row: {line}"),
                },
            )
            .collect();
        let strays: Vec<_> = table.symmetric_difference(&self.0).collect();
        assert!(
            strays.is_empty(),
            "only in the table or only here: {strays:?}"
        );
    }
}

/// Code without its spacing and its Markdown.
fn bare(code: &str) -> String {
    code.replace([' ', '\n', '`', '\\'], "")
}

#[test]
fn from_binary_heap() {
    let (mut tested, n) = (Tested::default(), 100);
    for (pairs, value, key) in cases() {
        rows! {
            tested, theirs { let pairs = pairs.clone(); }, ours { let pairs = pairs.clone(); },
            then ();
            BinaryHeap::new() => WsHeap::with_order(Max), contents::<StdHeap>, contents::<OurHeap>;
            BinaryHeap::default() => Heap::default(), contents::<StdHeap>, contents::<OurHeap>;
            BinaryHeap::with_capacity(n)
                => { let mut heap = Heap::default(); heap.reserve(n); heap },
                |it: StdHeap| it.capacity() >= n, |it: OurHeap| it.capacity() >= n;
            BinaryHeap::from(pairs) => Heap::from_iter(pairs), contents, contents;
            BinaryHeap::from([(key, value)]) => Heap::from_iter([(key, value)]), contents, contents;
            BinaryHeap::from_iter(pairs) => Heap::from_iter(pairs), contents, contents;
        }
        rows! {
            tested,
            theirs { let (mut heap, mut other, more) = start::<StdHeap>(&pairs); },
            ours { let (mut heap, mut other, more) = start::<OurHeap>(&pairs); },
            then (contents(heap), contents(other));
            heap.push((key, value)) => heap.push(key, value), drop, drop;
            heap.pop() => heap.pop();
            heap.peek() => heap.peek();
            heap.peek_mut().map(|mut top| top.0 = key)
                => heap.peek_mut().map(|mut top| top.0 = key);
            heap.peek_mut().map(binary_heap::PeekMut::pop)
                => heap.peek_mut().map(tuned::PeekMut::pop);
            heap.len() => heap.len();
            heap.is_empty() => heap.is_empty();
            heap.clear() => heap.clear();
            heap.retain(|(k, v)| keep(k, v)) => heap.retain(|k, v| keep(k, v));
            heap.append(&mut other) => heap.append(&mut other);
            heap.extend(other.drain()) => heap.extend(other.drain());
            heap.extend(&more) => heap.extend(more.iter().copied());
            heap.drain() => heap.drain(), sorted, sorted;
            heap.iter() => heap.iter().map(|(_, k, v)| (k, v)), sorted, sorted;
            (&heap).into_iter() => (&heap).into_iter().map(|(_, k, v)| (k, v)), sorted, sorted;
            heap.as_slice() => Vec::from_iter(heap.iter().map(|(_, k, v)| (k, v))), sorted, sorted;
            heap.clone() => heap.clone(), contents, contents;
            heap.clone_from(&other) => heap.clone_from(&other);
            format!("{heap:?}") => format!("{heap:?}"), letters, letters;
            heap.capacity() => heap.capacity(),
                |room| room >= pairs.len(), |room| room >= pairs.len();
            heap.shrink_to_fit() => heap.shrink_to_fit();
            heap.shrink_to(n) => heap.shrink_to_fit();
        }
        rows! {
            tested,
            theirs { let mut heap = StdHeap::from_iter(pairs.clone()); },
            ours { let mut heap = OurHeap::from_iter(pairs.clone()); },
            then (heap.capacity() >= pairs.len() + n, contents(heap));
            heap.reserve(n) => heap.reserve(n);
            heap.reserve_exact(n) => heap.reserve(n);
            heap.try_reserve(n) => heap.reserve(n), Result::unwrap, drop;
            heap.try_reserve_exact(n) => heap.reserve(n), Result::unwrap, drop;
        }
        rows! {
            tested,
            theirs { let mut heap = StdHeap::from_iter(pairs.clone()); },
            ours { let mut heap = OurHeap::from_iter(pairs.clone()); },
            then ();
            heap.into_iter() => heap.into_iter(), sorted, sorted;
            heap.into_vec() => Vec::from_iter(heap), sorted, sorted;
            Vec::from(heap) => Vec::from_iter(heap), sorted, sorted;
            heap.into_sorted_vec() => { let mut all = heap.into_sorted_vec(); all.reverse(); all };
        }
    }
    tested.assert_is_table("From `BinaryHeap`");
}

#[test]
fn from_priority_queue() {
    let (mut tested, n) = (Tested::default(), 100);
    for (pairs, item, key) in cases() {
        let double = DoublePriorityQueue::<_, _>::from(pairs.clone());
        rows! {
            tested,
            theirs { let (pairs, hasher, double) = (pairs.clone(), RandomState::new(), double.clone()); },
            ours { let (pairs, hasher, double) = (pairs.clone(), RandomState::new(), double.clone()); },
            then ();
            PriorityQueue::new() => Queue::default(), contents::<Pq>, contents::<OurQueue>;
            PriorityQueue::default() => Queue::default(), contents::<Pq>, contents::<OurQueue>;
            PriorityQueue::with_default_hasher() => Queue::default(),
                contents::<Pq>, contents::<OurQueue>;
            PriorityQueue::with_hasher(hasher) => KeyedHeap::with_order_and_hasher(Max, hasher),
                contents::<Pq>, contents::<OurQueue>;
            PriorityQueue::with_capacity(n) => Queue::default(),
                contents::<Pq>, contents::<OurQueue>;
            PriorityQueue::with_capacity_and_hasher(n, hasher)
                => KeyedHeap::with_order_and_hasher(Max, hasher),
                contents::<Pq>, contents::<OurQueue>;
            PriorityQueue::with_capacity_and_default_hasher(n) => Queue::default(),
                contents::<Pq>, contents::<OurQueue>;
            PriorityQueue::from_iter(pairs) => Queue::from_iter(pairs),
                contents::<Pq>, contents::<OurQueue>;
            PriorityQueue::from(pairs) => Queue::from_iter(pairs),
                contents::<Pq>, contents::<OurQueue>;
            PriorityQueue::from(double) => Queue::from_iter(double),
                contents::<Pq>, contents::<OurQueue>;
        }
        rows! {
            tested,
            theirs { let (mut queue, mut other, more) = start::<Pq>(&pairs); },
            ours { let (mut queue, mut other, more) = start::<OurQueue>(&pairs); },
            then (contents(queue), contents(other));
            queue.push(item, key) => queue.push(item, key);
            queue.pop() => queue.pop();
            queue.peek() => queue.peek();
            queue.len() => queue.len();
            queue.is_empty() => queue.is_empty();
            queue.clear() => queue.clear();
            queue.iter() => queue.iter(), sorted, sorted;
            queue.clone() => queue.clone(), contents, contents;
            queue.get_priority(&item) => queue.get_key(&item);
            queue.get(&item) => queue.get(&item);
            queue.contains(&item) => queue.contains(&item);
            queue.remove(&item) => queue.remove(&item);
            queue.change_priority(&item, key) => queue.change_key(&item, key);
            queue.change_priority_by(&item, edit) => queue.update(&item, edit).is_some();
            queue.push_increase(item, key) => queue.push_or_decrease(item, key),
                identity, displaced;
            queue.push_decrease(item, key)
                => match queue.get_key(&item) { Some(old) if *old <= key => Some(key), _ => queue.push(item, key) };
            queue.get_mut(&item) => queue.get(&item);
            queue.peek_mut() => queue.peek();
            queue.iter_mut().for_each(|(_, k)| edit(k))
                => queue.retain_mut(|_, k| { edit(k); true });
            for (_, k) in &mut queue { edit(k); } => queue.retain_mut(|_, k| { edit(k); true });
            queue.retain_mut(|i, k| { edit(k); keep(i, k) })
                => queue.retain_mut(|i, k| { edit(k); keep(i, k) });
            queue.retain(keep) => queue.retain(keep);
            queue.pop_if(|i, k| keep(i, k)) => queue.pop_if(|i, k| keep(i, k));
            queue.extract_if(|i, k| keep(i, k)) => queue.extract_if(|i, k| keep(i, k)),
                sorted, sorted;
            queue.append(&mut other) => queue.append(&mut other);
            queue.extend(more) => queue.extend(more);
            queue.drain() => queue.drain(), sorted, sorted;
            (&queue).into_iter() => (&queue).into_iter(), sorted, sorted;
            queue == other => queue == other;
            format!("{queue:?}") => format!("{queue:?}"),
                |text: String| shows(&text, &pairs, ", "), |text: String| shows(&text, &pairs, ": ");
            queue.capacity() => queue.capacity(),
                |room| room >= pairs.len(), |room| room >= pairs.len();
            queue.shrink_to_fit() => queue.shrink_to_fit();
            queue.reserve(n) => queue.reserve(n);
            queue.reserve_exact(n) => queue.reserve(n);
            queue.try_reserve(n) => queue.reserve(n), Result::unwrap, drop;
            queue.try_reserve_exact(n) => queue.reserve(n), Result::unwrap, drop;
        }
        rows! {
            tested,
            theirs { let mut queue = Pq::from_iter(pairs.clone()); },
            ours { let mut queue = OurQueue::from_iter(pairs.clone()); },
            then ();
            queue.into_iter() => queue.into_iter(), sorted, sorted;
            queue.into_vec() => Vec::from_iter(queue.into_iter().map(|(i, _)| i)), sorted, sorted;
            queue.into_sorted_iter() => queue.into_iter_sorted(), Vec::from_iter, Vec::from_iter;
            queue.into_sorted_vec() => Vec::from_iter(queue.into_iter_sorted().map(|(i, _)| i));
        }
        let json = serde_json::to_string(&Pq::from(pairs.clone())).unwrap();
        #[cfg(feature = "serde")]
        rows! {
            tested,
            theirs { let mut queue = Pq::from_iter(pairs.clone()); },
            ours { let mut queue = OurQueue::from_iter(pairs.clone()); },
            then ();
            serde_json::to_string(&queue) => serde_json::to_string(&queue),
                Result::unwrap, Result::unwrap;
            serde_json::from_str::<PriorityQueue<_, _>>(&json)
                => serde_json::from_str::<Queue<_, _>>(&json),
                |it: Result<Pq, _>| contents(it.unwrap()), |it: Result<OurQueue, _>| contents(it.unwrap());
        }
    }
    tested.assert_is_table("From `PriorityQueue`");
}

#[test]
fn from_keyed_priority_queue() {
    let (mut tested, n) = (Tested::default(), 100);
    for (pairs, item, key) in cases() {
        rows! {
            tested,
            theirs { let (pairs, hasher) = (pairs.clone(), RandomState::new()); },
            ours { let (pairs, hasher) = (pairs.clone(), RandomState::new()); },
            then ();
            KeyedPriorityQueue::new() => Queue::default(), contents::<Kpq>, contents::<OurQueue>;
            KeyedPriorityQueue::default() => Queue::default(),
                contents::<Kpq>, contents::<OurQueue>;
            KeyedPriorityQueue::with_hasher(hasher)
                => KeyedHeap::with_order_and_hasher(Max, hasher),
                contents::<Kpq>, contents::<OurQueue>;
            KeyedPriorityQueue::with_capacity(n) => Queue::default(),
                contents::<Kpq>, contents::<OurQueue>;
            KeyedPriorityQueue::with_capacity_and_hasher(n, hasher)
                => KeyedHeap::with_order_and_hasher(Max, hasher),
                contents::<Kpq>, contents::<OurQueue>;
            KeyedPriorityQueue::from_iter(pairs) => Queue::from_iter(pairs),
                contents::<Kpq>, contents::<OurQueue>;
        }
        rows! {
            tested,
            theirs { let mut queue = Kpq::from_iter(pairs.clone()); },
            ours { let mut queue = OurQueue::from_iter(pairs.clone()); },
            then contents(queue);
            queue.push(item, key) => queue.push(item, key);
            queue.pop() => queue.pop();
            queue.peek() => queue.peek();
            queue.len() => queue.len();
            queue.is_empty() => queue.is_empty();
            queue.clear() => queue.clear();
            queue.iter() => queue.iter(), sorted, sorted;
            queue.clone() => queue.clone(), contents, contents;
            queue.get_priority(&item) => queue.get_key(&item);
            queue.set_priority(&item, key).ok() => queue.change_key(&item, key);
            queue.remove(&item) => queue.remove(&item).map(|(_, k)| k);
            queue.remove_entry(&item) => queue.remove(&item);
            queue.reserve(n) => queue.reserve(n);
            format!("{queue:?}") => format!("{queue:?}"),
                |text: String| shows(&text, &pairs, ", "), |text: String| shows(&text, &pairs, ": ");
            matches!(queue.entry(item), Entry::Occupied(_)) => queue.contains(&item);
        }
        if pairs.iter().any(|pair| pair.0 == item) {
            rows! {
                tested,
                theirs {
                    let mut queue = Kpq::from_iter(pairs.clone());
                    let Entry::Occupied(occupied) = queue.entry(item) else { panic!("not occupied") };
                },
                ours { let mut queue = OurQueue::from_iter(pairs.clone()); },
                then contents(queue);
                occupied.get_key() => queue.get(&item).unwrap().0;
                occupied.get_priority() => queue.get_key(&item).unwrap();
                occupied.set_priority(key) => queue.change_key(&item, key).unwrap();
                occupied.remove() => queue.remove(&item).unwrap();
            }
        } else {
            rows! {
                tested,
                theirs {
                    let mut queue = Kpq::from_iter(pairs.clone());
                    let Entry::Vacant(vacant) = queue.entry(item) else { panic!("not vacant") };
                },
                ours { let mut queue = OurQueue::from_iter(pairs.clone()); },
                then contents(queue);
                vacant.get_key() => &item;
                vacant.set_priority(key) => queue.push(item, key),
                    drop, |old: Option<_>| assert_eq!(old, None);
            }
        }
        rows! {
            tested,
            theirs { let mut queue = Kpq::from_iter(pairs.clone()); },
            ours { let mut queue = OurQueue::from_iter(pairs.clone()); },
            then ();
            queue.into_iter() => queue.into_iter_sorted(), Vec::from_iter, Vec::from_iter;
        }
    }
    tested.assert_is_table("From `KeyedPriorityQueue`");
}

#[test]
fn an_item_that_comes_twice_differs_as_the_notes_say() {
    let twice = vec![(1, 5), (1, 3)];
    assert_eq!(contents(Pq::from(twice.clone())), [(1, 5)]);
    assert_eq!(contents(OurQueue::from_iter(twice)), [(1, 3)]);

    let (short, long) = ([(1, 5)], [(1, 3), (2, 0)]);
    let (mut theirs, mut ours) = (Pq::from_iter(short), OurQueue::from_iter(short));
    theirs.append(&mut Pq::from_iter(long));
    ours.append(&mut OurQueue::from_iter(long));
    assert_eq!(contents(theirs), [(1, 3), (2, 0)]);
    assert_eq!(contents(ours), [(1, 5), (2, 0)]);
}

#[test]
fn moving_elements_voids_their_handles_and_no_others() {
    let moves: [fn(&mut OurHeap, &mut OurHeap); 2] =
        [OurHeap::append, |heap, other| heap.extend(other.drain())];
    for move_all in moves {
        let (mut heap, mut other) = (OurHeap::default(), OurHeap::default());
        let (stays, moved) = (heap.push(1, 10), other.push(2, 20));
        move_all(&mut heap, &mut other);
        other.push(3, 30);
        assert_eq!(heap.get(stays), Some((&1, &10)));
        assert_eq!((heap.get(moved), other.get(moved)), (None, None));
        assert_eq!(contents(heap), [(2, 20), (1, 10)]);
    }
}
