//! Hostile files are refused early, and memory follows what a file really holds.

use std::io::{self, Read};

use bench_suite::graph::{self, Limits, ReadOptions};

use bench_suite::measure::{CountingAllocator, peak_bytes};

use crate::{check_all, gzip, outcome};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

/// Repeats a pattern for ever, and counts the bytes taken.
struct Endless {
    pattern: Vec<u8>,
    taken: usize,
}

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        assert!(self.taken < 64 << 20, "the reader does not stop");
        let read = (&self.pattern[self.taken % self.pattern.len()..]).read(buffer)?;
        self.taken += read;
        Ok(read)
    }
}

/// The error for `start` followed by `pattern` without end, and how much of the latter was read.
fn endless(start: &[u8], pattern: &[u8], limits: Limits) -> (String, usize) {
    let mut rest = Endless {
        pattern: pattern.to_vec(),
        taken: 0,
    };
    let error = graph::read(start.chain(&mut rest), "f", &with(limits)).unwrap_err();
    (error.to_string(), rest.taken)
}

fn with(limits: Limits) -> ReadOptions {
    ReadOptions {
        limits,
        ..ReadOptions::default()
    }
}

#[test]
fn headers_are_held_to_limits_that_admit_the_usa() {
    check_all([
        (
            "p sp 1000000000000 1\na 1 2 3\n",
            "",
            "f, line 1: *1000000000000 vertices, more than the limit of 50000000",
        ),
        (
            "p sp 2 99999999999999999999999\n",
            "",
            "f, line 1: *arcs, more than the limit of 100000000",
        ),
        (
            "%%MatrixMarket matrix coordinate real general\n1000000000000 1000000000000 1\n",
            "",
            "f, line 2: *limit of 50000000",
        ),
        (
            "p sp 23947347 58333344\na 23947347 1 3\n",
            "",
            "f, line 2: the file ends after 1 of the 58333344 arcs*",
        ),
    ]);
}

#[test]
fn a_line_or_a_quote_without_end_is_refused_after_a_megabyte() {
    let (message, taken) = endless(b"1 2 3\n", b"12345678", Limits::default());
    assert_eq!(
        message,
        "f, line 2: the line is longer than the limit of 1048576 bytes"
    );
    assert!(taken < 2 << 20);
    let (message, taken) = endless(b"from,to\n1,2\n\"", b"3,4\n", Limits::default());
    assert_eq!(
        message,
        "f, line 3: a quote is not closed within the limit of 1048576 bytes"
    );
    assert!(taken < 2 << 20);
}

#[test]
#[ignore = "slow"]
fn a_gzip_bomb_is_refused_after_a_few_kilobytes() {
    let honest = gzip(
        (0..50_000)
            .map(|i| format!("{i} {}\n", i * 7919 % 10_007))
            .collect::<String>(),
    );
    let comment = format!("# {}\n", "x".repeat(200));
    for (start, filler) in [(&[][..], " ".repeat(99) + "\n"), (&honest, comment)] {
        let member = gzip(filler.repeat(10_000));
        let (message, taken) = endless(start, &member, Limits::default());
        assert!(
            message.contains("expands by more than the limit of 100 to 1"),
            "{message}"
        );
        assert!(taken < 200_000, "{taken}");
    }
}

#[test]
fn an_endless_stream_meets_the_limit_on_bytes() {
    let limits = Limits {
        file_bytes: 100_000,
        ..Limits::default()
    };
    for pattern in [
        &b"\n"[..],
        b"# x\n",
        b"c\n",
        &gzip(""),
        &gzip("1 2\n".repeat(20)),
    ] {
        let (message, _) = endless(b"", pattern, limits);
        assert!(
            message.ends_with("longer than the limit of 100000 bytes"),
            "{message}"
        );
    }
}

#[test]
fn files_without_a_header_meet_the_limits_exactly() {
    let file = "aa bb\nbb cc\n";
    let exact = Limits {
        vertices: 3,
        arcs: 2,
        name_bytes: 6,
        line_bytes: 5,
        file_bytes: 12,
        ..Limits::default()
    };
    assert_eq!(outcome(file, &with(exact)), "aa>bb:1 bb>cc:1");
    for (limits, expected) in [
        (
            Limits {
                vertices: 2,
                ..exact
            },
            "f, line 2: more vertices than the limit of 2",
        ),
        (
            Limits { arcs: 1, ..exact },
            "f, line 2: more arcs than the limit of 1",
        ),
        (
            Limits {
                name_bytes: 5,
                ..exact
            },
            "f, line 2: the names take more than the limit of 5 bytes",
        ),
        (
            Limits {
                line_bytes: 4,
                ..exact
            },
            "f, line 1: the line is longer than the limit of 4 bytes",
        ),
        (
            Limits {
                file_bytes: 11,
                ..exact
            },
            "f: the file is longer than the limit of 11 bytes",
        ),
    ] {
        assert_eq!(outcome(file, &with(limits)), expected);
    }
}

fn peak(file: &str) -> u64 {
    peak_bytes(|| graph::read(file.as_bytes(), "f", &ReadOptions::default()))
        .1
        .unwrap()
}

#[test]
fn neither_an_id_nor_a_header_buys_memory() {
    for form in ["ID 2 7\n", "a ID 2 7\n", "from,to\nID,2\n"] {
        let [small, huge] = ["1", "1000000000000000"].map(|id| peak(&form.replace("ID", id)));
        assert!(huge < small + 1024, "{form}: {small} and {huge}");
    }
    assert!(peak("p sp 23947347 58333344\na 23947347 1 3\n") < 100_000);
}

#[test]
#[ignore = "slow"]
fn memory_grows_with_the_arcs_and_not_with_the_text() {
    let dimacs = |arcs: u64, padding: usize| {
        let (vertices, blanks) = (arcs / 4, " ".repeat(padding));
        let lines = (0..arcs).map(|i| {
            format!(
                "a {} {} {i}{blanks}\n",
                i % vertices + 1,
                i * 7 % vertices + 1
            )
        });
        format!("p sp {vertices} {arcs}\n") + &lines.collect::<String>()
    };
    // 16 bytes an arc in a vector that may be half empty, 13 in the graph, and the read buffer.
    for (arcs, padding) in [(30_000, 0), (30_000, 200), (300_000, 0)] {
        let bytes = peak(&dimacs(arcs, padding));
        assert!(
            (29 * arcs..45 * arcs + 600_000).contains(&bytes),
            "{arcs} arcs: {bytes}"
        );
    }
}
