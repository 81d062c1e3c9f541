//! The contestants: this workspace's structures and their peers, behind common calls.

mod elements;
mod entry;
mod heaps;
mod indexes;
mod jobs;
mod list;
mod measured;
mod melding;
mod routes;
mod routines;
mod searchers;
mod sets;
mod timers;

use anyhow::{Result, anyhow, bail};
use itertools::Itertools;

pub use crate::queue::Item;
use crate::workload::Component;
use entry::Entry;
pub use entry::{Contestant, Heap, Role, Runner};
pub use list::CONTESTANTS;
pub use searchers::Searcher;

/// The contestants of one component, the baseline first.
pub fn of(component: Component) -> impl Iterator<Item = &'static Contestant> + Clone {
    CONTESTANTS
        .iter()
        .filter(move |it| it.component() == component)
}

fn unknown<'a>(name: &str, known: impl Iterator<Item = &'a Contestant>) -> anyhow::Error {
    if name == "quickheap" && CONTESTANTS.iter().all(|it| it.name != name) {
        return anyhow!(
            "this build lacks quickheap: it needs `--features quickheap` and, on x86-64, \
             RUSTFLAGS=\"-C target-feature=+avx2\""
        );
    }
    let names = known.map(|it| it.name).sorted().dedup().join(", ");
    anyhow!("unknown heap {name:?}: choose from {names}")
}

/// The heap called `name`, or an error that lists the heaps.
pub fn heap(name: &str) -> Result<Heap> {
    let mut heaps = of(Component::Heap);
    match heaps.find(|it| it.answers_to(name)).map(|it| it.entry) {
        Some(Entry::Heap(heap)) => Ok(heap),
        _ => Err(unknown(name, of(Component::Heap))),
    }
}

/// The contestants of `components` that `names` select, and the baselines; all of them if `names`
/// is empty. Fails if a name selects none.
pub fn select(names: &[String], components: &[Component]) -> Result<Vec<&'static Contestant>> {
    let is_eligible = |it: &&Contestant| components.contains(&it.component());
    let eligible = CONTESTANTS.iter().filter(is_eligible);
    for name in names {
        if eligible.clone().any(|it| it.is_chosen_by(name)) {
            continue;
        }
        match CONTESTANTS.iter().find(|it| it.answers_to(name)) {
            Some(other) => bail!(
                "{name:?} runs none of the chosen workloads: try --workload {}",
                other.component().name()
            ),
            None => return Err(unknown(name, eligible)),
        }
    }
    let named =
        |it: &Contestant| names.is_empty() || names.iter().any(|name| it.is_chosen_by(name));
    let runs = |it: &&Contestant| it.role == Role::Baseline || named(it);
    Ok(eligible.filter(runs).collect())
}
