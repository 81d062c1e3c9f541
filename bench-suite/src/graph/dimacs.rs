//! The shortest-path format of the 9th DIMACS Implementation Challenge.

use super::Graph;
use super::builder::Builder;
use super::declared::{Declared, exactly, refuse_weight_column, words};
use super::error::{Fault, quoted};
use super::lines::{Line, Lines};
use super::names::NameTable;
use super::options::ReadOptions;
use super::weight::{Weight, WeightReader, is_digits};

/// The DIMACS problems. Recognising the others lets the reader refuse them by name.
const PROBLEMS: [&str; 6] = ["sp", "edge", "col", "max", "min", "aux"];

/// Whether `lines` begin a DIMACS file, and not an edge list with vertices called a, c and p.
pub(super) fn recognise(lines: &[&Line], separator: u8) -> bool {
    let (mut arcs, mut others) = (0, 0);
    let mut comment_widths = Vec::new();
    for line in lines {
        let text = line.text.to_ascii_lowercase();
        match words(&text, separator).collect::<Vec<_>>()[..] {
            ["p", problem, _, _, ..] if PROBLEMS.contains(&problem) => return true,
            ["p", "sp", ..] => {}
            // With commas and no problem line, this is a table whose first cell happens to be "a".
            ["a", tail, head, _, ..] if separator == b' ' && is_digits(tail) && is_digits(head) => {
                arcs += 1;
            }
            ["c", ref rest @ ..] => comment_widths.push(rest.len()),
            _ => others += 1,
        }
    }
    let only_prose = separator == b' '
        && arcs + others == 0
        && comment_widths.iter().any(|&width| width == 0 || width > 3);
    arcs > others || only_prose
}

pub(super) fn read(
    lines: &mut Lines,
    separator: u8,
    options: &ReadOptions,
) -> Result<Graph, Fault> {
    refuse_weight_column("DIMACS", options)?;
    let mut builder = Builder::new(options);
    let mut weights = WeightReader::new(options.decimal, separator == b';');
    let mut declared: Option<Declared> = None;
    // Without a problem line nothing bounds the ids, so they are names.
    let mut names = NameTable::default();
    let mut title = None;

    while let Some(line) = lines.next()? {
        let number = line.number;
        let expected =
            |form: &str| number.fault(format!("expected {form}, but found {}", quoted(&line.text)));
        let mut words = words(&line.text, separator);
        let in_preamble = declared.is_none() && builder.arc_count() == 0;
        let is_title = || in_preamble && !self::words(&line.text, separator).take(2).any(is_digits);
        match words.next() {
            Some("a" | "A") if !is_title() => {
                let [tail, head, weight] =
                    exactly(words).ok_or_else(|| expected("`a TAIL HEAD WEIGHT`"))?;
                let weight = if options.unweighted {
                    Weight::ONE
                } else {
                    weights.read(weight, number)?
                };
                if let Some(declared) = &mut declared {
                    declared.add(&mut builder, [tail, head], weight, number)?;
                } else {
                    let mut vertex = |id| {
                        names
                            .intern(id, &options.limits)
                            .map_err(|cause| number.fault(cause))
                    };
                    builder.add(vertex(tail)?, vertex(head)?, weight, number)?;
                }
            }
            Some("p" | "P") => {
                if let Some(first) = &declared {
                    return Err(number.fault(format!(
                        "a second problem line; the first is {}",
                        first.line
                    )));
                }
                if builder.arc_count() > 0 {
                    return Err(number.fault("the problem line must come before the arcs"));
                }
                let problem = exactly(words).filter(|[kind, _, _]| kind.eq_ignore_ascii_case("sp"));
                let [_, vertices, arcs] = problem
                    .ok_or_else(|| expected("the shortest-path problem, `p sp VERTICES ARCS`"))?;
                declared = Some(Declared::new(vertices, arcs, number, options)?);
            }
            None => {}
            _ if line.is_dimacs_comment() || line.comment().is_some() => {}
            Some(first) if in_preamble && !is_digits(first) => {
                title.get_or_insert(number);
            }
            _ => return Err(expected("a line that begins with `a`, `c` or `p`")),
        }
    }
    builder
        .notes
        .extend(title.map(|line| line.note("skipped as a title")));
    builder.notes.extend(weights.note());
    match declared {
        Some(declared) => declared.finish(builder, lines.last_number()),
        None => builder.finish(names.into()),
    }
}
