//! The suite's workloads and contestants under criterion, one group for each component.
//!
//! A benchmark is called `COMPONENT/CONTESTANT/WORKLOAD`. The workloads that need a graph file run
//! on the New York road graph, if `WS_HEAP_GRAPHS` names a folder that holds it.

use std::cell::LazyCell;
use std::path::PathBuf;
use std::time::Duration;

use bench_suite::contestant::CONTESTANTS;
use bench_suite::graph::ReadOptions;
use bench_suite::measure::{Meter, Pass};
use bench_suite::workload::{Case, Component, GraphFile, Shrink, WORKLOADS};
use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};

fn road() -> Option<GraphFile> {
    let path = PathBuf::from(std::env::var_os("WS_HEAP_GRAPHS")?).join("USA-road-d.NY.gr.gz");
    Some(GraphFile::load(&path, &ReadOptions::default(), None).expect("the road graph is readable"))
}

fn components(criterion: &mut Criterion) {
    let road = road();
    // `cargo test --benches` runs each benchmark once, only to see that it works.
    let shrink = Shrink(if cfg!(debug_assertions) { 10 } else { 0 });
    for component in Component::ALL {
        let mut group = criterion.benchmark_group(component.name());
        group.sampling_mode(SamplingMode::Flat);
        let workloads: Vec<_> = WORKLOADS
            .iter()
            .filter(|it| it.component == component)
            .collect();
        let cases =
            |shrink| Case::list(&workloads, road.as_slice(), shrink).expect("no sum overflows");
        for (case, tiny) in cases(shrink).into_iter().zip(cases(Shrink(20))) {
            // Lazy, so that a filter on the command line spares the inputs that it leaves out.
            let input = LazyCell::new(|| case.input());
            let sample = tiny.input();
            for contestant in CONTESTANTS.iter().filter(|it| it.runner(&sample).is_some()) {
                group.bench_function(
                    BenchmarkId::new(contestant.name, case.workload.name),
                    |bencher| {
                        let run = contestant.runner(&input).expect("it ran the sample");
                        bencher.iter_custom(|runs| {
                            let mut meter = Meter::default();
                            for _ in 0..runs {
                                run(Pass::Time, &mut meter);
                            }
                            meter.elapsed
                        });
                    },
                );
            }
        }
        group.finish();
    }
}

criterion_group! {
    name = benches;
    // One run takes from milliseconds to seconds.
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2));
    targets = components
}
criterion_main!(benches);
