//! The timeouts, cancel and reset workloads: a random item's deadline moves behind all others.

use rand::{Rng, RngExt};

use super::driver::{Checksum, rng};
use crate::measure::Meter;
use crate::queue::Item;

/// A timer for each item, with whatever it takes to find that timer again.
pub trait Timers {
    /// Sets a timer for each of `0..items`, one by one.
    fn new(items: Item, due: impl Fn(Item) -> u64) -> Self;

    /// Gives the item's timer a later deadline.
    fn reset(&mut self, item: Item, due: u64);

    /// Takes the item's timer out, and sets a new one with the value that it held.
    fn cancel_and_set(&mut self, item: Item, due: u64);

    /// Takes out the timers that are due by `now`, and adds their values to `fired` in any order.
    fn expire(&mut self, now: u64, fired: &mut Vec<Item>);
}

/// Which call of [`Timers`] moves a deadline.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    InPlace,
    CancelAndSet,
}

/// Items that each time out a fixed while after they were last heard from.
#[derive(Debug)]
pub struct Timeouts {
    items: Item,
    pub(super) moved: Vec<Item>,
}

impl Timeouts {
    /// Draws the items that move.
    pub fn new(items: usize, moves: usize) -> Self {
        Self::drawn(&mut rng(), items, moves)
    }

    pub(super) fn drawn(rng: &mut impl Rng, items: usize, moves: usize) -> Self {
        let items = items as Item;
        let moved = (0..moves).map(|_| rng.random_range(0..items)).collect();
        Self { items, moved }
    }

    /// Runs once on a `Q`, in which `change` gives an item a new key and finds the first item.
    pub fn drive<K, Q: FromIterator<(Item, K)>>(
        &self,
        meter: &mut Meter,
        key: impl Fn(u64) -> K,
        change: impl Fn(&mut Q, Item, K) -> Option<Item>,
    ) -> Checksum {
        let mut queue = meter.set_up(|| (0..self.items).map(|it| (it, key(it.into()))).collect());
        meter.time(|| {
            let mut checksum = Checksum::default();
            for (deadline, &item) in (self.items.into()..).zip(&self.moved) {
                let first = change(&mut queue, item, key(deadline));
                checksum.next(first.expect("the heap keeps its size").into());
            }
            checksum
        })
    }

    /// Runs once on a `T`. A wheel cannot say cheaply which timer is first, so nobody is asked. The
    /// checksum is of which timers fire in which of a few steps of time, once the clock has stopped.
    pub fn drive_timers<T: Timers>(&self, how: Move, meter: &mut Meter) -> Checksum {
        let mut timers = meter.set_up(|| T::new(self.items, |item| u64::from(item) + 1));
        let moves = self.moved.iter().zip(u64::from(self.items) + 1..);
        match how {
            Move::InPlace => meter.time(|| moves.for_each(|(&it, due)| timers.reset(it, due))),
            Move::CancelAndSet => {
                meter.time(|| moves.for_each(|(&it, due)| timers.cancel_and_set(it, due)));
            }
        }
        let last = u64::from(self.items) + self.moved.len() as u64;
        let mut fired = meter.exempt(|| Vec::with_capacity(self.items as usize));
        let mut checksum = Checksum::default();
        // Each step halves the time left, since a few timers are all due near its end.
        for now in (1..=last.ilog2() + 1).map(|step| last - (last >> step)) {
            timers.expire(now, &mut fired);
            fired.drain(..).for_each(|item| checksum.pair(now, item));
        }
        checksum
    }
}
