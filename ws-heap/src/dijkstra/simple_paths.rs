//! Every path to a goal, shortest first: Yen's algorithm, with Lawler's rule.
//!
//! The paths that have not been yielded are split into disjoint sets, the *branches*. A branch has
//! the paths that begin with a given sequence of vertices, its *stem*, and whose next vertex is
//! none of a few *banned* ones. One search from the stem's end finds a branch's shortest path. When
//! that path has been yielded, the others in its branch are split into new branches by the vertex
//! at which they depart from it:
//!
//! ```text
//! the branch    stem a b, banned x           has yielded a b c d e
//! what remains  stem a b, banned x and c;    stem a b c, banned d;    stem a b c d, banned e
//! ```
//!
//! The stems of the new branches are no shorter than that of the old one. This is Lawler's rule,
//! which spares the searches from the vertices before that point.
//!
//! Each branch has a lower bound on the length of its paths, and the branch with the least bound is
//! searched next. A stem may block every way to a goal, and that search would then cover the whole
//! graph, which may be endless. So a search has a *budget* of vertices to settle. If it runs out,
//! the distance that the search came to becomes the branch's bound, and the branch waits again with
//! twice the budget.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};
use core::mem::take;

use super::error::Error;
use super::explorer::at_goal;
use super::graph::Graph;
use super::label::{Label, NO_PREDECESSOR, Number, Turn};
use super::numbering::{Numbering, Sealed};
use super::routes::{ExplorerOf, new_explorer};
use super::rules::Rules;
use super::weight::Weight;

/// Yields every path from `start` to a vertex for which `is_goal` holds, shortest first, each with
/// both its ends and its length. `.take(k)` gives the k shortest.
///
/// A path repeats no vertex and ends at the first goal that it meets. Parallel arcs count as the
/// lightest of them, so no path comes twice. Equally long paths come in an unspecified order. Floats
/// are added up from the start, and the paths are in the order of those rounded sums.
///
/// Nothing is searched until a path is asked for. The first costs one
/// [`shortest_path`](super::shortest_path). Each further one costs, amortized, O(1) such searches
/// for each vertex of the path before it, counted from where that departed from an earlier path.
/// The graph is asked for a vertex's arcs in each of these searches, and must give the same arcs
/// each time.
///
/// After k paths the iterator holds O(k l<sup>2</sup>) vertices, beside the memory of one search.
/// Here l is the most vertices on any path that it has found, including those that it has yet to
/// yield.
///
/// The graph may be endless. The next path is then found if there is one, and if finitely many
/// vertices lie within its length of `start`. If there is none, the search may not end.
///
/// # Errors
///
/// An error is the last item. They are those of [`shortest_path`](super::shortest_path), and a bad
/// arc is reported as soon as it is read. [`Error::Overflow`] comes only after all paths whose length
/// fits, and says that there may be more.
///
/// # Examples
///
/// ```
/// use ws_heap::dijkstra::shortest_simple_paths;
///
/// let graph = vec![vec![(1, 7), (2, 2)], vec![(3, 1)], vec![(1, 3), (3, 9)], vec![]];
/// let best: Vec<_> = shortest_simple_paths(&graph, 0, |&v| v == 3).take(2).collect::<Result<_, _>>()?;
/// assert_eq!(best, [(vec![0, 2, 1, 3], 6), (vec![0, 1, 3], 8)]);
/// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
/// ```
pub fn shortest_simple_paths<G: Graph>(
    graph: G,
    start: G::Vertex,
    is_goal: impl FnMut(&G::Vertex) -> bool,
) -> impl Iterator<Item = Item<G>> {
    let all_paths = Branch {
        bound: G::Weight::zero(),
        stem: Stem { path: 0, len: 1 },
        banned: Vec::new(),
        budget: UNLIMITED,
        shortest: None,
    };
    SimplePaths {
        graph,
        is_goal,
        explorer: new_explorer::<G>(),
        known: vec![vec![(start, Weight::zero())]],
        branches: BinaryHeap::from([all_paths]),
        overflow: None,
    }
}

