//! Runs the calls that some bytes spell on our heap and on std's, and compares all that can be seen.
//!
//! The unit tests run it with low limits, the tests of `tests/binary_heap` with the real ones, and the
//! fuzzer with either. Each gives it the modules `calls` and `item`, and the heap's as `tested`.

extern crate std;

use std::{
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    vec::Vec,
};

use super::{
    calls::{Call, ours, theirs},
    item::{ALIVE, FAULT, Fault, Injected, Item, NAN, Seen},
};

#[derive(Clone, Copy)]
pub(super) struct Sizes {
    /// The heaps start with this many elements.
    pub(super) start: usize,
    /// A call is repeated up to this often, or adds up to this many elements.
    pub(super) stride: usize,
    /// Up to this length, the two heaps must agree slot for slot.
    pub(super) exact_up_to: usize,
}

/// How much our heap can be held to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Likeness {
    SameSlots,
    /// It has been longer than `exact_up_to`.
    SameKeys,
    /// After a panic or a forgotten guard. It keeps its elements, and a push restores their order.
    Disturbed,
    /// After random answers. It keeps its elements.
    Scrambled,
}

struct Script {
    ours: ours::Heap<Item>,
    theirs: theirs::Heap<Item>,
    likeness: Likeness,
    sizes: Sizes,
    /// Keys that cannot be compared make the results depend on the slots, so a script that has them
    /// keeps within `exact_up_to`.
    has_nans: bool,
    has_faults: bool,
    last_id: u32,
}

/// The first byte says whether there are faults or NaNs, and every three after it are one call.
/// Returns how alike the heaps were after each.
pub(super) fn run(bytes: &[u8], sizes: Sizes) -> Vec<Likeness> {
    let Some((&choice, steps)) = bytes.split_first() else {
        return Vec::new();
    };
    let mut script = Script {
        ours: ours::Heap::new(),
        theirs: theirs::Heap::new(),
        likeness: Likeness::SameSlots,
        sizes,
        has_nans: choice % 4 == 2,
        has_faults: choice % 4 == 3,
        last_id: 0,
    };
    let first = script.fresh(sizes.start, 5);
    script.step(&Call::Extend(first), Fault::None);
    let likenesses = steps.as_chunks().0.iter().map(|&step| {
        let (call, fault) = script.decode(step);
        script.step(&call, fault);
        script.likeness
    });
    let likenesses = likenesses.collect();
    drop(script);
    assert_eq!(ALIVE.get(), 0);
    likenesses
}

impl Script {
    /// New elements, whose keys have a spread and a level that `kind` chooses.
    fn fresh(&mut self, mut count: usize, kind: u8) -> Vec<Seen> {
        if self.has_nans {
            count = count.min(self.sizes.exact_up_to - self.ours.len());
        }
        let spread = [1, 3, 10, 1000][usize::from(kind % 4)];
        let level = [0, 0, 2, 2000][usize::from(kind / 4 % 4)];
        let next = |_| {
            self.last_id += 1;
            let random = self
                .last_id
                .wrapping_mul(0x9E37_79B9)
                .rotate_left(9)
                .wrapping_mul(0x85EB_CA6B);
            let is_nan = self.has_nans && random >> 28 == 0;
            let key = if is_nan {
                NAN
            } else {
                level + (random >> 12) % spread
            };
            (key, self.last_id)
        };
        (0..count).map(next).collect()
    }

    fn decode(&mut self, [which, size, kind]: [u8; 3]) -> (Call, Fault) {
        // A quarter of the calls are single ones.
        let count = 1 + usize::from(size.saturating_sub(64)) * self.sizes.stride / 192;
        let key = u32::from(kind % 12);
        let call = match which % 32 {
            0..6 => Call::Push(self.fresh(count, kind)),
            6..10 => Call::Pop(count),
            10..16 => Call::Hold(self.fresh(count, kind)),
            16..19 => Call::ChangeTop(Vec::from_iter(
                self.fresh(count, kind).iter().map(|it| it.0),
            )),
            19 if self.has_faults && kind >= 128 => Call::ChangeAndForget(key),
            19 => Call::ChangeAndPop(key),
            20 | 21 => Call::Extend(self.fresh(count, kind)),
            22 => Call::Append(self.fresh(count, kind)),
            23 => Call::Retain(key + 2),
            24 => Call::Reserve(count),
            25 => Call::ReserveExact(count),
            26 => Call::ShrinkTo(count * usize::from(kind % 8)),
            27 => Call::Clone,
            28 => Call::CloneFrom,
            29 => Call::Rebuild,
            30 if kind < 128 => Call::Drain,
            _ => Call::SortAClone,
        };
        let fault = match which / 32 {
            0 | 1 if self.has_faults => Fault::PanicAfter(u32::from(kind) >> (size % 8)),
            2 if self.has_faults && size % 2 == 0 => Fault::Random(kind.into()),
            _ => Fault::None,
        };
        (call, fault)
    }

