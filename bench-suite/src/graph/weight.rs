//! Reads weights, in either convention for the decimal mark.

use super::error::{LineNumber, LoadError, Note, Result, quoted, refuse};
use super::options::DecimalMark::{self, Comma, Point};

/// A finite weight that is not negative.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Weight {
    Integer(u64),
    Real(f64),
}

/// What an arc weighs if the file does not say.
pub(super) const ONE: Weight = Weight::Integer(1);
/// Below this, floats hold every whole number.
pub(super) const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
/// What may stand between thousands, whichever the decimal mark.
const GROUPERS: [char; 5] = ['\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// `text` as Rust spells numbers, if it is one with these marks.
fn respell(text: &str, decimal: char, thousands: char) -> Option<String> {
    let (whole, fraction) = text.split_once(decimal).unwrap_or((text, ""));
    let mut groups = whole.split(|c| c == thousands || GROUPERS.contains(&c));
    let mut plain = groups.next()?.to_owned();
    let leading = plain.trim_start_matches(['+', '-']);
    let may_group = leading.len() <= 3 && is_digits(leading) && !leading.starts_with('0');
    for group in groups {
        if !(may_group && group.len() == 3 && is_digits(group)) {
            return None;
        }
        plain.push_str(group);
    }
    if whole.len() < text.len() {
        plain.extend([".", fraction]);
    }
    plain.parse::<f64>().is_ok().then_some(plain)
}

/// `text` respelled, if its decimal mark is a point and if it is a comma.
fn readings(text: &str) -> [Option<String>; 2] {
    [respell(text, '.', ','), respell(text, ',', '.')]
}

/// The number inside `np.float64(2.5)` or `Decimal('2.5')`, as Python prints them, or else `text`.
fn unwrapped(text: &str) -> &str {
    let is_type = |name: &str| name.starts_with("np.") || name == "Decimal";
    match text.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((name, number)) if is_type(name) => number.trim_matches('\''),
        _ => text,
    }
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `text` is a number under either convention, fit to be a weight or not.
pub(super) fn is_number(text: &str) -> bool {
    let text = unwrapped(text);
    // "1," is a number beside a separator, and "Nan" is a name.
    text.ends_with(|c: char| c.is_ascii_digit() || c == '.')
        && !text.starts_with(',')
        && (is_digits(text) || readings(text) != [None, None])
}

/// The number `text`, with a decimal point if it can have one. Good enough to compare columns.
pub(super) fn approximately(text: &str) -> Option<f64> {
    readings(unwrapped(text))
        .into_iter()
        .flatten()
        .next()?
        .parse()
        .ok()
}

/// Whether `text` is the weight of a closed road.
pub(super) fn is_infinity(text: &str) -> bool {
    let text = unwrapped(text).trim_start_matches('+');
    text == "∞" || text.eq_ignore_ascii_case("inf") || text.eq_ignore_ascii_case("infinity")
}

/// Whether `text` is a date, a time of day, or one of the years 1989 to 2036 counted from 1970 in
/// seconds, milliseconds, microseconds or nanoseconds. A round billion is a favourite weight.
pub(super) fn is_timestamp(text: &str) -> bool {
    let shape = text.replace(|c: char| c.is_ascii_digit(), "0");
    let mut forms = "0000-00-00 0000/00/00 00/00/0000 00.00.0000 00:00 0:00:00".split(' ');
    let is_recent = |it: f64| (0..4).any(|unit| (6e8..2.1e9).contains(&(it / 1e3_f64.powi(unit))));
    let numbers = readings(text).into_iter().flatten();
    let mut numbers = numbers.filter(|it| it.trim_end_matches(['0', '.']).len() > 1);
    forms.any(|it| shape.starts_with(it)) || numbers.any(|it| it.parse().is_ok_and(is_recent))
}

/// Whether the number `text` is below zero, even if by less than a float can tell.
pub(super) fn is_negative(text: &str) -> bool {
    let rest = text.trim_start_matches(['-', '0', '.', ',']);
    text.starts_with('-') && rest.starts_with(|c| c != 'e' && c != 'E')
}

/// Why a file is held to one decimal mark.
#[derive(Clone, Copy)]
enum Ground {
    /// The user said so.
    Stated,
    /// A weight on this line can be read in no other way.
    Shown(LineNumber),
    /// A weight on this line, such as 1.234, was read in the usual way.
    Assumed(LineNumber),
}

/// Reads the weights of one file, and holds them all to one decimal mark.
#[derive(Default)]
pub(super) struct WeightReader {
    mark: Option<(DecimalMark, Ground)>,
    /// The error for a weight that was read as thousands, unless a later one bears that out.
    doubt: Option<LoadError>,
    /// Semicolons between fields are what spreadsheets write where the decimal mark is a comma.
    pub(super) beside_semicolons: bool,
}

impl WeightReader {
    pub(super) fn new(stated: Option<DecimalMark>) -> Self {
        Self {
            mark: stated.map(|mark| (mark, Ground::Stated)),
            ..Self::default()
        }
    }

    /// Learns from a weight ahead of its turn, which may settle how to read earlier ones.
    pub(super) fn preview(&mut self, text: &str, line: LineNumber) {
        self.mark = self.mark.or(match readings(text) {
            [Some(_), None] => Some((Point, Ground::Shown(line))),
            [None, Some(_)] => Some((Comma, Ground::Shown(line))),
            _ => None,
        });
    }

    /// The weight that `text` spells, or none if it is infinite.
    #[inline]
    pub(super) fn read(&mut self, text: &str, line: LineNumber) -> Result<Option<Weight>> {
        match text.parse() {
            Ok(integer) => Ok(Some(Weight::Integer(integer))),
            Err(_) if is_infinity(text) => Ok(None),
            Err(_) => self.read_other(unwrapped(text), line).map(Some),
        }
    }

    fn read_other(&mut self, text: &str, line: LineNumber) -> Result<Weight> {
        if let Some((Point, Ground::Stated | Ground::Shown(_))) = self.mark
            && let Ok(value) = text.parse()
        {
            return classify(text, text, value);
        }
        let plain = match readings(text) {
            [None, None] => String::new(),
            [Some(plain), None] => self.learn(Point, text, line).map(|()| plain)?,
            [None, Some(plain)] => self.learn(Comma, text, line).map(|()| plain)?,
            [Some(point), Some(comma)] if point == comma => point,
            [Some(point), Some(comma)] => self.choose(text, [point, comma], line),
        };
        classify(text, &plain, plain.parse().unwrap_or(f64::NAN))
    }

    /// Takes in that `text` can only be read with `mark`.
    fn learn(&mut self, mark: DecimalMark, text: &str, line: LineNumber) -> Result<()> {
        let cause = match self.mark.get_or_insert((mark, Ground::Shown(line))) {
            (held, ground) if *held == mark => {
                if let Ground::Assumed(_) = ground {
                    *ground = Ground::Shown(line);
                }
                return Ok(());
            }
            (_, Ground::Stated) => "does not have the mark that --decimal names".to_owned(),
            (_, Ground::Shown(at)) => format!("has another decimal mark than the one on {at}"),
            (_, Ground::Assumed(at)) => format!("makes the one on {at} ambiguous; pass --decimal"),
        };
        refuse!("the weight {} {cause}", quoted(text))
    }

    /// One of the two readings of `text`, whose only mark stands before three digits.
    fn choose(&mut self, text: &str, [point, comma]: [String; 2], line: LineNumber) -> String {
        let own = if text.contains('.') { Point } else { Comma };
        let usual = if self.beside_semicolons { own } else { Point };
        let (held, _) = *self.mark.get_or_insert((usual, Ground::Assumed(line)));
        if held != own && self.doubt.is_none() {
            self.doubt = Some(line.message(format!(
                "the weight {} is ambiguous: pass --decimal point if it is {point}, \
                 or --decimal comma if it is {comma}",
                quoted(text)
            )));
        }
        if held == Point { point } else { comma }
    }

    /// Fails if no weight has settled one that was in doubt, and notes a risky assumption.
    pub(super) fn finish(&mut self) -> Result<Option<Note>> {
        let Some((mark, Ground::Assumed(line))) = self.mark else {
            return Ok(None);
        };
        let text = "the point was read as a decimal mark; for thousands, pass --decimal comma";
        let note = (mark == Point && self.beside_semicolons).then(|| line.message(text));
        self.doubt.take().map_or(Ok(note), Err)
    }
}

/// The weight `text`, which `plain` respells and `value` approximates. A whole number stays exact
/// however it is written.
fn classify(text: &str, plain: &str, value: f64) -> Result<Weight> {
    let (whole, fraction) = plain.split_once('.').unwrap_or((plain, ""));
    let cause = if is_negative(plain) {
        "is negative, which Dijkstra's algorithm does not allow"
    } else if let (true, Ok(integer)) = (fraction.bytes().all(|it| it == b'0'), whole.parse()) {
        return Ok(Weight::Integer(integer));
    } else if is_digits(plain.trim_start_matches('+')) {
        "is above the largest integer weight, 2^64 - 1"
    } else if value.is_nan() {
        "is not a number"
    } else if value.is_infinite() {
        "is not finite"
    } else if value.fract() == 0.0 && value < EXACT {
        return Ok(Weight::Integer(value as u64));
    } else {
        return Ok(Weight::Real(value));
    };
    refuse!("the weight {} {cause}", quoted(text))
}
