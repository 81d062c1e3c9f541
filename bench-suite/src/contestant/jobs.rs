//! Which heap and which driver run each job. Every arm here compiles a driver once more, and every
//! type of key a heap, so there are arms only for the jobs in the list, and none that count.

use std::cmp::Ordering;

use ws_heap::WsHeap;
use ws_heap::order::{Fifo, KeyRank, Order};
use ws_heap::tuned::PeekMut;

use super::elements::{FromDary, FromStd, FromWs, Import, on_elements};
use super::entry::{Runner, on};
use super::heaps::{Dary, Std};
use crate::key::{Event, Float, Key, Pair, Tick, Unwrapped};
use crate::queue::{Item, NewQueue, Queue, TopQueue};
use crate::workload::{Keys, Subtype, Work};

/// One crate's heap, as its user would have it for each kind of [`Keys`].
pub(super) trait Library {
    type ByOrd<K: Key>: TopQueue<Key = K>;
    type Coarse: NewQueue;
    /// Its `postpone` gives the item and not the key, so that the checksum holds it to fair turns.
    type Fifo: NewQueue;
    /// For whole elements, in a program that has changed nothing but its import.
    type Import: Import;
}

pub(super) struct OfStd;
pub(super) struct OfDary;
pub(super) struct OfWs;

impl Library for OfStd {
    type ByOrd<K: Key> = Std<K>;
    type Coarse = Std<Event>;
    type Fifo = Serials<Std<Pair>>;
    type Import = FromStd;
}

impl Library for OfDary {
    type ByOrd<K: Key> = Dary<K>;
    type Coarse = Dary<Event>;
    type Fifo = Serials<Dary<Pair>>;
    type Import = FromDary;
}

impl Library for OfWs {
    type ByOrd<K: Key> = WsHeap<K, Item>;
    type Coarse = Ranked;
    type Fifo = InTurn;
    type Import = FromWs;
}

/// The way of a general-purpose heap to do `work`.
pub(super) fn general<L: Library>(keys: Keys, work: &Work) -> Option<Runner<'_>> {
    Some(match (keys, work.subtype(), work) {
        (Keys::Integer, None, Work::Churn(it)) => on::<L::ByOrd<u64>>(it),
        (Keys::Float, None, Work::Churn(it)) => on::<L::ByOrd<Float>>(it),
        (Keys::Coarse, None, Work::Churn(it)) => on::<L::Coarse>(it),
        (Keys::Struct, None, Work::Churn(it)) => on::<L::ByOrd<Event>>(it),
        (Keys::Newtype, None, Work::Churn(it)) => on::<L::ByOrd<Tick>>(it),
        (Keys::Fifo, None, Work::Churn(it)) => on::<L::Fifo>(it),
        (_, Some(Subtype::Unwrapped), Work::Churn(it)) => on::<L::ByOrd<Unwrapped>>(it),
        (_, Some(Subtype::Wide), Work::Churn(it)) => on::<L::ByOrd<u128>>(it),
        (Keys::Integer, None, Work::Sort(it)) => on::<L::ByOrd<u64>>(it),
        (Keys::Struct, None, Work::Sort(it)) => on::<L::ByOrd<Event>>(it),
        (Keys::Newtype, None, Work::Sort(it)) => on::<L::ByOrd<Tick>>(it),
        (Keys::Integer, None, Work::SortedVec(it)) => {
            Box::new(|_, meter| it.drive_sorted_vec::<L::ByOrd<u64>>(meter))
        }
        (Keys::Integer, None, Work::Stream(it)) => {
            Box::new(|_, meter| it.drive::<L::ByOrd<u64>>(meter))
        }
        _ => return on_elements::<L::Import>(keys, work),
    })
}

/// The way of a heap of integers. It puts off its work until the pops, so it sits out the jobs
/// that pop little.
pub(super) fn integer_only<Q: NewQueue>(keys: Keys, work: &Work) -> Option<Runner<'_>> {
    match (keys, work.subtype(), work) {
        (Keys::Integer, None, Work::Churn(it)) => Some(on::<Q>(it)),
        (Keys::Integer, None, Work::Sort(it)) if it.drains() => Some(on::<Q>(it)),
        _ => None,
    }
}

impl<K: Key> TopQueue for WsHeap<K, Item> {
    #[inline]
    fn peek(&self) -> Option<&K> {
        self.peek().map(|(key, _)| key)
    }

    #[inline]
    fn replace_top(&mut self, next: impl FnOnce(&K, Item) -> Option<K>) -> Option<()> {
        let mut top = self.peek_mut()?;
        match next(&top.0, top.1) {
            Some(key) => top.0 = key,
            None => _ = PeekMut::pop(top),
        }
        Some(())
    }

    fn into_sorted(self) -> impl Iterator<Item = (K, Item)> {
        self.into_sorted_vec().into_iter()
    }
}

/// The order that a user writes to give [`Event`] a rank.
#[derive(Default)]
struct ByTime;

impl Order<Event> for ByTime {
    #[inline]
    fn compare(&self, a: &Event, b: &Event) -> Ordering {
        a.cmp(b)
    }

    #[inline]
    fn rank(&self, event: &Event) -> Option<KeyRank> {
        Some(KeyRank::coarse(event.time))
    }
}

/// A `WsHeap` in that order. Only the default order makes it an `AddressableHeap`, and so a `Queue`.
#[derive(Default)]
pub(super) struct Ranked(WsHeap<Event, Item, 4096, ByTime>);

impl Queue for Ranked {
    type Key = Event;
    type Handle = ();

    #[inline(always)]
    fn push(&mut self, key: Event, item: Item) {
        self.0.push(key, item);
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(Event, Item)> {
        self.0.pop()
    }
}

/// A `WsHeap` that keeps equal keys in turn by itself.
#[derive(Default)]
pub(super) struct InTurn(WsHeap<u64, Item, 4096, Fifo>);

impl Queue for InTurn {
    type Key = u64;
    type Handle = ();

    #[inline(always)]
    fn push(&mut self, key: u64, item: Item) {
        self.0.push(key, item);
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(u64, Item)> {
        self.0.pop()
    }

    #[inline(always)]
    fn postpone(&mut self, step: u32) -> Option<u64> {
        let (key, item) = self.pop()?;
        self.push(key + u64::from(step), item);
        Some(item.into())
    }
}

/// A heap that keeps equal keys in turn because each is paired with a serial number.
#[derive(Default)]
pub(super) struct Serials<Q> {
    heap: Q,
    serial: u64,
}

impl<Q: TopQueue<Key = Pair>> Queue for Serials<Q> {
    type Key = u64;
    type Handle = ();

    #[inline(always)]
    fn push(&mut self, key: u64, item: Item) {
        self.serial += 1;
        self.heap.push((key, self.serial), item);
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(u64, Item)> {
        self.heap.pop().map(|((key, _), item)| (key, item))
    }

    #[inline(always)]
    fn postpone(&mut self, step: u32) -> Option<u64> {
        self.serial += 1;
        let mut served = None;
        self.heap.replace_top(|&(key, _), item| {
            served = Some(item.into());
            Some((key + u64::from(step), self.serial))
        });
        served
    }
}
