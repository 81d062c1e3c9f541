//! From the caller's vertices to the small numbers that a search works with, and back.
//!
//! A numbering also keeps the marks, so that one look-up gives a vertex's number and its mark.

use alloc::vec::Vec;
use core::fmt;
use core::hash::{BuildHasher, Hash};
use core::marker::PhantomData;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::label::Number;
use super::marks::{Mark, Marks, Packed};
use crate::count::steps;

pub(super) use sealed::{Refusal, Sealed};

/// How a search finds what it knows about a vertex: [`Dense`] or [`Hashed`].
///
/// This trait is sealed.
pub trait Numbering: Default + Sealed<Self::Vertex> {
    /// The type of the vertices.
    type Vertex: Clone;
}

mod sealed {
    use super::{Mark, Number};

    /// Why a vertex got no number.
    #[derive(Debug)]
    pub enum Refusal<V> {
        Unknown(V),
        PastLimit(V),
    }

    pub trait Sealed<V> {
        /// The vertex's number, if it has one.
        fn find(&self, vertex: &V) -> Option<Number>;

        /// The vertex's number, a new one if need be, and its mark, provided that the graph has the vertex.
        fn admit(
            &mut self,
            vertex: V,
            in_graph: impl FnOnce(&V) -> bool,
        ) -> Result<(Number, Mark), Refusal<V>>;

        fn mark(&self, number: Number) -> Mark;

        fn set_mark(&mut self, number: Number, mark: Mark);

        /// Shows `look` the vertex that has this number.
        fn lend<R>(&self, number: Number, look: impl FnOnce(&V) -> R) -> R;

        #[inline]
        fn vertex(&self, number: Number) -> V
        where
            V: Clone,
        {
            self.lend(number, V::clone)
        }

        /// Takes back all numbers and marks, in time proportional to how many were given out.
        /// `marked` has every vertex that is not unseen.
        fn forget(&mut self, marked: impl Iterator<Item = Number>);
    }
}

/// A vertex that is an index into an array. Implemented for the integers up to 64 bits.
pub trait DenseVertex: Copy {
    /// The index, or `None` for a value that is none, such as a negative one.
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
    #[inline]
    fn find(&self, vertex: &V) -> Option<Number> {
        Number::new(vertex.to_index()?)
    }

    #[inline]
    fn admit(
        &mut self,
        vertex: V,
        in_graph: impl FnOnce(&V) -> bool,
    ) -> Result<(Number, Mark), Refusal<V>> {
        // A vertex that has a mark has been asked about.
        match self.find(&vertex).map(|number| (number, self.mark(number))) {
            Some(known @ (_, Mark::Open(_) | Mark::Settled(_))) => Ok(known),
            new if in_graph(&vertex) => new.ok_or(Refusal::PastLimit(vertex)),
            _ => Err(Refusal::Unknown(vertex)),
        }
    }

    #[inline]
    fn mark(&self, number: Number) -> Mark {
        self.marks.get(number)
    }

    #[inline]
    fn set_mark(&mut self, number: Number, mark: Mark) {
        self.marks.set(number, mark);
    }

    #[inline]
    fn lend<R>(&self, number: Number, look: impl FnOnce(&V) -> R) -> R {
        look(&V::from_index(number.index()))
    }

    fn forget(&mut self, marked: impl Iterator<Item = Number>) {
        self.marks.clear(marked);
    }
}

/// The [`Numbering`] for vertices of any hashable type: names, coordinates, sparse ids.
///
/// A search takes memory only for the vertices that it meets, so the graph may be endless.
#[derive(Clone)]
pub struct Hashed<V, S = DefaultHashBuilder> {
    /// By number.
    vertices: Vec<Entry<V>>,
    /// The number of every entry of `vertices`.
    numbers: HashTable<Number>,
    hasher: S,
}

#[derive(Clone)]
struct Entry<V> {
    vertex: V,
    /// With this at hand, growing and emptying the table run none of `V`'s code.
    hash: ShortHash,
    mark: Packed,
}