type Item<G> =
    Result<(Vec<<G as Graph>::Vertex>, <G as Graph>::Weight), Error<<G as Graph>::Vertex>>;

/// A path's vertices, each with its distance along that path.
type Stops<V, W> = Vec<(V, W)>;

/// The budget of the first search. There is no other branch yet that could be searched instead.
const UNLIMITED: usize = usize::MAX;

/// The first `len` vertices of the path at the index `path` in `SimplePaths::known`.
#[derive(Clone, Copy)]
struct Stem {
    path: usize,
    len: usize,
}

struct Branch<V, W> {
    /// A lower bound on the lengths of the branch's paths.
    bound: W,
    stem: Stem,
    banned: Vec<V>,
    /// How many vertices the next search in it may settle, beyond the stem.
    budget: usize,
    /// What follows the stem on its shortest path, once that is known. `bound` is then its length.
    shortest: Option<Stops<V, W>>,
}

type BranchIn<G> = Branch<<G as Graph>::Vertex, <G as Graph>::Weight>;

/// `BinaryHeap` pops the greatest, so the branch to look at next must compare as the greatest. That
/// is the one with the least bound. Among equal bounds it is the one that is likely to give a path
/// for the least work: one whose path is known, then the smaller budget, then the longer stem.
impl<V, W: Weight> Ord for Branch<V, W> {
    fn cmp(&self, other: &Self) -> Ordering {
        let ease = |it: &Self| (it.shortest.is_some(), Reverse(it.budget), it.stem.len);
        (other.bound.compare(&self.bound)).then_with(|| ease(self).cmp(&ease(other)))
    }
}

impl<V, W: Weight> PartialOrd for Branch<V, W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<V, W: Weight> PartialEq for Branch<V, W> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<V, W: Weight> Eq for Branch<V, W> {}

/// Dijkstra's algorithm that takes no arc from a stem's end to a banned vertex.
struct Detour {
    /// The turn of the stem's last vertex.
    fork: Turn,
    banned: Vec<Number>,
}

impl<N: Numbering, W: Weight> Rules<N, W> for Detour {
    #[inline]
    fn allows(&mut self, from: Turn, to: Number, _weight: &W) -> bool {
        from != self.fork || self.banned.binary_search(&to).is_err()
    }
}

struct SimplePaths<G: Graph, F> {
    graph: G,
    is_goal: F,
    /// The memory that all the searches share.
    explorer: ExplorerOf<G>,
    /// The start alone, and then the paths that have been yielded.
    known: Vec<Stops<G::Vertex, G::Weight>>,
    branches: BinaryHeap<BranchIn<G>>,
    /// The first overflow that may have hidden a path. Such a path is longer than all that fit.
    overflow: Option<Error<G::Vertex>>,
}

impl<G: Graph, F: FnMut(&G::Vertex) -> bool> SimplePaths<G, F> {
    /// Searches a branch within its budget, and gives it back unless it has no path.
    fn search(&mut self, mut branch: BranchIn<G>) -> Result<Option<BranchIn<G>>, Error<G::Vertex>> {
        let mut detour = self.start_along(branch.stem, &branch.banned)?;
        let (mut is_goal, mut has_arrived, mut spent) =
            (at_goal(&mut self.is_goal), false, 0_usize);
        let stop = self
            .explorer
            .seek(&self.graph, &mut detour, |paths, turn| {
                (has_arrived, spent) = (is_goal(paths, turn), spent + 1);
                has_arrived || spent >= branch.budget
            })?;
        let Some(turn) = stop else {
            return Ok(None);
        };

        let paths = &self.explorer.paths;
        let end = paths.at(turn);
        if end.distance.compare(&branch.bound).is_gt() {
            branch.bound = end.distance.clone();
        }
        // If the budget ran out, this doubles it. If a path was found, the branches that split from
        // it inherit the budget, and their searches are likely to be about as large as this one.
        if branch.budget == UNLIMITED || branch.budget / 2 < spent {
            branch.budget = spent.saturating_mul(2);
        }
        if has_arrived {
            let stop = |it: &Label<_>| {
                (
                    paths.numbering.vertex(it.vertex),
                    G::Weight::clone(&it.distance),
                )
            };
            let beyond_stem = paths.ancestors(end).count() - branch.stem.len;
            let mut rest: Vec<_> = paths.ancestors(end).take(beyond_stem).map(stop).collect();
            rest.reverse();
            branch.shortest = Some(rest);
        }
        Ok(Some(branch))
    }

