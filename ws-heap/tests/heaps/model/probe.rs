//! The key and value type of the model: it knows who is alive, and misbehaves on request.

use std::{
    any::Any,
    cell::{Cell, RefCell},
    cmp::Ordering,
    fmt,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
};

use ws_heap::order::{KeyRank, Order};

use super::dial::Dial;

/// How probes misbehave inside [`exposed`]. A count is the number of calls that go well before
/// one panics, after which the fault is spent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    None,
    PanicInCmp(u32),
    PanicInRank(u32),
    PanicInDrop(u32),
    PanicInClone(u32),
    /// Comparisons answer at random, from this generator state.
    RandomOrder(u64),
    /// Ranks are drawn at random, and some keys get none.
    RandomRank(u64),
}

impl Fault {
    pub(super) fn interrupts_the_order(self) -> bool {
        matches!(self, Self::PanicInCmp(_) | Self::PanicInRank(_))
    }

    pub(super) fn lies(self) -> bool {
        matches!(self, Self::RandomOrder(_) | Self::RandomRank(_))
    }
}

/// The payload of a requested panic. Raised by `resume_unwind`, it passes by the panic hook, which
/// would print in a test and abort in the fuzzer.
struct Requested;

#[derive(Default)]
struct Ledger {
    /// By serial number.
    alive: Vec<bool>,
    count: usize,
}

thread_local! {
    static LEDGER: RefCell<Ledger> = RefCell::default();
    static FAULT: Cell<Fault> = const { Cell::new(Fault::None) };
}

/// Runs `call` under `fault`, which it counts down. `None` if the fault made it panic.
pub(crate) fn exposed<R>(fault: &mut Fault, call: impl FnOnce() -> R) -> Option<R> {
    FAULT.set(*fault);
    let outcome = catch_unwind(AssertUnwindSafe(call));
    *fault = FAULT.replace(Fault::None);
    match outcome {
        Ok(result) => Some(result),
        Err(payload) if payload.is::<Requested>() => None,
        Err(payload) if matches!(fault, Fault::RandomOrder(_)) && is_from_sort(&*payload) => None,
        Err(payload) => resume_unwind(payload),
    }
}

/// The standard sort may panic when it notices that the order is inconsistent.
fn is_from_sort(payload: &(dyn Any + Send)) -> bool {
    let message = payload.downcast_ref::<&str>();
    message.is_some_and(|message| message.contains("total order"))
}

fn count_down(left: u32, fault: fn(u32) -> Fault) {
    FAULT.set(left.checked_sub(1).map_or(Fault::None, fault));
    panic_if(left == 0);
}

/// Raises a panic that [`exposed`] catches.
pub(crate) fn panic_if(condition: bool) {
    if condition {
        resume_unwind(Box::new(Requested));
    }
}

/// Steps a linear congruential generator, and returns its better half.
pub(crate) fn random(state: &mut u64) -> u32 {
    *state = state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
    (*state >> 32) as u32
}

/// The number of this thread's probes that have not been dropped.
pub(crate) fn alive() -> usize {
    LEDGER.with_borrow(|ledger| ledger.count)
}

/// A number. Using one after its drop, or dropping it twice, fails the test.
pub(crate) struct Probe {
    number: i64,
    serial: usize,
}

impl Probe {
    pub(crate) fn new(number: i64) -> Self {
        LEDGER.with_borrow_mut(|ledger| {
            if ledger.count == 0 {
                ledger.alive.clear();
            }
            let serial = ledger.alive.len();
            ledger.alive.push(true);
            ledger.count += 1;
            Self { number, serial }
        })
    }

    pub(crate) fn get(&self) -> i64 {
        assert!(
            LEDGER.with_borrow(|ledger| ledger.alive[self.serial]),
            "used after its drop"
        );
        self.number
    }

    pub(crate) fn set(&mut self, number: i64) {
        self.number = number;
    }
}

impl Drop for Probe {
    fn drop(&mut self) {
        LEDGER.with_borrow_mut(|ledger| {
            assert!(ledger.alive[self.serial], "dropped twice");
            ledger.alive[self.serial] = false;
            ledger.count -= 1;
        });
        if let Fault::PanicInDrop(left) = FAULT.get() {
            count_down(left, Fault::PanicInDrop);
        }
    }
}

impl Clone for Probe {
    fn clone(&self) -> Self {
        if let Fault::PanicInClone(left) = FAULT.get() {
            count_down(left, Fault::PanicInClone);
        }
        Self::new(self.get())
    }
}

/// Gives the true answer to a comparison of two probes, if the present fault allows.
fn answer(a: &Probe, b: &Probe, truth: Ordering) -> Ordering {
    assert_ne!(a.serial, b.serial, "a key was compared with itself");
    match FAULT.get() {
        Fault::PanicInCmp(left) => count_down(left, Fault::PanicInCmp),
        Fault::RandomOrder(mut state) => {
            let answer = (random(&mut state) % 3).cmp(&1);
            FAULT.set(Fault::RandomOrder(state));
            return answer;
        }
        _ => {}
    }
    truth
}

impl Order<Probe> for Dial {
    fn compare(&self, a: &Probe, b: &Probe) -> Ordering {
        answer(a, b, self.0.compare(&a.get(), &b.get()))
    }

    fn rank(&self, key: &Probe) -> Option<KeyRank> {
        match FAULT.get() {
            Fault::PanicInRank(left) => count_down(left, Fault::PanicInRank),
            Fault::RandomRank(mut state) => {
                let draw = random(&mut state);
                FAULT.set(Fault::RandomRank(state));
                let number = [state, state >> 60, !(state >> 62)][draw as usize / 16 % 3];
                return match draw % 16 {
                    0 => None,
                    1 => Some(KeyRank::coarse(number)),
                    _ => Some(KeyRank::exact(number)),
                };
            }
            _ => {}
        }
        self.0.rank(&key.get())
    }

    fn is_fifo(&self) -> bool {
        self.0.is_fifo()
    }
}

impl Ord for Probe {
    fn cmp(&self, other: &Self) -> Ordering {
        answer(self, other, self.get().cmp(&other.get()))
    }
}

/// The heaps promise to follow `Ord` alone, so any use of another order fails the test.
#[expect(clippy::non_canonical_partial_ord_impl)]
impl PartialOrd for Probe {
    fn partial_cmp(&self, _: &Self) -> Option<Ordering> {
        panic!("a key was compared through `PartialOrd`");
    }
}

impl PartialEq for Probe {
    fn eq(&self, _: &Self) -> bool {
        panic!("a key was compared through `PartialEq`");
    }
}

impl Eq for Probe {}

impl fmt::Debug for Probe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Probe {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.get().serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Probe {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        i64::deserialize(deserializer).map(Self::new)
    }
}
