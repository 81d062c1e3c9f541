//! Each workload is what its description says, and every contestant gets it right.

use std::cell::RefCell;
use std::path::PathBuf;

use bench_suite::contestant::{CONTESTANTS, Item, Role};
use bench_suite::measure::{Meter, Operation, Pass, Probe};
use bench_suite::workload::{self, Case, Component, Input, Shrink, WORKLOADS, graphs};
use serde_json::Value;

use crate::{each, row, rows, suite, tables};

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
#[ignore = "a long run"]
fn every_contestant_agrees_on_every_workload() {
    // Large enough for `WsHeap` to close pages.
    let found = tables(&mut suite("compare --workload all --shrink 6 --no-latency"));
    let built_in: Vec<_> = WORKLOADS
        .iter()
        .filter(|it| !it.needs_file())
        .map(|it| it.name)
        .collect();
    assert_eq!(each(&found, "workload"), built_in);
    for contestant in CONTESTANTS {
        let mut own = found
            .iter()
            .filter(|it| it["component"] == contestant.component().name());
        assert!(each(rows(own.next().unwrap()), "contestant").contains(&contestant.name));
    }
    let mut checksums = each(&found, "checksum");
    checksums.sort_unstable();
    checksums.dedup();
    assert_eq!(
        checksums.len(),
        found.len(),
        "a checksum does not depend on the answers"
    );
}

#[test]
fn each_component_lists_its_one_baseline_first_and_no_name_twice() {
    for component in Component::ALL {
        let own: Vec<_> = CONTESTANTS
            .iter()
            .filter(|it| it.component() == component)
            .collect();
        assert!(own.iter().any(|it| it.role == Role::Ours), "{component:?}");
        for (at, contestant) in own.iter().enumerate() {
            assert_eq!(contestant.role == Role::Baseline, at == 0);
            assert_eq!(
                own.iter()
                    .filter(|it| it.answers_to(contestant.name))
                    .count(),
                1
            );
        }
    }
}

#[test]
fn age_tells_timers_from_hold() {
    let found = tables(&mut suite(
        "compare --workload timers-16,hold-2^20 --shrink 6 --heap std --no-latency",
    ));
    let means = |table: &Value| {
        (
            number(&table["mean_log2_age"]),
            number(&table["mean_log2_size"]),
        )
    };
    let (age, size) = means(&found[0]);
    assert!(
        (3.0..4.5).contains(&age) && (size - 14.0).abs() < 0.01,
        "{age}, {size}"
    );
    let (age, size) = means(&found[1]);
    assert!((13.0..14.5).contains(&age) && size == 14.0, "{age}, {size}");
}

#[test]
fn a_binary_heap_costs_what_it_should() {
    let found = tables(&mut suite(
        "compare --workload sort-2^20,timers-16 --shrink 8 --heap std --no-latency",
    ));
    let sort = row(&found[0], "std");
    // 4096 entries of 16 bytes, and no table of handles or positions.
    assert_eq!(sort["peak_bytes"], 4096 * 16);
    let (all, in_pops) = (
        number(&sort["comparisons_per_unit"]),
        number(&sort["pop_comparisons_per_unit"]),
    );
    assert!(
        (10.0..12.0).contains(&in_pops) && (2.0..2.6).contains(&(all - in_pops)),
        "{all}, {in_pops}"
    );
    // Down 12 levels and about 5 up. Counting the set-up too would add 2.3 for each key.
    let timers = number(&row(&found[1], "std")["comparisons_per_unit"]);
    assert!((16.0..18.0).contains(&timers), "{timers}");
}

#[derive(Debug, Default)]
struct Tally([usize; 3]);

impl Probe for Tally {
    fn after(&mut self, operation: Operation, _: Item) {
        self.0[operation as usize] += 1;
    }
}

#[test]
fn nearly_every_arc_of_dense_decreases_a_key() {
    let input = workload::search(graphs::dense(100));
    let tally = |name| {
        let contestant = CONTESTANTS.iter().find(|it| it.name == name).unwrap();
        let tally = RefCell::new(Tally::default());
        contestant.runner(&input).unwrap()(Pass::Watch(&tally), &mut Meter::default());
        tally.into_inner().0
    };
    // All but the source's own arcs. The heap without decrease-key pops each stale entry too.
    let decreases = 100 * 99 / 2 - 99;
    assert_eq!(tally("ws"), [100, 100, decreases]);
    assert_eq!(tally("std"), [100, 100 + decreases, decreases]);
}

#[test]
fn routes_go_round_blocks_and_the_estimate_never_overshoots() {
    let workloads = workload::select(&["route-astar-hashed"], false).unwrap();
    let Input::Cells(map) = Case::list(&workloads, &[], Shrink(4)).unwrap()[0].input() else {
        panic!("its vertices are cells");
    };
    let detours = RefCell::new(Vec::new());
    map.drive(&mut Meter::default(), |start, goal| {
        let (_, length) =
            pathfinding::prelude::dijkstra(&start, |&it| map.moves(it), |&it| it == goal)?;
        assert!(workload::octile(start, goal) <= length);
        detours
            .borrow_mut()
            .push(length - workload::octile(start, goal));
        Some(length)
    });
    let detours = detours.into_inner();
    assert!(detours.len() >= 44, "{} of 48 are reachable", detours.len());
    assert!(detours.iter().filter(|&&it| it > 0).count() > 24);
}

#[test]
#[ignore = "needs the folder of real graphs in WS_HEAP_GRAPHS"]
fn every_contestant_agrees_on_real_graphs() {
    let folder = PathBuf::from(std::env::var_os("WS_HEAP_GRAPHS").expect("WS_HEAP_GRAPHS is set"));
    let command = "compare --graph rome99.gr --graph bremen_dist.gr --graph USAir97.mtx --source 1 \
                   --workload road,dijkstra-road --time-only";
    let found = tables(suite(command).current_dir(folder));
    let reached: Vec<_> = found
        .iter()
        .map(|it| it["units"].as_u64().unwrap())
        .collect();
    assert_eq!(reached, [3353, 33284, 332, 3353, 33284, 332]);
}
