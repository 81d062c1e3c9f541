//! What a file says about itself above its arcs: direction, counts, problem and column names.

use crate::{check_all, graph, request};

#[test]
fn a_comment_states_the_direction() {
    let file = |comment: &str| format!("{comment}\n5 6\n");
    let undirected = [
        "# Undirected graph: towns.txt",
        "% This is an undirected network, no loops",
        "# directed: false",
    ];
    let directed = [
        "# Directed graph (each unordered pair of nodes is saved once)",
        "# undirected: no",
        "# not undirected",
        "# Undirected graph, made directed",
    ];
    check_all(undirected.map(|it| (file(it), "", "5>6:1 6>5:1")));
    check_all(directed.map(|it| (file(it), "", "5>6:1")));
}

#[test]
fn the_prefix_is_plays_no_part_in_a_name() {
    let file = |name, flag| format!("from,to,{name},km\nx,y,{flag},3\n");
    for name in ["is_bidirectional", "IsTwoWay", "isundirected"] {
        check_all([
            (file(name, 1), "", "x>y:3 y>x:3"),
            (file(name, 0), "", "x>y:3"),
        ]);
    }
    check_all([(file("is_directed", 0), "", "x>y:3 y>x:3")]);
}

#[test]
fn only_a_file_with_too_few_rows_may_be_truncated() {
    let file = |arcs| format!("# Nodes: 3 Edges: {arcs}\n5 6\n6 7\n");
    check_all([
        (file(1), "", "5>6:1 6>7:1 [*but the file has 2]"),
        (file(3), "", "5>6:1 6>7:1 [*truncated]"),
    ]);
}

#[test]
fn a_line_of_counts_is_no_arc() {
    let (plain, weighted) = ("0>1:1 1>2:1 [*the counts*]", "0>1:7 1>2:8 [*the counts*]");
    check_all([
        ("3 2\n0 1\n1 2\n", "", plain),
        ("3,2\n0,1\n1,2\n", "", plain),
        ("3 2 1\n0 1\n1 2\n", "", plain),
        ("3 2\n0 1 7\n1 2 8\n", "", weighted),
        ("3 2 1\n0 1 7\n1 2 8\n", "", weighted),
        ("3 3 2\n0 1 7\n1 2 8\n", "", weighted),
        ("3 2\nx y\ny z\n", "", "x>y:1 y>z:1 [*the counts*]"),
        ("3 1\n0 1\n1 2\n", "", "3>1:1 1>2:1 0>1:1"),
        ("9 2\n0 1\n1 2\n", "", "9>2:1 *[*read as an arc*]"),
        (
            "3 5 1\n0 1\n1 2\n",
            "",
            "f, line 1: *counts that do not match*",
        ),
    ]);
}

#[test]
fn a_line_of_counts_leaves_no_vertex_behind() {
    let graph = graph::read(&b"3 2\n7 2\n2 5\n"[..], "f", request("")).unwrap();
    let found = ["7", "2", "5", "3"].map(|it| graph.names.find(it).map(|it| it.0));
    assert_eq!(found, [Some(0), Some(1), Some(2), None]);
}

#[test]
fn every_problem_but_shortest_paths_is_refused() {
    let refused = "f, line *: expected the shortest-path problem*";
    check_all([
        ("c made up\np cep 3 2\n1 3\n2 3\n", "", refused),
        ("p|tw|3|2\n1|3\n2|3\n", "", refused),
        ("p ocr 2 2 2\n1 3\n2 4\n", "", refused),
        ("p asn 4 1\nn 1\na 1 3 4\n", "", refused),
        ("p aux sp co 2\nv 1 2 3\nv 2 4 5\n", "", refused),
        ("p q 3 2\nq r 4 5\n", "", "p>q:3 q>r:4"),
    ]);
}

#[test]
fn a_header_from_r_has_no_name_for_the_row_labels() {
    for separator in [" ", "\t", ",", ";"] {
        let saved = |text: &str| text.replace(' ', separator).replace('\'', "\"");
        check_all([
            (
                saved("'from' 'to' 'km'\n'4' 'x' 'y' 2\n'9' 'y' 'z' 3\n"),
                "",
                "x>y:2 y>z:3",
            ),
            (saved("'V1' 'V2'\n'1' 5 6\n'2' 6 7\n"), "", "5>6:1 6>7:1"),
            (
                saved("V1 V2\n1 2 1\n2 3 1\n"),
                "",
                "2>1:1 3>1:1 [*row labels]",
            ),
            (
                saved("from to km\n1 x y 2\n2 y z 3\n"),
                "",
                "x>y:2 y>z:3 [*row labels]",
            ),
        ]);
    }
    // A spreadsheet pads the header, and drops the quotes.
    let padded = "from,to,km,\n1,5,6,2\n2,6,7,3\n";
    check_all([(padded, "", "5>6:2 6>7:3 [*row labels]")]);
    let titled = "Road data\n1 5 6\n2 7 4\n3 5 4\n";
    check_all([(titled, "", "1>5:6 2>7:4 3>5:4 [*title]")]);
}