    fn step(&mut self, call: &Call, fault: Fault) {
        let shown = self.make_on_ours(call, fault);
        if matches!(self.likeness, Likeness::SameSlots | Likeness::SameKeys) {
            let mut expected = Vec::new();
            theirs::make(call, &mut self.theirs, &mut expected);
            self.compare(call, shown.unwrap(), expected);
        } else if shown.is_some() && fault == Fault::None && self.is_mended_by(call) {
            self.likeness = Likeness::SameKeys;
            self.theirs = self.ours.iter().cloned().collect();
            self.compare(call, Vec::new(), Vec::new());
        }
        assert_eq!(ALIVE.get(), self.ours.len() + self.theirs.len());
        assert!(self.ours.capacity() >= self.ours.len());
    }

    fn is_mended_by(&self, call: &Call) -> bool {
        let is_push = matches!(call, Call::Push(_) | Call::Extend(_) | Call::Retain(_));
        matches!(call, Call::Rebuild) || is_push && self.likeness == Likeness::Disturbed
    }

    /// Returns what the call showed, unless it panicked. Either way, no element may be lost.
    fn make_on_ours(&mut self, call: &Call, fault: Fault) -> Option<Vec<Seen>> {
        let (before, mut shown) = (seen(&self.ours), Vec::new());
        FAULT.set(fault);
        let make = || ours::make(call, &mut self.ours, &mut shown);
        let outcome = catch_unwind(AssertUnwindSafe(make));
        FAULT.set(Fault::None);
        let has_panicked = match outcome {
            Ok(()) => false,
            Err(payload) if payload.is::<Injected>() => true,
            Err(payload) => resume_unwind(payload),
        };

        if matches!(fault, Fault::Random(_)) {
            self.likeness = Likeness::Scrambled;
        } else if (has_panicked || matches!(call, Call::ChangeAndForget(_)))
            && self.likeness != Likeness::Scrambled
        {
            self.likeness = Likeness::Disturbed;
        }
        if self.likeness != Likeness::SameSlots {
            self.assert_none_lost(call, &before, &shown);
        }
        (!has_panicked).then_some(shown)
    }

    /// Each element that was there is there once, or has been taken out. Ids count from 1 up.
    fn assert_none_lost(&self, call: &Call, before: &[Seen], shown: &[Seen]) {
        let taken = if matches!(call, Call::SortAClone) {
            &[]
        } else {
            shown
        };
        let mut is_found = std::vec![false; self.last_id as usize + 1];
        for &(_, id) in seen(&self.ours).iter().chain(taken) {
            assert!(!std::mem::replace(&mut is_found[id as usize], true));
        }
        for &(key, id) in before {
            let may_go = matches!(call, Call::Retain(divisor) if key % divisor == 0);
            assert!(is_found[id as usize] || may_go, "{call:?}");
        }
    }

    fn compare(&mut self, call: &Call, shown: Vec<Seen>, expected: Vec<Seen>) {
        let (ours, theirs) = (&self.ours, &self.theirs);
        if theirs.len() > self.sizes.exact_up_to {
            self.likeness = Likeness::SameKeys;
        }
        assert_eq!(
            (ours.len(), ours.is_empty()),
            (theirs.len(), theirs.is_empty())
        );
        assert_eq!(ours.peek().map(|it| it.key), theirs.peek().map(|it| it.key));
        if self.likeness == Likeness::SameSlots {
            assert_eq!(shown, expected);
            assert_eq!(seen(ours), seen(theirs));
            assert_eq!(ours.capacity(), theirs.capacity());
            return;
        }
        if matches!(call, Call::Drain) {
            assert_eq!(tally(&shown), tally(&expected));
        } else {
            assert!(
                shown
                    .iter()
                    .map(|it| it.0)
                    .eq(expected.iter().map(|it| it.0))
            );
        }
        assert_eq!(tally(&seen(ours)), tally(&seen(theirs)));
    }
}

fn seen<'a>(heap: impl IntoIterator<Item = &'a Item>) -> Vec<Seen> {
    heap.into_iter().map(Item::seen).collect()
}

/// How often each key occurs.
fn tally(all: &[Seen]) -> Vec<usize> {
    let mut counts = std::vec![0; all.iter().map(|it| it.0 as usize + 1).max().unwrap_or(0)];
    all.iter().for_each(|&(key, _)| counts[key as usize] += 1);
    counts
}
