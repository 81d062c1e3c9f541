//! Runs a sequence of calls on all eight variants and on a plain model. The fuzzer shares this file.

use alpha_union_find::{Error, Members, Rollback, UnionFindWith, Values};

/// An element is picked modulo `len + 1`, so that some are out of range.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Call {
    Grow(u8),
    Find(u8),
    Union(u8, u8),
    Link(u8, u8),
    LinkRoots(u8, u8),
    EditValue(u8),
    Snapshot,
    Rollback,
    Commit,
    Shrink,
    Clone,
    RoundTrip,
    Clear,
}

impl From<[u8; 3]> for Call {
    fn from([kind, a, b]: [u8; 3]) -> Self {
        match kind {
            0..50 => Self::Grow(a % 5),
            50..80 => Self::Find(a),
            80..150 => Self::Union(a, b),
            150..165 => Self::Link(a, b),
            165..190 => Self::LinkRoots(a, b),
            190..205 => Self::EditValue(a),
            205..223 => Self::Snapshot,
            223..237 => Self::Rollback,
            237..246 => Self::Commit,
            246..249 => Self::Shrink,
            249..252 => Self::Clone,
            252..255 => Self::RoundTrip,
            255 => Self::Clear,
        }
    }
}

/// Lists merge by concatenation, which shows a swapped, lost or repeated argument.
type Lists = Values<Vec<usize>>;

#[derive(Clone, Default)]
struct Model {
    roots: Vec<usize>,
    /// Meaningful at the roots only.
    values: Vec<Vec<usize>>,
}

impl Model {
    fn make_set(&mut self) -> usize {
        let x = self.roots.len();
        self.roots.push(x);
        self.values.push(vec![x]);
        x
    }

    fn find(&self, element: usize) -> Result<usize, Error> {
        let len = self.roots.len();
        self.roots
            .get(element)
            .copied()
            .ok_or(Error::OutOfRange { element, len })
    }

    fn members(&self, root: usize) -> Vec<usize> {
        (0..self.roots.len())
            .filter(|&x| self.roots[x] == root)
            .collect()
    }

    fn link(&mut self, a: usize, b: usize) -> Result<usize, Error> {
        for element in [a, b] {
            if self.find(element)? != element {
                return Err(Error::NotARoot { element });
            }
        }
        if a == b {
            return Ok(a);
        }
        let (of_a, of_b) = (self.members(a), self.members(b));
        let root = if of_a.len() >= of_b.len() { a } else { b };
        for x in of_a.into_iter().chain(of_b) {
            self.roots[x] = root;
        }
        self.values[root] = [&self.values[a][..], &self.values[b]].concat();
        Ok(root)
    }

    fn union(&mut self, a: usize, b: usize) -> Result<bool, Error> {
        let (a, b) = (self.find(a)?, self.find(b)?);
        self.link(a, b).map(|_| a != b)
    }

    fn distinct_roots(&self) -> Vec<usize> {
        (0..self.roots.len())
            .filter(|&x| self.roots[x] == x)
            .collect()
    }

    fn groups(&self) -> Vec<Vec<usize>> {
        let mut groups: Vec<_> = self
            .distinct_roots()
            .iter()
            .map(|&root| self.members(root))
            .collect();
        groups.sort();
        groups
    }
}

/// Expands to the first block if the variant has the extra, and otherwise to the second.
macro_rules! if_has {
    ((), $with:block $(else $without:block)?) => {{ $($without)? }};
    ($extra:ident, $with:block $(else $without:block)?) => { $with };
}

