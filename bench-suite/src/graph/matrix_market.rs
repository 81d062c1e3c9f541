//! Matrix Market coordinate files, in which the entry at row i and column j is an arc from i to j.

use super::Graph;
use super::builder::Builder;
use super::declared::{Declared, exactly, refuse_weight_column, words};
use super::error::{Fault, quoted};
use super::lines::{Line, Lines};
use super::options::ReadOptions;
use super::weight::{Weight, WeightReader, is_digits};

/// What follows `%%MatrixMarket`, in lower case, if `line` is the banner. A damaged banner counts
/// too: read as an edge list, the file would gain its size line as an arc and lose its symmetry.
fn banner_words(line: &Line) -> Option<String> {
    let text = line.text.to_ascii_lowercase();
    let (before, after) = text.split_once("matrixmarket")?;
    let is_banner = match line.comment() {
        Some(_) => {
            before.chars().all(|c| c == '%' || c.is_whitespace())
                && (before.ends_with('%') || after.contains("coordinate"))
        }
        None => before.ends_with('%'),
    };
    is_banner.then(|| after.replace('\u{a0}', " "))
}

pub(super) fn is_banner(line: &Line) -> bool {
    banner_words(line).is_some()
}

struct Banner {
    /// Whether entries lack a value.
    pattern: bool,
    symmetric: bool,
}

impl Banner {
    fn parse(text: &str) -> Result<Self, String> {
        let Some(["matrix", layout, field, symmetry]) = exactly(words(text, b' ')) else {
            return Err("expected `%%MatrixMarket matrix coordinate FIELD SYMMETRY`".to_owned());
        };
        let unsupported = |word, supported| {
            Err(format!(
                "a graph needs a matrix that is {supported}, not {}",
                quoted(word)
            ))
        };
        if layout != "coordinate" {
            return unsupported(layout, "in coordinate form");
        }
        if !["real", "double", "integer", "pattern"].contains(&field) {
            return unsupported(field, "real, integer or pattern");
        }
        if !["general", "symmetric"].contains(&symmetry) {
            return unsupported(symmetry, "general or symmetric");
        }
        Ok(Self {
            pattern: field == "pattern",
            symmetric: symmetry == "symmetric",
        })
    }
}

pub(super) fn read(lines: &mut Lines, options: &ReadOptions) -> Result<Graph, Fault> {
    refuse_weight_column("Matrix Market", options)?;
    let mut builder = Builder::new(options);
    let banner = read_banner(lines, &mut builder)?;
    builder.symmetric |= banner.symmetric;
    let mut weights = WeightReader::new(options.decimal, false);
    let mut declared: Option<Declared> = None;

    while let Some(line) = lines.next()? {
        if line.comment().is_some() {
            continue;
        }
        let number = line.number;
        let expected = |form: &str| {
            number.fault(format!(
                "expected `{form}`, but found {}",
                quoted(&line.text)
            ))
        };
        let words = words(&line.text, b' ');
        let Some(declared) = &mut declared else {
            let [rows, columns, entries] =
                exactly(words).ok_or_else(|| expected("ROWS COLUMNS ENTRIES"))?;
            declared = Some(Declared::new(rows, entries, number, options)?);
            if rows.parse::<u32>() != columns.parse() {
                let cause = format!(
                    "a graph needs a square matrix, but the size is {}",
                    quoted(line.text.trim())
                );
                return Err(number.fault(cause));
            }
            continue;
        };
        let (ends, weight) = if banner.pattern {
            (
                exactly(words).ok_or_else(|| expected("ROW COLUMN"))?,
                Weight::ONE,
            )
        } else {
            let [row, column, value] =
                exactly(words).ok_or_else(|| expected("ROW COLUMN VALUE"))?;
            (
                [row, column],
                if options.unweighted {
                    Weight::ONE
                } else {
                    weights.read(value, number)?
                },
            )
        };
        declared.add(&mut builder, ends, weight, number)?;
    }
    let last = lines.last_number();
    let declared = declared
        .ok_or_else(|| last.fault("the file ends before the size line: it is truncated"))?;
    declared.finish(builder, last)
}

fn read_banner(lines: &mut Lines, builder: &mut Builder) -> Result<Banner, Fault> {
    let mut title = None;
    while let Some(line) = lines.next()? {
        if let Some(text) = banner_words(&line) {
            builder.notes.extend(title);
            return Banner::parse(&text).map_err(|cause| line.number.fault(cause));
        }
        if line.comment().is_none() {
            if words(&line.text, b' ').all(is_digits) {
                return Err(line.number.fault("data before the `%%MatrixMarket` line"));
            }
            title.get_or_insert_with(|| line.number.note("skipped as a title"));
        }
    }
    Err(Fault::whole("the file has no `%%MatrixMarket` line"))
}
