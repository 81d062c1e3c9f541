//! Reads weights, in either convention for the decimal mark.

use super::error::{Fault, LineNumber, Note, quoted};
use super::options::DecimalMark;

/// A finite weight that is not negative.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Weight {
    Integer(u64),
    Real(f64),
}

impl Weight {
    pub(super) const ONE: Self = Self::Integer(1);
}

/// What may stand between thousands, whichever the decimal mark.
const GROUPERS: [char; 5] = ['\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

impl DecimalMark {
    /// The decimal mark and the thousands mark.
    fn characters(self) -> (char, char) {
        match self {
            Self::Point => ('.', ','),
            Self::Comma => (',', '.'),
        }
    }

    /// `text` as Rust spells numbers, if it is one under this convention.
    fn respell(self, text: &str) -> Option<String> {
        let (decimal, thousands) = self.characters();
        let (whole, fraction) = text.split_once(decimal).unwrap_or((text, ""));
        let mut groups = whole.split(|c| c == thousands || GROUPERS.contains(&c));
        let mut plain = groups.next()?.to_owned();
        let leading = plain.trim_start_matches(['+', '-']);
        let may_group =
            (1..=3).contains(&leading.len()) && is_digits(leading) && !leading.starts_with('0');
        for group in groups {
            if !(may_group && group.len() == 3 && is_digits(group)) {
                return None;
            }
            plain.push_str(group);
        }
        if whole.len() < text.len() {
            plain.push('.');
            plain.push_str(fraction);
        }
        plain.parse::<f64>().is_ok().then_some(plain)
    }
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `text` is a number under either convention, fit to be a weight or not.
pub(super) fn is_number(text: &str) -> bool {
    // "1," is a number beside a separator, and "Nan" is a name.
    text.ends_with(|c: char| c.is_ascii_digit() || c == '.')
        && !text.starts_with(',')
        && (DecimalMark::Point.respell(text).is_some()
            || DecimalMark::Comma.respell(text).is_some())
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
pub(super) struct WeightReader {
    mark: Option<(DecimalMark, Ground)>,
    /// Whether the file is known to mark thousands.
    grouped: bool,
    /// Semicolons between fields are what spreadsheets write where the decimal mark is a comma.
    beside_semicolons: bool,
}

impl WeightReader {
    pub(super) fn new(stated: Option<DecimalMark>, beside_semicolons: bool) -> Self {
        Self {
            mark: stated.map(|mark| (mark, Ground::Stated)),
            grouped: stated.is_some(),
            beside_semicolons,
        }
    }

    /// Learns from a weight ahead of its turn, which may settle how to read earlier ones.
    pub(super) fn preview(&mut self, text: &str, line: LineNumber) {
        let mark = match (
            DecimalMark::Point.respell(text),
            DecimalMark::Comma.respell(text),
        ) {
            (Some(_), None) => DecimalMark::Point,
            (None, Some(_)) => DecimalMark::Comma,
            _ => return,
        };
        self.learn(mark, text, line);
    }

    /// Takes in that `text` can only be read with `mark`, and tells if the file agrees so far.
    fn learn(&mut self, mark: DecimalMark, text: &str, line: LineNumber) -> bool {
        match self.mark {
            Some((held, _)) if held != mark => return false,
            None | Some((_, Ground::Assumed(_))) => self.mark = Some((mark, Ground::Shown(line))),
            Some(_) => {}
        }
        self.grouped |= text.contains(mark.characters().1);
        true
    }

    #[inline]
    pub(super) fn read(&mut self, text: &str, line: LineNumber) -> Result<Weight, Fault> {
        if let Ok(integer) = text.parse() {
            return Ok(Weight::Integer(integer));
        }
        self.read_other(text, line)
            .map_err(|cause| line.fault(format!("the weight {} {cause}", quoted(text))))
    }

    fn read_other(&mut self, text: &str, line: LineNumber) -> Result<Weight, String> {
        if let Some((DecimalMark::Point, Ground::Stated | Ground::Shown(_))) = self.mark
            && let Ok(value) = text.parse()
        {
            return classify(text, value);
        }
        let plain = match (
            DecimalMark::Point.respell(text),
            DecimalMark::Comma.respell(text),
        ) {
            (None, None) => return Err("is not a number".to_owned()),
            (Some(point), Some(comma)) if point == comma => point,
            (Some(point), Some(comma)) => match self.choose(text, line) {
                Some(DecimalMark::Point) => point,
                Some(DecimalMark::Comma) => comma,
                None => {
                    return Err(format!(
                        "is ambiguous: pass --decimal point if it is {point}, \
                         or --decimal comma if it is {comma}"
                    ));
                }
            },
            (Some(plain), None) if self.learn(DecimalMark::Point, text, line) => plain,
            (None, Some(plain)) if self.learn(DecimalMark::Comma, text, line) => plain,
            _ => return Err(self.contradiction()),
        };
        classify(&plain, plain.parse().map_err(|_| "is not a number")?)
    }

    /// The convention by which to read `text`, whose one mark stands before three digits.
    fn choose(&mut self, text: &str, line: LineNumber) -> Option<DecimalMark> {
        let own = if text.contains('.') {
            DecimalMark::Point
        } else {
            DecimalMark::Comma
        };
        match self.mark {
            Some((held, _)) => (held == own || self.grouped).then_some(held),
            None if own == DecimalMark::Point || self.beside_semicolons => {
                self.mark = Some((own, Ground::Assumed(line)));
                Some(own)
            }
            None => None,
        }
    }

    fn contradiction(&self) -> String {
        match self.mark {
            Some((_, Ground::Shown(line))) => {
                format!("has another decimal mark than the weight on {line}; use one throughout")
            }
            Some((_, Ground::Assumed(line))) => {
                format!(
                    "makes the weight on {line} ambiguous; pass --decimal point or --decimal comma"
                )
            }
            _ => "does not have the mark that --decimal names".to_owned(),
        }
    }

    pub(super) fn note(&self) -> Option<Note> {
        match self.mark {
            Some((DecimalMark::Point, Ground::Assumed(line))) if self.beside_semicolons => {
                Some(line.note("the point was read as a decimal mark; if it marks thousands, pass --decimal comma"))
            }
            _ => None,
        }
    }
}

/// The weight that `plain` spells and `value` approximates. A whole number stays exact however
/// it is written.
fn classify(plain: &str, value: f64) -> Result<Weight, String> {
    const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    // A negative number too small for a float is negative all the same.
    let is_zero = || {
        !plain
            .split(['e', 'E'])
            .next()
            .is_some_and(|digits| digits.contains(|c| matches!(c, '1'..='9')))
    };
    if value < 0.0 || (value.is_sign_negative() && !is_zero()) {
        return Err("is negative, which Dijkstra's algorithm does not allow".to_owned());
    }
    let (whole, fraction) = plain.split_once('.').unwrap_or((plain, ""));
    if fraction.bytes().all(|byte| byte == b'0') {
        if let Ok(integer) = whole.parse() {
            return Ok(Weight::Integer(integer));
        }
        if is_digits(plain.trim_start_matches('+')) {
            return Err(format!("is above the largest integer weight, {}", u64::MAX));
        }
    }
    if value.is_nan() {
        Err("is not a number".to_owned())
    } else if value.is_infinite() {
        Err("is not finite".to_owned())
    } else if value.fract() == 0.0 && value < EXACT {
        Ok(Weight::Integer(value as u64))
    } else {
        Ok(Weight::Real(value))
    }
}
