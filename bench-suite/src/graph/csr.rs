//! Adjacency in compressed sparse row form.

use std::fmt;

/// A vertex of a [`Csr`], numbered from 0 without gaps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Vertex(pub u32);

impl Vertex {
    /// The vertex at `index`.
    ///
    /// # Panics
    ///
    /// If `index` does not fit 32 bits.
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(u32::try_from(index).expect("a vertex index fits 32 bits"))
    }

    /// Its position in a table with one entry per vertex.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The arcs of a graph file. No weight is negative, infinite or NaN.
#[derive(Clone, Debug)]
pub enum Weights {
    /// Every weight is a whole number.
    Integer(Csr<u64>),
    /// At least one weight is not.
    Real(Csr<f64>),
}

/// Packed, so that an arc with a 64-bit weight takes 12 bytes and not 16.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct OutArc<W> {
    head: Vertex,
    weight: W,
}

/// A directed graph with weights of type `W`, in which the arcs that leave a vertex are contiguous.
#[derive(Clone)]
pub struct Csr<W: Copy> {
    /// The arcs of vertex `v` are `arcs[starts[v]..starts[v + 1]]`.
    starts: Vec<u32>,
    arcs: Vec<OutArc<W>>,
}

impl<W: Copy> Csr<W> {
    /// Builds the graph from `(tail, head, weight)` triples, in linear time. Parallel arcs and
    /// loops are kept, and the arcs of one vertex keep their order.
    ///
    /// # Panics
    ///
    /// If an arc names a vertex outside `0..vertex_count`, or either count does not fit 32 bits.
    pub fn from_arcs(
        vertex_count: usize,
        arcs: impl IntoIterator<Item = (Vertex, Vertex, W)>,
    ) -> Self {
        let arcs: Vec<_> = arcs.into_iter().collect();
        Self::from_two_passes(vertex_count, arcs.iter().copied())
    }

    /// As [`Csr::from_arcs`], but walks the arcs twice instead of copying them.
    pub(super) fn from_two_passes(
        vertex_count: usize,
        triples: impl Iterator<Item = (Vertex, Vertex, W)> + Clone,
    ) -> Self {
        assert!(u32::try_from(vertex_count).is_ok(), "too many vertices");
        let mut starts = vec![0_u32; vertex_count + 1];
        let mut arc_count = 0_u32;
        triples.clone().for_each(|(tail, head, _)| {
            assert!(tail.max(head).index() < vertex_count, "no such vertex");
            arc_count = arc_count.checked_add(1).expect("too many arcs");
            starts[tail.index() + 1] += 1;
        });

        // `starts[v + 1]` serves as the write cursor of `v`, and so ends up at the start of `v + 1`.
        let mut before = 0;
        for entry in &mut starts[1..] {
            before += std::mem::replace(entry, before);
        }
        let first = (triples.clone().next()).map(|(_, head, weight)| OutArc { head, weight });
        let mut arcs = first.map_or_else(Vec::new, |it| vec![it; arc_count as usize]);
        triples.for_each(|(tail, head, weight)| {
            let cursor = &mut starts[tail.index() + 1];
            arcs[*cursor as usize] = OutArc { head, weight };
            *cursor += 1;
        });
        Self { starts, arcs }
    }

    /// The number of vertices.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of arcs.
    #[inline]
    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// Every vertex, in order.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> + use<W> {
        (0..self.vertex_count() as u32).map(Vertex)
    }

    /// The head and weight of each arc that leaves `tail`.
    ///
    /// # Panics
    ///
    /// If `tail` is not a vertex of this graph.
    #[inline]
    pub fn arcs(&self, tail: Vertex) -> impl ExactSizeIterator<Item = (Vertex, W)> + Clone {
        let bounds = &self.starts[tail.index()..tail.index() + 2];
        self.arcs[bounds[0] as usize..bounds[1] as usize]
            .iter()
            .map(|arc| (arc.head, arc.weight))
    }
}

impl<W: Copy> fmt::Debug for Csr<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Csr")
            .field("vertex_count", &self.vertex_count())
            .field("arc_count", &self.arc_count())
            .finish()
    }
}
