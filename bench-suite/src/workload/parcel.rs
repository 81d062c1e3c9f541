//! A case in a form that another process of this program can read.

use std::rc::Rc;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use super::case::{self, Case};
use super::driver::Shrink;
use super::kinds::{Input, Workload};
use super::list::{WORKLOADS, listed, resize};
use super::search::{AnyCsr, Searches, Survey, Weight, triples};
use crate::graph::{Csr, Vertex, Weights};

/// All that it takes to make the input of a [`Case`].
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Parcel {
    /// The place of its row in the list.
    row: usize,
    size: Option<u32>,
    shrink: u8,
    /// The graph itself and not its path, since a pipe can be read only once.
    graph: Option<PackedSearches>,
}

impl Parcel {
    pub(crate) fn of(case: &Case<'_>) -> Self {
        let (row, size) = listed(case.workload);
        Self {
            row,
            size,
            shrink: case.shrink.0,
            graph: case.searches().map(|it| PackedSearches::of(it)),
        }
    }

    /// The workload, and a way to make its input.
    pub(crate) fn open(self) -> Result<(&'static Workload, impl FnOnce() -> Input)> {
        let mut workload = WORKLOADS.get(self.row).context("no such workload")?;
        if let Some(size) = self.size {
            workload = resize(&[workload], &[size])?[0];
        }
        let searches = self.graph.map(|it| Rc::new(it.unpack()));
        let shrink = Shrink(self.shrink);
        Ok((workload, move || case::input(workload, shrink, searches)))
    }
}

/// [`Searches`] in plain numbers.
#[derive(Debug, Serialize, Deserialize)]
struct PackedSearches {
    vertices: usize,
    has_real_weights: bool,
    /// Each tail, head and [code](Weight::code), which loses no bit of a float.
    arcs: Vec<(u32, u32, u64)>,
    sources: Vec<u32>,
    settled: usize,
    has_overflowing_sum: bool,
}

impl PackedSearches {
    fn of(searches: &Searches) -> Self {
        fn coded<W: Weight>(graph: &Csr<W>) -> (usize, Vec<(u32, u32, u64)>) {
            let arcs = triples(graph).map(|(tail, head, weight)| (tail, head, weight.code()));
            (graph.vertex_count(), arcs.collect())
        }
        let ((vertices, arcs), has_real_weights) = match searches.graph() {
            AnyCsr::Integer(graph) => (coded(graph), false),
            AnyCsr::Real(graph) => (coded(graph), true),
        };
        Self {
            vertices,
            has_real_weights,
            arcs,
            sources: searches.survey.sources.iter().map(|it| it.0).collect(),
            settled: searches.survey.settled,
            has_overflowing_sum: searches.survey.has_overflowing_sum,
        }
    }

    fn unpack(self) -> Searches {
        fn decoded<W: Weight>(vertices: usize, arcs: Vec<(u32, u32, u64)>) -> Csr<W> {
            let arc = |(tail, head, code)| (Vertex(tail), Vertex(head), W::from_code(code));
            Csr::from_arcs(vertices, arcs.into_iter().map(arc))
        }
        let graph = if self.has_real_weights {
            Weights::Real(decoded(self.vertices, self.arcs))
        } else {
            Weights::Integer(decoded(self.vertices, self.arcs))
        };
        let survey = Survey {
            sources: self.sources.into_iter().map(Vertex).collect(),
            settled: self.settled,
            has_overflowing_sum: self.has_overflowing_sum,
        };
        Searches {
            graph,
            survey,
            is_spanning: false,
        }
    }
}
