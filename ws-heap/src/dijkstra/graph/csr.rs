//! A graph in compressed sparse rows. A vertex's *row* is the list of the arcs out of it, and all
//! rows lie one after another in a single array.

use alloc::vec;
use alloc::vec::Vec;
use core::{mem::take, ops::Range};

use super::Graph;
use crate::dijkstra::error::Error;
use crate::dijkstra::label::MAX_VERTICES;
use crate::dijkstra::numbering::Dense;
use crate::dijkstra::weight::Weight;
use crate::prefetch::{prefetch, prefetch_row};

/// A graph on the vertices `0..vertex_count`, with all arcs in one array. It is the fastest kind to
/// search. Its arcs are fixed, but [their weights](Self::arcs_mut) are not.
///
/// It takes a `(u32, W)` for each arc, and four bytes for each vertex, or eight from
/// 2<sup>32</sup> arcs on.
///
/// # Examples
///
/// ```
/// use ws_heap::dijkstra::Csr;
///
/// let roads = Csr::from_arcs(3, [(0, 1, 7), (2, 1, 3), (0, 2, 2)])?;
/// assert_eq!(ws_heap::dijkstra(&roads, 0)?.distance(&1), Some(5));
/// assert_eq!(ws_heap::dijkstra(&roads.reversed(), 1)?.distance(&0), Some(5));
/// # Ok::<(), ws_heap::dijkstra::Error<u32>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Csr<W> {
    /// The row of vertex `v` is `arcs[starts[v]..starts[v + 1]]`. This is empty if the number of
    /// arcs does not fit a `u32`.
    starts: Vec<u32>,
    /// Takes the place of `starts` if that is empty, and is empty otherwise.
    wide_starts: Vec<usize>,
    /// Each arc as (end, weight), sorted by the vertex that it leaves and then in the order given.
    arcs: Vec<(u32, W)>,
}

impl<W> Csr<W> {
    fn new(mut wide_starts: Vec<usize>, arcs: Vec<(u32, W)>) -> Self {
        let mut starts = Vec::new();
        if wide_starts.last() <= Some(&(u32::MAX as usize)) {
            starts.extend(take(&mut wide_starts).iter().map(|&start| start as u32));
        }
        Self {
            starts,
            wide_starts,
            arcs,
        }
    }

    /// The indices in `arcs` of the vertex's row. The range is empty if the graph lacks the vertex.
    #[inline]
    fn row(&self, vertex: u32) -> Range<usize> {
        let vertex = vertex as usize;
        match (self.starts.get(vertex..), self.wide_starts.get(vertex..)) {
            (Some(&[start, end, ..]), _) => start as usize..end as usize,
            (_, Some(&[start, end, ..])) => start..end,
            _ => 0..0,
        }
    }

    /// The number of vertices. O(1).
    ///
    /// # Examples
    ///
    /// ```
    /// // Vertices without arcs count too.
    /// let roads = ws_heap::dijkstra::Csr::from_arcs(5, [(0, 1, 7)])?;
    /// assert_eq!(roads.vertex_count(), 5);
    /// # Ok::<(), ws_heap::dijkstra::Error<u32>>(())
    /// ```
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.starts.len() + self.wide_starts.len() - 1
    }

    /// The number of arcs. O(1).
    ///
    /// # Examples
    ///
    /// ```
    /// // Parallel arcs are all kept.
    /// let roads = ws_heap::dijkstra::Csr::from_arcs(2, [(0, 1, 7), (0, 1, 4)])?;
    /// assert_eq!(roads.arc_count(), 2);
    /// # Ok::<(), ws_heap::dijkstra::Error<u32>>(())
    /// ```
    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// The arcs out of `from` in the order given, each as the vertex that it enters and its weight,
    /// which may be changed. A vertex that the graph lacks has none. O(1), and O(1) for each arc.
    ///
    /// A graph that [`reversed`](Self::reversed) has made is a copy, and does not follow the change.
    ///
    /// # Examples
    ///
    /// ```
    /// use ws_heap::dijkstra::Csr;
    ///
    /// let mut roads = Csr::from_arcs(3, [(0, 1, 7), (2, 1, 3), (0, 2, 2)])?;
    /// // A traffic jam between 0 and 2.
    /// for (to, minutes) in roads.arcs_mut(0) {
    ///     if to == 2 {
    ///         *minutes += 30;
    ///     }
    /// }
    /// assert_eq!(ws_heap::shortest_path(&roads, 0, |&v| v == 1)?, Some((vec![0, 1], 7)));
    /// # Ok::<(), ws_heap::dijkstra::Error<u32>>(())
    /// ```
    pub fn arcs_mut(&mut self, from: u32) -> impl Iterator<Item = (u32, &mut W)> {
        let row = self.row(from);
        self.arcs[row].iter_mut().map(|(to, weight)| (*to, weight))
    }
}

