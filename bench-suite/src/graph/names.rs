//! Vertex names, and the way back from a name to its vertex.

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::hash::BuildHasher;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::csr::Vertex;
use super::error::quoted;
use super::options::Limits;

/// The name of every vertex of a graph.
#[derive(Clone, Debug)]
pub struct Names(Storage);

#[derive(Clone, Debug)]
enum Storage {
    /// Consecutive numbers, which need no memory.
    Numbered {
        first: u32,
        count: u32,
    },
    Listed(NameTable),
}

/// One name. It displays as the file spells it, but with control characters escaped (`\t`, `\n`,
/// `\u{1b}`), so that it cannot break a line of output or steer a terminal.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a>(Spelling<'a>);

#[derive(Clone, Copy, Debug)]
enum Spelling<'a> {
    Number(u32),
    Text(&'a str),
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Spelling::Number(number) => write!(f, "{number}"),
            Spelling::Text(text) if !text.contains(char::is_control) => f.write_str(text),
            Spelling::Text(text) => text.chars().try_for_each(|c| {
                if c.is_control() {
                    write!(f, "{}", c.escape_default())
                } else {
                    f.write_char(c)
                }
            }),
        }
    }
}

impl Names {
    pub(super) fn numbered(first: u32, count: u32) -> Self {
        Self(Storage::Numbered { first, count })
    }

    /// The number of vertices, which is never 0.
    pub fn count(&self) -> usize {
        match &self.0 {
            Storage::Numbered { count, .. } => *count as usize,
            Storage::Listed(table) => table.len(),
        }
    }

    /// The name of `vertex`.
    ///
    /// # Panics
    ///
    /// If the graph has no such vertex.
    pub fn name(&self, vertex: Vertex) -> Name<'_> {
        assert!(vertex.index() < self.count(), "no such vertex");
        Name(match &self.0 {
            Storage::Numbered { first, .. } => Spelling::Number(first + vertex.0),
            Storage::Listed(table) => Spelling::Text(table.spellings.get(vertex)),
        })
    }

    /// The vertex that the file spells `name`, or that displays as `name`.
    pub fn find(&self, name: &str) -> Option<Vertex> {
        match &self.0 {
            Storage::Numbered { first, count } => {
                let index = name.trim().parse::<u32>().ok()?.checked_sub(*first)?;
                (index < *count).then_some(Vertex(index))
            }
            Storage::Listed(table) => {
                let name = composed(name.trim());
                let displays_so = |other| Name(Spelling::Text(other)).to_string() == name;
                let escaped = || {
                    name.contains('\\')
                        .then(|| table.iter().position(displays_so))?
                };
                table.find(&name).or_else(|| escaped().map(Vertex::new))
            }
        }
    }

    /// Help for someone who asked for `name` and did not find it.
    pub fn hint(&self, name: &str) -> String {
        let table = match &self.0 {
            Storage::Numbered { first, count } => {
                return format!(
                    "the vertices are numbered {first} to {}",
                    first + (count - 1)
                );
            }
            Storage::Listed(table) => table,
        };
        let wanted = folded(name.trim());
        match table.iter().find(|name| folded(name) == wanted) {
            Some(near) => format!("did you mean {}?", quoted(near)),
            None => {
                let examples: Vec<_> = table.iter().take(3).map(quoted).collect();
                format!("the vertices begin with {}", examples.join(", "))
            }
        }
    }

    pub(super) fn are_ascii(&self) -> bool {
        match &self.0 {
            Storage::Numbered { .. } => true,
            Storage::Listed(table) => table.spellings.text.is_ascii(),
        }
    }
}

/// All names end to end, so that a name costs no allocation of its own.
#[derive(Clone, Debug, Default)]
struct Spellings {
    text: String,
    ends: Vec<u32>,
}

impl Spellings {
    fn get(&self, vertex: Vertex) -> &str {
        let start = vertex
            .index()
            .checked_sub(1)
            .map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[vertex.index()] as usize]
    }
}

/// Numbers vertices in the order in which their names are met. A name is only ever text, so the
/// id 10^15 costs its 16 digits and nothing more.
#[derive(Clone, Debug, Default)]
pub(super) struct NameTable {
    spellings: Spellings,
    vertices: HashTable<Vertex>,
    hasher: DefaultHashBuilder,
}

impl NameTable {
    pub(super) fn len(&self) -> usize {
        self.spellings.ends.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.spellings.get(Vertex::new(index)))
    }

    fn find(&self, name: &str) -> Option<Vertex> {
        let same = |&vertex: &Vertex| self.spellings.get(vertex) == name;
        self.vertices
            .find(self.hasher.hash_one(name), same)
            .copied()
    }

    pub(super) fn intern(&mut self, name: &str, limits: &Limits) -> Result<Vertex, String> {
        let name = &*composed(name);
        if let Some(vertex) = self.find(name) {
            return Ok(vertex);
        }
        if name.contains(char::REPLACEMENT_CHARACTER) {
            return Err(format!(
                "the name {} has a character that is not valid in the file's encoding; \
                 correct it, or pass --encoding",
                quoted(name)
            ));
        }
        if self.len() >= limits.vertices as usize {
            return Err(format!(
                "more vertices than the limit of {}",
                limits.vertices
            ));
        }
        let end = u32::try_from(self.spellings.text.len() + name.len()).ok();
        let Some(end) = end.filter(|&end| end <= limits.name_bytes) else {
            return Err(format!(
                "the names take more than the limit of {} bytes",
                limits.name_bytes
            ));
        };
        let vertex = Vertex::new(self.len());
        self.spellings.text.push_str(name);
        self.spellings.ends.push(end);
        let rehash = |&vertex: &Vertex| self.hasher.hash_one(self.spellings.get(vertex));
        self.vertices.insert_unique(rehash(&vertex), vertex, rehash);
        Ok(vertex)
    }

    /// Two names that are probably one, typed in two ways.
    pub(super) fn lookalikes(&self) -> Option<(&str, &str)> {
        let mut changed: HashTable<(u64, &str)> = HashTable::new();
        for name in self.iter() {
            let fold = folded(name);
            if fold == name {
                continue;
            }
            if let Some(vertex) = self.find(&fold) {
                return Some((self.spellings.get(vertex), name));
            }
            let hash = self.hasher.hash_one(&fold);
            let same = |&(its_hash, other): &(u64, &str)| its_hash == hash && folded(other) == fold;
            match changed.entry(hash, same, |entry| entry.0) {
                Entry::Occupied(entry) => return Some((entry.get().1, name)),
                Entry::Vacant(entry) => entry.insert((hash, name)),
            };
        }
        None
    }
}

impl From<NameTable> for Names {
    fn from(table: NameTable) -> Self {
        Self(Storage::Listed(table))
    }
}

/// An accent can be stored with its letter or after it. Both are the same name.
fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || is_nfc(name) {
        name.into()
    } else {
        name.nfc().collect::<String>().into()
    }
}

/// `name` without the differences that a reader overlooks: case, width, a final full stop, and
/// the spelling of a whole number.
fn folded(name: &str) -> Cow<'_, str> {
    const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    if !name.starts_with('0') && name.bytes().all(|byte| byte.is_ascii_digit()) {
        return name.into();
    }
    let plain: String = name
        .trim_end_matches('.')
        .nfkc()
        .flat_map(char::to_lowercase)
        .collect();
    match plain.parse::<f64>() {
        Ok(number) if number.fract() == 0.0 && number.abs() < EXACT => number.to_string().into(),
        _ => plain.into(),
    }
}
