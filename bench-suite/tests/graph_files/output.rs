//! Names in the output of `sssp` stay text, and stay apart.

use itertools::Itertools;

use crate::command::sssp;

/// A file with an arc from `hub` to each of `names`.
fn star(names: &[impl AsRef<str>]) -> String {
    let row = |name: &str| format!("hub,\"{}\"\n", name.replace('"', "\"\""));
    "from,to\n".to_owned() + &names.iter().map(|it| row(it.as_ref())).join("")
}

/// How `names` are printed, as a reader of tab-separated values sees them.
fn printed(names: &[impl AsRef<str>]) -> Vec<String> {
    let (out, _) = sssp("-", "--source hub", star(names)).unwrap();
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(b'\t')
        .from_reader(out.as_bytes());
    let cells = reader.records().map(|row| row.unwrap()[0].to_owned());
    cells.collect()
}

#[test]
fn numbers_and_ordinary_names_are_printed_as_they_are() {
    let names = [
        "-7",
        "+2.5",
        "-1e3",
        "a=b",
        "5\" pipe",
        "'s-Hertogenbosch",
        r"C:\data",
        "(0, -1)",
    ];
    assert_eq!(printed(&names), names);
}

#[test]
fn formulas_quotes_and_escapes_are_escaped() {
    let (names, cells): (Vec<_>, Vec<_>) = [
        ("=2*3", r"\=2*3"),
        ("-2-3", r"\-2-3"),
        ("+A1", r"\+A1"),
        ("@ann", r"\@ann"),
        ("\"open", "\\\"open"),
        (r"\=2*3", r"\\=2*3"),
        ("a\tb", r"a\tb"),
        (r"a\tb", r"a\\tb"),
    ]
    .into_iter()
    .unzip();
    assert_eq!(printed(&names), cells);
}

#[test]
fn all_short_names_are_printed_distinctly() {
    let letters = ["\\", "\t", "t", "=", "\"", "\u{1}", "u{1}"];
    let of_length = |length| vec![letters; length].into_iter().multi_cartesian_product();
    let names = (1..=4).flat_map(of_length).map(|it| it.concat());
    let names = names.filter(|name| name == name.trim()).collect_vec();
    let cells = printed(&names);
    assert_eq!(cells.iter().unique().count(), names.len());
    assert!(!cells.iter().any(|cell| cell.starts_with(['=', '"'])));
}

#[test]
fn a_name_is_asked_for_as_the_file_has_it_or_else_as_printed() {
    let file = star(&["=2*3", "-x", "a\tb", r"a\tb"]);
    for (name, cell) in [
        ("=2*3", r"\=2*3"),
        (r"\=2*3", r"\=2*3"),
        ("-x", r"\-x"),
        (r"a\tb", r"a\\tb"),
    ] {
        let (out, _) = sssp("-", &format!("--source {name}"), &file).unwrap();
        assert_eq!(out, format!("{cell}\t0\n"));
    }
}

#[test]
fn a_line_of_counts_does_not_merge_names() {
    let (out, _) = sssp("-", "--source x", "3,2\nx,a\u{1}\nx,a\\u{1}\n").unwrap();
    assert_eq!(out, "x\t0\na\\u{1}\t1\na\\\\u{1}\t1\n");
}
