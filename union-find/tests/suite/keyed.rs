//! `KeyedUnionFind` beside `UnionFind`, and with items that panic.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use alpha_union_find::{KeyedUnionFind, UnionFind};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::properties::config;

const ITEMS: usize = 40;

/// A plain union-find of all items that can occur, and what a keyed one knows besides.
struct Model {
    sets: UnionFind,
    /// In the order in which they were added.
    added: Vec<usize>,
    /// By root.
    names: Vec<usize>,
}

impl Model {
    fn new() -> Self {
        Self {
            sets: UnionFind::with_len(ITEMS),
            added: Vec::new(),
            names: (0..ITEMS).collect(),
        }
    }

    fn insert(&mut self, item: usize) -> bool {
        let is_new = !self.added.contains(&item);
        self.added.extend(is_new.then_some(item));
        is_new
    }

    fn union(&mut self, a: usize, b: usize) -> bool {
        self.insert(a);
        self.insert(b);
        let name = self.names[self.sets.root(a)];
        let joined = self.sets.union(a, b);
        self.names[self.sets.root(a)] = name;
        joined
    }

    fn find(&self, item: usize) -> Option<usize> {
        (self.added.contains(&item)).then(|| self.names[self.sets.root(item)])
    }

    fn groups(&self) -> Vec<Vec<usize>> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for &item in &self.added {
            match (groups.iter_mut()).find(|group| self.find(group[0]) == self.find(item)) {
                Some(group) => group.push(item),
                None => groups.push(vec![item]),
            }
        }
        groups
    }
}

fn numbers_of<T>(groups: Vec<Vec<&T>>, number: impl Fn(&T) -> usize) -> Vec<Vec<usize>> {
    let numbers = |group: Vec<&T>| group.into_iter().map(&number).collect();
    groups.into_iter().map(numbers).collect()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_keyed_union_find_agrees_with_the_plain_one(
        calls in vec((0..10, 0..ITEMS, 0..ITEMS), 0..120),
    ) {
        let (mut keyed, mut model) = (KeyedUnionFind::<String>::new(), Model::new());
        let number = |item: &String| item.parse::<usize>().unwrap();
        for (kind, a, b) in calls {
            let (text_a, text_b) = (a.to_string(), b.to_string());
            match kind {
                0 => prop_assert_eq!(keyed.insert(text_a), model.insert(a)),
                1..4 => prop_assert_eq!(keyed.union(text_a, text_b), model.union(a, b)),
                4 => keyed = keyed.clone(),
                #[cfg(feature = "serde")]
                5 => keyed = postcard::from_bytes(&postcard::to_allocvec(&keyed).unwrap()).unwrap(),
                _ => {
                    prop_assert_eq!(keyed.find(text_a.as_str()).map(number), model.find(a));
                    let together = model.find(a).is_some() && model.sets.same_set(a, b);
                    prop_assert_eq!(keyed.same_set(text_a.as_str(), text_b.as_str()), together);
                }
            }
            let groups = model.groups();
            prop_assert_eq!((keyed.len(), keyed.set_count()), (model.added.len(), groups.len()));
            prop_assert_eq!(numbers_of(keyed.groups(), number), groups);
        }
    }
}

#[test]
fn pairs_collect_into_their_components() {
    let mut sets: KeyedUnionFind<_> = [("a", "b"), ("c", "c")].into_iter().collect();
    sets.extend([("d", "b")]);
    assert_eq!(format!("{sets:?}"), r#"{["a", "b", "d"], ["c"]}"#);
    assert!(!sets.is_empty() && KeyedUnionFind::<u8>::default().is_empty());
}

/// Its `Hash` and `Eq` burn down a shared fuse, and the call that finds it at zero panics.
struct Touchy<'a>(usize, &'a Cell<isize>);

impl Touchy<'_> {
    fn touch(&self) {
        if self.1.replace(self.1.get() - 1) == 0 {
            resume_unwind(Box::new("on purpose"));
        }
    }
}

impl Hash for Touchy<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.touch();
        // Collisions, so that new items meet `Eq` too.
        state.write_usize(self.0 % 7);
    }
}

impl PartialEq for Touchy<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.touch();
        self.0 == other.0
    }
}

impl Eq for Touchy<'_> {}

#[test]
fn a_hash_or_eq_that_panics_loses_nothing() {
    for fuse_length in 0.. {
        let fuse = Cell::new(fuse_length);
        let item = |number| Touchy(number, &fuse);
        let (mut keyed, mut model) = (KeyedUnionFind::new(), Model::new());
        for (a, b) in (0..30).map(|i| (i * 11 % ITEMS, i * i % ITEMS)) {
            match catch_unwind(AssertUnwindSafe(|| keyed.union(item(a), item(b)))) {
                Ok(joined) => assert_eq!(joined, model.union(a, b)),
                Err(_) if keyed.len() > model.added.len() => assert!(model.insert(a)),
                Err(_) => {}
            }
        }
        let struck = fuse.replace(-1) < 0;
        assert_eq!(numbers_of(keyed.groups(), |it| it.0), model.groups());
        assert!((0..ITEMS).all(|x| keyed.find(&item(x)).map(|it| it.0) == model.find(x)));
        if !struck {
            assert!(fuse_length > 60, "some panics must have come from `Eq`");
            return;
        }
    }
}

#[cfg(feature = "serde")]
#[test]
fn the_stored_form_is_the_documented_one() {
    let mut sets = KeyedUnionFind::new();
    sets.insert("pear");
    sets.extend([("colour", "color"), ("hue", "color")]);
    assert_eq!(
        serde_json::to_string(&sets).unwrap(),
        r#"{"items":["pear","colour","color","hue"],"roots":[0,3,3,3]}"#
    );
}

#[cfg(feature = "serde")]
#[test]
fn malformed_keyed_data_is_refused_with_the_reason() {
    for (json, reason) in [
        (
            r#"{"items":[7,8,7],"roots":[0,1,2]}"#,
            "item 2 repeats item 0",
        ),
        (r#"{"items":[7,8],"roots":[0]}"#, "each of 2 items, found 1"),
        (r#"{"items":[7],"roots":[0,0]}"#, "each of 1 items, found 2"),
        (r#"{"items":[7,8],"roots":[0,2]}"#, "out of range"),
        (r#"{"items":[7,8],"roots":[1,0]}"#, "not its own root"),
        (r#"{"roots":[]}"#, "missing field `items`"),
        (r#"{"items":[],"roots":[],"values":[]}"#, "unknown field"),
    ] {
        let error = serde_json::from_str::<KeyedUnionFind<u8>>(json).unwrap_err();
        assert!(error.to_string().contains(reason), "{json}: {error}");
    }
}
