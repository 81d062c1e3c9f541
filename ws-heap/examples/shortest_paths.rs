//! Shortest paths in a small rail network and in a maze.
//!
//! Run it with `cargo run -p ws-heap --example shortest_paths`.

use std::collections::BTreeMap;

use ws_heap::dijkstra::{Error, Search, from_index_fn, nearest_first};

/// Lines that run both ways, with their minutes.
const LINES: [(&str, &str, u32); 7] = [
    ("Harbour", "Market", 4),
    ("Harbour", "Mill", 9),
    ("Market", "Mill", 3),
    ("Market", "Castle", 12),
    ("Mill", "Castle", 6),
    ("Mill", "Airport", 20),
    ("Castle", "Airport", 8),
];

const MAZE: [&str; 5] = [
    "..#......", //
    ".##.###.#",
    "....#...#",
    "#.###.##.",
    "....#....",
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    rail()?;
    maze()?;

    let faulty = vec![vec![(1, 2.0)], vec![(0, -1.0)]];
    let error = ws_heap::dijkstra(&faulty, 0).unwrap_err();
    println!("a faulty graph: {error}");
    assert_eq!(error, Error::NegativeWeight { from: 1, to: 0 });
    Ok(())
}

/// Named vertices, in an adjacency map.
fn rail() -> Result<(), Error<&'static str>> {
    let mut network: BTreeMap<&str, Vec<(&str, u32)>> = BTreeMap::new();
    for (a, b, minutes) in LINES {
        network.entry(a).or_default().push((b, minutes));
        network.entry(b).or_default().push((a, minutes));
    }

    let paths = ws_heap::dijkstra(&network, "Harbour")?;
    for (station, minutes) in &paths {
        let route = paths.path(&station).unwrap_or_default();
        println!("{minutes:>2} min  {}", route.join(" - "));
    }
    assert_eq!(paths.distance(&"Airport"), Some(21));
    assert_eq!(paths.predecessor(&"Airport"), Some("Castle"));

    // This stops as soon as it has its answer.
    let nearest = nearest_first(&network, "Castle").nth(1).transpose()?;
    assert_eq!(nearest, Some(("Mill", 6)));

    let mut search = Search::new();
    let served = search.query(&network, ["Harbour", "Airport"]).cutoff(7);
    let served = served.run()?;
    println!("within 7 min of the harbour or the airport: {served:?}");
    assert_eq!(served.len(), 4);
    assert!(!served.contains(&"Castle"));
    Ok(())
}

/// Numbered cells, whose arcs a closure works out; one search serves all queries.
fn maze() -> Result<(), Error<usize>> {
    let width = MAZE[0].len();
    let cells = MAZE.concat().into_bytes();
    let moves = from_index_fn(cells.len(), |cell: usize| {
        let column = cell % width;
        let left = (column > 0).then(|| cell - 1);
        let right = (column < width - 1).then_some(cell + 1);
        [left, right, cell.checked_sub(width), Some(cell + width)]
            .into_iter()
            .flatten()
            .filter(|&next| cells.get(next) == Some(&b'.'))
            .map(|next| (next, 1))
    });

    let mut search = Search::new();
    for (from, to, steps) in [(0, 3, 7), (0, 44, 20), (44, 8, 10)] {
        let paths = search.query(&moves, [from]).target(to).run()?;
        println!(
            "cell {from} to {to}: {:?}",
            paths.path(&to).unwrap_or_default()
        );
        assert_eq!(paths.distance(&to), Some(steps));
    }
    Ok(())
}
