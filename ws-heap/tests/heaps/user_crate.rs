//! What only another crate can see: the compiler's errors, and a build that is not optimised.

use std::{fs, path::Path, process::Command};

/// Runs `main` in a crate that has this one without features. Gives its errors, if it fails.
fn run(name: &str, main: &str) -> Result<(), String> {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("user-crates");
    let (root, ws_heap) = (scratch.join(name), env!("CARGO_MANIFEST_DIR"));
    let manifest = format!(
        "package = {{ name = {name:?}, edition = '2024' }}
         dependencies.ws-heap.path = {ws_heap:?}
         workspace = {{}}"
    );
    fs::create_dir_all(root.join("src")).unwrap();
    fs::write(root.join("Cargo.toml"), manifest).unwrap();
    fs::write(root.join("src/main.rs"), format!("fn main() {{ {main} }}")).unwrap();
    let output = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--offline", "--target-dir", "../target"])
        .current_dir(root)
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr).into_owned();
    output.status.success().then_some(()).ok_or(errors)
}

#[test]
#[ignore = "slow"]
fn errors_name_the_cure() {
    let mistakes = [
        ("WsHeap::with_order(Max).push(1_f32, ())", "`Rev(Float)`"),
        ("WsHeap::new().push(1_f64, ())", "order::Float`"),
        (
            "KeyedHeap::with_order(Max).push('a', 1_f32)",
            "`Rev(Float)`",
        ),
        (
            "binary_heap::BinaryHeap::<f32>::new().push(1.0)",
            "`Rev(Float)`",
        ),
        (
            "binary_heap::BinaryHeap::<u8, _>::with_order(|key: &u8| *key)",
            "`ByKey`",
        ),
        (
            "WsHeap::with_order(|key: &u8| *key).push(1_u8, ())",
            "`ByKey`",
        ),
        (
            "ranked::BinaryHeap::new().push(String::new())",
            "implement `ws_heap::ranked::Ranked`",
        ),
        (
            "WsHeap::with_order(ByRank).push('a', ())",
            "implement `ws_heap::ranked::Ranked`",
        ),
        (
            "{ #[derive(PartialEq, Eq, PartialOrd, Ord)] struct Job;
               impl ranked::Ranked for Job {
                   type Rank = (u8, u8);
                   fn rank(&self) -> (u8, u8) { (0, 0) }
               } }",
            "a `Rank` is an integer",
        ),
        (
            "WsHeap::with_order(ByKey(|key: &(f64, u8)| key.0)).push((1_f64, 0_u8), ())",
            "must not give a bare float",
        ),
        (
            "binary_heap::BinaryHeap::with_order(ByKey(|key: &f64| -key)).push(1_f64)",
            "must not give a bare float",
        ),
        ("WsHeapBy::<f32, (), Max>::default().pop()", "`Rev(Float)`"),
        (
            "shortest_path(|_: &u8| [(0_u8, 1_u8)], 0_u8, |_| true)",
            "dijkstra::from_fn`",
        ),
        (
            "dijkstra(&std::collections::HashMap::<u8, Vec<(u8, u8)>>::new(), 0)",
            "`std` feature",
        ),
        (
            "dijkstra(&vec![vec![(0_usize, 'w')]], 0)",
            "dijkstra::Weight`",
        ),
    ];
    let is_silent = |(mistake, cure): &(&str, &str)| {
        let main = format!("use ws_heap::{{*, order::*}}; let _ = {mistake};");
        let errors = run("mistake", &main).unwrap_err();
        // Shown if the test fails.
        println!("{errors}");
        !errors.contains(cure)
    };
    assert_eq!(Vec::from_iter(mistakes.into_iter().filter(is_silent)), []);
}

#[test]
#[ignore = "slow"]
fn a_debug_build_runs_on_a_small_stack() {
    let main = "
        let work = || {
            let mut heap = ws_heap::WsHeap::new();
            for i in 0..10_000_u32 {
                heap.push((u64::from(i % 101), i), ());
            }
            assert!(std::iter::from_fn(|| heap.pop()).is_sorted());
        };
        let thread = std::thread::Builder::new().stack_size(64 << 10);
        thread.spawn(work).unwrap().join().unwrap();";
    assert_eq!(run("small-stack", main), Ok(()));
}
