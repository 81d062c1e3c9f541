//! Who runs the everyday jobs, and that they agree.

use itertools::Itertools;

use crate::{each, output, refusal, row, rows, suite, tables};

#[test]
fn ours_and_its_peers_agree_on_every_job() {
    let found = tables(&mut suite(
        "compare --workload jobs,handles --heap ws,peers --shrink 7 --time-only",
    ));
    for table in &found {
        let expected: &[_] = match table["component"].as_str() {
            Some("jobs") => &["std", "dary", "ws"],
            _ => &["orx", "ws"],
        };
        let name = &table["workload"];
        assert_eq!(each(rows(table), "contestant"), expected, "{name}");
    }
    assert!(each(&found, "checksum").iter().all_unique());
}

#[test]
fn the_ranked_heap_runs_the_jobs_on_whole_elements() {
    let found = tables(&mut suite(
        "compare --workload jobs --heap ranked --shrink 12 --time-only",
    ));
    for table in &found {
        let name = table["workload"].as_str().unwrap();
        let is_whole = ["own-", "pop-push", "drain"]
            .iter()
            .any(|family| name.starts_with(family));
        let has_run = each(rows(table), "contestant").contains(&"ranked");
        assert_eq!(has_run, is_whole, "{name}");
    }
}

#[test]
fn ours_is_called_the_drop_in_exactly_on_the_jobs_on_whole_elements() {
    let command = "compare --workload jobs --heap ws,ranked --shrink 12 --time-only";
    for table in tables(&mut suite(command)) {
        let name = table["workload"].as_str().unwrap();
        let measured = each(table["across_passes"].as_array().unwrap(), "measured");
        // Only on drain does the ranked heap run beside a `WsHeap`.
        let is_whole = measured.contains(&"ranked::BinaryHeap") && !name.starts_with("drain");
        let expected = if is_whole {
            "binary_heap::BinaryHeap"
        } else {
            "WsHeap"
        };
        assert_eq!(measured[1], expected, "{name}");
    }
    let text = output(&mut suite(
        "compare --workload pop-push --shrink 12 --rounds 1",
    ));
    assert!(
        text.contains("Here ws is `binary_heap::BinaryHeap`."),
        "{text}"
    );
}

#[test]
fn a_heap_of_integers_runs_the_jobs_that_pop_as_many_integers_as_they_push() {
    let found = tables(&mut suite(
        "compare --workload jobs --heap radix --shrink 12 --time-only",
    ));
    let entered = found.iter().filter(|it| rows(it).len() == 2);
    let families = entered.filter_map(|it| Some(it["workload"].as_str()?.rsplit_once('-')?.0));
    assert_eq!(families.dedup().collect_vec(), ["drain", "hold", "timers"]);
}

#[test]
fn the_wheel_fires_the_same_timers_and_is_no_peer() {
    let found = tables(&mut suite("compare --workload handles --shrink 7"));
    assert_eq!(found.len(), 6);
    for table in &found {
        assert_eq!(row(table, "wheel")["role"], "timer-wheel");
        assert_eq!(table["best_peer"], "orx");
    }
}

#[test]
fn a_job_runs_at_any_size() {
    let run = |arguments| {
        let command = format!("compare --heap ws --shrink 7 --time-only {arguments}");
        tables(&mut suite(&command))
    };
    let found = run("--workload hold,cancel --size 700,9999");
    assert_eq!(
        each(&found, "workload"),
        ["hold-700", "hold-9999", "cancel-700", "cancel-9999"]
    );
    assert!(each(&found, "about")[1].ends_with("; n = 9999"));
    assert!(each(&found, "checksum").iter().all_unique());
    assert_eq!(
        found[0]["checksum"],
        run("--workload hold-700")[0]["checksum"]
    );
}

#[test]
fn a_size_without_a_job_or_out_of_range_is_refused() {
    for arguments in ["grid --size 50", "fill --size 1", "fill --size 4000000000"] {
        let message = refusal(&mut suite(&format!("compare --workload {arguments}")));
        assert!(message.contains("--size"), "{message}");
    }
}
