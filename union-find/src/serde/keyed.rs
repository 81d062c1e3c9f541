//! The serde format of a keyed union-find.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash};

use indexmap::IndexSet;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Sequence, read_roots};
use crate::keyed::KeyedUnionFind;
use crate::trees::Element;

#[derive(Serialize, Deserialize)]
#[serde(
    rename = "KeyedUnionFind",
    expecting = "a keyed union-find",
    deny_unknown_fields
)]
struct Keyed<Items, Roots> {
    items: Items,
    roots: Roots,
}

/// Writes `items` and `roots`; see [the format](crate#serde). O(n log n) at worst.
///
/// ```
/// let json = r#"{"items":["pear","colour","color","hue"],"roots":[0,3,3,3]}"#;
/// let mut sets: alpha_union_find::KeyedUnionFind<String> = serde_json::from_str(json)?;
/// assert_eq!(sets.find("color").unwrap(), "hue");
/// assert_eq!(serde_json::to_string(&sets)?, json);
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<T: Serialize, S> Serialize for KeyedUnionFind<T, S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let len = self.len();
        // A set's name stands as its root, so the format does not show the trees.
        let names = (0..len).map(|x| u32::from(*self.sets.value(x)));
        Keyed {
            items: Sequence {
                len,
                items: self.items.iter(),
            },
            roots: Sequence { len, items: names },
        }
        .serialize(serializer)
    }
}

/// Reads `items` and `roots`, and refuses malformed data; see [the format](crate#serde). O(n).
impl<'de, T, S> Deserialize<'de> for KeyedUnionFind<T, S>
where
    T: Deserialize<'de> + Hash + Eq,
    S: BuildHasher + Default,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Keyed::<Vec<T>, Vec<u32>> { items: list, roots } = Keyed::deserialize(deserializer)?;
        if roots.len() != list.len() {
            return Err(D::Error::custom(format_args!(
                "expected one root for each of {} items, found {}",
                list.len(),
                roots.len()
            )));
        }
        let sets = read_roots::<(), D::Error>(&roots)?.with_values(Element::new);
        let mut items = IndexSet::with_capacity_and_hasher(list.len(), S::default());
        for (position, item) in list.into_iter().enumerate() {
            if let (first, false) = items.insert_full(item) {
                return Err(D::Error::custom(format_args!(
                    "item {position} repeats item {first}"
                )));
            }
        }
        Ok(Self { items, sets })
    }
}
