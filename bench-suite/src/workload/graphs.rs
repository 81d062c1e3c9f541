//! The built-in graphs.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::driver::rng;
use crate::graph::{Csr, Vertex};

const HEAVIEST: u64 = 1000;

fn arc(tail: usize, head: usize, weight: u64) -> (Vertex, Vertex, u64) {
    (Vertex::new(tail), Vertex::new(head), weight)
}

/// A square grid whose neighbours are joined both ways, by edges of random weight.
pub fn grid(side: usize) -> Csr<u64> {
    let mut rng = rng();
    let mut arcs = Vec::with_capacity(4 * side * side);
    for here in 0..side * side {
        let right = (here % side + 1 < side).then_some(here + 1);
        let below = (here / side + 1 < side).then_some(here + side);
        for there in right.into_iter().chain(below) {
            let weight = rng.random_range(1..=HEAVIEST);
            arcs.extend([arc(here, there, weight), arc(there, here, weight)]);
        }
    }
    Csr::from_arcs(side * side, arcs)
}

/// Each vertex has `degree` arcs with random heads and weights.
pub fn random(vertices: usize, degree: usize) -> Csr<u64> {
    let mut rng = rng();
    let arcs = (0..vertices * degree).map(|at| {
        let head = rng.random_range(0..vertices);
        // The distances crowd together, so small weights would make most keys tie.
        arc(at / degree, head, rng.random_range(1..=HEAVIEST * HEAVIEST))
    });
    Csr::from_arcs(vertices, arcs)
}

/// The source has `leaves` far neighbours at random distances, and starts a path of `path`
/// vertices that are all nearer than any leaf.
pub fn broom(leaves: usize, path: usize) -> Csr<u64> {
    let mut rng = rng();
    let far = path as u64 + 1;
    let bristles = (1..=leaves).map(|leaf| {
        let beyond = rng.random_range(0..HEAVIEST * leaves as u64);
        arc(0, path + leaf, far + beyond)
    });
    let handle = (0..path).map(|tail| arc(tail, tail + 1, 1));
    Csr::from_arcs(1 + path + leaves, bristles.chain(handle))
}

/// Every vertex has an arc to every later one, and vertex `i` is at distance `i`. Each vertex
/// offers all later ones a shorter path than any before it did, in random order.
pub fn dense(vertices: usize) -> Csr<u64> {
    let mut rng = rng();
    let mut arcs = Vec::with_capacity(vertices * vertices / 2);
    for tail in 0..vertices - 1 {
        let first = arcs.len();
        arcs.push(arc(tail, tail + 1, 1));
        let least = (vertices - tail) as u64 * (HEAVIEST + 1);
        let mut weight = || least + rng.random_range(0..HEAVIEST);
        arcs.extend((tail + 2..vertices).map(|head| arc(tail, head, weight())));
        arcs[first..].shuffle(&mut rng);
    }
    Csr::from_arcs(vertices, arcs)
}
