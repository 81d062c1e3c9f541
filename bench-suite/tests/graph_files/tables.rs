//! Folders of files in the shapes that other tools write, against the outcome that each must have.

use std::path::Path;
use std::process::Command;

#[test]
#[ignore = "needs the folder of tables: set WS_HEAP_TABLES"]
fn every_expected_outcome() {
    let Some(folders) = std::env::var_os("WS_HEAP_TABLES") else {
        eprintln!("skipped: WS_HEAP_TABLES names no folder");
        return;
    };
    for folder in std::env::split_paths(&folders) {
        check(&folder);
        for entry in std::fs::read_dir(&folder).unwrap() {
            let inner = entry.unwrap().path();
            if inner.join("expected.tsv").exists() {
                check(&inner);
            }
        }
    }
}

fn check(folder: &Path) {
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert!(table.lines().count() > 1);
    for row in table.lines().skip(1) {
        let [file, source, flags, distances, says] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not five columns: {row}");
        };
        let words = |cell: &'_ str| -> Vec<String> {
            cell.split(' ')
                .filter(|&it| it != "-")
                .map(str::to_owned)
                .collect()
        };
        let output = Command::new(env!("CARGO_BIN_EXE_bench-suite"))
            .args(["sssp", "-", "--source", source])
            .args(words(flags))
            // From standard input, so that the file's name cannot supply the words looked for.
            .stdin(std::fs::File::open(folder.join(file)).unwrap())
            .output()
            .unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        let found = match output.status.code() {
            Some(0) => out.trim_end().replace('\t', "=").replace('\n', ";"),
            Some(1) if out.is_empty() => "refused".to_owned(),
            other => panic!("{row}: status {other:?}"),
        };
        assert_eq!(found, distances, "{row}: {err}");
        assert!(
            words(says).iter().all(|it| err.contains(it)),
            "{row}: {err}"
        );
    }
}
