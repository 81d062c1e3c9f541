//! The jobs in which a stream of numbers passes through a heap.

use std::hint::black_box;

use super::driver::Checksum;
use super::subtype::Subtype;
use crate::key::Key;
use crate::measure::Meter;
use crate::queue::{Item, TopQueue};

/// What the numbers are, and what the size counts.
#[derive(Clone, Copy, Debug)]
pub(super) enum Flow {
    /// How far each child is from the key last popped. A search gives up after `size` pops.
    BestFirst,
    /// How late each key is for its place. A key is popped for each that comes after the first `size`.
    Reorder,
    /// Keys, of which the `size` greatest are wanted.
    Top,
    /// Keys in `size` sorted lists of one length.
    Merge,
    /// The first `size` keys of a search. Then, for each pop, how far three children would be from
    /// it, of which none to three are pushed. The heap keeps about its size.
    Frontier,
    /// In how many ticks each timer is due. After the first `size`, one is set every `period` ticks.
    Poll { period: usize },
}

/// Numbers, and the way in which they pass.
#[derive(Debug)]
pub struct Stream {
    flow: Flow,
    size: usize,
    numbers: Vec<u32>,
    pub(super) subtype: Option<Subtype>,
}

impl Stream {
    /// The pushes for each pop of a best-first search.
    pub(super) const BRANCHES: usize = 4;
    /// The most pushes for each pop of a search whose frontier keeps its size.
    pub(super) const CHILDREN: usize = 3;

    pub(super) fn new(flow: Flow, size: usize, mut numbers: Vec<u32>) -> Self {
        if let Flow::Merge = flow {
            let len = numbers.len() / size;
            numbers.chunks_mut(len).for_each(<[_]>::sort_unstable);
        }
        Self {
            flow,
            size,
            numbers,
            subtype: None,
        }
    }

    pub(super) fn units(&self) -> (usize, &'static str) {
        match self.flow {
            Flow::BestFirst => (self.numbers.len() / Self::BRANCHES, "pop"),
            Flow::Reorder | Flow::Top | Flow::Merge => (self.numbers.len(), "key"),
            Flow::Frontier => ((self.numbers.len() - self.size) / Self::CHILDREN, "pop"),
            Flow::Poll { period } => ((self.numbers.len() - self.size) * period, "tick"),
        }
    }

    /// Runs once. Keys tie here, so the checksum takes no items.
    pub fn drive<Q: TopQueue>(&self, meter: &mut Meter) -> Checksum {
        let (numbers, size) = (&self.numbers[..], self.size);
        match self.flow {
            Flow::BestFirst => meter.time(|| best_first::<Q>(numbers, size)),
            Flow::Reorder => meter.time(|| reorder::<Q>(numbers, size)),
            Flow::Top => meter.time(|| greatest::<Q>(numbers, size)),
            Flow::Merge => meter.time(|| merge::<Q>(numbers, size)),
            Flow::Frontier => {
                let queue = meter.set_up(|| filled::<Q>(&numbers[..size]));
                meter.time(|| frontier(queue, &numbers[size..], size))
            }
            Flow::Poll { period } => {
                let queue = meter.set_up(|| filled::<Q>(&numbers[..size]));
                meter.time(|| poll(queue, &numbers[size..], size, period))
            }
        }
    }
}

#[inline]
fn key<K: Key>(number: u32) -> K {
    K::new(number.into())
}

#[inline]
fn later<K: Key>(key: &K, step: u32) -> K {
    let mut key = key.clone();
    key.advance(step);
    key
}

#[inline]
fn filled<Q: TopQueue>(keys: &[u32]) -> Q {
    let mut queue = Q::default();
    for (item, &number) in (0..).zip(keys) {
        queue.push(key(number), item);
    }
    queue
}

fn best_first<Q: TopQueue>(steps: &[u32], pops: usize) -> Checksum {
    let mut checksum = Checksum::default();
    for search in steps.chunks(Stream::BRANCHES * pops) {
        let (mut queue, mut now, mut item) = (Q::default(), key(0), 0);
        for children in search.chunks(Stream::BRANCHES) {
            for &step in children {
                queue.push(later(&now, step), item);
                item += 1;
            }
            (now, _) = queue.pop().expect("it has just been pushed to");
            checksum.next(now.number());
        }
    }
    checksum
}

fn reorder<Q: TopQueue>(delays: &[u32], depth: usize) -> Checksum {
    let (mut checksum, mut queue) = (Checksum::default(), Q::default());
    for (at, &delay) in delays.iter().enumerate() {
        queue.push(Key::new(at as u64 + u64::from(delay)), at as Item);
        if at >= depth {
            checksum.next(queue.pop().expect("it has just been pushed to").0.number());
        }
    }
    checksum
}

