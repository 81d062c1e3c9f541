//! The page and the plots.

use std::fs;

use bench_suite::workload::{Component, WORKLOADS};

use crate::{output, refusal, suite};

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
            page.contains(&format!("\n### {}", workload.name)),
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
    assert_eq!(written.lines().count(), plots.len() + 1);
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
}

#[test]
fn a_folder_that_cannot_be_made_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let message = refusal(suite("report --shrink 20 --out").arg(file.path()));
    assert!(message.contains("cannot make the folder"), "{message}");
}
