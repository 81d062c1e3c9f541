//! Dijkstra's algorithm, written once for every heap.

use std::rc::Rc;

use rand::RngExt;
use ws_heap::{WsHeap, dijkstra};

use super::driver::{Checksum, Driver, rng};
use crate::graph::{Csr, Vertex, Weights};
use crate::key::Key;
use crate::measure::Meter;
use crate::queue::{Item, NewQueue, Queue};

/// The code of a vertex that has no distance yet. A sum that overflows gets it too.
const UNREACHED: u64 = u64::MAX;

/// A weight that is never negative or NaN, and that heaps hold as a `u64` code of the same order.
pub trait Weight:
    dijkstra::Weight + Copy + Default + PartialOrd + std::ops::Add<Output = Self>
{
    /// The code of this distance.
    fn code(self) -> u64;

    /// The distance with this code.
    fn from_code(code: u64) -> Self;

    /// The graph without its type parameter.
    fn erase(graph: &Csr<Self>) -> AnyCsr<'_>;
}

impl Weight for u64 {
    #[inline]
    fn code(self) -> u64 {
        self
    }

    #[inline]
    fn from_code(code: u64) -> Self {
        code
    }

    fn erase(graph: &Csr<Self>) -> AnyCsr<'_> {
        AnyCsr::Integer(graph)
    }
}

/// Floats from +0 up are ordered like their bits, which lets the integer-only heaps take part.
impl Weight for f64 {
    #[inline]
    fn code(self) -> u64 {
        self.to_bits()
    }

    #[inline]
    fn from_code(code: u64) -> Self {
        f64::from_bits(code)
    }

    fn erase(graph: &Csr<Self>) -> AnyCsr<'_> {
        AnyCsr::Real(graph)
    }
}

/// Every arc of `graph` as its tail, head and weight.
pub fn triples<W: Copy>(graph: &Csr<W>) -> impl Iterator<Item = (u32, u32, W)> {
    let from = |tail: Vertex| graph.arcs(tail).map(move |(head, w)| (tail.0, head.0, w));
    graph.vertices().flat_map(from)
}

/// A graph with either type of weight.
#[derive(Clone, Copy, Debug)]
pub enum AnyCsr<'a> {
    /// Exact weights.
    Integer(&'a Csr<u64>),
    /// Floating-point weights.
    Real(&'a Csr<f64>),
}

impl AnyCsr<'_> {
    /// Searches from `source` with a heap made by `new`.
    pub fn search<Q: Queue>(self, source: Vertex, new: impl Fn(usize) -> Q) -> Settled {
        match self {
            Self::Integer(graph) => search(graph, source, new),
            Self::Real(graph) => search(graph, source, new),
        }
    }
}

/// What a search found: the vertices whose distance is less than the largest value of its type.
#[derive(Debug)]
pub struct Settled {
    order: Vec<Vertex>,
    codes: Vec<u64>,
}

fn search<W: Weight, Q: Queue>(
    graph: &Csr<W>,
    source: Vertex,
    new: impl Fn(usize) -> Q,
) -> Settled {
    let mut queue = new(graph.vertex_count());
    let mut order = Vec::with_capacity(graph.vertex_count());
    let mut codes = vec![UNREACHED; graph.vertex_count()];
    // Takes no memory for a heap that has no handles.
    let mut handles = vec![Q::Handle::default(); graph.vertex_count()];

    codes[source.index()] = 0;
    queue.push(Key::new(0), source.0);
    while let Some((key, item)) = queue.pop() {
        let (code, tail) = (key.number(), Vertex(item));
        if Q::LEAVES_STALE_ENTRIES && code > codes[tail.index()] {
            continue;
        }
        order.push(tail);
        for (head, weight) in graph.arcs(tail) {
            let sum = W::from_code(code).checked_add(&weight);
            let (offer, known) = (sum.map_or(UNREACHED, W::code), codes[head.index()]);
            if offer < known {
                codes[head.index()] = offer;
                if known == UNREACHED {
                    handles[head.index()] = queue.push(Key::new(offer), head.0);
                } else {
                    queue.decrease(handles[head.index()], Key::new(offer), head.0);
                }
            }
        }
    }
    Settled { order, codes }
}

/// A vertex can be reached, but its distance does not fit the type of the weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a distance is too large for 64 bits")]
pub struct Overflow {
    /// The vertex that is too far.
    pub vertex: Vertex,
}

