//! The `sssp` command, run as a process.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use bench_suite::contestant::CONTESTANTS;
use bench_suite::workload::Component;

use crate::gzip;

/// The flags that choose each heap, beginning with none for the default.
pub(crate) fn heap_flags() -> Vec<String> {
    let heaps = CONTESTANTS
        .iter()
        .filter(|it| it.component() == Component::Heap);
    let flags: Vec<_> = [String::new()]
        .into_iter()
        .chain(heaps.map(|it| format!("--heap {}", it.name)))
        .collect();
    assert!(flags.len() >= 9, "{flags:?}");
    flags
}

fn start(file: &str, flags: &str, input: &[u8]) -> Child {
    let mut child = Command::new(env!("CARGO_BIN_EXE_bench-suite"))
        .args(["sssp", file])
        .args(flags.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that refuses its arguments never reads its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    child
}

/// As [`sssp_in_full`], without the line that says what was read.
pub(crate) fn sssp(
    file: &str,
    flags: &str,
    input: impl AsRef<[u8]>,
) -> Result<(String, String), String> {
    let (out, err) = sssp_in_full(file, flags, input)?;
    let (summary, notes) = err.split_once('\n').unwrap();
    assert!(summary.starts_with("read: "), "{err}");
    Ok((out, notes.to_owned()))
}

/// Standard output and standard error, or the one line of a failure that printed nothing else.
pub(crate) fn sssp_in_full(
    file: &str,
    flags: &str,
    input: impl AsRef<[u8]>,
) -> Result<(String, String), String> {
    let output = start(file, flags, input.as_ref())
        .wait_with_output()
        .unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    if output.status.success() {
        return Ok((out, err));
    }
    assert_eq!(
        (output.status.code(), out.as_str(), err.lines().count()),
        (Some(1), "", 1),
        "{err}"
    );
    Err(err)
}

#[track_caller]
fn assert_on_every_heap(input: &str, flags: &str, expected: Result<&str, &str>) {
    for heap in heap_flags() {
        let expected = expected
            .map(|out| (out.to_owned(), String::new()))
            .map_err(str::to_owned);
        assert_eq!(
            sssp("-", &format!("{flags} {heap}"), input),
            expected,
            "{heap}"
        );
    }
}

#[test]
fn prints_the_reached_vertices_nearest_first() {
    let roads =
        "from,to,lanes,weight\nBern,Thun,1,31\nBern,Biel,1,40\nThun,Biel,1,2\nSion,Bern,1,0.5\n";
    assert_on_every_heap(roads, "--source Bern", Ok("Bern\t0\nThun\t31\nBiel\t33\n"));
    assert_on_every_heap(
        roads,
        "--source Biel --undirected",
        Ok("Biel\t0\nThun\t2\nBern\t33\nSion\t33.5\n"),
    );
    assert_on_every_heap(
        roads,
        "--source Sion --weight lanes",
        Ok("Sion\t0\nBern\t1\nThun\t2\nBiel\t2\n"),
    );
    assert_on_every_heap("-1 -2\n", "--source -1", Ok("-1\t0\n-2\t1\n"));
    assert_on_every_heap("p sp 2 0\n", "--source 2", Ok("2\t0\n"));
}

#[test]
fn the_source_comes_first_among_zero_weights_loops_and_parallel_arcs() {
    let file = "p sp 4 6\na 3 3 0\na 3 2 0\na 2 1 0\na 1 3 0\na 1 4 9\na 1 4 5\n";
    assert_on_every_heap(file, "--source 3", Ok("3\t0\n1\t0\n2\t0\n4\t5\n"));
}

#[test]
fn integer_distances_are_exact_up_to_the_last() {
    let file = "a b 9007199254740993\nb c 18437736874454810622\nc d 0\nc b 7\n";
    let exact = "a\t0\nb\t9007199254740993\nc\t18446744073709551615\nd\t18446744073709551615\n";
    assert_on_every_heap(file, "--source a", Ok(exact));
}

#[test]
fn overflow_is_an_error_unless_there_is_a_shorter_way() {
    let error = "error: standard input: the distance to vertex \"c\" overflows 64 bits\n";
    let far = "a b 5\nb c 18446744073709551611\n";
    assert_on_every_heap(far, "--source a", Err(error));
    assert_on_every_heap("a b 1e308\nb c 1e308\n", "--source a", Err(error));
    assert_on_every_heap(
        &format!("{far}a c 9\n"),
        "--source a",
        Ok("a\t0\nb\t5\nc\t9\n"),
    );
}

#[test]
fn reads_by_content_whatever_the_file_is_called() {
    let folder = tempfile::tempdir().unwrap();
    let packed = gzip("p sp 2 1\na 1 2 7\n");
    let path = folder.path().join("my roads é.csv");
    std::fs::write(&path, &packed).unwrap();
    let expected = Ok(("1\t0\n2\t7\n".to_owned(), String::new()));
    assert_eq!(sssp(path.to_str().unwrap(), "--source 1", ""), expected);
    assert_eq!(sssp("-", "--source 1", &packed), expected);
}

#[test]
fn a_failure_names_the_file_and_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("bad"), "1 2 7\n8 9 -1\n").unwrap();
    std::fs::write(folder.path().join("good"), "1 2 7\n").unwrap();
    for (name, flags, cause) in [
        (
            "bad",
            "--source 1",
            ", line 2: the weight \"-1\" is negative",
        ),
        ("good", "--source 3", ": the source \"3\" is not a vertex"),
        ("missing", "--source 1", ": cannot open the file"),
        ("", "--source 1", ": "),
    ] {
        let path = folder.path().join(name).display().to_string();
        let message = sssp(&path, flags, "").unwrap_err();
        assert!(
            message.starts_with(&format!("error: {path}{cause}")),
            "{message}"
        );
    }
    let message = sssp("-", "--source 1 --heap binomial", "").unwrap_err();
    assert!(
        message.contains("\"binomial\"") && message.contains("pointer"),
        "{message}"
    );
}

