//! From the caller's vertices to the small numbers that a search works with, and back.
//!
//! A numbering also keeps the marks, so that one look-up gives a vertex's number and its mark.

use alloc::vec::Vec;
use core::fmt;
use core::hash::{BuildHasher, Hash};
use core::marker::PhantomData;

use hashbrown::DefaultHashBuilder;

use super::error::Error;
use super::label::Number;
use super::marks::{Mark, Marks, Packed, UNSEEN};
use super::table::{ShortHash, Table};
use crate::count::steps;

/// How a search finds what it knows about a vertex: [`Dense`] or [`Hashed`].
///
/// A [`Graph`](super::Graph) names one of the two, as its example shows. This trait is sealed, so
/// other crates cannot implement it.
pub trait Numbering: Default + Sealed<Self::Vertex> {
    /// The type of the vertices.
    type Vertex: Clone;
}

/// A vertex's number and its mark. The mark is still packed, because an integer stays in a register
/// where the branches of `admit` join, and a `Mark` would be copied through memory.
pub(crate) type Admitted<V> = Result<(Number, Packed), Error<V>>;

/// What a search asks of a numbering. No other crate can name it.
pub trait Sealed<V: Clone> {
    /// The vertex's number, if it has one.
    fn find(&self, vertex: &V) -> Option<Number>;

    /// Gives the vertex's number and mark, numbering it if it is new. If the graph lacks it, the
    /// error is always `UnknownSource`, which the caller replaces with the one that fits.
    fn admit(&mut self, vertex: V, in_graph: impl Fn(&V) -> bool) -> Admitted<V>;

    fn mark(&self, number: Number) -> Mark;

    /// The array of marks, for prefetching. A numbering that hashes gives `None`, since its `find`
    /// costs more than a prefetch would save.
    fn dense_marks(&self) -> Option<&Marks> {
        None
    }

    fn set_mark(&mut self, number: Number, mark: Mark);

    /// Calls `look` with the vertex that has this number, without cloning the vertex.
    fn with_vertex<R>(&self, number: Number, look: impl FnOnce(&V) -> R) -> R;

    #[inline]
    fn vertex(&self, number: Number) -> V {
        self.with_vertex(number, V::clone)
    }

    /// Resets one vertex's mark, unless [`forget`](Self::forget) resets them all anyway.
    fn unmark(&mut self, number: Number);

    /// Takes back all numbers and marks, in time proportional to how many were given out. The
    /// caller must first pass every open or settled vertex to [`unmark`](Self::unmark).
    fn forget(&mut self);
}

/// A vertex that is an index into an array. Implemented for the integers up to 64 bits.
///
/// # Examples
///
/// ```
/// use ws_heap::dijkstra::DenseVertex;
///
/// #[derive(Clone, Copy, Debug, PartialEq)]
/// struct Town(u16);
///
/// impl DenseVertex for Town {
///     fn to_index(self) -> Option<usize> {
///         Some(self.0.into())
///     }
///     fn from_index(index: usize) -> Self {
///         Town(index as u16)
///     }
/// }
///
/// let roads = vec![vec![(Town(1), 7)], vec![]];
/// assert_eq!(ws_heap::dijkstra(&roads, Town(0))?.path(&Town(1)), Some(vec![Town(0), Town(1)]));
/// # Ok::<(), ws_heap::dijkstra::Error<Town>>(())
/// ```
pub trait DenseVertex: Copy {
    /// The index, or `None` for a value that is not an index, such as a negative integer.
    fn to_index(self) -> Option<usize>;

    /// The inverse of [`to_index`](Self::to_index). It is given only what that has returned.
    fn from_index(index: usize) -> Self;
}

#[inline]
pub(crate) fn is_below(vertex: impl DenseVertex, count: usize) -> bool {
    vertex.to_index().is_some_and(|index| index < count)
}

macro_rules! dense_vertices {
    ($($type:ty)*) => {$(
        impl DenseVertex for $type {
            #[inline]
            fn to_index(self) -> Option<usize> {
                usize::try_from(self).ok()
            }

            #[inline]
            fn from_index(index: usize) -> Self {
                index as Self
            }
        }
    )*};
}

dense_vertices!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

/// The [`Numbering`] for vertices that are indices from 0 with few gaps; the faster of the two.
///
/// A large search takes four bytes for every index up to the highest that it has met, rounded up to
/// a power of two. One that meets only a few high indices hashes them instead, so time and memory
/// follow the vertices met.
///
/// # Examples
///
/// ```
/// use ws_heap::dijkstra::{Dense, Search};
///
/// // A search that is kept in a struct needs its type spelt out.
/// struct Router { search: Search<Dense<usize>, u32> }
///
/// let mut router = Router { search: Search::new() };
/// let graph = vec![vec![(1, 7)], vec![]];
/// assert_eq!(router.search.query(&graph, [0]).run()?.distance(&1), Some(7));
/// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
/// ```
#[derive(Clone)]
pub struct Dense<V> {
    marks: Marks,
    vertex: PhantomData<fn() -> V>,
}

impl<V> Default for Dense<V> {
    fn default() -> Self {
        Self {
            marks: Marks::default(),
            vertex: PhantomData,
        }
    }
}

impl<V> fmt::Debug for Dense<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dense").finish_non_exhaustive()
    }
}

impl<V: DenseVertex> Numbering for Dense<V> {
    type Vertex = V;
}

