//! The serde format, which the README describes.

#[cfg(feature = "keyed")]
mod keyed;

use alloc::vec::Vec;

use serde::de::Error as _;
use serde::ser::SerializeSeq;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::extras::{MaybeMembers, MaybeRollback};
use crate::sets::UnionFindWith;
use crate::trees::Trees;
use crate::values::Values;

#[derive(Serialize, Deserialize)]
#[serde(rename = "UnionFind", expecting = "a union-find", deny_unknown_fields)]
struct Plain<Roots> {
    roots: Roots,
}

#[derive(Serialize, Deserialize)]
#[serde(
    rename = "UnionFind",
    expecting = "a union-find with values",
    deny_unknown_fields
)]
struct Valued<Roots, List> {
    roots: Roots,
    values: List,
}

/// A sequence that is written without being collected. Binary formats need its length up front.
struct Sequence<I> {
    len: usize,
    items: I,
}

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Sequence<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut sequence = serializer.serialize_seq(Some(self.len))?;
        for item in self.items.clone() {
            sequence.serialize_element(&item)?;
        }
        sequence.end()
    }
}

fn write_roots(trees: &Trees) -> impl Serialize {
    let items = trees.elements().map(|x| u32::from(trees.root(x)));
    Sequence {
        len: trees.len(),
        items,
    }
}

fn read_roots<M: MaybeMembers, E: de::Error>(roots: &[u32]) -> Result<UnionFindWith<(), M>, E> {
    let mut sets = UnionFindWith::default();
    sets.try_grow_to(roots.len()).map_err(E::custom)?;
    for (x, &root) in roots.iter().enumerate() {
        let problem = match roots.get(root as usize) {
            None => "out of range",
            Some(&above) if above != root => "not its own root",
            Some(_) => {
                // `x` is still alone, so `root` wins the link and stays the root.
                sets.link(root as usize, x);
                continue;
            }
        };
        return Err(E::custom(format_args!(
            "the root of element {x} is {root}, which is {problem}"
        )));
    }
    Ok(sets)
}

/// Gives `sets` the rollback extra that its type asks for, with no snapshot open.
fn with_history<V, M, R: Default>(sets: UnionFindWith<V, M>) -> UnionFindWith<V, M, R> {
    let UnionFindWith {
        trees,
        values,
        members,
        ..
    } = sets;
    UnionFindWith {
        trees,
        values,
        members,
        history: R::default(),
    }
}

/// Writes `roots`; see [the format](crate#serde). O(n log n) at worst.
///
/// ```
/// use alpha_union_find::UnionFind;
///
/// let mut sets: UnionFind = serde_json::from_str(r#"{"roots":[2,1,2]}"#)?;
/// sets.union(0, 1);
/// assert_eq!(serde_json::to_string(&sets)?, r#"{"roots":[2,2,2]}"#);
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<M, R> Serialize for UnionFindWith<(), M, R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Plain {
            roots: write_roots(&self.trees),
        }
        .serialize(serializer)
    }
}

/// Writes `roots` and `values`; see [the format](crate#serde). O(n log n) at worst.
///
/// ```
/// use alpha_union_find::{UnionFindWith, Values};
///
/// let json = r#"{"roots":[2,1,2],"values":["of 1","of 0 and 2"]}"#;
/// let sets: UnionFindWith<Values<String>> = serde_json::from_str(json)?;
/// assert_eq!(sets.value(0), "of 0 and 2");
/// assert_eq!(serde_json::to_string(&sets)?, json);
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<T: Serialize, M, R> Serialize for UnionFindWith<Values<T>, M, R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let values = Sequence {
            len: self.set_count(),
            items: self.values().map(|(_, value)| value),
        };
        Valued {
            roots: write_roots(&self.trees),
            values,
        }
        .serialize(serializer)
    }
}

/// Reads `roots`, and refuses malformed data; see [the format](crate#serde). O(n).
impl<'de, M: MaybeMembers, R: MaybeRollback<()>> Deserialize<'de> for UnionFindWith<(), M, R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Plain::<Vec<u32>> { roots } = Plain::deserialize(deserializer)?;
        read_roots(&roots).map(with_history)
    }
}

/// Reads `roots` and `values`, and refuses malformed data; see [the format](crate#serde). O(n).
impl<'de, T, M, R> Deserialize<'de> for UnionFindWith<Values<T>, M, R>
where
    T: Deserialize<'de>,
    M: MaybeMembers,
    R: MaybeRollback<Values<T>>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Valued::<Vec<u32>, Vec<T>> { roots, values } = Valued::deserialize(deserializer)?;
        let sets = read_roots::<M, D::Error>(&roots)?;
        if values.len() != sets.set_count() {
            return Err(D::Error::custom(format_args!(
                "expected one value for each of {} sets, found {}",
                sets.set_count(),
                values.len()
            )));
        }
        let mut values = values.into_iter();
        Ok(with_history(sets.with_values(|_| {
            values.next().expect("one value for each set")
        })))
    }
}
