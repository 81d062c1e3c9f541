//! What the names of columns mean. Each table is a string of words in lower case.

use itertools::Itertools;

use super::row::Row;
use crate::graph::weight::is_digits;

/// Names that mean a tail or a head by themselves, and what may follow, as in `FromNodeId`.
const TAILS: &str = "source src from origin start u node1 vertex1";
const HEADS: &str = "target dst dest destination to end v node2 vertex2";
const SUFFIXES: [&str; 6] = ["", "id", "node", "nodeid", "vertex", "name"];

/// The words in which the names of a tail and a head differ, as `from>to` in `from_stop,to_stop`.
const PAIRS: &str = "source src>target tgt dst dest destination sink, from>to, start begin>end, \
    origin orig>dst dest destination, init>term, tail>head, sender>receiver recipient, \
    u>v, 0 1>1 2, a>b, i>j, f>t";

/// How well a name fits the weights, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Weight,
    WeightWithUnit,
    Length,
    Time,
    Value,
}

/// Words that make a column a weight, a length, a cost and a time.
const WEIGHTS: &str = "weight wt w gewicht";
const LENGTHS: &str = "length len leng distance dist km kilometers kilometres meters metres miles \
    feet länge distanz longueur distancia";
const COSTS: &str = "cost price fare impedance kosten";
const TIMES: &str = "time duration latency minutes mins seconds secs hours fftt zeit dauer durée";
const TOTALS: &str = "total tot sum overall combined gesamt";
/// Words that turn such a name into something else, as in `speed_km_h`.
const NOT_WEIGHTS: &str =
    "speed per h max maximum limit unit zone group class type center centre reverse";
/// Words for where and when. Such a column is neither an end nor a rival to the weights.
const COORDINATES: &str = "x y z lat lon lng latitude longitude year month day step since";
const TIMESTAMPS: &str = "stamp stamps date unix epoch ts";
/// Words that make a time a span of time.
const SPANS: &str = "duration latency travel traversal dauer durée";
/// Words that make a time a point in time.
const EVENTS: &str = "start end departure arrival dep arr";
/// Words for a number that is no length, but no vertex either.
const SCORES: &str = "score rating similarity count amount quantity qty size bytes volume flow \
    capacity traffic frequency probability strength support degree population hops lanes \
    calls trips passengers";
/// Whole names for a column of vertices, and for one of vertices that others are joined to.
const VERTICES: &str = "node vertex child user person gene protein";
const RELATIVES: &str = "parent neighbor neighbour peer partner friend next successor";
/// The last words of names for what a row is called, for what marks it, and for its kind.
const TITLES: &str = "label name title caption description";
const MARKS: &str = "identifier uuid guid code tag ref number no nr";
const CLASSES: &str = "class category type kind group cluster community";
/// Words for a column that tells rows apart.
const KEYS: &str = "id key osmid fid gid objectid";
/// Whole names for the number of a row. pandas and R leave theirs unnamed.
const ROW_NUMBERS: &str = "id index edgeid linkid edge link unnamed0";
/// Words that are often run together with another, as in `traveltime` and `fnode`.
const GLUED: &str = "node reverse length distance weight cost time";
/// Whole names that tell a header from a row with a bad weight.
const QUANTITIES: &str = "weight w cost length distance dist time value count";
/// Words that a title has and a header has not.
const TITLE_WORDS: &str = "and by edges for graph list network of the with";

pub(super) fn among(table: &str, word: &str) -> bool {
    table.split(' ').any(|it| it.eq_ignore_ascii_case(word))
}

/// The words of a name in lower case, without the prefix `is` or a unit in brackets.
fn words(name: &str) -> Vec<String> {
    let name = name.split(['(', '[']).next().unwrap_or(name);
    let kind = |c: &char| (c.is_alphabetic(), c.is_numeric());
    let joins = |a: &char, b: &char| kind(a) == kind(b) && !(a.is_lowercase() && b.is_uppercase());
    let (letters, mut words) = (name.chars().collect_vec(), Vec::new());
    for run in letters.chunk_by(joins).filter(|it| it[0].is_alphanumeric()) {
        let mut word: String = run.iter().flat_map(|c| c.to_lowercase()).collect();
        let after = GLUED.split(' ').find(|it| word.starts_with(it));
        let before = GLUED.split(' ').find_map(|it| word.strip_suffix(it));
        let rest = word.split_off(after.or(before).map_or(0, str::len));
        words.extend([word, rest].into_iter().filter(|it| !it.is_empty()));
    }
    words.split_off(usize::from(words.len() > 1 && words[0] == "is"))
}

