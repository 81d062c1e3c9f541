//! The searches: against Bellman-Ford and petgraph, on faulty input, and what it costs.
//!
//! Each type of weight compiles a heap of its own, so a test takes a new one only if that is its point.

mod best_first;
mod cost;
mod faults;
mod graphs;
mod inexact;
mod kept;
mod many_paths;
mod maps;
mod memory;
mod model;
#[cfg(feature = "petgraph")]
mod petgraph;
mod queries;
mod routes;
mod seeded;
mod ties;

use seeded::seeded;

/// Adjacency lists from arcs given as (from, to, weight).
fn lists<W: Clone>(vertices: usize, arcs: &[(usize, usize, W)]) -> Vec<Vec<(usize, W)>> {
    let mut lists = vec![Vec::new(); vertices];
    for (from, to, weight) in arcs {
        lists[*from].push((*to, weight.clone()));
    }
    lists
}
