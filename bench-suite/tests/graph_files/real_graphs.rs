//! Published graphs, against answers that other programs computed.

use std::collections::BTreeMap;
use std::path::PathBuf;

use alpha_union_find::UnionFind;
use bench_suite::graph::{self, ReadOptions, Weights};

use crate::command::{heap_flags, sssp};

fn path(name: &str) -> PathBuf {
    let folder =
        std::env::var_os("WS_HEAP_GRAPHS").expect("WS_HEAP_GRAPHS names the folder of real graphs");
    PathBuf::from(folder).join(name)
}

/// The two words of each line.
fn pairs(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.lines()
        .map(|line| line.split_once(['\t', ' ']).unwrap())
}

/// The output of `sssp`, which must be the same on every heap and come without notes.
fn agreed_output(file: &str, flags: &str) -> String {
    let path = path(file);
    let run = |heap: &str| sssp(path.to_str().unwrap(), &format!("{flags} {heap}"), "").unwrap();
    let default = run("");
    assert_eq!(default.1, "", "{file}");
    for heap in &heap_flags()[1..] {
        assert!(run(heap) == default, "{file} {flags} {heap}");
    }
    default.0
}

fn is_close(found: f64, expected: f64) -> bool {
    (found - expected).abs() <= 1e-9 * expected
}

#[test]
#[ignore = "needs the real graphs: set WS_HEAP_GRAPHS"]
fn every_expected_answer_on_every_heap() {
    let table = std::fs::read_to_string(path("expected.tsv")).unwrap();
    assert!(table.lines().count() > 1);
    for row in table.lines().skip(1) {
        let [file, source, flags, reached, sum, max] = row.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("not six columns: {row}");
        };
        let flags = if flags == "-" { "" } else { flags };
        let output = agreed_output(file, &format!("--source {source} {flags}"));
        assert_eq!(pairs(&output).next(), Some((source, "0")), "{row}");
        assert_eq!(
            pairs(&output).collect::<BTreeMap<_, _>>().len().to_string(),
            reached,
            "{row}"
        );
        let distances: Vec<f64> = pairs(&output).map(|(_, it)| it.parse().unwrap()).collect();
        assert!(distances.is_sorted(), "{row}");
        assert!(
            is_close(distances[distances.len() - 1], max.parse().unwrap()),
            "{row}"
        );
        match sum.parse::<u64>() {
            Ok(exact) => assert_eq!(
                pairs(&output)
                    .map(|(_, it)| it.parse::<u64>().unwrap())
                    .sum::<u64>(),
                exact,
                "{row}"
            ),
            Err(_) => assert!(
                is_close(distances.iter().sum(), sum.parse().unwrap()),
                "{row}"
            ),
        }
    }
}

#[test]
#[ignore = "needs the real graphs: set WS_HEAP_GRAPHS"]
fn ldbc_distances_on_every_heap() {
    for (kind, flags) in [
        ("directed", "--source 1"),
        ("undirected", "--source 2 --undirected"),
    ] {
        let output = agreed_output(&format!("ldbc/example-{kind}.e"), flags);
        let published =
            std::fs::read_to_string(path(&format!("ldbc/example-{kind}-SSSP"))).unwrap();
        let expected: BTreeMap<_, _> = pairs(&published)
            .filter(|&(_, distance)| distance != "Infinity")
            .collect();
        let found: BTreeMap<_, _> = pairs(&output).collect();
        assert!(found.keys().eq(expected.keys()), "{kind}");
        for (vertex, distance) in found {
            assert!(
                is_close(distance.parse().unwrap(), expected[vertex].parse().unwrap()),
                "{kind} {vertex}"
            );
        }
    }
}

#[test]
#[ignore = "needs the real graphs: set WS_HEAP_GRAPHS"]
fn ldbc_components_through_the_union_find() {
    for kind in ["directed", "undirected"] {
        let graph = graph::load(
            &path(&format!("ldbc/example-{kind}.e")),
            &ReadOptions::default(),
        )
        .unwrap();
        let Weights::Real(csr) = &graph.weights else {
            panic!("the weights are fractions")
        };
        let mut sets = UnionFind::with_len(csr.vertex_count());
        for tail in csr.vertices() {
            for (head, _) in csr.arcs(tail) {
                sets.union(tail.index(), head.index());
            }
        }
        // LDBC labels a component with its least id.
        let id = |vertex| graph.names.name(vertex).to_string().parse::<u64>().unwrap();
        let mut label = |vertex: graph::Vertex| {
            let root = sets.find(vertex.index());
            csr.vertices()
                .filter(|other| sets.find(other.index()) == root)
                .map(id)
                .min()
                .unwrap()
        };
        let found: BTreeMap<u64, u64> = csr
            .vertices()
            .map(|vertex| (id(vertex), label(vertex)))
            .collect();
        let published = std::fs::read_to_string(path(&format!("ldbc/example-{kind}-WCC"))).unwrap();
        let expected = pairs(&published)
            .map(|(vertex, label)| (vertex.parse().unwrap(), label.parse().unwrap()));
        assert_eq!(found, expected.collect(), "{kind}");
    }
}
