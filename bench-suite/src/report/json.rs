//! The report's results as the JSON of `compare`, in a form that is small enough to commit.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{CompactFormatter, Formatter, Serializer};

/// Writes no spaces, and rounds every fraction to four significant digits. Each element of an
/// outermost array begins a line, so that `grep` finds a workload and prints only that one.
#[derive(Default)]
struct Terse {
    open_arrays: usize,
}

impl Formatter for Terse {
    fn write_f64<W: Write + ?Sized>(&mut self, out: &mut W, value: f64) -> io::Result<()> {
        let rounded = format!("{value:.3e}").parse().map_err(io::Error::other)?;
        CompactFormatter.write_f64(out, rounded)
    }

    fn begin_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open_arrays += 1;
        CompactFormatter.begin_array(out)
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open_arrays -= 1;
        CompactFormatter.end_array(out)
    }

    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        CompactFormatter.begin_array_value(out, first)?;
        if self.open_arrays == 1 {
            writeln!(out)?;
        }
        Ok(())
    }
}

pub(super) fn text(results: &impl Serialize) -> anyhow::Result<String> {
    let mut serializer = Serializer::with_formatter(Vec::new(), Terse::default());
    results.serialize(&mut serializer)?;
    Ok(String::from_utf8(serializer.into_inner())? + "\n")
}

#[cfg(test)]
mod tests {
    #[test]
    fn fractions_are_rounded_and_whole_numbers_are_not() {
        let rows = [(1_048_576, 0.012_345_6), (7, 316_870_693.25), (0, 1.0)];
        assert_eq!(
            super::text(&rows).unwrap(),
            "[\n[1048576,0.01235],\n[7,316900000.0],\n[0,1.0]]\n"
        );
    }
}
