//! What the user can say about a file, and the limits on any file.

use encoding_rs::Encoding;

/// How to read a graph file. The default recognises everything from the content.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct ReadOptions {
    /// Let every arc be travelled both ways
    #[arg(long)]
    pub undirected: bool,

    /// The column of an edge list that holds the weights: its name, or its number from 1
    #[arg(long, value_name = "COLUMN")]
    pub weight: Option<String>,

    /// Give every arc the weight 1, whatever the file says
    #[arg(long, conflicts_with = "weight")]
    pub unweighted: bool,

    /// The decimal mark of the weights, where 1,234 or 1.234 could mean two things
    #[arg(long, value_name = "MARK")]
    pub decimal: Option<DecimalMark>,

    /// The encoding of a file without a byte-order mark, such as windows-1251 or gbk
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,

    /// The most that a file may hold.
    #[arg(skip)]
    pub limits: Limits,
}

/// All that a command line says about reading a file.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct Request {
    /// The column of an edge list that holds the tails: its name, or its number from 1
    #[arg(long, value_name = "COLUMN")]
    pub from: Option<String>,

    /// The column that holds the heads
    #[arg(long, value_name = "COLUMN")]
    pub to: Option<String>,

    /// The rest.
    #[command(flatten)]
    pub options: ReadOptions,
}

impl Request {
    /// The options that choose a column, each with its value.
    pub(crate) fn columns(&self) -> [(&'static str, Option<&str>); 3] {
        let (from, to) = (self.from.as_deref(), self.to.as_deref());
        let weight = self.options.weight.as_deref();
        [("from", from), ("to", to), ("weight", weight)]
    }
}

impl From<&ReadOptions> for Request {
    fn from(options: &ReadOptions) -> Self {
        let (from, to, options) = (None, None, options.clone());
        Self { from, to, options }
    }
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("use a name such as utf-8, utf-16le, windows-1252, gbk, shift_jis or macintosh")
}

/// What stands between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// The most that a file may hold. The default admits the road graph of the whole USA, with 24
/// million vertices and 58 million arcs.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Vertices, declared or met.
    pub vertices: u32,
    /// Arcs, before those of an undirected graph are mirrored. At most 2^31 - 1.
    pub arcs: u32,
    /// Bytes, both before and after decompression.
    pub file_bytes: u64,
    /// Bytes of one line, or of one row whose quotes span lines.
    pub line_bytes: usize,
    /// Bytes of all distinct names together.
    pub name_bytes: u32,
    /// Bytes that one byte of gzip may expand to, on average.
    pub expansion: u64,
    /// Bytes by which any stretch of gzip may run ahead of `expansion`.
    pub expansion_slack: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            vertices: 50_000_000,
            arcs: 100_000_000,
            file_bytes: 4 << 30,
            line_bytes: 1 << 20,
            name_bytes: 1 << 30,
            expansion: 100,
            expansion_slack: 16 << 20,
        }
    }
}
