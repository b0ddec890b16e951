//! Terms as people paste and save them. What could be read in two ways is refused.

use crate::failure::{Failure, Outcome, bad, quoted};
use crate::frame::Frame;
use crate::line::{Line, has_thousands};
use crate::marks::{check_commas, check_marks, check_quotes, check_under_one_heading};
use crate::numbers::with_plain_minus;
use recurra::num_bigint::BigInt;

pub const MAX_TERMS: usize = 1_000_000;

#[derive(Debug, PartialEq)]
pub struct TermList {
    pub terms: Vec<BigInt>,
    /// The first index of a b-file.
    pub offset: Option<BigInt>,
}

pub fn too_many() -> Failure {
    Failure::TooLarge(format!("there may be at most {MAX_TERMS} terms"))
}

pub fn parse(text: &str) -> Outcome<TermList> {
    // Byte-order marks can also stand where files were joined; old DOS files end in U+001A.
    let text = with_plain_minus(text.trim_end_matches('\u{1a}'))
        .replace('\u{feff}', "")
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    let frame = Frame::new(&text)?;
    let lines = &frame.lines[..];
    if lines.iter().flat_map(Line::fields).count() > 2 * MAX_TERMS {
        return Err(too_many());
    }
    check_quotes(lines)?;
    let rows = lines.iter().map(Line::values).collect::<Outcome<Vec<_>>>()?;
    if is_indexed(&frame, &rows)? {
        return b_file(lines, rows);
    }
    check_commas(lines)?;
    let alone =
        lines.iter().zip(&rows).rev().skip(1).any(|(line, row)| row.len() == 1 && !line.runs_on());
    if let Some((line, _)) = lines.iter().zip(&rows).find(|(_, row)| alone && row.len() > 1) {
        return line.locate(bad(format!(
            "{} holds several numbers where other lines hold one; are they digit groups?",
            quoted(line.text)
        )));
    }
    check_marks(lines)?;
    check_not_a_table(&frame, &rows)?;
    let terms = rows.concat();
    check_no_index_row(lines, &rows, &terms)?;
    if terms.len() > MAX_TERMS { Err(too_many()) } else { Ok(TermList { terms, offset: None }) }
}

/// How many rows start with the number after the first of the row above.
fn numbered_rows(rows: &[Vec<BigInt>]) -> usize {
    let counts_up =
        |pair: &&[Vec<BigInt>]| pair[1].first() == pair[0].first().map(|index| index + 1).as_ref();
    rows.windows(2).filter(counts_up).count()
}

/// Whether the rows are indices with their values, and not a list that is broken into lines.
fn is_indexed(frame: &Frame<'_>, rows: &[Vec<BigInt>]) -> Outcome<bool> {
    let (lines, count) = (&frame.lines[..], rows.len());
    if count < 2 || 2 * rows.iter().filter(|row| row.len() == 2).count() <= count {
        return Ok(false);
    }
    let closed_pairs =
        lines.iter().zip(rows).filter(|(line, row)| row.len() == 2 && !line.runs_on()).count();
    let two_headings = frame.heading.as_ref().is_some_and(|heading| heading.columns() == 2);
    let (numbered, runs_on) = (numbered_rows(rows), 2 * closed_pairs <= count);
    if frame.is_bracketed && runs_on {
        return Ok(false);
    }
    if frame.is_bracketed || runs_on && !two_headings {
        return match count > 2 && 2 * numbered >= count {
            true => lines[0].locate(bad(
                "this could be a list or rows of index and value; put a list on one line, or write \
                 rows with no brackets and no separator at their end",
            )),
            false => Ok(false),
        };
    }
    // 1,100 and 2,200 are as likely to be two numbers as two rows.
    let is_grouped = |line: &Line<'_>| has_thousands(line.text, ',');
    let is_column = lines.iter().zip(rows).all(|(line, row)| row.len() == 1 || is_grouped(line));
    let is_table = two_headings && numbered == count - 1 && rows.iter().all(|row| row.len() == 2);
    if is_column && !is_table {
        check_commas(lines)?;
    }
    if let Some(heading) = &frame.heading {
        check_under_one_heading(heading, lines)?;
    }
    Ok(true)
}

/// Refuses three or more columns, which should not be read row after row.
fn check_not_a_table(frame: &Frame<'_>, rows: &[Vec<BigInt>]) -> Outcome<()> {
    let (lines, width) = (&frame.lines[..], rows.first().map_or(0, Vec::len));
    if rows.len() < 2 || width <= 2 {
        return Ok(());
    }
    let is_block = rows.iter().all(|row| row.len() == width);
    let is_closed = !lines.iter().any(Line::runs_on);
    let is_headed = frame.heading.as_ref().is_some_and(|heading| {
        heading.columns() == width || is_closed && heading.fields().count() == width
    });
    let has_cells = is_closed && lines.iter().all(|line| line.columns() == width);
    let is_numbered = numbered_rows(rows) == rows.len() - 1;
    if is_block && is_headed || rows.len() > 2 && (is_numbered || has_cells) {
        return lines[0].locate(bad(
            "this is a table of several columns; keep only the terms, or the index and the terms",
        ));
    }
    Ok(())
}

/// Refuses two rows of which the first counts up; `terms` is both, one after the other.
fn check_no_index_row(lines: &[Line<'_>], rows: &[Vec<BigInt>], terms: &[BigInt]) -> Outcome<()> {
    let [first, second] = rows else { return Ok(()) };
    let rising = terms.windows(2).take_while(|pair| &pair[0] + 1 == pair[1]).count() + 1;
    if first.len() == second.len()
        && !lines.iter().any(Line::runs_on)
        && (first.len().max(3)..terms.len()).contains(&rising)
    {
        return lines[0].locate(bad("this could be a row of indices; keep only the terms"));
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
