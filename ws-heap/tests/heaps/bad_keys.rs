//! A key that panics whenever it is compared, as "Panics in a comparison" has it for `WsHeap`.

use std::cmp::Ordering;

use ws_heap::{
    Handle,
    order::{By, Fifo, KeyRank, Order},
};

use crate::{
    Tuned,
    model::{
        Fault,
        dial::{self, Setting},
        exposed, panic_if,
    },
};

const BAD: i64 = -1;

fn touchy(a: &i64, b: &i64) -> Ordering {
    panic_if(*a == BAD || *b == BAD);
    a.cmp(b)
}

/// All ranks tie, so the bad key is compared as often as if it had none.
struct TouchyWithRanks;

impl Order<i64> for TouchyWithRanks {
    fn compare(&self, a: &i64, b: &i64) -> Ordering {
        touchy(a, b)
    }

    fn rank(&self, _: &i64) -> Option<KeyRank> {
        Some(KeyRank::coarse(7))
    }
}

const UNRANKED: [Setting; 2] = [&By(touchy), &Fifo(By(touchy))];

/// A heap, and the good keys that it must hold under these handles.
struct Case<const B: usize> {
    heap: Tuned<B>,
    good: Vec<(i64, Handle)>,
}

fn panics(call: impl FnOnce()) -> bool {
    exposed(&mut Fault::None, call).is_none()
}

impl<const B: usize> Case<B> {
    /// After a pop, the next push shares that one's replay.
    fn new(len: i64, after_pop: bool) -> Self {
        let mut heap = Tuned::default();
        let keys = (0..len).map(|i| 1 + i * 7919 % len);
        let good = keys
            .map(|key| (key, heap.push(key.into(), key.into())))
            .collect();
        if after_pop {
            heap.push(0.into(), 0.into());
            heap.pop();
        }
        Self { heap, good }
    }

    /// The element must be kept, whether or not its push panics.
    fn push_good(&mut self) {
        let key = 100_000 + self.good.len() as i64;
        panics(|| _ = self.heap.push(key.into(), key.into()));
        let found = self.heap.iter().find(|(_, _, value)| value.get() == key);
        self.good
            .push((key, found.expect("a good key was dropped").0));
    }

    fn assert_holds_the_good_keys(mut self) {
        self.push_good();
        #[cfg(feature = "inspect")]
        self.heap.check_invariants();
        self.good.sort_by_key(|&(key, _)| key);
        for (key, handle) in self.good {
            assert_eq!(self.heap.peek_handle(), Some(handle));
            assert_eq!(self.heap.pop().unwrap().0.get(), key);
        }
        assert!(self.heap.is_empty());
    }
}

fn never_gets_in<const B: usize>(len: i64) {
    for (setting, after_pop) in UNRANKED
        .into_iter()
        .flat_map(|it| [(it, false), (it, true)])
    {
        dial::choose(setting);
        let mut case = Case::<B>::new(len, after_pop);
        for _ in 0..2 {
            assert!(panics(|| _ = case.heap.push(BAD.into(), BAD.into())));
            assert_eq!(case.heap.len(), case.good.len());
            let least = case.good.iter().map(|&(key, _)| key).min();
            assert_eq!(case.heap.peek().map(|(key, _)| key.get()), least);
        }
        case.assert_holds_the_good_keys();
    }
}

/// At some of these lengths the open page is full, or has just been opened.
#[test]
fn a_bad_key_without_a_rank_never_gets_in_beside_others() {
    for len in 1..20 {
        never_gets_in::<2>(len);
        never_gets_in::<8>(len);
    }
    for len in [1, 5, 4096, 4200] {
        never_gets_in::<4096>(len);
    }
}

/// There is nothing to compare it with. Until it is taken out, it turns the good keys away.
#[test]
fn a_lone_bad_key_gets_in_and_can_be_taken_out() {
    let ways: [fn(&mut Tuned<8>, Handle); 4] = [
        |heap, _| _ = heap.pop(),
        |heap, bad| _ = heap.remove(bad),
        |heap, _| heap.retain(|key, _| key.get() != BAD),
        |heap, _| heap.clear(),
    ];
    for (setting, take_out) in UNRANKED
        .into_iter()
        .flat_map(|it| ways.map(|way| (it, way)))
    {
        dial::choose(setting);
        let mut case = Case::<8>::new(0, false);
        let bad = case.heap.push(BAD.into(), BAD.into());
        assert!(panics(|| _ = case.heap.push(1.into(), 1.into())));
        assert_eq!((case.heap.len(), case.heap.peek_handle()), (1, Some(bad)));
        take_out(&mut case.heap, bad);
        case.assert_holds_the_good_keys();
    }
}

#[derive(Clone, Copy)]
enum Way {
    Update,
    PeekMut,
    RetainMut,
}

fn can_be_taken_out<const B: usize>(len: i64, victim: usize, way: Way) {
    let mut case = Case::<B>::new(len, victim % 2 == 1);
    let least = matches!(way, Way::PeekMut);
    let (old, bad) = case.good.remove(if least { 0 } else { victim });
    let heap = &mut case.heap;
    panics(|| match way {
        Way::Update => _ = heap.update(bad, |key, _| key.set(BAD)),
        Way::PeekMut => heap.peek_mut().unwrap().0.set(BAD),
        Way::RetainMut => heap.retain_mut(|key, _| {
            key.set(if key.get() == old { BAD } else { key.get() });
            true
        }),
    });
    (0..(victim + 1) % 4).for_each(|_| case.push_good());
    match victim % 2 {
        0 => assert_eq!(case.heap.remove(bad).unwrap().0.get(), BAD),
        _ => case.heap.retain(|key, _| key.get() != BAD),
    }
    case.assert_holds_the_good_keys();
}

#[test]
fn a_key_that_turns_bad_costs_no_good_one() {
    for setting in [UNRANKED[0], &TouchyWithRanks] {
        dial::choose(setting);
        for way in [Way::Update, Way::PeekMut, Way::RetainMut] {
            for len in 1..12 {
                for victim in 0..len as usize {
                    can_be_taken_out::<2>(len, victim, way);
                    can_be_taken_out::<4096>(len, victim, way);
                }
            }
        }
        can_be_taken_out::<4096>(4200, 7, Way::Update);
    }
}

#[test]
fn a_bad_key_with_a_rank_costs_no_good_one() {
    dial::choose(&TouchyWithRanks);
    for len in [0, 1, 5, 4200] {
        let mut case = Case::<4096>::new(len, false);
        panics(|| _ = case.heap.push(BAD.into(), BAD.into()));
        (0..3).for_each(|_| case.push_good());
        case.heap.retain(|key, _| key.get() != BAD);
        case.assert_holds_the_good_keys();
    }
}
