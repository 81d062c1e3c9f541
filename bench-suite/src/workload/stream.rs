//! The jobs in which a stream of numbers passes through a heap.

use super::driver::Checksum;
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
}

/// Numbers, and the way in which they pass.
#[derive(Debug)]
pub struct Stream {
    flow: Flow,
    size: usize,
    numbers: Vec<u32>,
}

impl Stream {
    /// The pushes for each pop of a best-first search.
    pub(super) const BRANCHES: usize = 4;

    pub(super) fn new(flow: Flow, size: usize, mut numbers: Vec<u32>) -> Self {
        if let Flow::Merge = flow {
            let len = numbers.len() / size;
            numbers.chunks_mut(len).for_each(<[_]>::sort_unstable);
        }
        Self {
            flow,
            size,
            numbers,
        }
    }

    pub(super) fn units(&self) -> (usize, &'static str) {
        match self.flow {
            Flow::BestFirst => (self.numbers.len() / Self::BRANCHES, "pop"),
            Flow::Reorder | Flow::Top | Flow::Merge => (self.numbers.len(), "key"),
        }
    }

    /// Runs once. Keys tie here, so the checksum takes no items.
    pub fn drive<Q: TopQueue<Key = u64>>(&self, meter: &mut Meter) -> Checksum {
        let (numbers, size) = (&self.numbers[..], self.size);
        match self.flow {
            Flow::BestFirst => meter.time(|| best_first::<Q>(numbers, size)),
            Flow::Reorder => meter.time(|| reorder::<Q>(numbers, size)),
            Flow::Top => meter.time(|| greatest::<Q>(numbers, size)),
            Flow::Merge => meter.time(|| merge::<Q>(numbers, size)),
        }
    }
}

fn best_first<Q: TopQueue<Key = u64>>(steps: &[u32], pops: usize) -> Checksum {
    let mut checksum = Checksum::default();
    for search in steps.chunks(Stream::BRANCHES * pops) {
        let (mut queue, mut now, mut item) = (Q::default(), 0, 0);
        for children in search.chunks(Stream::BRANCHES) {
            for &step in children {
                queue.push(now + u64::from(step), item);
                item += 1;
            }
            (now, _) = queue.pop().expect("it has just been pushed to");
            checksum.next(now);
        }
    }
    checksum
}

fn reorder<Q: TopQueue<Key = u64>>(delays: &[u32], depth: usize) -> Checksum {
    let (mut checksum, mut queue) = (Checksum::default(), Q::default());
    for (at, &delay) in delays.iter().enumerate() {
        queue.push(at as u64 + u64::from(delay), at as Item);
        if at >= depth {
            checksum.next(queue.pop().expect("it has just been pushed to").0);
        }
    }
    checksum
}

fn greatest<Q: TopQueue<Key = u64>>(keys: &[u32], wanted: usize) -> Checksum {
    let (mut checksum, mut queue) = (Checksum::default(), Q::default());
    let (first, rest) = keys.split_at(wanted);
    for (item, &key) in (0..).zip(first) {
        queue.push(key.into(), item);
    }
    for key in rest.iter().copied().map(u64::from) {
        if queue.peek().is_some_and(|&least| least < key) {
            queue.replace_top(|_, _| Some(key));
        }
    }
    while let Some((key, _)) = queue.pop() {
        checksum.next(key);
    }
    checksum
}

fn merge<Q: TopQueue<Key = u64>>(keys: &[u32], lists: usize) -> Checksum {
    let (mut checksum, mut queue) = (Checksum::default(), Q::default());
    let lists = keys.chunks(keys.len() / lists);
    let mut lists = Vec::from_iter(lists.map(|it| it.iter().copied().map(u64::from)));
    for (item, list) in (0..).zip(&mut lists) {
        queue.push(list.next().expect("no list is empty"), item);
    }
    let mut take = |&key: &u64, item: Item| {
        checksum.next(key);
        lists[item as usize].next()
    };
    while queue.replace_top(&mut take).is_some() {}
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
        let cases: [(_, &[u64]); 4] = [
            (Flow::BestFirst, &[1, 3]),
            (Flow::Reorder, &[2, 7, 6, 7, 8, 10]),
            (Flow::Top, &[7, 9]),
            (Flow::Merge, &[1, 2, 2, 3, 4, 5, 7, 9]),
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
