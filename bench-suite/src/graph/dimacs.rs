//! The shortest-path format of the 9th DIMACS Implementation Challenge.

use super::builder::Builder;
use super::declared::{Declared, exactly, expected, words};
use super::error::{Result, refuse};
use super::lines::{Line, Lines};
use super::weight::{is_digits, is_number};

/// Whether `lines` begin a DIMACS file, and not an edge list with vertices called a, c and p.
pub(super) fn recognise(lines: &[&Line], separator: char) -> bool {
    let (mut arcs, mut others) = (0, 0);
    // Below `p tw 3 2` the lines go on with numbers, but below the arc `p q 3 2` with names.
    let (mut has_problem, mut has_prose) = (false, false);
    for line in lines {
        let text = line.text.to_ascii_lowercase();
        match words(&text, separator).collect::<Vec<_>>()[..] {
            ["p", "sp" | "edge" | "col" | "max" | "min" | "aux", _, _, ..] => return true,
            ["p", "sp", ..] => {}
            ["p", kind, n, m, ..] if !is_digits(kind) && is_digits(n) && is_digits(m) => {
                (others, has_problem) = (others + 1, others == 0);
            }
            // With commas and no problem line, this is a table whose first cell happens to be "a".
            ["a", tail, head, _, ..] if separator == ' ' && is_digits(tail) && is_digits(head) => {
                arcs += 1;
            }
            ["c", ref rest @ ..] => has_prose |= !(1..=3).contains(&rest.len()),
            [_, head, _, _, ..] if !is_number(head) => (others, has_problem) = (others + 1, false),
            _ => others += 1,
        }
    }
    arcs > others || has_problem || (has_prose && separator == ' ' && arcs + others == 0)
}

/// `separator` parts the words, as blanks do. A spreadsheet makes it a comma or a semicolon.
pub(super) fn read(lines: &mut Lines, separator: char, builder: &mut Builder) -> Result<()> {
    builder.weights.beside_semicolons = separator == ';';
    builder.states_direction = true;
    let limits = builder.options.limits;
    let mut declared: Option<Declared> = None;
    let mut title = None;

    let last = lines.for_each(|line| {
        let mut words = words(&line.text, separator);
        let in_preamble = declared.is_none() && builder.listed == 0;
        let is_title = || in_preamble && !self::words(&line.text, separator).take(2).any(is_digits);
        match (words.next(), &mut declared) {
            (Some("a" | "A"), declared) if !is_title() => {
                let [tail, head, weight] = exactly(words, "`a TAIL HEAD WEIGHT`", line)?;
                let weight = builder.weight(weight, line.number)?;
                if let Some(declared) = declared {
                    return declared.add(builder, [tail, head], weight, line.number);
                }
                // Without a problem line nothing bounds the ids, so they are names.
                let ends = [builder.vertex(tail)?, builder.vertex(head)?];
                builder.add(ends, [weight, None])?;
            }
            (Some("p" | "P"), Some(first)) => {
                refuse!("a second problem line; the first is {}", first.line)
            }
            (Some("p" | "P"), None) if in_preamble => {
                let form = "the shortest-path problem, `p sp VERTICES ARCS`";
                let [kind, counts @ ..]: [_; 3] = exactly(words, form, line)?;
                if !kind.eq_ignore_ascii_case("sp") {
                    return Err(expected(form, line));
                }
                declared = Some(Declared::new(counts, line.number, &limits)?);
            }
            (Some("p" | "P"), None) => refuse!("the problem line must come before the arcs"),
            (None, _) => {}
            _ if line.is_dimacs_comment() || line.comment().is_some() => {}
            (Some(first), _) if in_preamble && !is_digits(first) => {
                title.get_or_insert_with(|| line.number.message("skipped as a title"));
            }
            _ => return Err(expected("a line that begins with `a`, `c` or `p`", line)),
        }
        Ok(())
    })?;
    builder.notes.extend(title);
    declared.map_or(Ok(()), |it| it.finish(builder, last))
}
