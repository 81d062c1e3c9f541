//! Each union-find behind the calls that the driver makes.

use alpha_union_find::AtomicUnionFind;
use disjoint_sets::AUnionFind;
use ena::unify::{InPlaceUnificationTable, UnifyKey};
use union_find::{QuickUnionUf, UnionByRank, UnionFind as _};

use crate::workload::{DisjointSets, Element, SharedSets};

pub(super) type Petgraph = petgraph::unionfind::UnionFind<Element>;
pub(super) type Ena = InPlaceUnificationTable<EnaKey>;
pub(super) type QuickUnion = QuickUnionUf<UnionByRank>;
pub(super) type Disjoint = disjoint_sets::UnionFind<Element>;

/// For each type: how it is made, its form of an element, and its query. All call a union `union`.
macro_rules! disjoint_sets {
    ($($sets:ty: $new:expr, $element:expr, $together:expr;)*) => {$(
        impl DisjointSets for $sets {
            fn singletons(len: Element) -> Self {
                $new(len as usize)
            }

            #[inline]
            fn unite(&mut self, a: Element, b: Element) {
                self.union($element(a), $element(b));
            }

            #[inline]
            fn together(&mut self, a: Element, b: Element) -> bool {
                $together(self, $element(a), $element(b))
            }
        }
    )*};
}

disjoint_sets! {
    alpha_union_find::UnionFind: Self::with_len, wide, Self::same_set;
    Petgraph: Self::new, Element::from, |sets: &mut Self, a, b| sets.find_mut(a) == sets.find_mut(b);
    Ena: ena, EnaKey, Self::unioned;
    QuickUnion: Self::new, wide, |sets: &mut Self, a, b| sets.find(a) == sets.find(b);
    Disjoint: Self::new, Element::from, Self::equiv;
    aph_disjoint_set::DisjointSet: Self::new, wide, Self::is_united;
    AUnionFind: Self::new, wide, Self::equiv;
    AtomicUnionFind: Self::with_len, wide, Self::same_set;
}

impl SharedSets for AUnionFind {
    #[inline]
    fn unite_shared(&self, a: Element, b: Element) {
        self.union(wide(a), wide(b));
    }
}

impl SharedSets for AtomicUnionFind {
    #[inline]
    fn unite_shared(&self, a: Element, b: Element) {
        self.union(wide(a), wide(b));
    }
}

#[inline]
fn wide(element: Element) -> usize {
    element as usize
}

fn ena(len: usize) -> Ena {
    let mut table = Ena::new();
    table.reserve(len);
    (0..len).for_each(|_| _ = table.new_key(()));
    table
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
