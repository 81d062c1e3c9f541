//! The JSON format, which later releases may only add to.

use serde_json::Value;

use crate::{output, rows, suite, tables};

/// Everything in `sample` is in `actual`, with the same type.
fn assert_extends(actual: &Value, sample: &Value, path: &str) {
    match (actual, sample) {
        (Value::Object(actual), Value::Object(sample)) => {
            for (key, sample) in sample {
                let path = format!("{path}.{key}");
                assert_extends(actual.get(key).expect(&path), sample, &path);
            }
        }
        (Value::Array(actual), Value::Array(sample)) => {
            assert_extends(&actual[0], &sample[0], path);
        }
        (Value::Number(actual), Value::Number(sample)) => {
            assert_eq!(actual.is_u64(), sample.is_u64(), "{path}");
        }
        (Value::String(_), Value::String(_))
            if [".warnings", ".workloads.checksum", ".workloads.about"].contains(&path) => {}
        _ => assert_eq!(actual, sample, "{path}"),
    }
}

#[test]
fn keeps_version_1() {
    let command = "compare --workload hold-2^20 --heap std --shrink 12 --rounds 1 --json";
    let actual: Value = serde_json::from_str(&output(&mut suite(command))).unwrap();
    let sample = serde_json::from_str(include_str!("format-1.json")).unwrap();
    assert_extends(&actual, &sample, "");
    assert_eq!(actual["format_version"], 1);
}

#[test]
fn what_was_skipped_is_null() {
    let skipped = |option: &str| {
        let table = &tables(&mut suite(&format!(
            "compare --workload grid --shrink 12 {option}"
        )))[0];
        let std = &rows(table)[0];
        let fields = [
            &table["mean_log2_age"],
            &std["comparisons_per_unit"],
            &std["peak_bytes"],
            &std["latency"],
        ];
        fields.map(Value::is_null)
    };
    assert_eq!(skipped(""), [false; 4]);
    assert_eq!(skipped("--no-latency"), [false, false, false, true]);
    assert_eq!(skipped("--time-only"), [true; 4]);
}

#[test]
fn the_best_peer_is_the_fastest_general_one() {
    for table in tables(&mut suite(
        "compare --workload hold,index --shrink 10 --time-only",
    )) {
        let time = |row: &&Value| row["ns_per_unit"]["median"].as_f64().unwrap();
        let peers = rows(&table)
            .iter()
            .filter(|it| it["role"] == "peer" || it["role"] == "baseline");
        let best = peers.min_by(|a, b| time(a).total_cmp(&time(b))).unwrap();
        assert_eq!(table["best_peer"], best["contestant"]);
        for row in rows(&table) {
            let ratio = row["ratio_to_best_peer"]["median"].as_f64().unwrap();
            assert!((ratio * time(&best) / time(&row) - 1.0).abs() < 1e-9);
        }
    }
}