/// A name without case, punctuation, or a unit in brackets.
pub(super) fn plain(name: &str) -> String {
    words(name).concat()
}

fn has_word(table: &str, name: &str) -> bool {
    words(name).iter().any(|word| among(table, word))
}

pub(super) fn is_key(name: &str) -> bool {
    has_word(KEYS, name)
}

pub(super) fn is_row_number(name: &str) -> bool {
    among(ROW_NUMBERS, &plain(name))
}

/// Whether the last word of `name`, numbers apart, is in `table` or ends as a long one there does.
fn ends_in(table: &str, name: &str) -> bool {
    let last = words(name).into_iter().rfind(|word| !is_digits(word));
    let ends = |last: &str, word: &str| last == word || (word.len() > 3 && last.ends_with(word));
    last.is_some_and(|last| table.split(' ').any(|word| ends(&last, word)))
}

pub(super) fn is_title(name: &str) -> bool {
    ends_in(TITLES, name)
}

pub(super) fn is_class(name: &str) -> bool {
    ends_in(CLASSES, name)
}

/// Whether `name` says that its column labels, classes or identifies the rows.
pub(super) fn is_label(name: &str) -> bool {
    is_title(name) || is_class(name) || ends_in(MARKS, name) || is_key(name) || is_row_number(name)
}

pub(super) fn is_vertex(name: &str) -> bool {
    let name = plain(name);
    among(VERTICES, name.strip_suffix("id").unwrap_or(&name))
}

pub(super) fn is_relative(name: &str) -> bool {
    has_word(RELATIVES, name)
}

pub(super) fn is_coordinate(name: &str) -> bool {
    has_word(COORDINATES, name)
}

/// Whether `name` says that it is a total, and `other` does not.
pub(super) fn is_total_beside(name: &str, other: &str) -> bool {
    has_word(TOTALS, name) && !has_word(TOTALS, other)
}

/// Whether both names fit the weights, as two lengths, two costs or the like.
pub(super) fn measure_alike(one: &str, other: &str) -> bool {
    let both = |table| has_word(table, one) && has_word(table, other);
    fit(one).and(fit(other)).is_some() && [WEIGHTS, LENGTHS, COSTS, TIMES].into_iter().any(both)
}

/// Whether `name` tells which, where or when, and so is no quantity.
pub(super) fn locates(name: &str) -> bool {
    is_key(name) || is_coordinate(name) || has_word(TIMESTAMPS, name)
}

/// Whether `name` means a point in time, if it tells.
pub(super) fn is_time(name: &str) -> Option<bool> {
    let is_point = has_word(TIMESTAMPS, name) || (has_word(EVENTS, name) && has_word("time", name));
    let is_span = fit(name).is_some_and(|it| it <= Fit::Length || has_word(SPANS, name));
    let is_amount = has_word(SCORES, name) && !has_word("time", name);
    (is_point || is_span || is_amount).then_some(is_point)
}

pub(super) fn is_measure(name: &str) -> bool {
    fit(name).is_some() || (has_word(SCORES, name) && !is_label(name))
}

pub(super) fn fit(name: &str) -> Option<Fit> {
    match plain(name).as_str() {
        "weight" if name.len() == "weight".len() => Some(Fit::Weight),
        "weight" => Some(Fit::WeightWithUnit),
        "value" => Some(Fit::Value),
        _ if locates(name) || has_word(NOT_WEIGHTS, name) || has_word(EVENTS, name) => None,
        _ if [WEIGHTS, LENGTHS, COSTS]
            .iter()
            .any(|it| has_word(it, name)) =>
        {
            Some(Fit::Length)
        }
        _ => has_word(TIMES, name).then_some(Fit::Time),
    }
}

