//! Adjacency lists as graphs.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::hash::Hash;

use super::Graph;
use crate::dijkstra::numbering::{Dense, DenseVertex, Hashed, is_below};
use crate::dijkstra::weight::Weight;
use crate::prefetch::{prefetch_row, prefetch_whole};

macro_rules! adjacency_lists {
    ($($lists:ty $(where const $len:ident)?;)*) => {$(
        impl<V: DenseVertex, W: Weight $(, const $len: usize)?> Graph for $lists {
            type Vertex = V;
            type Weight = W;
            type Numbering = Dense<V>;

            const PREFETCH_READS: bool = false;

            #[inline]
            fn has_vertex(&self, vertex: &V) -> bool {
                is_below(*vertex, self.len())
            }

            #[inline]
            fn arcs_from(&self, vertex: &V) -> impl Iterator<Item = (V, W)> {
                self.stored_arcs(vertex).iter().cloned()
            }

            #[inline]
            fn stored_arcs(&self, vertex: &V) -> &[(V, W)] {
                let list = vertex.to_index().and_then(|index| self.get(index));
                list.map_or(&[], Vec::as_slice)
            }

            #[inline]
            fn prefetch_start(&self, vertex: &V) {
                prefetch_whole(self, vertex.to_index().unwrap_or(0));
            }

            #[inline]
            fn prefetch(&self, vertex: &V) {
                prefetch_row(self.stored_arcs(vertex));
            }
        }
    )*};
}

adjacency_lists! {
    [Vec<(V, W)>];
    [Vec<(V, W)>; N] where const N;
    Vec<Vec<(V, W)>>;
}

macro_rules! maps {
    ($map:ty, $($bounds:tt)*) => {
        /// The vertices are the map's keys, so one without arcs needs an empty list.
        impl<W: Weight, $($bounds)*> Graph for $map {
            type Vertex = V;
            type Weight = W;
            type Numbering = Hashed<V>;

            fn has_vertex(&self, vertex: &V) -> bool {
                self.contains_key(vertex)
            }

            fn arcs_from(&self, vertex: &V) -> impl Iterator<Item = (V, W)> {
                self.get(vertex).into_iter().flatten().cloned()
            }
        }
    };
}

maps!(BTreeMap<V, Vec<(V, W)>>, V: Clone + Ord + Hash);
#[cfg(feature = "std")]
maps!(std::collections::HashMap<V, Vec<(V, W)>, S>, V: Clone + Eq + Hash, S: core::hash::BuildHasher);