fn greatest<Q: TopQueue>(keys: &[u32], wanted: usize) -> Checksum {
    let (first, rest) = keys.split_at(wanted);
    let (mut checksum, mut queue) = (Checksum::default(), filled::<Q>(first));
    for key in rest.iter().copied().map(key) {
        if queue.peek().is_some_and(|least| *least < key) {
            queue.replace_top(|_, _| Some(key));
        }
    }
    while let Some((key, _)) = queue.pop() {
        checksum.next(key.number());
    }
    checksum
}

fn merge<Q: TopQueue>(keys: &[u32], lists: usize) -> Checksum {
    let (mut checksum, mut queue) = (Checksum::default(), Q::default());
    let lists = keys.chunks(keys.len() / lists);
    let mut lists = Vec::from_iter(lists.map(|it| it.iter().copied().map(key)));
    for (item, list) in (0..).zip(&mut lists) {
        queue.push(list.next().expect("no list is empty"), item);
    }
    let mut take = |key: &Q::Key, item: Item| {
        checksum.next(key.number());
        lists[item as usize].next()
    };
    while queue.replace_top(&mut take).is_some() {}
    checksum
}

/// `queue` holds `size` keys. A pop has none to two children, and one more if the heap has shrunk.
fn frontier<Q: TopQueue>(mut queue: Q, steps: &[u32], size: usize) -> Checksum {
    let (mut checksum, mut len, mut item) = (Checksum::default(), size, size as Item);
    for steps in steps.chunks_exact(Stream::CHILDREN) {
        let (now, _) = queue.pop().expect("a heap below its size gets a push");
        checksum.next(now.number());
        len -= 1;
        let children = steps[0] as usize % Stream::CHILDREN + usize::from(len < size);
        for &step in &steps[..children.min(size + Stream::CHILDREN - len)] {
            queue.push(later(&now, step), item);
            (len, item) = (len + 1, item + 1);
        }
    }
    checksum
}

/// `queue` holds `size` timers. Each tick peeks, and pops those that are due.
fn poll<Q: TopQueue>(mut queue: Q, delays: &[u32], size: usize, period: usize) -> Checksum {
    let (mut checksum, mut now) = (Checksum::default(), key::<Q::Key>(0));
    for (item, &delay) in (size as Item..).zip(delays) {
        queue.push(later(&now, delay), item);
        for _ in 0..period {
            now.advance(1);
            // A real loop does other work between ticks, so the compiler cannot keep the last peek.
            while black_box(&mut queue).peek().is_some_and(|due| *due <= now) {
                checksum.next(queue.pop().expect("it has a top").0.number());
            }
        }
    }
    checksum
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::queue::Queue;

    #[derive(Default)]
    struct Model(BTreeSet<(u64, Item)>);

    impl Queue for Model {
        type Key = u64;
        type Handle = ();

        fn push(&mut self, key: u64, item: Item) {
            assert!(self.0.iter().all(|it| it.1 != item));
            self.0.insert((key, item));
        }

        fn pop(&mut self) -> Option<(u64, Item)> {
            self.0.pop_first()
        }
    }

    impl TopQueue for Model {
        fn peek(&self) -> Option<&u64> {
            self.0.first().map(|(key, _)| key)
        }

        fn replace_top(&mut self, next: impl FnOnce(&u64, Item) -> Option<u64>) -> Option<()> {
            let (key, item) = self.pop()?;
            self.0.extend(next(&key, item).map(|key| (key, item)));
            Some(())
        }

        fn into_sorted(self) -> impl Iterator<Item = (u64, Item)> {
            self.0.into_iter()
        }
    }

    #[test]
    fn each_flow_gives_the_keys_that_it_should() {
        let cases: [(_, &[u64]); 6] = [
            (Flow::BestFirst, &[1, 3]),
            (Flow::Reorder, &[2, 7, 6, 7, 8, 10]),
            (Flow::Top, &[7, 9]),
            (Flow::Merge, &[1, 2, 2, 3, 4, 5, 7, 9]),
            (Flow::Frontier, &[1, 7]),
            (Flow::Poll { period: 2 }, &[1, 6, 7, 7, 8, 9, 12]),
        ];
        for (flow, keys) in cases {
            let mut expected = Checksum::default();
            keys.iter().for_each(|&key| expected.next(key));
            let stream = Stream::new(flow, 2, vec![7, 1, 9, 5, 2, 2, 4, 3]);
            let found = stream.drive::<Model>(&mut Meter::default());
            assert_eq!(found, expected, "{flow:?}");
        }
    }
}
