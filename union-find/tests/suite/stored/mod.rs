//! What earlier releases wrote must open whole. A file's number is its format's version.

use alpha_union_find::{UnionFind, UnionFindWith, Values};
use serde_json::from_str;

const ROOTS: [usize; 7] = [0, 0, 0, 0, 6, 5, 6];

#[test]
fn version_1_opens_whole() {
    let mut sets: UnionFind = from_str(include_str!("plain-1.json")).unwrap();
    assert!((0..sets.len()).map(|x| sets.root(x)).eq(ROOTS));
    assert_eq!([0, 4, 5].map(|x| sets.set_size(x)), [4, 2, 1]);
}

#[test]
fn version_1_with_values_opens_whole() {
    let sets: UnionFindWith<Values<String>> = from_str(include_str!("values-1.json")).unwrap();
    let found = (0..sets.len()).map(|x| (sets.root(x), sets.value(x).clone()));
    assert!(found.eq(ROOTS.map(|root| (root, format!("set of {root}")))));
}

#[cfg(feature = "keyed")]
#[test]
fn version_1_with_items_opens_whole() {
    let mut sets: alpha_union_find::KeyedUnionFind<String> =
        from_str(include_str!("keyed-1.json")).unwrap();
    assert_eq!(
        sets.groups(),
        [vec!["pear"], vec!["colour", "color", "hue"]]
    );
    assert_eq!(sets.find("color").unwrap(), "hue");
}
