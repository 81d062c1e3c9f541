//! The union-find workloads: random unions and finds.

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

/// Batches of steps, each on fresh singletons and with as many steps as elements. A step unites two
/// random elements, then asks whether two others are in one set.
#[derive(Debug)]
pub struct Unions {
    pub(super) steps: Vec<[Element; 4]>,
    elements: Element,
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
        }
    }

    /// Runs once on `S`.
    pub fn drive<S: DisjointSets>(&self, meter: &mut Meter) -> Checksum {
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
