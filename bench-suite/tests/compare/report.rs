//! The page and the plots.

use std::fs;

use bench_suite::workload::{Component, WORKLOADS};

use serde_json::Value;

use crate::{output, refusal, rows, suite};

#[test]
fn writes_a_whole_page_whose_plots_are_well_formed() {
    let folder = tempfile::tempdir().unwrap();
    // Markup in Markdown and in XML, as far as the platform allows it in a file name.
    let name = if cfg!(unix) {
        "<b>|*&\u{1}[x].txt"
    } else {
        "&[x].txt"
    };
    let (graph, docs) = (folder.path().join(name), folder.path().join("new/docs"));
    fs::write(&graph, "1 2 3\n2 3 4\n").unwrap();
    let mut command = suite("report --shrink 12 --rounds 1 --source 1");
    let written = output(command.arg("--graph").arg(&graph).arg("--out").arg(&docs));

    let page = fs::read_to_string(docs.join("benchmarks.md")).unwrap();
    for wanted in [
        "Hardware: ",
        "## Method",
        "## Latency",
        "**Warning:**",
        "--shrink 12",
    ] {
        assert!(page.contains(wanted), "no {wanted:?}");
    }
    for workload in WORKLOADS {
        assert!(
            lines_of(&page, workload.name).next().is_some(),
            "no {}",
            workload.name
        );
    }
    assert!(!page.contains(folder.path().to_str().unwrap()));
    let escaped = if cfg!(unix) {
        "&lt;b&gt;\\|\\*&amp;\u{fffd}\\[x\\].txt"
    } else {
        "&amp;\\[x\\].txt"
    };
    assert!(page.contains(&format!("| road ({escaped})")));

    let images = page
        .lines()
        .filter_map(|line| line.strip_prefix("![")?.split_once("]("));
    let plots: Vec<_> = images.map(|(_, link)| link.trim_end_matches(')')).collect();
    assert_eq!(plots.len(), 5);
    assert_eq!(written.lines().count(), plots.len() + 2);
    let mut labels = String::new();
    for plot in plots {
        let svg = fs::read_to_string(docs.join(plot)).unwrap();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let marks = document
            .descendants()
            .filter(|it| it.has_tag_name("circle") || it.has_tag_name("rect"));
        assert!(marks.count() > 10, "{plot} is empty");
        labels.extend(document.descendants().filter_map(|it| it.text()));
    }
    assert!(labels.contains(&format!("road ({})", name.replace('\u{1}', "\u{fffd}"))));
    for component in Component::ALL {
        let heading = format!("{}: ", component.names().1);
        assert!(labels.contains(&heading), "no panel {heading:?}");
    }

    let json = fs::read_to_string(docs.join("benchmarks.json")).unwrap();
    assert!(page.contains("(benchmarks.json)"));
    assert!(!json.contains(folder.path().to_str().unwrap()));
    assert_each_of_our_figures_is_under_its_type(&page, &serde_json::from_str(&json).unwrap());
    for name in ["binary_heap::BinaryHeap", "ranked::BinaryHeap"] {
        assert!(labels.contains(name), "{name} is not plotted");
    }
}

/// Each line of a table that is about `workload`, as its cells with the headings above them.
fn lines_of<'a>(page: &'a str, workload: &str) -> impl Iterator<Item = Vec<(&'a str, &'a str)>> {
    let cells = |line: &'a str| line.split(" | ").map(|it| it.trim_matches([' ', '|', '`']));
    let tables = page
        .split("\n\n")
        .filter(|it| it.starts_with("| workload "));
    let lines = tables.flat_map(move |table| {
        let header = table.lines().next().unwrap();
        let line = move |line| Vec::from_iter(cells(header).zip(cells(line)));
        table.lines().skip(2).map(line)
    });
    lines.filter(move |line| line[0].1.split(' ').next() == Some(workload))
}

fn assert_each_of_our_figures_is_under_its_type(page: &str, results: &Value) {
    assert_eq!(results["format_version"], 1);
    let tables = results["workloads"].as_array().unwrap();
    assert_eq!(tables.len(), WORKLOADS.len());
    for table in tables {
        let workload = table["workload"].as_str().unwrap();
        let best_peer = ("best peer", table["best_peer"].as_str().unwrap());
        let all = rows(table)
            .iter()
            .zip(table["across_passes"].as_array().unwrap());
        for (_, ours) in all.filter(|(row, _)| row["role"] == "ours") {
            let measured = ours["measured"].as_str().unwrap();
            let shown = |line: Vec<(&str, &str)>| {
                let is_named = line.contains(&("ours", measured));
                let column = if is_named { "ratio" } else { measured };
                let (_, cell) = line.iter().find(|it| it.0 == column)?;
                cell.parse::<f64>()
                    .ok()
                    .filter(|_| line.contains(&best_peer))
            };
            let shown = lines_of(page, workload).find_map(shown);
            let shown = shown.unwrap_or_else(|| panic!("no {measured} on {workload}"));
            let ratio = ours["ratio_to_best_peer"]["median"].as_f64().unwrap();
            let rounding = 0.006 * ratio.max(1.0);
            assert!(
                (shown - ratio).abs() <= rounding,
                "{measured} on {workload}"
            );
            if measured.ends_with("::BinaryHeap") {
                let line = lines_of(page, workload).next().unwrap();
                let mut cells = line.iter().skip_while(|it| it.0 != measured);
                let &(heading, shown) = cells.nth(1).unwrap();
                assert_eq!(heading, "over std's");
                let ratio = ours["ratio_to_baseline"]["median"].as_f64().unwrap();
                let error = (shown.parse::<f64>().unwrap() - ratio).abs();
                assert!(error <= 0.006 * ratio.max(1.0), "{workload} over std's");
            }
        }
    }
}

#[test]
fn a_folder_that_cannot_be_made_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let message = refusal(suite("report --shrink 20 --out").arg(file.path()));
    assert!(message.contains("cannot make the folder"), "{message}");
}