    /// Begins a search in which only the stem's end waits. The rest of the stem counts as settled,
    /// so no path comes back to it.
    fn start_along(
        &mut self,
        stem: Stem,
        banned: &[G::Vertex],
    ) -> Result<Detour, Error<G::Vertex>> {
        let (explorer, graph) = (&mut self.explorer, &self.graph);
        explorer.clear();
        let mut detour = Detour {
            fork: Turn(stem.len as u32 - 1),
            banned: Vec::with_capacity(banned.len()),
        };
        let mut predecessor = NO_PREDECESSOR;
        for (place, (vertex, distance)) in self.known[stem.path][..stem.len].iter().enumerate() {
            let (vertex, _) = explorer.admit(graph, vertex.clone(), Error::UnknownSource)?;
            let label = Label {
                distance: distance.clone(),
                vertex,
                predecessor,
            };
            if place < detour.fork.index() {
                predecessor = explorer.paths.settle(label);
            } else {
                explorer.open(&mut detour, label)?;
            }
        }
        for vertex in banned {
            let (vertex, _) = explorer.admit(graph, vertex.clone(), Error::UnknownSource)?;
            detour.banned.push(vertex);
        }
        detour.banned.sort_unstable();
        Ok(detour)
    }

    /// Gives a branch's shortest path, which ends with `rest`, and splits what remains of the branch.
    fn split(
        &mut self,
        mut branch: BranchIn<G>,
        rest: Stops<G::Vertex, G::Weight>,
        branches: &mut BinaryHeap<BranchIn<G>>,
    ) -> (Vec<G::Vertex>, G::Weight) {
        let mut stops = self.known[branch.stem.path][..branch.stem.len].to_vec();
        stops.extend(rest);
        let path = self.known.len();
        for (len, (next, _)) in stops.iter().enumerate().skip(branch.stem.len) {
            // Only the first new branch has the old one's stem, so only it inherits the banned
            // vertices. `take` leaves an empty list for the others.
            let mut banned = take(&mut branch.banned);
            banned.push(next.clone());
            branches.push(Branch {
                bound: branch.bound.clone(),
                stem: Stem { path, len },
                banned,
                budget: branch.budget,
                shortest: None,
            });
        }
        let vertices = stops.iter().map(|(vertex, _)| vertex.clone()).collect();
        self.known.push(stops);
        (vertices, branch.bound)
    }
}

impl<G: Graph, F: FnMut(&G::Vertex) -> bool> Iterator for SimplePaths<G, F> {
    type Item = Item<G>;

    fn next(&mut self) -> Option<Self::Item> {
        // The branches are moved out of `self`, and put back only when a path is yielded. After an
        // error or a panic the iterator therefore ends. Going on without the branch that was being
        // searched could skip paths.
        let (mut branches, mut overflow) = (take(&mut self.branches), self.overflow.take());
        while let Some(mut branch) = branches.pop() {
            if let Some(rest) = branch.shortest.take() {
                let found = self.split(branch, rest, &mut branches);
                (self.branches, self.overflow) = (branches, overflow);
                return Some(Ok(found));
            }
            match self.search(branch) {
                Ok(branch) => branches.extend(branch),
                Err(error) if error.is_overflow() => overflow = overflow.or(Some(error)),
                Err(error) => return Some(Err(error)),
            }
        }
        overflow.map(Err)
    }
}
