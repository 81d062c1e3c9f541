//! A minimum spanning forest by the round-robin method of Cheriton and Tarjan.
//!
//! Each component keeps a heap of the edges that touch it. In turn, a component pops its cheapest
//! edge to another, and the two become one by melding their heaps.

use std::collections::VecDeque;

use fib_heap::Forest;

type Vertex = usize;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Edge {
    from: Vertex,
    to: Vertex,
    weight: u32,
}

/// The vertex that stands for this one's component.
fn leader(leaders: &mut [Vertex], mut vertex: Vertex) -> Vertex {
    while leaders[vertex] != vertex {
        leaders[vertex] = leaders[leaders[vertex]];
        vertex = leaders[vertex];
    }
    vertex
}

fn minimum_spanning_forest(vertex_count: usize, edges: &[Edge]) -> Vec<Edge> {
    let mut forest = Forest::new();
    // Only a leader's entry still names a heap.
    let heaps: Vec<_> = (0..vertex_count).map(|_| forest.new_heap()).collect();
    for &edge in edges {
        forest.push(heaps[edge.from], edge.weight, (edge.to, edge));
        forest.push(heaps[edge.to], edge.weight, (edge.from, edge));
    }

    let mut leaders: Vec<Vertex> = (0..vertex_count).collect();
    let mut turns: VecDeque<Vertex> = (0..vertex_count).collect();
    let mut chosen = Vec::new();
    while let Some(ours) = turns.pop_front() {
        if leaders[ours] != ours {
            continue;
        }
        while let Some((_, (far_end, edge))) = forest.pop(heaps[ours]) {
            let theirs = leader(&mut leaders, far_end);
            if theirs != ours {
                chosen.push(edge);
                forest.meld(heaps[ours], heaps[theirs]);
                leaders[theirs] = ours;
                turns.push_back(ours);
                break;
            }
        }
    }
    chosen
}

fn main() {
    let towns = ["Ash", "Birch", "Cedar", "Elm", "Fir", "Oak"];
    let roads = [
        (0, 1, 4),
        (0, 2, 3),
        (1, 2, 1),
        (1, 3, 2),
        (2, 3, 4),
        (3, 4, 2),
        (4, 5, 6),
        (2, 5, 7),
    ];
    let roads = roads.map(|(from, to, weight)| Edge { from, to, weight });

    let tree = minimum_spanning_forest(towns.len(), &roads);
    for edge in &tree {
        println!("{} - {}: {}", towns[edge.from], towns[edge.to], edge.weight);
    }
    let total: u32 = tree.iter().map(|edge| edge.weight).sum();
    println!("total: {total}");
    assert_eq!(total, 14);
}
