//! Runs a script with comparisons that lie or panic, or with handles passed to the wrong heap of a
//! forest. The fuzz target shares this file.

use std::{
    any::Any,
    cell::Cell,
    cmp::Ordering,
    collections::BTreeMap,
    mem,
    panic::{self, AssertUnwindSafe},
    rc::Rc,
};

use fib_heap::Handle;

use crate::heaps::{HEAPS, Heaps, Number, Shared, Step, assert_two_keys};

/// How the keys of one run behave.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Mood {
    Honest,
    Random,
    /// The comparison with this number panics.
    PanicsAt(u64),
    /// About one comparison in so many panics, and the others answer at random.
    PanicsOneIn(u64),
}

struct Judge {
    mood: Cell<Mood>,
    comparisons: Cell<u64>,
}

/// Holds the judge, whose reference count is so the number of keys alive.
pub(crate) struct Key(u8, Rc<Judge>);

/// The payload of a comparison's panic.
struct Planted;

impl Ord for Key {
    fn cmp(&self, other: &Self) -> Ordering {
        assert_two_keys(self, other);
        let number = self.1.comparisons.replace(self.1.comparisons.get() + 1);
        let noise = (number + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let noise = (noise ^ (noise >> 31)).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32;
        match self.1.mood.get() {
            Mood::PanicsAt(k) if number == k => panic::resume_unwind(Box::new(Planted)),
            Mood::PanicsOneIn(k) if (noise / 3).is_multiple_of(k) => {
                panic::resume_unwind(Box::new(Planted))
            }
            Mood::Honest | Mood::PanicsAt(_) => self.0.cmp(&other.0),
            Mood::Random | Mood::PanicsOneIn(_) => (noise % 3).cmp(&1),
        }
    }
}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Key {}

/// `None` if a comparison panicked. Any other panic fails the test.
fn survive<T>(call: impl FnOnce() -> T) -> Option<T> {
    match panic::catch_unwind(AssertUnwindSafe(call)) {
        Ok(result) => Some(result),
        Err(payload) if payload.is::<Planted>() => None,
        Err(payload) => panic::resume_unwind(payload),
    }
}

/// The heap and the handle of each element, by its value.
type Places = BTreeMap<usize, (usize, Handle)>;

fn places(heaps: &impl Heaps<Key, usize>) -> Places {
    let mut places = Places::new();
    for heap in 0..HEAPS {
        let expected = places.len() + heaps.iter(heap).len();
        for (handle, _, &id) in heaps.iter(heap) {
            assert_eq!(heaps.get(heap, handle).map(|(_, &id)| id), Some(id));
            places.insert(id, (heap, handle));
        }
        assert_eq!(places.len(), expected);
        assert_eq!(heaps.peek(heap).is_some(), heaps.iter(heap).len() > 0);
    }
    places
}

/// Runs a removal, which may fail to take its element only if it panics.
fn take_out<H: Heaps<Key, usize>>(
    heaps: &mut H,
    expected: &mut Places,
    id: usize,
    removal: impl FnOnce(&mut H) -> Option<(Key, usize)>,
) {
    let (heap, handle) = expected[&id];
    if let Some(element) = survive(|| removal(heaps)) {
        assert_eq!(element.map(|(_, id)| id), Some(id));
        assert!(heaps.get(heap, handle).is_none());
    }
    if heaps.get(heap, handle).is_none() {
        expected.remove(&id);
    }
}

/// Runs `retain_mut` or `extract_if`, and returns the elements that were to go.
fn sweep(heaps: &mut impl Heaps<Key, usize>, heap: usize, salt: Key) -> Vec<usize> {
    let mut rejected = Vec::new();
    let mut rejects = |key: &Key, id| {
        rejected.extend(key.0.is_multiple_of(5).then_some(id));
        key.0.is_multiple_of(5)
    };
    survive(|| match heaps.alone(heap) {
        Some(heap) if salt.0.is_multiple_of(2) => heap.retain_mut(|key, &mut id| {
            key.0 = key.0.wrapping_mul(3) ^ salt.0;
            !rejects(key, id)
        }),
        Some(heap) => heap.extract_if(|key, &id| rejects(key, id)).for_each(drop),
        None => {}
    });
    rejected
}

/// Whatever the keys do, no element is lost, doubled or leaked, handles stay right, and all can be
/// popped. Returns the number of comparisons.
pub(crate) fn run<H: Heaps<Key, usize>>(script: &[Step], mood: Mood) -> u64 {
    let judge = Rc::new(Judge {
        mood: Cell::new(mood),
        comparisons: Cell::new(0),
    });
    let mut heaps = H::default();
    let mut expected = Places::new();
    let pop = |heaps: &mut H, expected: &mut Places, heap| {
        let least = heaps.peek(heap).map(|(_, &id)| id);
        least
            .map(|id| take_out(heaps, expected, id, |heaps| heaps.pop(heap)))
            .is_some()
    };

    for (id, &[operation, heap, other, key]) in script.iter().enumerate() {
        let key = Key(key, judge.clone());
        let target = expected
            .iter()
            .nth(usize::from(other) % expected.len().max(1));
        let target = target.map(|(&id, &(heap, handle))| (id, heap, handle));
        let (heap, other) = (usize::from(heap) % HEAPS, usize::from(other) % HEAPS);
        match (operation % 16, target) {
            (0..2, _) => _ = pop(&mut heaps, &mut expected, heap),
            (2, _) if heap != other => {
                survive(|| heaps.meld(heap, other));
                expected
                    .values_mut()
                    .filter(|p| p.0 == other)
                    .for_each(|p| p.0 = heap);
            }
            (3, Some((id, heap, handle))) => {
                take_out(&mut heaps, &mut expected, id, |heaps| {
                    heaps.remove(heap, handle)
                });
            }
            (5, Some((_, heap, handle))) => {
                let edit = |old: &mut Key| mem::replace(old, key);
                survive(|| assert!(heaps.update(heap, handle, edit).is_some()));
            }
            (9, _) if key.0 < 64 => {
                let rejected = sweep(&mut heaps, heap, key);
                let is_there =
                    |&(heap, handle): &(usize, Handle)| heaps.get(heap, handle).is_some();
                expected.retain(|id, place| !rejected.contains(id) || is_there(place));
            }
            (4, Some((_, heap, handle))) => {
                survive(|| assert!(heaps.change_key(heap, handle, key).is_ok()));
            }
            (6..9, Some((_, heap, handle))) => {
                survive(|| heaps.decrease_key(heap, handle, key));
            }
            _ => {
                survive(|| heaps.push(heap, key, id));
                let pushed = heaps.iter(heap).find(|element| *element.2 == id);
                expected.insert(id, (heap, pushed.expect("the element is in the heap").0));
            }
        }
        assert_eq!(places(&heaps), expected);
    }

    assert_eq!(Rc::strong_count(&judge), 1 + expected.len());
    // A pop that panics may leave its element, so frequent panics would keep the heaps from emptying.
    if let Mood::PanicsOneIn(_) = mood {
        judge.mood.set(Mood::Random);
    }
    for heap in 0..HEAPS {
        while pop(&mut heaps, &mut expected, heap) {}
    }
    assert_eq!((expected.len(), Rc::strong_count(&judge)), (0, 1));
    judge.comparisons.get()
}

/// Passes handles with any heap of a forest. Each call ends, and each value is dropped once.
/// Returns how many calls accepted a handle of another heap.
pub(crate) fn misuse(script: &[Step]) -> usize {
    let alive = Rc::new(());
    let mut heaps = Shared::<Number, Rc<()>>::default();
    let mut handles: Vec<(usize, Handle)> = Vec::new();
    let mut accepted = 0;

    for &[operation, heap, other, key] in script {
        let back = usize::from(other % 64) % handles.len().max(1);
        let target = handles.iter().rev().nth(back).copied();
        let (heap, other) = (usize::from(heap) % HEAPS, usize::from(other) % HEAPS);
        let key = Number(key.into());
        survive_misuse(|| match (operation % 32, target) {
            (0..3, _) => drop(heaps.pop(heap)),
            (3..5, _) if heap != other => {
                heaps.meld(heap, other);
                handles
                    .iter_mut()
                    .filter(|p| p.0 == other)
                    .for_each(|p| p.0 = heap);
            }
            (5, _) if key.0 < 32 => drop(heaps.drain(heap)),
            (6, _) => assert!(heaps.0.iter().chain(heaps.iter(heap)).count() <= 2 * script.len()),
            (7..9, Some((_, handle))) => drop(heaps.remove(heap, handle)),
            (9..14, Some((home, handle))) => {
                accepted +=
                    usize::from(heaps.change_key(heap, handle, key).is_ok() && home != heap);
            }
            (14, Some((_, handle))) => _ = heaps.update(heap, handle, |old| *old = key),
            _ => handles.push((heap, heaps.push(heap, key, alive.clone()))),
        });

        assert_eq!(Rc::strong_count(&alive), 1 + heaps.0.len());
    }

    survive_misuse(|| heaps.0.into_iter().for_each(drop));
    assert_eq!(Rc::strong_count(&alive), 1);
    accepted
}

/// The only panics that misuse may cause are those that say so.
pub(crate) fn follows_from_misuse(payload: &(dyn Any + Send)) -> bool {
    let message = payload.downcast_ref::<&str>().copied().unwrap_or_default();
    // The second follows from the first, if that came in the middle of `drain`.
    message.contains("the forest is corrupt") || message.contains("names no heap")
}

fn survive_misuse(call: impl FnOnce()) {
    match panic::catch_unwind(AssertUnwindSafe(call)) {
        Err(payload) if !follows_from_misuse(&*payload) => panic::resume_unwind(payload),
        _ => {}
    }
}