impl<V: DenseVertex> Sealed<V> for Dense<V> {
    fn dense_marks(&self) -> Option<&Marks> {
        Some(&self.marks)
    }

    #[inline]
    fn find(&self, vertex: &V) -> Option<Number> {
        Number::new(vertex.to_index()?)
    }

    #[inline(always)]
    fn admit(&mut self, vertex: V, in_graph: impl Fn(&V) -> bool) -> Admitted<V> {
        // The graph was asked about a vertex before it was opened, so only an unseen one needs the
        // question.
        let index = vertex.to_index().unwrap_or(usize::MAX);
        match self.marks.get(index) {
            Some(mark) if mark != UNSEEN || in_graph(&vertex) => Ok((Number::at(index), mark)),
            None if in_graph(&vertex) => Err(Error::TooManyVertices(vertex)),
            _ => Err(Error::UnknownSource(vertex)),
        }
    }

    #[inline]
    fn mark(&self, number: Number) -> Mark {
        Mark::unpack(self.marks.get(number.index()).unwrap_or(UNSEEN))
    }

    #[inline]
    fn set_mark(&mut self, number: Number, mark: Mark) {
        self.marks.set(number, mark);
    }

    #[inline(always)]
    fn with_vertex<R>(&self, number: Number, look: impl FnOnce(&V) -> R) -> R {
        look(&V::from_index(number.index()))
    }

    #[inline]
    fn unmark(&mut self, number: Number) {
        self.marks.unset(number);
    }

    fn forget(&mut self) {}
}

/// The [`Numbering`] for vertices of any hashable type: names, coordinates, sparse ids.
///
/// A search takes memory only for the vertices that it meets, so the graph may be endless.
///
/// # Examples
///
/// ```
/// use std::collections::BTreeMap;
/// use ws_heap::dijkstra::{Hashed, Search};
///
/// let roads = BTreeMap::from([("Bern", vec![("Thun", 31)]), ("Thun", vec![])]);
/// let mut search: Search<Hashed<&str>, u32> = Search::new();
/// assert_eq!(search.query(&roads, ["Bern"]).run()?.distance(&"Thun"), Some(31));
/// # Ok::<(), ws_heap::dijkstra::Error<&str>>(())
/// ```
#[derive(Clone)]
pub struct Hashed<V, S = DefaultHashBuilder> {
    /// The vertices that have been met, indexed by their numbers.
    vertices: Vec<Record<V>>,
    /// Finds a vertex's number from its hash.
    numbers: Table,
    hasher: S,
}

#[derive(Clone)]
struct Record<V> {
    vertex: V,
    /// The hash is stored so that growing or emptying the table never calls `V`'s `Hash`, which may
    /// be slow or may panic.
    hash: ShortHash,
    mark: Packed,
}

impl<V, S: Default> Default for Hashed<V, S> {
    fn default() -> Self {
        Self {
            vertices: Vec::new(),
            numbers: Table::default(),
            hasher: S::default(),
        }
    }
}

impl<V: fmt::Debug, S> fmt::Debug for Hashed<V, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let vertices = self.vertices.iter().map(|record| &record.vertex);
        f.debug_list().entries(vertices).finish()
    }
}

impl<V: Clone + Eq + Hash, S: BuildHasher + Default> Numbering for Hashed<V, S> {
    type Vertex = V;
}

impl<V: Eq, S> Hashed<V, S> {
    #[inline]
    fn look_up(&self, hash: ShortHash, vertex: &V) -> Option<(Number, Packed)> {
        self.numbers.find(hash, |number| {
            let record = &self.vertices[number.index()];
            (record.vertex == *vertex).then_some((number, record.mark))
        })
    }
}

impl<V: Clone + Eq + Hash, S: BuildHasher> Sealed<V> for Hashed<V, S> {
    fn find(&self, vertex: &V) -> Option<Number> {
        Some(self.look_up(ShortHash::of(vertex, &self.hasher), vertex)?.0)
    }

    #[inline(always)]
    fn admit(&mut self, vertex: V, in_graph: impl Fn(&V) -> bool) -> Admitted<V> {
        let hash = ShortHash::of(&vertex, &self.hasher);
        if let Some(known) = self.look_up(hash, &vertex) {
            return Ok(known);
        } else if !in_graph(&vertex) {
            return Err(Error::UnknownSource(vertex));
        }
        let Some(number) = Number::new(self.vertices.len()) else {
            return Err(Error::TooManyVertices(vertex));
        };
        (self.numbers).push(hash, self.vertices.iter().map(|record| record.hash));
        let mark = UNSEEN;
        self.vertices.push(Record { vertex, hash, mark });
        Ok((number, mark))
    }

    #[inline]
    fn mark(&self, number: Number) -> Mark {
        Mark::unpack(self.vertices[number.index()].mark)
    }

    #[inline]
    fn set_mark(&mut self, number: Number, mark: Mark) {
        steps!(1);
        self.vertices[number.index()].mark = mark.pack();
    }

    #[inline(always)]
    fn with_vertex<R>(&self, number: Number, look: impl FnOnce(&V) -> R) -> R {
        look(&self.vertices[number.index()].vertex)
    }

    fn unmark(&mut self, _: Number) {}

    fn forget(&mut self) {
        (self.numbers).clear(self.vertices.iter().map(|record| record.hash));
        self.vertices.clear();
    }
}
