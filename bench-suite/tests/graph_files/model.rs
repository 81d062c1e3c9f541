//! What must hold for any bytes at all. The fuzz target shares this file.

use crate::graph::{self, Csr, DecimalMark, Graph, Limits, ReadOptions, Vertex, Weights};

/// The arcs as `tail>head:weight`, grouped by tail.
pub(crate) fn arcs(graph: &Graph) -> Vec<String> {
    fn list<W: Copy + std::fmt::Display>(graph: &Graph, csr: &Csr<W>) -> Vec<String> {
        assert_eq!(csr.vertex_count(), graph.names.count());
        let name = |vertex| graph.names.name(vertex);
        let from = |tail| {
            csr.arcs(tail)
                .map(move |(head, weight)| format!("{}>{}:{weight}", name(tail), name(head)))
        };
        csr.vertices().flat_map(from).collect()
    }
    match &graph.weights {
        Weights::Integer(csr) => list(graph, csr),
        Weights::Real(csr) => list(graph, csr),
    }
}

pub(crate) fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

fn options(choice: u8) -> ReadOptions {
    let pick = |shift: u8| usize::from((choice >> shift) & 3);
    ReadOptions {
        undirected: choice & 1 == 1,
        unweighted: pick(1) == 3,
        weight: [None, Some("w"), Some("1"), None][pick(1)].map(str::to_owned),
        decimal: [
            None,
            None,
            Some(DecimalMark::Point),
            Some(DecimalMark::Comma),
        ][pick(3)],
        encoding: None,
        limits: Limits {
            vertices: 1000,
            arcs: 1000,
            expansion_slack: 1 << 16,
            ..Limits::default()
        },
    }
}

/// Reading never panics, gives a sound graph or a one-line message, and gives the same for the
/// same text in other clothes.
pub(crate) fn check(choice: u8, file: &[u8]) {
    let mut request = graph::Request::from(&options(choice));
    if choice & 32 != 0 {
        request.from = Some("2".to_owned());
        request.to = Some(if choice & 1 == 0 { "3" } else { "b" }.to_owned());
    }
    let outcome = |file: &[u8]| match graph::read(file, "file", request.clone()) {
        Ok(graph) => {
            check_graph(&graph);
            Ok(arcs(&graph))
        }
        Err(error) => {
            let message = error.to_string();
            assert!(
                message.starts_with("file") && !message.contains(char::is_control),
                "{message:?}"
            );
            Err(message)
        }
    };
    let plain = outcome(file);
    // Signatures of binary formats count from the file's first byte, so leave those files out.
    let is_text =
        |text: &&str| !text.contains(['\0', '\u{3}', '\r', '\u{feff}']) && !text.contains("1AY&SY");
    if let Some(text) = str::from_utf8(file).ok().filter(is_text) {
        let resaved = match choice >> 6 {
            0 => text.replace('\n', "\r\n").into_bytes(),
            1 => text.replace('\n', "\r").into_bytes(),
            2 => format!("\u{feff}{text}").into_bytes(),
            _ => utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        };
        assert_eq!(outcome(&resaved), plain);
    }
}

fn check_graph(graph: &Graph) {
    for (_, message) in graph.messages() {
        let message = message.to_string();
        assert!(
            message.starts_with("file") && !message.contains(char::is_control),
            "{message:?}"
        );
    }
    if let Weights::Real(csr) = &graph.weights {
        let mut weights = csr
            .vertices()
            .flat_map(|tail| csr.arcs(tail))
            .map(|(_, weight)| weight);
        assert!(weights.all(|weight| weight.is_finite() && weight.is_sign_positive()));
    }
    for vertex in (0..graph.names.count().min(20)).map(Vertex::new) {
        let name = graph.names.name(vertex).to_string();
        assert!(!name.is_empty() && !name.contains(char::is_control));
        let found = graph
            .names
            .find(&name)
            .map(|found| graph.names.name(found).to_string());
        assert_eq!(found, Some(name));
    }
}