impl Settled {
    /// Every vertex that the source reaches in `graph` with its distance, nearest first.
    /// Fails if one is too far. An overflow along a path that is not the shortest is harmless.
    pub fn into_distances<W: Weight>(self, graph: &Csr<W>) -> Result<Vec<(Vertex, W)>, Overflow> {
        let with_distance = |&vertex: &Vertex| (vertex, W::from_code(self.codes[vertex.index()]));
        let mut distances: Vec<_> = self.order.iter().map(with_distance).collect();
        let mut reached: Vec<_> = self.codes.iter().map(|&code| code != UNREACHED).collect();

        // The search cannot tell a distance of exactly `u64::MAX` from none. All such vertices tie
        // for last place, so they need no heap.
        let mut too_far = Vec::new();
        let mut scanned = 0;
        while let Some(&(tail, distance)) = distances.get(scanned) {
            scanned += 1;
            for (head, weight) in graph.arcs(tail) {
                match distance.checked_add(&weight) {
                    _ if reached[head.index()] => {}
                    None => too_far.push(head),
                    Some(sum) => {
                        reached[head.index()] = true;
                        distances.push((head, sum));
                    }
                }
            }
        }
        match too_far.into_iter().filter(|v| !reached[v.index()]).min() {
            Some(vertex) => Err(Overflow { vertex }),
            None => Ok(distances),
        }
    }
}

/// Full searches of one graph.
#[derive(Debug)]
pub struct Searches {
    pub(super) graph: Weights,
    /// What they will meet.
    pub survey: Survey,
    /// Whether the heaps find a [spanning tree](Self::span) in place of shortest paths.
    pub(crate) is_spanning: bool,
}

impl Searches {
    /// Searches from `source`. Without one, from the first vertex, and then from random ones until
    /// there is enough work to time. Fails if a distance overflows.
    pub fn new(graph: Weights, source: Option<Vertex>) -> Result<Self, Overflow> {
        let survey = match &graph {
            Weights::Integer(graph) => Survey::of(graph, source)?,
            Weights::Real(graph) => Survey::of(graph, source)?,
        };
        Ok(Self {
            graph,
            survey,
            is_spanning: false,
        })
    }

    /// The same searches with `f64` weights. Whole ones are divided by ten, so that sums round.
    pub(super) fn in_tenths(self: Rc<Self>) -> Rc<Self> {
        let Weights::Integer(graph) = &self.graph else {
            return self;
        };
        let arcs =
            triples(graph).map(|(tail, head, w)| (Vertex(tail), Vertex(head), w as f64 / 10.0));
        Rc::new(Self {
            graph: Weights::Real(Csr::from_arcs(graph.vertex_count(), arcs)),
            survey: self.survey.clone(),
            is_spanning: self.is_spanning,
        })
    }

    /// The graph.
    pub fn graph(&self) -> AnyCsr<'_> {
        match &self.graph {
            Weights::Integer(graph) => AnyCsr::Integer(graph),
            Weights::Real(graph) => AnyCsr::Real(graph),
        }
    }
}

impl Driver for Searches {
    fn drive<Q: Queue>(&self, new: impl Fn(usize) -> Q + Copy, meter: &mut Meter) -> Checksum {
        let mut checksum = Checksum::default();
        for &source in &self.survey.sources {
            let Settled { order, codes } = meter.time(|| self.graph().search(source, new));
            for vertex in order {
                checksum.next(codes[vertex.index()]);
                checksum.pair(codes[vertex.index()], vertex.0);
            }
        }
        checksum
    }
}

/// The sources, and what their searches will meet.
#[derive(Clone, Debug, Default)]
pub struct Survey {
    /// Where the searches start.
    pub sources: Vec<Vertex>,
    /// The number of vertices that one run settles.
    pub settled: usize,
    /// Whether a sum overflows or is the largest integer, which a routine that checks nothing gets
    /// wrong.
    pub has_overflowing_sum: bool,
}

impl Survey {
    fn of<W: Weight>(graph: &Csr<W>, given: Option<Vertex>) -> Result<Self, Overflow> {
        const ENOUGH_SETTLED: usize = 1 << 17;
        // Each search fills a table of all vertices, however few of them it reaches.
        let most = match given {
            Some(_) => 1,
            None => ((1 << 22) / graph.vertex_count()).clamp(1, 1 << 10),
        };
        let (mut survey, mut rng, mut next) = (Self::default(), rng(), given.unwrap_or_default());
        while survey.sources.len() < most && survey.settled < ENOUGH_SETTLED {
            let settled = search(graph, next, <WsHeap<u64, Item> as NewQueue>::new);
            for (tail, distance) in settled.into_distances(graph)? {
                survey.settled += 1;
                survey.has_overflowing_sum |= graph.arcs(tail).any(|(_, weight)| {
                    distance.checked_add(&weight).map_or(UNREACHED, W::code) == UNREACHED
                });
            }
            survey.sources.push(next);
            next = Vertex(rng.random_range(0..graph.vertex_count() as u32));
        }
        Ok(survey)
    }
}