impl<W: Clone> Csr<W> {
    /// The graph of these arcs, each as (from, to, weight), in any order. Weights are checked when
    /// a search reads them. O(vertices + arcs).
    ///
    /// # Errors
    ///
    /// For the first arc with an end that is not below `vertex_count`, [`Error::UnknownSource`] if
    /// it starts there and [`Error::DanglingArc`] if it leads there. [`Error::TooManyVertices`] if
    /// `vertex_count` is above 2<sup>31</sup> − 1.
    ///
    /// # Examples
    ///
    /// ```
    /// use ws_heap::dijkstra::{Csr, Error};
    ///
    /// let arcs = [(1, 2, 3), (0, 1, 7)];
    /// assert_eq!(ws_heap::dijkstra(&Csr::from_arcs(3, arcs)?, 0)?.distance(&2), Some(10));
    /// assert_eq!(Csr::from_arcs(2, arcs), Err(Error::DanglingArc { from: 1, to: 2 }));
    /// # Ok::<(), Error<u32>>(())
    /// ```
    pub fn from_arcs(
        vertex_count: usize,
        arcs: impl IntoIterator<Item = (u32, u32, W)>,
    ) -> Result<Self, Error<u32>> {
        if vertex_count > MAX_VERTICES as usize {
            return Err(Error::TooManyVertices(MAX_VERTICES));
        }
        let arcs: Vec<_> = arcs.into_iter().collect();
        for &(from, to, _) in &arcs {
            if from as usize >= vertex_count {
                return Err(Error::UnknownSource(from));
            } else if to as usize >= vertex_count {
                return Err(Error::DanglingArc { from, to });
            }
        }
        let arcs = arcs.iter().map(|(from, to, weight)| (*from, *to, weight));
        Ok(Self::sort(vertex_count, arcs))
    }

    /// A copy of the graph with every arc reversed. O(vertices + arcs).
    ///
    /// # Examples
    ///
    /// ```
    /// // One search of the reversed graph gives every vertex's distance to vertex 2.
    /// let roads = ws_heap::dijkstra::Csr::from_arcs(3, [(0, 1, 7), (1, 2, 3)])?;
    /// let to_goal = ws_heap::dijkstra(&roads.reversed(), 2)?;
    /// assert_eq!([0, 1].map(|v| to_goal.distance(&v)), [Some(10), Some(3)]);
    /// # Ok::<(), ws_heap::dijkstra::Error<u32>>(())
    /// ```
    #[must_use]
    pub fn reversed(&self) -> Self {
        let arcs = (0..self.vertex_count() as u32).flat_map(|from| {
            let row = self.arcs[self.row(from)].iter();
            row.map(move |(to, weight)| (*to, from, weight))
        });
        Self::sort(self.vertex_count(), arcs)
    }

    /// A stable counting sort of arcs whose ends are in range.
    fn sort<'a>(vertex_count: usize, arcs: impl Iterator<Item = (u32, u32, &'a W)> + Clone) -> Self
    where
        W: 'a,
    {
        // `starts[v + 1]` first counts the arcs of vertex `v`, and then serves as the cursor at
        // which the next of them is written. When all are written, the cursor is at the end of row
        // `v`, which is the start of row `v + 1`, as `starts[v + 1]` should be.
        let mut starts = vec![0; vertex_count + 1];
        for (from, _, _) in arcs.clone() {
            starts[from as usize + 1] += 1;
        }
        let mut arc_count = 0;
        for start in &mut starts {
            (*start, arc_count) = (arc_count, arc_count + *start);
        }
        let filler = arcs
            .clone()
            .next()
            .map(|(_, _, weight)| (0, weight.clone()));
        let mut sorted = filler.map_or_else(Vec::new, |filler| vec![filler; arc_count]);
        for (from, to, weight) in arcs {
            let cursor = &mut starts[from as usize + 1];
            sorted[*cursor] = (to, weight.clone());
            *cursor += 1;
        }
        Self::new(starts, sorted)
    }
}

impl<W: Weight> Graph for Csr<W> {
    type Vertex = u32;
    type Weight = W;
    type Numbering = Dense<u32>;

    const PREFETCH_READS: bool = false;

    #[inline]
    fn has_vertex(&self, &vertex: &u32) -> bool {
        (vertex as usize) < self.vertex_count()
    }

    #[inline]
    fn arcs_from(&self, vertex: &u32) -> impl Iterator<Item = (u32, W)> {
        self.stored_arcs(vertex).iter().cloned()
    }

    #[inline]
    fn stored_arcs(&self, &vertex: &u32) -> &[(u32, W)] {
        &self.arcs[self.row(vertex)]
    }

    #[inline]
    fn prefetch_start(&self, &vertex: &u32) {
        // The row's start and its end may lie in two cache lines.
        prefetch(&self.starts, vertex as usize);
        prefetch(&self.starts, (vertex as usize).wrapping_add(1));
    }

    #[inline]
    fn prefetch(&self, vertex: &u32) {
        prefetch_row(self.stored_arcs(vertex));
    }
}

#[cfg(target_pointer_width = "64")]
#[test]
fn row_starts_widen_when_they_must() {
    for (end, narrow) in [(u32::MAX as usize, 3), (1 << 32, 0)] {
        let graph = Csr::<()>::new(vec![0, 5, end], vec![]);
        assert_eq!((graph.starts.len(), graph.vertex_count()), (narrow, 2));
        assert_eq!([0, 1, 2].map(|v| graph.row(v)), [0..5, 5..end, 0..0]);
    }
}
