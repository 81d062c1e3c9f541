//! From the caller's vertices to the small numbers that a search works with, and back.

use alloc::vec::Vec;
use core::fmt;
use core::hash::{BuildHasher, Hash};
use core::marker::PhantomData;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::count::steps;

pub(super) use sealed::{Number, Refusal, Sealed};

/// A count of vertices has to fit in a mark, beside one bit for its kind.
pub(super) const MAX_VERTICES: u32 = (1 << 31) - 1;

/// How a search finds what it knows about a vertex: [`Dense`] or [`Hashed`].
///
/// This trait is sealed.
pub trait Numbering: Default + Sealed<Self::Vertex> {
    /// The type of the vertices.
    type Vertex: Clone;
}

mod sealed {
    use super::MAX_VERTICES;

    /// A vertex's number. It is less than `MAX_VERTICES`.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Number(u32);

    impl Number {
        #[inline]
        pub(super) fn new(index: usize) -> Option<Self> {
            let number = u32::try_from(index).ok()?;
            (number < MAX_VERTICES).then_some(Self(number))
        }

        #[inline]
        pub(in crate::dijkstra) fn index(self) -> usize {
            self.0 as usize
        }
    }

    /// Why a vertex got no number.
    #[derive(Debug)]
    pub enum Refusal<V> {
        Unknown(V),
        PastLimit(V),
    }

    pub trait Sealed<V> {
        /// The vertex's number, if it has one.
        fn find(&self, vertex: &V) -> Option<Number>;

        /// The vertex's number, a new one if need be, provided that the graph has the vertex.
        fn admit(
            &mut self,
            vertex: V,
            in_graph: impl FnOnce(&V) -> bool,
        ) -> Result<Number, Refusal<V>>;

        /// Shows `look` the vertex that has this number.
        fn lend<R>(&self, number: Number, look: impl FnOnce(&V) -> R) -> R;

        #[inline]
        fn vertex(&self, number: Number) -> V
        where
            V: Clone,
        {
            self.lend(number, V::clone)
        }

        /// Takes back all numbers, in time proportional to how many were given out.
        fn forget(&mut self);
    }
}

/// A vertex that is an index into an array. Implemented for the integers up to 64 bits.
pub trait DenseVertex: Copy {
    /// The index, or `None` for a value that is none, such as a negative one.
    fn to_index(self) -> Option<usize>;

    /// The inverse of [`to_index`](Self::to_index). It is given only what that has returned.
    fn from_index(index: usize) -> Self;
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
/// A search takes four bytes for every index up to the highest that it has met.
#[derive(Clone, Debug)]
pub struct Dense<V>(PhantomData<fn() -> V>);

impl<V> Default for Dense<V> {
    fn default() -> Self {
        Self(PhantomData)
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
    ) -> Result<Number, Refusal<V>> {
        if !in_graph(&vertex) {
            return Err(Refusal::Unknown(vertex));
        }
        self.find(&vertex).ok_or(Refusal::PastLimit(vertex))
    }

    #[inline]
    fn lend<R>(&self, number: Number, look: impl FnOnce(&V) -> R) -> R {
        look(&V::from_index(number.index()))
    }

    fn forget(&mut self) {}
}

/// The [`Numbering`] for vertices of any hashable type: names, coordinates, sparse ids.
///
/// A search takes memory only for the vertices that it meets, so the graph may be endless.
#[derive(Clone)]
pub struct Hashed<V, S = DefaultHashBuilder> {
    /// By number. With the hash at hand, growing and emptying the table run none of `V`'s code.
    vertices: Vec<(u64, V)>,
    /// The number of every entry of `vertices`.
    numbers: HashTable<Number>,
    hasher: S,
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
        let vertices = self.vertices.iter().map(|(_, vertex)| vertex);
        f.debug_list().entries(vertices).finish()
    }
}

impl<V: Clone + Eq + Hash, S: BuildHasher + Default> Numbering for Hashed<V, S> {
    type Vertex = V;
}

impl<V: Clone + Eq + Hash, S: BuildHasher> Sealed<V> for Hashed<V, S> {
    fn find(&self, vertex: &V) -> Option<Number> {
        let is_it = |number: &Number| self.vertices[number.index()].1 == *vertex;
        let hash = self.hasher.hash_one(vertex);
        self.numbers.find(hash, is_it).copied()
    }

    #[inline]
    fn admit(
        &mut self,
        vertex: V,
        in_graph: impl FnOnce(&V) -> bool,
    ) -> Result<Number, Refusal<V>> {
        let hash = self.hasher.hash_one(&vertex);
        let vertices = &mut self.vertices;
        let is_it = |number: &Number| vertices[number.index()].1 == vertex;
        if let Some(&number) = self.numbers.find(hash, is_it) {
            return Ok(number);
        }
        if !in_graph(&vertex) {
            return Err(Refusal::Unknown(vertex));
        }
        let Some(number) = Number::new(vertices.len()) else {
            return Err(Refusal::PastLimit(vertex));
        };
        if self.numbers.len() == self.numbers.capacity() {
            self.numbers = larger_table(vertices);
        }
        vertices.push((hash, vertex));
        (self.numbers).insert_unique(hash, number, |number| vertices[number.index()].0);
        Ok(number)
    }

    #[inline]
    fn lend<R>(&self, number: Number, look: impl FnOnce(&V) -> R) -> R {
        look(&self.vertices[number.index()].1)
    }

    fn forget(&mut self) {
        // Clearing a table costs its capacity, which one large query would leave to every small
        // query after it.
        if self.numbers.num_buckets() / 64 <= self.vertices.len() {
            steps!(self.numbers.num_buckets());
            self.numbers.clear();
        } else {
            steps!(self.vertices.len());
            for (index, (hash, _)) in self.vertices.iter().enumerate() {
                if let Ok(entry) = self.numbers.find_entry(*hash, |n| n.index() == index) {
                    entry.remove();
                }
            }
        }
        self.vertices.clear();
    }
}

/// A table's own growth would look up the hashes in its order, missing the cache on each.
#[cold]
fn larger_table<V>(vertices: &[(u64, V)]) -> HashTable<Number> {
    let mut table = HashTable::with_capacity(2 * vertices.len());
    for (number, (hash, _)) in (0..).map_while(Number::new).zip(vertices) {
        table.insert_unique(*hash, number, |number| vertices[number.index()].0);
    }
    table
}