macro_rules! run_on {
    ($calls:ident, $values:tt, $members:tt, $rollback:tt) => {{
        let mut sets = UnionFindWith::<$values, $members, $rollback>::default();
        let mut model = Model::default();
        let mut snapshots: Vec<Model> = Vec::new();

        for &call in $calls {
            let len = model.roots.len();
            let pick = |x: u8| usize::from(x) % (len + 1);
            match call {
                Call::Grow(added) => {
                    for _ in 0..added {
                        let x = model.make_set();
                        let made = if_has!($values, { sets.make_set_with(vec![x]) } else { sets.make_set() });
                        assert_eq!(made, x);
                    }
                }
                Call::Find(x) => {
                    let x = pick(x);
                    assert_eq!(sets.try_root(x), model.find(x));
                    assert_eq!(sets.try_find(x), model.find(x));
                    if let Ok(root) = model.find(x) {
                        assert_eq!(sets.set_size(x), model.members(root).len());
                        assert_eq!(sets.same_set(x, x / 2), root == model.roots[x / 2]);
                    }
                }
                Call::Union(a, b) => {
                    let (a, b) = (pick(a), pick(b));
                    let joined = if_has!($values, { sets.try_union_with(a, b, Vec::extend) } else { sets.try_union(a, b) });
                    assert_eq!(joined, model.union(a, b));
                }
                Call::Link(a, b) | Call::LinkRoots(a, b) => {
                    let [a, b] = [pick(a), pick(b)].map(|x| match call {
                        Call::LinkRoots(..) => model.find(x).unwrap_or(x),
                        _ => x,
                    });
                    let root = if_has!($values, { sets.try_link_with(a, b, Vec::extend) } else { sets.try_link(a, b) });
                    assert_eq!(root, model.link(a, b));
                }
                Call::EditValue(_x) => if_has!($values, {
                    if let Ok(root) = model.find(pick(_x)) {
                        sets.value_mut(pick(_x)).push(len);
                        model.values[root].push(len);
                    }
                }),
                Call::Snapshot => if_has!($rollback, {
                    sets.snapshot();
                    snapshots.push(model.clone());
                }),
                Call::Rollback => if_has!($rollback, {
                    let expected = snapshots.pop().map(|old| model = old);
                    assert_eq!(sets.rollback(), expected.ok_or(Error::NoSnapshot));
                }),
                Call::Commit => if_has!($rollback, {
                    assert_eq!(sets.commit(), snapshots.pop().map(drop).ok_or(Error::NoSnapshot));
                }),
                Call::Shrink => sets.shrink_to_fit(),
                Call::Clone => sets = sets.clone(),
                Call::RoundTrip => {
                    #[cfg(feature = "serde")]
                    {
                        sets = postcard::from_bytes(&postcard::to_allocvec(&sets).unwrap()).unwrap();
                        snapshots.clear();
                    }
                }
                Call::Clear => {
                    sets.clear();
                    model = Model::default();
                    snapshots.clear();
                }
            }

            // Only through `&self`, so that checking flattens no tree.
            #[cfg(feature = "inspect")]
            sets.check_invariants();
            let (roots, groups) = (model.distinct_roots(), model.groups());
            assert!((0..sets.len()).map(|x| sets.root(x)).eq(model.roots.iter().copied()));
            assert_eq!(sets.is_empty(), roots.is_empty());
            assert_eq!(sets.set_count(), roots.len());
            assert_eq!(sets.roots().collect::<Vec<_>>(), roots);
            assert!(sets.sizes().eq(roots.iter().map(|&root| (root, model.members(root).len()))));
            assert_eq!(sets.groups(), groups);
            let labels = sets.labels();
            for (label, group) in groups.iter().enumerate() {
                assert!(group.iter().all(|&x| labels[x] == label));
                if_has!($values, {
                    assert_eq!(*sets.value(group[0]), model.values[model.roots[group[0]]]);
                });
                if_has!($members, {
                    assert_eq!(sets.members(group[0]).len(), group.len());
                    let mut members: Vec<_> = sets.members(group[0]).collect();
                    members[1..].sort_unstable();
                    assert_eq!(members, *group);
                });
            }
            if_has!($values, {
                assert!(sets.values().eq(roots.iter().map(|&root| (root, &model.values[root]))));
            });
            if_has!($rollback, {
                assert_eq!(sets.snapshot_count(), snapshots.len());
            });
        }
    }};
}

pub(crate) fn run_on_every_variant(calls: &[Call]) {
    run_on!(calls, (), (), ());
    run_on!(calls, (), (), Rollback);
    run_on!(calls, (), Members, ());
    run_on!(calls, (), Members, Rollback);
    run_on!(calls, Lists, (), ());
    run_on!(calls, Lists, (), Rollback);
    run_on!(calls, Lists, Members, ());
    run_on!(calls, Lists, Members, Rollback);
}