/// The columns that bear the name `wanted`, in any case or else with any punctuation and unit.
pub(super) fn called(header: &Row, wanted: &str) -> Vec<usize> {
    let wanted = wanted.trim().to_lowercase();
    let is_exact = header.cells().any(|name| name.to_lowercase() == wanted);
    let spelling = if is_exact { str::to_lowercase } else { plain };
    let matches = |name| !wanted.is_empty() && spelling(name) == wanted;
    header.cells().positions(matches).collect()
}

fn is_end(stems: &str, name: &str) -> bool {
    let name = plain(name);
    let mut suffixes = stems.split(' ').filter_map(|stem| name.strip_prefix(stem));
    suffixes.any(|suffix| SUFFIXES.contains(&suffix))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Tail,
    Head,
}

/// The end that `name` means by itself, as `target` and `to_stop` do. A letter needs its partner.
pub(super) fn end(name: &str) -> Option<End> {
    match words(name).first().map(String::as_str) {
        _ if name.len() == 1 => None,
        Some("from") => Some(End::Tail),
        Some("to") => Some(End::Head),
        _ if is_end(TAILS, name) => Some(End::Tail),
        _ => is_end(HEADS, name).then_some(End::Head),
    }
}

/// The columns that `header` calls tail and head beyond doubt. Far to the right, `start` and `end`
/// are more likely to be attributes.
pub(super) fn named_ends(header: &Row) -> Option<[usize; 2]> {
    let first = |stems| header.cells().position(|name| is_end(stems, name));
    let any = [first(TAILS)?, first(HEADS)?];
    let is_sure = |&[tail, head]: &[usize; 2]| {
        let generic = tail >= 2 && plain(header.cell(tail)) == "start";
        !generic && is_end(TAILS, header.cell(tail)) && is_end(HEADS, header.cell(head))
    };
    paired_ends(header).chain([any]).find(is_sure)
}

/// The columns whose names differ as those of a tail and a head do, from the left.
pub(super) fn paired_ends(header: &Row) -> impl Iterator<Item = [usize; 2]> {
    // The search is quadratic, so it keeps to the first columns.
    let names = header.cells().take(100).map(words).collect_vec();
    let mut pairs = Vec::new();
    for (tail, name) in names.iter().enumerate() {
        let changes = |head: usize| name.iter().zip(&names[head]).filter(|(a, b)| a != b);
        let alike = names.iter().positions(|other| other.len() == name.len());
        let twins = alike.filter_map(|head| Some((head, changes(head).exactly_one().ok()?)));
        // `V1,V2,V3` numbers all columns, `x1,x2` is no pair of vertices, and `A,B` is anything.
        let is_series = twins.clone().filter(|(_, it)| is_digits(it.1)).count() > 1;
        let has = |table| name.iter().any(|word| among(table, word));
        let is_no_end = [WEIGHTS, LENGTHS, COSTS, TIMES, COORDINATES, TIMESTAMPS].map(has);
        let is_bare = name.len() == 1 && among("0 1 a i f", &name[0]);
        for (head, (a, b)) in twins.filter(|_| !is_bare && !is_no_end.contains(&true)) {
            let mut kinds = PAIRS.split(", ").filter_map(|it| it.split_once('>'));
            let is_pair = kinds.any(|(tails, heads)| among(tails, a) && among(heads, b));
            pairs.extend((is_pair && !(is_series && is_digits(a))).then_some([tail, head]));
        }
    }
    pairs.into_iter()
}

/// Whether `row` says `source` and `target`, or the like. A lone `u v` is more likely an arc.
pub(super) fn names_both_ends(row: &Row) -> bool {
    named_ends(row).is_some_and(|[tail, _]| row.filled() > 2 || row.cell(tail).len() > 1)
}

/// Whether `row` is no more than an end and an amount, as `to,distance` is.
pub(super) fn names_end_and_measure(row: &Row) -> bool {
    row.filled() == 2
        && row.cells().any(|name| end(name).is_some())
        && row.cells().any(|name| name.len() > 1 && is_measure(name))
}

pub(super) fn is_prose(row: &Row) -> bool {
    row.cells().any(|it| among(TITLE_WORDS, it))
}

pub(super) fn names_a_quantity(row: &Row) -> bool {
    row.cells().any(|name| among(QUANTITIES, &plain(name)))
}
