//! Random graphs in random styles, against the list of arcs that they were written from.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{graph, model, options};

const NAMES: [&[&str]; 3] = [
    &["0", "1", "2", "17", "1000000000000000"],
    &["a", "b", "c", "p", "s", "t", "Zürich"],
    &[
        "New York",
        "Paris, TX",
        "a;b",
        "5\" pipe",
        "Route 66",
        "7",
        "O'Hare",
    ],
];
const WEIGHTS: &[&str] = &["0", "1", "25", "1500", "0.5", "12.25"];

#[derive(Clone, Debug)]
struct Style {
    separator: u8,
    /// For each column, whether it holds the tail (0), the head (1), the weight (2) or a remark.
    header: Option<Vec<usize>>,
    title: Option<&'static str>,
    quote_all: bool,
    decimal_comma: bool,
    weighted: bool,
}

fn style() -> impl Strategy<Value = Style> {
    let header = proptest::option::of(Just(vec![0, 1, 2, 3]).prop_shuffle());
    let title = proptest::option::of(select(
        &["Roads", "Roads of the north, 2024", "Export 2024-01-31"][..],
    ));
    (select(&b" \t,;"[..]), header, title, any::<[bool; 3]>()).prop_map(
        |(separator, header, title, [quote_all, comma, weighted])| Style {
            separator,
            weighted: weighted || header.is_some(),
            title: title.filter(|_| header.is_some()),
            header,
            quote_all,
            decimal_comma: comma && separator == b';',
        },
    )
}

fn write(arcs: &[[&str; 3]], style: &Style) -> Vec<u8> {
    let title = style
        .title
        .map(|title| format!("{title}\n"))
        .unwrap_or_default();
    let quoting = if style.quote_all {
        csv::QuoteStyle::Always
    } else {
        csv::QuoteStyle::Necessary
    };
    let mut writer = csv::WriterBuilder::new()
        .delimiter(style.separator)
        .quote_style(quoting)
        .from_writer(title.into_bytes());
    let plain = (0..2 + usize::from(style.weighted)).collect();
    let order = style.header.as_ref().unwrap_or(&plain);
    let mut row = |cells: [&str; 4]| {
        writer
            .write_record(order.iter().map(|&at| cells[at]))
            .unwrap();
    };
    if style.header.is_some() {
        row(["Source", "Target", "Weight", "Remark"]);
    }
    for [tail, head, weight] in arcs {
        row([
            tail,
            head,
            &weight.replace('.', if style.decimal_comma { "," } else { "." }),
            "so, so",
        ]);
    }
    writer.into_inner().unwrap()
}

fn arcs() -> impl Strategy<Value = Vec<[&'static str; 3]>> {
    select(&NAMES[..]).prop_flat_map(|names| {
        prop::collection::vec([select(names), select(names), select(WEIGHTS)], 1..12)
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_written_graph_reads_back(arcs in arcs(), style in style()) {
        // Without a header, `a;b,c` really has two readings.
        let has_other_separator = |name: &&str| name.contains([',', ';', ' ']);
        prop_assume!(style.header.is_some() || style.quote_all || !arcs.iter().flatten().any(has_other_separator));
        // Nor can `a b` above nothing but numbers be told from a header.
        let is_word = |name: &&str| name.parse::<u64>().is_err();
        prop_assume!(style.weighted || !arcs[0][..2].iter().all(is_word) || arcs[arcs.len() - 1][..2].iter().any(is_word));
        let file = write(&arcs, &style); let shown = String::from_utf8_lossy(&file);
        let read = graph::read(&file[..], "f", &options("")).map_err(|error| TestCaseError::fail(format!("{shown}{error}")))?;
        let weight = |weight| if style.weighted { weight } else { "1" };
        let mut expected: Vec<_> = arcs.iter().map(|&[t, h, w]| format!("{t}>{h}:{}", weight(w))).collect();
        let mut found = model::arcs(&read);
        expected.sort();
        found.sort();
        prop_assert_eq!(found, expected, "{}", shown);
    }

    #[test]
    fn a_damaged_file_gives_a_graph_or_a_message(
        arcs in arcs(),
        style in style(),
        damage in prop::collection::vec((any::<prop::sample::Index>(), select(&b"\"\n\t ,;#{.-e0\xe9"[..])), 1..4),
        choice: u8,
    ) {
        let mut file = write(&arcs, &style);
        for (at, byte) in damage {
            *at.get_mut(&mut file) = byte;
        }
        model::check(choice, &file);
    }
}
