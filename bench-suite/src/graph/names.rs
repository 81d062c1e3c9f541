//! Vertex names, and the way back from a name to its vertex.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use itertools::Itertools;
use string_interner::{DefaultStringInterner, DefaultSymbol, Symbol};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::csr::Vertex;
use super::error::{Result, quoted, refuse};
use super::escape;
use super::options::Limits;
use super::weight::EXACT;

/// The name of every vertex of a graph: the numbers that a header declares, or else the names in
/// the order in which they were met. These are only ever text, so the id 10^15 costs 16 digits.
#[derive(Clone, Debug, Default)]
pub struct Names {
    pub(super) numbered: Range<u64>,
    listed: DefaultStringInterner,
    bytes: usize,
}

/// One name as the file spells it, but with control characters escaped (`\t`, `\n`, `\u{1b}`), so
/// that it cannot break a line of output or steer a terminal.
pub type Name<'a> = Cow<'a, str>;

impl Names {
    /// The number of vertices, which is never 0.
    pub fn count(&self) -> usize {
        (self.numbered.end - self.numbered.start) as usize + self.listed.len()
    }

    /// The name of `vertex`.
    ///
    /// # Panics
    ///
    /// If the graph has no such vertex.
    pub fn name(&self, vertex: Vertex) -> Name<'_> {
        self.escaped(vertex, escape::controls)
    }

    /// The name of `vertex` for a table: no formula, no open quote, and unlike that of any other.
    pub(crate) fn cell(&self, vertex: Vertex) -> Cow<'_, str> {
        self.escaped(vertex, escape::cell)
    }

    /// The name of `vertex` without any escapes.
    pub(super) fn spelling(&self, vertex: Vertex) -> Cow<'_, str> {
        self.escaped(vertex, |name| name.into())
    }

    fn escaped(&self, vertex: Vertex, escape: fn(&str) -> Cow<'_, str>) -> Cow<'_, str> {
        let symbol = DefaultSymbol::try_from_usize(vertex.index());
        let listed = symbol.and_then(|it| self.listed.resolve(it)).map(escape);
        let number = self.numbered.clone().nth(vertex.index());
        listed.unwrap_or_else(|| number.expect("no such vertex").to_string().into())
    }

    /// The vertex that the file spells `name`, or else one that is printed as `name`.
    pub fn find(&self, name: &str) -> Option<Vertex> {
        let name = composed(name.trim());
        if let Some(number) = name.parse().ok().filter(|it| self.numbered.contains(it)) {
            return Some(Vertex((number - self.numbered.start) as u32));
        }
        let listed = self.listed.get(&name).map(Symbol::to_usize);
        let printed = || self.iter().position(|it| escape::cell(it) == name);
        let displayed = || self.iter().position(|it| escape::controls(it) == name);
        listed.or_else(printed).or_else(displayed).map(Vertex::new)
    }

    /// Help for someone who asked for `name` and did not find it.
    pub fn hint(&self, name: &str) -> String {
        let (wanted, Range { start, end }) = (folded(name.trim()), &self.numbered);
        let examples = self.iter().take(3).map(quoted).join(", ");
        match self.iter().find(|name| folded(name) == wanted) {
            Some(near) => format!("did you mean {}?", quoted(near)),
            None if start < end => format!("the vertices are numbered {start} to {}", end - 1),
            None => format!("the vertices begin with {examples}"),
        }
    }

    /// As [`Names::find`], with a message if the vertex with this `role` is not there.
    pub(crate) fn require(&self, role: &str, name: &str) -> Result<Vertex, String> {
        let unknown = format!("the {role} {} is not a vertex; ", quoted(name));
        self.find(name).ok_or_else(|| unknown + &self.hint(name))
    }

    /// The names that are text.
    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        self.listed.iter().map(|(_, name)| name)
    }

    pub(super) fn intern(&mut self, name: &str, limits: &Limits) -> Result<Vertex> {
        let name = &*composed(name);
        if let Some(known) = self.listed.get(name) {
            return Ok(Vertex::new(known.to_usize()));
        }
        self.bytes += name.len();
        if name.contains(char::REPLACEMENT_CHARACTER) {
            let name = quoted(name);
            refuse!("the name {name} is not valid in this encoding; mend it, or pass --encoding");
        } else if self.count() >= limits.vertices as usize {
            refuse!("more vertices than the limit of {}", limits.vertices);
        } else if self.bytes > limits.name_bytes as usize {
            let limit = limits.name_bytes;
            refuse!("the names take more than the limit of {limit} bytes");
        }
        Ok(Vertex::new(self.listed.get_or_intern(name).to_usize()))
    }

    /// Two names that are probably one, typed in two ways. Both are in quotes.
    pub(super) fn lookalikes(&self) -> Option<[String; 2]> {
        let mut changed = HashMap::new();
        self.iter().find_map(|name| {
            let fold = Some(folded(name)).filter(|fold| fold != name)?;
            let other = match self.listed.get(&fold) {
                Some(_) => quoted(&fold),
                None => quoted(changed.insert(fold, name)?),
            };
            Some([other, quoted(name)])
        })
    }
}

/// An accent can be stored with its letter or after it. Both are the same name.
fn composed(name: &str) -> Cow<'_, str> {
    match name.is_ascii() || is_nfc(name) {
        true => name.into(),
        false => name.nfc().collect(),
    }
}

/// `name` without the differences that a reader overlooks: case, width, a final full stop, and
/// the spelling of a whole number.
fn folded(name: &str) -> Cow<'_, str> {
    if !name.starts_with('0') && name.bytes().all(|byte| byte.is_ascii_digit()) {
        return name.into();
    }
    let letters = name.trim_end_matches('.').nfkc();
    let plain: String = letters.flat_map(char::to_lowercase).collect();
    match plain.parse::<f64>() {
        Ok(number) if number.fract() == 0.0 && number.abs() < EXACT => number.to_string().into(),
        _ => plain.into(),
    }
}
