//! Each union-find behind the calls that the driver makes.

use ena::unify::{InPlaceUnificationTable, UnifyKey};
use union_find::{QuickUnionUf, UnionByRank};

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

impl DisjointSets for alpha_union_find::UnionFind {
    fn singletons(len: Element) -> Self {
        Self::with_len(len as usize)
    }

    #[inline]
    fn unite(&mut self, a: Element, b: Element) {
        self.union(a as usize, b as usize);
    }

    #[inline]
    fn together(&mut self, a: Element, b: Element) -> bool {
        self.same_set(a as usize, b as usize)
    }
}

pub(super) type Petgraph = petgraph::unionfind::UnionFind<Element>;

impl DisjointSets for Petgraph {
    fn singletons(len: Element) -> Self {
        Self::new(len as usize)
    }

    #[inline]
    fn unite(&mut self, a: Element, b: Element) {
        self.union(a, b);
    }

    #[inline]
    fn together(&mut self, a: Element, b: Element) -> bool {
        self.find_mut(a) == self.find_mut(b)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct EnaKey(Element);

impl UnifyKey for EnaKey {
    type Value = ();

    #[inline]
    fn index(&self) -> u32 {
        self.0
    }

    #[inline]
    fn from_index(index: u32) -> Self {
        Self(index)
    }

    fn tag() -> &'static str {
        "element"
    }
}

pub(super) type Ena = InPlaceUnificationTable<EnaKey>;

impl DisjointSets for Ena {
    fn singletons(len: Element) -> Self {
        let mut table = Self::new();
        table.reserve(len as usize);
        for _ in 0..len {
            table.new_key(());
        }
        table
    }

    #[inline]
    fn unite(&mut self, a: Element, b: Element) {
        self.union(EnaKey(a), EnaKey(b));
    }

    #[inline]
    fn together(&mut self, a: Element, b: Element) -> bool {
        self.unioned(EnaKey(a), EnaKey(b))
    }
}

pub(super) type QuickUnion = QuickUnionUf<UnionByRank>;

impl DisjointSets for QuickUnion {
    fn singletons(len: Element) -> Self {
        union_find::UnionFind::new(len as usize)
    }

    #[inline]
    fn unite(&mut self, a: Element, b: Element) {
        union_find::UnionFind::union(self, a as usize, b as usize);
    }

    #[inline]
    fn together(&mut self, a: Element, b: Element) -> bool {
        use union_find::UnionFind;
        self.find(a as usize) == self.find(b as usize)
    }
}

pub(super) type Disjoint = disjoint_sets::UnionFind<Element>;

impl DisjointSets for Disjoint {
    fn singletons(len: Element) -> Self {
        Self::new(len as usize)
    }

    #[inline]
    fn unite(&mut self, a: Element, b: Element) {
        self.union(a, b);
    }

    #[inline]
    fn together(&mut self, a: Element, b: Element) -> bool {
        self.equiv(a, b)
    }
}
