//! The contestants: this workspace's structures and their peers, behind common calls.

mod entry;
mod heaps;
mod indexes;
mod list;
mod routines;
mod sets;

use anyhow::{anyhow, bail};
use serde::Serialize;

use crate::measure::{Meter, Pass};
use crate::workload::{Checksum, Component, Input};
use entry::Entry;
pub use entry::Heap;
pub use heaps::{Item, NewQueue, Queue};
pub use indexes::MinIndex;
pub use list::CONTESTANTS;
pub use sets::{DisjointSets, Element};

/// Why a contestant takes part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    /// The peer that every ratio refers to.
    Baseline,
    /// Another general-purpose peer.
    Peer,
    /// A heap for integer keys only, without handles. It never counts as the best peer.
    IntegerOnly,
    /// A structure of this workspace.
    Ours,
}

impl Role {
    /// Whether it can be the best peer.
    pub fn is_peer(self) -> bool {
        matches!(self, Self::Baseline | Self::Peer)
    }
}

/// One entry of [`CONTESTANTS`].
#[derive(Debug)]
pub struct Contestant {
    /// What `--heap` and the tables call it; unique within its component.
    pub name: &'static str,
    /// The crate or type, which `--heap` accepts too.
    pub title: &'static str,
    /// How it is used, in one line.
    pub about: &'static str,
    /// Why it takes part.
    pub role: Role,
    entry: Entry,
}

impl Contestant {
    /// The component whose workloads it runs.
    pub fn component(&self) -> Component {
        match self.entry {
            Entry::Heap(_) => Component::Heap,
            Entry::Routine(_) => Component::Dijkstra,
            Entry::Sets(_) => Component::UnionFind,
            Entry::Index(_) => Component::Index,
        }
    }

    /// Whether `name` is its name or title, case and punctuation aside.
    pub fn answers_to(&self, name: &str) -> bool {
        let bare = |name: &str| name.to_lowercase().replace(['-', '_', ' '], "");
        [self.name, self.title].map(bare).contains(&bare(name))
    }

    /// Whether a counting pass sees its comparisons.
    pub fn counts_comparisons(&self) -> bool {
        matches!(
            self.entry,
            Entry::Heap(Heap {
                strings: Some(_),
                ..
            }) | Entry::Index(_)
        )
    }

    /// Its way to run `input` once, unless it cannot take that kind of input.
    pub fn runner<'a>(&self, input: &'a Input) -> Option<Runner<'a>> {
        Some(match (self.entry, input) {
            (Entry::Heap(heap), Input::Numbers(it)) => {
                Box::new(move |pass, meter| (heap.numbers)(it, pass, meter))
            }
            (
                Entry::Heap(Heap {
                    strings: Some(run), ..
                }),
                Input::Strings(it),
            ) => Box::new(move |pass, meter| run(it, pass, meter)),
            (Entry::Routine(run), Input::Routines(it)) => Box::new(move |_, meter| run(it, meter)),
            (Entry::Sets(run), Input::Unions(it)) => Box::new(move |_, meter| run(it, meter)),
            (Entry::Index(run), Input::Updates(it)) => {
                Box::new(move |pass, meter| run(it, pass, meter))
            }
            _ => return None,
        })
    }
}

/// One contestant on one input.
pub type Runner<'a> = Box<dyn Fn(Pass<'_>, &mut Meter) -> Checksum + 'a>;

fn unknown<'a>(name: &str, known: impl Iterator<Item = &'a Contestant>) -> anyhow::Error {
    if name == "quickheap" && CONTESTANTS.iter().all(|it| it.name != name) {
        return anyhow!(
            "this build lacks quickheap: it needs `--features quickheap` and, on x86-64, \
             RUSTFLAGS=\"-C target-feature=+avx2\""
        );
    }
    let mut names: Vec<_> = known.map(|it| it.name).collect();
    names.sort_unstable();
    names.dedup();
    anyhow!("unknown heap {name:?}: choose from {}", names.join(", "))
}

/// The heap called `name`.
///
/// # Errors
///
/// If there is none; the message lists those that there are.
pub fn heap(name: &str) -> anyhow::Result<Heap> {
    let heaps = CONTESTANTS
        .iter()
        .filter(|it| it.component() == Component::Heap);
    match heaps
        .clone()
        .find(|it| it.answers_to(name))
        .map(|it| it.entry)
    {
        Some(Entry::Heap(heap)) => Ok(heap),
        _ => Err(unknown(name, heaps)),
    }
}

/// The contestants of `components` that `names` select, and the baselines; all of them if `names`
/// is empty.
///
/// # Errors
///
/// If a name selects none.
pub fn select(
    names: &[String],
    components: &[Component],
) -> anyhow::Result<Vec<&'static Contestant>> {
    let eligible = CONTESTANTS
        .iter()
        .filter(|it| components.contains(&it.component()));
    for name in names {
        if eligible.clone().any(|it| it.answers_to(name)) {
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
    let named = |it: &Contestant| names.is_empty() || names.iter().any(|name| it.answers_to(name));
    Ok(eligible
        .filter(|it| it.role == Role::Baseline || named(it))
        .collect())
}
