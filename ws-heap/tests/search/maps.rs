//! The three searches against the published lengths of the `MovingAI` grid benchmarks.

use std::f64::consts::SQRT_2;
use std::path::Path;
use std::{env, fs};

use ws_heap::dijkstra::Csr;
use ws_heap::{astar, bidirectional, shortest_path};

/// A move goes to one of eight neighbours, and may not cut a corner.
fn moves(rows: &[&[u8]]) -> Csr<f64> {
    let (width, height) = (rows[0].len(), rows.len());
    let is_open = |x: usize, y: usize| x < width && y < height && b".GS".contains(&rows[y][x]);
    let mut arcs = Vec::new();
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        for (dx, dy) in (0..9).filter(|&i| i != 4).map(|i| (i % 3 - 1, i / 3 - 1)) {
            let (u, v) = (x.wrapping_add_signed(dx), y.wrapping_add_signed(dy));
            if is_open(x, y) && is_open(u, v) && is_open(x, v) && is_open(u, y) {
                let cost = if dx * dy == 0 { 1.0 } else { SQRT_2 };
                arcs.push(((y * width + x) as u32, (v * width + u) as u32, cost));
            }
        }
    }
    Csr::from_arcs(width * height, arcs).unwrap()
}

fn check(map: &str, scenario_count: usize) {
    let Some(folder) = env::var_os("WS_HEAP_GRAPHS") else {
        return eprintln!("skipped: WS_HEAP_GRAPHS names no folder");
    };
    let read = |name: &str| fs::read_to_string(Path::new(&folder).join("movingai").join(name));
    let (text, scenarios) = (read(map).unwrap(), read(&format!("{map}.scen")).unwrap());
    let rows: Vec<_> = text.lines().skip(4).map(str::as_bytes).collect();
    let (graph, width) = (moves(&rows), rows[0].len() as u32);
    let octile = |a: u32, b: u32| {
        let (dx, dy) = (
            (a % width).abs_diff(b % width),
            (a / width).abs_diff(b / width),
        );
        f64::from(dx.abs_diff(dy)) + SQRT_2 * f64::from(dx.min(dy))
    };
    let step = |pair: &[u32]| {
        let mut arcs = ws_heap::dijkstra::Graph::arcs_from(&graph, &pair[0]);
        arcs.find(|&(to, _)| to == pair[1]).unwrap().1
    };

    assert_eq!(scenarios.lines().skip(1).count(), scenario_count);
    for scenario in scenarios.lines().skip(1) {
        let fields = scenario.split_whitespace().skip(4);
        let fields: Vec<f64> = fields.map(|field| field.parse().unwrap()).collect();
        let [start, goal] = [0, 2].map(|i| fields[i + 1] as u32 * width + fields[i] as u32);
        for route in [
            shortest_path(&graph, start, |&v| v == goal),
            astar(&graph, start, |&v| v == goal, |&v| octile(v, goal)),
            bidirectional(&graph, &graph, start, goal),
        ] {
            let (path, length) = route.unwrap().expect(scenario);
            assert_eq!((path[0], path[path.len() - 1]), (start, goal));
            for length in [length, path.windows(2).map(step).sum()] {
                let is_close = (length - fields[4]).abs() <= 1e-5 * fields[4];
                assert!(is_close, "{length} for {scenario}");
            }
        }
    }
}

#[test]
#[ignore = "needs the folder that WS_HEAP_GRAPHS names"]
fn arena() {
    check("arena.map", 160);
}

#[test]
#[ignore = "needs the folder that WS_HEAP_GRAPHS names"]
fn berlin() {
    check("Berlin_0_256.map", 930);
}