#[test]
fn notes_go_to_standard_error() {
    let (out, err) = sssp("-", "--source 1", "Roads\n1 2 7\n").unwrap();
    assert_eq!(out, "1\t0\n2\t7\n");
    assert_eq!(err, "note: standard input, line 1: skipped as a title\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    // Far more output than a pipe holds, so that the command is still writing.
    let path: String = (0..100_000)
        .map(|i| format!("{i} {} 1000\n", i + 1))
        .collect();
    let mut child = start("-", "--source 0", path.as_bytes());
    let mut first = String::new();
    BufReader::new(child.stdout.take().unwrap())
        .read_line(&mut first)
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(first, "0\t0\n");
    let err = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(0));
    assert!(
        err.starts_with("read: ") && err.lines().count() == 1,
        "{err}"
    );
}

#[test]
fn one_line_says_what_was_read() {
    for (file, flags, said) in [
        (
            "p sp 3 1\na 1 2 7\n",
            "",
            "DIMACS, 3 vertices, 1 arc, directed",
        ),
        (
            "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 1\n",
            "",
            "Matrix Market, 3 vertices, 4 arcs from 2 rows, undirected",
        ),
        (
            "1 2\n2 3\n",
            "",
            "edge list, 3 vertices, 2 arcs, directed; from column 1 to column 2, weight 1",
        ),
        (
            "1 2 {'km': 4}\n2 1 {'km': 5}\n",
            "",
            "edge list, 2 vertices, 2 arcs, directed; from column 1 to column 2, weight \"km\"",
        ),
        (
            "n,from,to,w,type\n7,1,2,4,undirected\n8,2,3,4,directed\n",
            "",
            "CSV edge list, 3 vertices, 3 arcs from 2 rows, directed in part; from \"from\" to \"to\", weight \"w\", direction by \"type\"",
        ),
    ] {
        let (_, err) = sssp_in_full("-", &format!("--source 1 {flags}"), file).unwrap();
        assert_eq!(err, format!("read: standard input: {said}\n"));
    }
}

