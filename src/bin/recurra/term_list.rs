//! Terms as people paste and save them. What could be read in two ways is refused.

use crate::failure::{Failure, Outcome, bad, quoted};
use crate::numbers::{integer, is_digits, unsigned, with_plain_minus};
use recurra::num_bigint::BigInt;

pub const MAX_TERMS: usize = 1_000_000;

const SEPARATORS: [char; 2] = [',', ';'];
const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];
const GROUPING_SPACES: [char; 3] = ['\u{a0}', '\u{2009}', '\u{202f}'];

#[derive(Debug, PartialEq)]
pub struct TermList {
    pub terms: Vec<BigInt>,
    /// The first index of a b-file.
    pub offset: Option<BigInt>,
}

/// A line that holds data.
struct Line<'a> {
    number: usize,
    text: &'a str,
}

impl<'a> Line<'a> {
    fn fields(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let pieces = self.text.split(|c: char| c.is_whitespace() || SEPARATORS.contains(&c));
        pieces.map(|piece| piece.trim_matches(QUOTES)).filter(|field| !field.is_empty())
    }

    fn runs_on(&self) -> bool {
        self.text.ends_with(SEPARATORS)
    }

    fn locate<T>(&self, outcome: Outcome<T>) -> Outcome<T> {
        outcome.map_err(|failure| failure.at(format_args!("line {}", self.number)))
    }

    fn values(&self) -> Outcome<Vec<BigInt>> {
        let cells =
            self.text.trim_end_matches(|c: char| c.is_whitespace() || SEPARATORS.contains(&c));
        if cells.split(SEPARATORS).skip(1).any(|cell| cell.trim().trim_matches(QUOTES).is_empty()) {
            return self.locate(bad("a term is missing between two separators"));
        }
        let glued = |at| {
            [cells[..at].chars().next_back(), cells[at..].chars().nth(1)]
                .iter()
                .all(|c| c.is_some_and(|c| c.is_ascii_digit()))
        };
        if cells.match_indices(GROUPING_SPACES).any(|(at, _)| glued(at)) {
            return self.locate(grouped(cells));
        }
        let value = |(place, field): (usize, &str)| match field.as_bytes() {
            [b'0', b'0'..=b'9', ..] if place > 0 => grouped(self.text),
            _ => term(field),
        };
        self.locate(self.fields().enumerate().map(value).collect())
    }
}

fn grouped<T>(text: &str) -> Outcome<T> {
    bad(format!(
        "in {}, digits in groups could be one number or several; write numbers with no thousands \
         separators, and a space after each comma of a list",
        quoted(text)
    ))
}

/// Whether this looks like 1,024 or 12,345,678.
fn has_thousands_commas(piece: &str) -> bool {
    let piece = piece.trim_end_matches(SEPARATORS).trim_matches(QUOTES);
    unsigned(piece).split_once(',').is_some_and(|(first, rest)| {
        is_digits(first)
            && first.len() <= 3
            && !first.starts_with('0')
            && rest.split(',').all(|group| is_digits(group) && group.len() == 3)
    })
}

fn term(field: &str) -> Outcome<BigInt> {
    let name = quoted(field);
    let is_decimal = |text: &str| !text.is_empty() && text.split('.').all(is_digits);
    match unsigned(field).split_once(['e', 'E']) {
        Some((mantissa, exponent)) if is_decimal(mantissa) && is_digits(unsigned(exponent)) => {
            return bad(format!(
                "{name} is in scientific notation, which drops digits; export the numbers in full"
            ));
        }
        _ if field.contains("..") || field.contains('…') => {
            return bad("terms are left out here; only the end may have `...`");
        }
        _ => {}
    }
    match field.split_once('.') {
        Some((whole, "0" | "00")) => integer(whole),
        Some((_, rest))
            if is_decimal(unsigned(field)) && rest.split('.').all(|group| group.len() == 3) =>
        {
            bad(format!(
                "{name} could have a decimal point or thousands separators; write whole numbers with neither"
            ))
        }
        _ => integer(field),
    }
}

/// The lines without comments, blanks and headings, and whether a heading has two columns.
fn data_lines(text: &str) -> Outcome<(Vec<Line<'_>>, bool)> {
    let (mut lines, mut two_headings) = (Vec::new(), false);
    for (number, whole) in (1..).zip(text.split('\n')) {
        let (text, comment) = whole.split_once('#').unwrap_or((whole, ""));
        let line = Line { number, text: text.trim() };
        let overflowed = !lines.is_empty()
            && (2..30).contains(&comment.len())
            && comment.bytes().all(|byte| byte == b'#');
        if overflowed
            || ["N/A", "NUM!", "VALUE!", "DIV/0!", "REF!", "NAME?"]
                .iter()
                .any(|error| comment.starts_with(error))
        {
            return line.locate(bad(format!(
                "{} is a spreadsheet's error, where a term should be",
                quoted(whole.trim())
            )));
        }
        let starts_with_letter = line
            .fields()
            .next()
            .is_some_and(|first| first.starts_with(|c: char| c.is_alphabetic() || c == '\u{fffd}'));
        // A heading may hold one number, such as a year, but not a list of them.
        let numbers = line.fields().filter(|field| is_digits(unsigned(field))).count();
        if lines.is_empty()
            && starts_with_letter
            && numbers <= usize::from(!line.text.contains([':', '=']))
            && !line.fields().any(is_missing_value)
        {
            two_headings =
                line.text.split([',', ';', '\t']).filter(|cell| !cell.is_empty()).count() == 2;
        } else if line.fields().next().is_some() {
            lines.push(line);
        }
        if lines.len() > MAX_TERMS + 2 {
            return Err(too_many());
        }
    }
    Ok((lines, two_headings))
}