/// Half of a hash, which is enough for `MAX_VERTICES` and leaves the other four bytes to the mark.
#[derive(Clone, Copy)]
struct ShortHash(u32);

impl ShortHash {
    #[inline]
    fn of(vertex: &impl Hash, hasher: &impl BuildHasher) -> Self {
        let hash = hasher.hash_one(vertex);
        Self((hash ^ (hash >> 32)) as u32)
    }

    /// The table takes a place from the low bits, and a tag from the high ones.
    #[inline]
    fn widened(self) -> u64 {
        u64::from(self.0).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    }
}

impl<V, S: Default> Default for Hashed<V, S> {
    fn default() -> Self {
        Self {
            vertices: Vec::new(),
            numbers: HashTable::new(),
            hasher: S::default(),
        }
    }
}

impl<V: fmt::Debug, S> fmt::Debug for Hashed<V, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let vertices = self.vertices.iter().map(|entry| &entry.vertex);
        f.debug_list().entries(vertices).finish()
    }
}

impl<V: Clone + Eq + Hash, S: BuildHasher + Default> Numbering for Hashed<V, S> {
    type Vertex = V;
}

impl<V: Eq, S> Hashed<V, S> {
    #[inline(always)]
    fn look_up(&self, hash: ShortHash, vertex: &V) -> Option<(Number, Mark)> {
        let mut mark = 0;
        let number = self.numbers.find(hash.widened(), |number| {
            let entry = &self.vertices[number.index()];
            mark = entry.mark;
            entry.vertex == *vertex
        })?;
        Some((*number, Mark::unpack(mark)))
    }

    /// A table's own growth would look up the hashes in its order, missing the cache on each.
    #[cold]
    fn grow(&mut self) {
        let vertices = &self.vertices;
        let hash_of = |number: &Number| vertices[number.index()].hash.widened();
        let mut table = HashTable::with_capacity(2 * vertices.len().max(14));
        for number in (0..vertices.len()).map_while(Number::new) {
            table.insert_unique(hash_of(&number), number, hash_of);
        }
        self.numbers = table;
    }
}

impl<V: Clone + Eq + Hash, S: BuildHasher> Sealed<V> for Hashed<V, S> {
    fn find(&self, vertex: &V) -> Option<Number> {
        Some(self.look_up(ShortHash::of(vertex, &self.hasher), vertex)?.0)
    }

    #[inline(always)]
    fn admit(
        &mut self,
        vertex: V,
        in_graph: impl FnOnce(&V) -> bool,
    ) -> Result<(Number, Mark), Refusal<V>> {
        let hash = ShortHash::of(&vertex, &self.hasher);
        if let Some(known) = self.look_up(hash, &vertex) {
            return Ok(known);
        }
        if !in_graph(&vertex) {
            return Err(Refusal::Unknown(vertex));
        }
        let Some(number) = Number::new(self.vertices.len()) else {
            return Err(Refusal::PastLimit(vertex));
        };
        if self.numbers.len() == self.numbers.capacity() {
            self.grow();
        }
        let mark = Mark::Unseen.pack();
        self.vertices.push(Entry { vertex, hash, mark });
        let hash_of = |number: &Number| self.vertices[number.index()].hash.widened();
        self.numbers.insert_unique(hash.widened(), number, hash_of);
        Ok((number, Mark::Unseen))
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

    #[inline]
    fn lend<R>(&self, number: Number, look: impl FnOnce(&V) -> R) -> R {
        look(&self.vertices[number.index()].vertex)
    }

    fn forget(&mut self, _marked: impl Iterator<Item = Number>) {
        // Clearing a table costs its capacity, which one large query would leave to every small
        // query after it.
        if self.numbers.num_buckets() / 64 <= self.vertices.len() {
            steps!(self.numbers.num_buckets());
            self.numbers.clear();
        } else {
            steps!(self.vertices.len());
            for (index, entry) in self.vertices.iter().enumerate() {
                let is_it = |number: &Number| number.index() == index;
                if let Ok(found) = self.numbers.find_entry(entry.hash.widened(), is_it) {
                    found.remove();
                }
            }
        }
        self.vertices.clear();
    }
}