#[test]
fn a_note_names_the_other_columns_that_fit() {
    let notes = |file, flags| sssp("-", &format!("--source a {flags}"), file).unwrap().1;
    let note =
        |it| format!("note: standard input: the weights could also be {it}; --weight chooses\n");
    let table = "from,to,minutes,cost,weight\na,b,1,2,3\n";
    assert_eq!(notes(table, ""), note("\"cost\", \"minutes\""));
    assert_eq!(notes(table, "--weight cost"), "");
    assert_eq!(
        notes("a b {'time': 1, 'length': 2}\n", ""),
        note("\"time\"")
    );
    assert_eq!(notes("a b 1 2\n", ""), note("column 4"));
}

#[test]
fn a_target_gives_one_shortest_path() {
    let file = "a b 9\na c 1\nc x 1\nc b 5\nc b 2\nb b 0\nb c 0\nb d 0\nd e 0.5\nz a 1\n";
    assert_on_every_heap(
        file,
        "--source a --target d",
        Ok("a\t0\nc\t1\nb\t3\nd\t3\n"),
    );
    assert_on_every_heap(file, "--source a --target a", Ok("a\t0\n"));
    // The path is in the order of travel, though its vertices tie.
    let level = "p sp 3 2\na 1 3 0\na 3 2 0\n";
    assert_on_every_heap(level, "--source 1 --target 2", Ok("1\t0\n3\t0\n2\t0\n"));
    for (target, cause) in [
        (
            "z",
            "the target \"z\" cannot be reached from \"a\" (*directed*)",
        ),
        (
            "B",
            "the target \"B\" is not a vertex; did you mean \"b\"?*",
        ),
    ] {
        let message = sssp("-", &format!("--source a --target {target}"), file).unwrap_err();
        let expected = format!("error: standard input: {cause}\n");
        assert!(crate::matches(&message, &expected), "{message}");
    }
    let too_far = format!("a b 1\nb c {}\n", u64::MAX);
    let (out, _) = sssp("-", "--source a --target b", too_far).unwrap();
    assert_eq!(out, "a\t0\nb\t1\n");
}

#[test]
fn compare_and_report_take_the_ends_and_point_to_graph() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g"), "n,x,y,w\n1,7,8,2\n2,8,9,2\n").unwrap();
    let quick = "compare --workload road --heap std --time-only --rounds 1 --source 7";
    for (arguments, status, said) in [
        (
            format!("{quick} --graph g --from x --to y"),
            0,
            "read: g: CSV edge list, 3 vertices",
        ),
        (format!("{quick} --graph g"), 1, "pass --from and --to"),
        ("compare g".to_owned(), 2, "pass --graph g"),
        ("report --out pages g".to_owned(), 2, "pass --graph g"),
        ("compare --from x".to_owned(), 2, "--graph"),
        (
            "report --out pages --graph g --from x --to z".to_owned(),
            1,
            "no column is called \"z\"",
        ),
    ] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bench-suite"));
        command.args(arguments.split(' ')).current_dir(&folder);
        let output = command.output().unwrap();
        let err = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(status) && err.contains(said),
            "{arguments}: {err}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "a long run"]
fn too_little_memory_is_an_error_and_no_abort() {
    // The first file outgrows 100 MB as a graph, the second row by row.
    for source in ["echo p sp 40000000 0", "yes a 1 2 3"] {
        let script = format!("ulimit -v 100000; {source} | \"$0\" sssp - --source 1");
        let arguments = ["-c", &script, env!("CARGO_BIN_EXE_bench-suite")];
        let output = Command::new("sh").args(arguments).output().unwrap();
        let err = String::from_utf8(output.stderr).unwrap();
        assert_eq!(
            (output.status.code(), output.stdout.len()),
            (Some(1), 0),
            "{source}: {err}"
        );
        assert!(
            err.starts_with("error: out of memory: standard input is"),
            "{err}"
        );
    }
}