fn is_missing_value(field: &str) -> bool {
    ["nan", "na", "n/a", "null", "none", "inf"].iter().any(|word| field.eq_ignore_ascii_case(word))
}

fn too_many() -> Failure {
    Failure::TooLarge(format!("there may be at most {MAX_TERMS} terms"))
}

/// Takes off brackets around the whole, and a closing `...` or full stop.
fn strip_ends(lines: &mut Vec<Line<'_>>) -> Outcome<()> {
    let trim_end = |lines: &mut Vec<Line<'_>>| {
        while let Some(last) = lines.last_mut() {
            last.text =
                last.text.trim_end_matches(|c: char| c.is_whitespace() || ".…,;".contains(c));
            if !last.text.is_empty() {
                break;
            }
            lines.pop();
        }
    };
    trim_end(lines);
    for [open, close] in [['[', ']'], ['{', '}'], ['(', ')']] {
        if let Some(inside) = lines.first().and_then(|first| first.text.strip_prefix(open)) {
            lines[0].text = inside.trim_start();
            let last = lines.last_mut().expect("there is a first line");
            last.text = last.locate(
                last.text
                    .strip_suffix(close)
                    .map_or_else(|| bad(format!("the closing `{close}` is missing")), Ok),
            )?;
            trim_end(lines);
            lines.retain(|line| !line.text.is_empty());
            break;
        }
    }
    Ok(())
}

pub fn parse(text: &str) -> Outcome<TermList> {
    // Byte-order marks can also stand where files were joined; old DOS files end in U+001A.
    let text = with_plain_minus(text.trim_end_matches('\u{1a}'))
        .replace('\u{feff}', "")
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    let (mut lines, two_headings) = data_lines(&text)?;
    strip_ends(&mut lines)?;
    if lines.iter().flat_map(Line::fields).count() > 2 * MAX_TERMS {
        return Err(too_many());
    }
    let rows = lines.iter().map(Line::values).collect::<Outcome<Vec<_>>>()?;

    let counts_up =
        |pair: &[Vec<BigInt>]| pair[1].first() == pair[0].first().map(|index| index + 1).as_ref();
    let pairs =
        lines.iter().zip(&rows).filter(|(line, row)| row.len() == 2 && !line.runs_on()).count();
    let all_numbered_pairs =
        rows.iter().all(|row| row.len() == 2) && rows.windows(2).all(counts_up);
    if rows.len() >= 2
        && (2 * pairs > rows.len() || all_numbered_pairs && (two_headings || rows.len() > 3))
    {
        // 1,100 and 2,200 are as likely to be two numbers as two rows.
        if !all_numbered_pairs
            || (!two_headings && lines.iter().all(|line| has_thousands_commas(line.text)))
        {
            let is_column = lines
                .iter()
                .zip(&rows)
                .all(|(line, row)| row.len() == 1 || has_thousands_commas(line.text));
            if is_column {
                check_commas(&lines)?;
            }
        }
        return b_file(&lines, rows);
    }
    check_commas(&lines)?;
    let alone =
        lines.iter().zip(&rows).rev().skip(1).any(|(line, row)| row.len() == 1 && !line.runs_on());
    if let Some((line, _)) = lines.iter().zip(&rows).find(|(_, row)| alone && row.len() > 1) {
        return line.locate(bad(format!(
            "{} holds several numbers where other lines hold one; are they digit groups?",
            quoted(line.text)
        )));
    }
    if rows.len() > 2 && rows[0].len() > 2 && rows.windows(2).all(counts_up) {
        return lines[0].locate(bad(
            "this is a table of several columns; keep only the terms, or the index and the terms",
        ));
    }
    let terms = rows.concat();
    if terms.len() > MAX_TERMS { Err(too_many()) } else { Ok(TermList { terms, offset: None }) }
}

/// A comma between digits separates terms only if nothing else in the input does.
fn check_commas(lines: &[Line<'_>]) -> Outcome<()> {
    let only_commas = lines.iter().rev().skip(1).all(|line| line.text.ends_with(','))
        && lines.iter().all(|line| {
            !line.text.contains(|c: char| c.is_whitespace() || c == ';' || QUOTES.contains(&c))
        });
    for line in lines.iter().filter(|_| !only_commas) {
        let pieces =
            line.text.split(|c: char| c.is_whitespace() || c == ';' || QUOTES.contains(&c));
        if let Some(piece) = pieces.into_iter().find(|piece| has_thousands_commas(piece)) {
            return line.locate(grouped(piece));
        }
    }
    Ok(())
}

fn b_file(lines: &[Line<'_>], rows: Vec<Vec<BigInt>>) -> Outcome<TermList> {
    let (mut terms, mut offset) = (Vec::new(), None);
    for (line, row) in lines.iter().zip(rows) {
        let Ok([index, value]) = <[BigInt; 2]>::try_from(row) else {
            check_commas(std::slice::from_ref(line))?;
            return line.locate(bad(format!(
                "expected an index and a value, as on the other lines, not {}",
                quoted(line.text)
            )));
        };
        let expected = &*offset.get_or_insert_with(|| index.clone()) + terms.len();
        if index != expected {
            let [index, expected] = [index, expected].map(|n| quoted(&n.to_string()));
            return line.locate(bad(format!(
                "a gap in the indices: {index} stands where {expected} should"
            )));
        }
        terms.push(value);
    }
    Ok(TermList { terms, offset })
}
