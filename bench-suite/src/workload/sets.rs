//! The union-find workloads: random unions and finds.

use std::thread;

use rand::RngExt;

use super::driver::{Checksum, rng};
use crate::measure::Meter;

/// An element of a union-find. Peers that let the caller choose get this narrow type too.
pub type Element = u32;

/// A union-find as the driver sees it.
pub trait DisjointSets {
    /// The elements `0..len`, each in a set of its own.
    fn singletons(len: Element) -> Self;
    /// Joins the sets of `a` and `b`.
    fn unite(&mut self, a: Element, b: Element);
    /// Whether `a` and `b` are in one set, by a call that shortens their paths.
    fn together(&mut self, a: Element, b: Element) -> bool;
}

/// A union-find that threads can share.
pub(crate) trait SharedSets: DisjointSets + Sync {
    /// Joins the sets of `a` and `b`.
    fn unite_shared(&self, a: Element, b: Element);
}

/// Batches of steps, each on fresh singletons and with as many steps as elements. A step unites two
/// random elements, then asks whether two others are in one set.
#[derive(Debug)]
pub struct Unions {
    pub(super) steps: Vec<[Element; 4]>,
    elements: Element,
    /// Whether a step unites both its pairs. The order of the steps then does not matter.
    only_unites: bool,
}

impl Unions {
    /// Draws the steps.
    pub fn new(elements: usize, batches: usize) -> Self {
        let mut rng = rng();
        let steps = 0..elements * batches;
        let elements = elements as Element;
        let steps = steps.map(|_| std::array::from_fn(|_| rng.random_range(0..elements)));
        Self {
            steps: steps.collect(),
            elements,
            only_unites: false,
        }
    }

    /// One batch that finds the components of a random graph with two edges for each vertex.
    pub(super) fn of_edges(elements: usize) -> Self {
        Self {
            only_unites: true,
            ..Self::new(elements, 1)
        }
    }

    /// As [`drive`](Self::drive), but on two threads if the steps can be shared out.
    pub(crate) fn drive_shared<S: SharedSets>(&self, meter: &mut Meter) -> Checksum {
        if !self.only_unites {
            return self.drive::<S>(meter);
        }
        self.find_components(meter, |sets: &mut S| {
            let work = |share| unite_all(share, |a, b| sets.unite_shared(a, b));
            let (ours, theirs) = self.steps.split_at(self.steps.len() / 2);
            thread::scope(|scope| {
                scope.spawn(|| work(theirs));
                work(ours);
            });
        })
    }

    fn find_components<S: DisjointSets>(
        &self,
        meter: &mut Meter,
        unite: impl FnOnce(&mut S),
    ) -> Checksum {
        let mut sets = meter.time(|| {
            let mut sets = S::singletons(self.elements);
            unite(&mut sets);
            sets
        });
        let mut checksum = Checksum::default();
        for element in 1..self.elements {
            checksum.next(sets.together(element - 1, element).into());
        }
        checksum
    }

    /// Runs once on `S`.
    pub fn drive<S: DisjointSets>(&self, meter: &mut Meter) -> Checksum {
        if self.only_unites {
            let unite = |sets: &mut S| unite_all(&self.steps, |a, b| sets.unite(a, b));
            return self.find_components(meter, unite);
        }
        meter.time(|| {
            let mut checksum = Checksum::default();
            for batch in self.steps.chunks(self.elements as usize) {
                let mut sets = S::singletons(self.elements);
                for &[a, b, c, d] in batch {
                    sets.unite(a, b);
                    checksum.next(sets.together(c, d).into());
                }
            }
            checksum
        })
    }
}

#[inline]
fn unite_all(steps: &[[Element; 4]], mut unite: impl FnMut(Element, Element)) {
    let (edges, _) = steps.as_flattened().as_chunks();
    for &[a, b] in edges {
        unite(a, b);
    }
}
