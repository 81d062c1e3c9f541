//! Random tables that the first release read right, which must still be read right.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::{graph, model, options};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Role {
    Tail,
    Head,
    Weight,
    RowNumber,
    Timestamp,
    Fraction,
    Count,
    Word,
}
use Role::*;

/// Headers, where the empty one is none, and the columns below them.
const LAYOUTS: &[(&str, &[Role])] = &[
    ("", &[Tail, Head]),
    ("", &[Tail, Head, Weight]),
    ("", &[Tail, Head, Weight, Timestamp]),
    ("", &[Tail, Head, Weight, Fraction]),
    ("", &[Tail, Head, Weight, Count, Count]),
    ("", &[Tail, Head, Weight, Word]),
    ("u v w t", &[Tail, Head, Weight, Timestamp]),
    ("u v w t", &[Tail, Head, Weight, Count]),
    ("id neighbor score", &[Tail, Head, Weight]),
    ("id peer strength", &[Tail, Head, Weight]),
    ("gene partner score pvalue", &[Tail, Head, Weight, Fraction]),
    ("gene partner support fdr", &[Tail, Head, Weight, Fraction]),
    (
        "user item rating timestamp",
        &[Tail, Head, Weight, Timestamp],
    ),
    (
        "source target rating time",
        &[Tail, Head, Weight, Timestamp],
    ),
    ("from to capacity lanes", &[Tail, Head, Weight, Count]),
    ("from to lanes weight", &[Tail, Head, Count, Weight]),
    ("who whom since weight", &[Tail, Head, Count, Weight]),
    ("weight dst src", &[Weight, Head, Tail]),
    ("id from to capacity", &[RowNumber, Tail, Head, Weight]),
    ("from to remark km", &[Tail, Head, Word, Weight]),
];

/// The columns that the first release took for the tail, the head and the weight: those with the
/// names it knew, and else the first three. It never looked at a value.
fn first_rule(header: &[&str], width: usize) -> Option<[Option<usize>; 3]> {
    let find = |names: &[&str]| header.iter().position(|it| names.contains(it));
    let weight = find(&["weight"]);
    let tail = find(&["source", "src", "from", "u"]);
    let named = tail.zip(find(&["target", "dst", "to", "v"]));
    let (tail, head) = named.or((0..width).filter(|&it| Some(it) != weight).next_tuple())?;
    let is_data = |&it: &usize| it != tail && it != head && header.get(it) != Some(&"id");
    let mut others = (0..width).filter(is_data);
    let weight = match weight {
        None if tail == 2 || head == 2 => others.at_most_one().ok()?,
        None => others.next(),
        named => named,
    };
    Some([Some(tail), Some(head), weight])
}

/// Paths, trees whose tails rise, graphs sorted or not, and users with items.
fn ends() -> impl Strategy<Value = Vec<[usize; 2]>> {
    let picks = prop::collection::vec(any::<[Index; 2]>(), 3..40);
    (0..5, picks).prop_map(|(shape, picks)| {
        let size = picks.len() / 3 + 2;
        let arc = |(at, [one, other]): (usize, &[Index; 2])| match shape {
            0 => [at + 1, at + 2],
            1 => [at + 2, at + 1 - one.index(at.max(1))],
            2 => [one.index(size) + 1, other.index(size) + 500],
            _ => {
                let tail = one.index(size);
                [tail + 1, (tail + 1 + other.index(size - 1)) % size + 1]
            }
        };
        let mut arcs = picks.iter().enumerate().map(arc).collect_vec();
        if shape == 3 {
            arcs.sort_unstable();
        }
        arcs
    })
}

/// Whether the values speak for a row number or a label in the first column, before the ends.
fn may_be_labelled(header: &[&str], rows: &[Vec<String>]) -> bool {
    let column = |at: usize| rows.iter().filter_map(move |row| row.get(at));
    let shared = |one, other| {
        column(one)
            .unique()
            .filter(|it| column(other).contains(it))
            .count()
    };
    let counts = column(0)
        .zip(1..)
        .all(|(cell, nth)| *cell == nth.to_string());
    let is_apart = 3 * shared(0, 1) < column(0).unique().count().max(column(1).unique().count());
    let is_id = header.first() == Some(&"id") && column(0).all_unique();
    let is_wide = rows[0].len() > 3;
    ((is_id || is_wide) && (counts || is_apart))
        && (is_id || column(0).all_unique() || shared(1, 2) > 0 || header.last() == Some(&"weight"))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn what_the_first_release_read_right_is_read_right(
        (header, roles) in select(LAYOUTS),
        ends in ends(),
        numbers in prop::collection::vec((any::<Index>(), 1..60_usize), 40),
        heaviest in select(&[5_usize, 30, 1000][..]),
        prefix in select(&["", "g"][..]),
        separator in select(&[" ", "\t", ",", ";"][..]),
    ) {
        let cell = |at: usize, (column, &role): (usize, &Role)| match role {
            Tail => format!("{prefix}{}", ends[at][0]),
            Head => format!("{prefix}{}", ends[at][1]),
            Weight => (numbers[at].0.index(heaviest) + 1).to_string(),
            RowNumber => (at + 1).to_string(),
            Timestamp => (1_500_000_000 + 60 * at + numbers[at].1).to_string(),
            Fraction => format!("0.{:02}", numbers[at].1),
            Count => (numbers[(at + column) % 40].1 % 9).to_string(),
            Word => "new".to_owned(),
        };
        let row = |at| roles.iter().enumerate().map(|it| cell(at, it)).collect_vec();
        let (header, rows) = (header.split_whitespace().collect_vec(), (0..ends.len()).map(row).collect_vec());
        let right = [Tail, Head, Weight].map(|role| roles.iter().position(|&it| it == role));
        prop_assume!(first_rule(&header, roles.len()) == Some(right));

        let lines = rows.iter().map(|row| row.join(separator));
        let file = header.join(separator) + "\n" + &lines.format("\n").to_string() + "\n";
        match graph::read(file.as_bytes(), "f", &options("")) {
            Ok(read) => {
                let arc = |row: &Vec<String>| {
                    let [tail, head, weight] = right.map(|it| it.map_or("1", |it| &row[it]));
                    format!("{tail}>{head}:{weight}")
                };
                let found = model::arcs(&read).into_iter().sorted().collect_vec();
                prop_assert_eq!(found, rows.iter().map(arc).sorted().collect_vec(), "{}", file);
            }
            Err(error) => {
                let is_settled = header.contains(&"score") || header.contains(&"rating")
                    || ["u", "from", "weight"].iter().any(|it| header.first() == Some(it));
                prop_assert!(!is_settled && may_be_labelled(&header, &rows), "{}{}", file, error);
                prop_assert!(error.to_string().ends_with("pass --from and --to"), "{}", error);
            }
        }
    }
}
