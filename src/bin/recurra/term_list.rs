//! Terms as people paste and save them. What could be read in two ways is refused.

use crate::failure::{Failure, Outcome, bad, quoted};
use crate::line::{Line, grouped, has_decimal_comma, has_thousands};
use crate::numbers::with_plain_minus;
use recurra::num_bigint::BigInt;

pub const MAX_TERMS: usize = 1_000_000;

#[derive(Debug, PartialEq)]
pub struct TermList {
    pub terms: Vec<BigInt>,
    /// The first index of a b-file.
    pub offset: Option<BigInt>,
}

/// The lines without comments, blanks and headings, and how many columns the last heading has.
fn data_lines(text: &str) -> Outcome<(Vec<Line<'_>>, usize)> {
    let (mut lines, mut heading, mut empty_cell) = (Vec::new(), None, None);
    for (number, whole) in (1..).zip(text.split('\n')) {
        let (text, comment) = whole.split_once('#').unwrap_or((whole, ""));
        let line = Line { number, text: text.trim() };
        if is_spreadsheet_error(comment, !lines.is_empty()) {
            let cell = quoted(whole.trim());
            return line
                .locate(bad(format!("{cell} is a spreadsheet's error, where a term should be")));
        }
        let is_blank = line.fields().next().is_none();
        if line.text == "\"\"" || is_blank && !line.text.is_empty() && !lines.is_empty() {
            empty_cell = empty_cell.or(Some(line));
        } else if is_blank || line.text.starts_with("```") {
            continue;
        } else if lines.is_empty() && line.is_heading() {
            (heading, empty_cell) = (Some(line), None);
        } else if let Some(empty) = empty_cell {
            return empty.locate(bad("a term is missing in an empty cell"));
        } else if lines.len() > MAX_TERMS + 2 {
            return Err(too_many());
        } else {
            lines.push(line);
        }
    }
    let Some(heading) = heading else { return Ok((lines, 0)) };
    // A title further up may hold a number, such as a year. Right above the terms it could be one.
    if heading.may_hold_term() {
        let text = quoted(heading.text);
        return heading
            .locate(bad(format!("{text} could be a heading or a term; start a heading with `#`")));
    }
    let headings = heading.cells().count();
    if headings == 2
        && lines.len() > 1
        && lines.iter().all(|line| line.runs_on() && line.fields().count() == 1)
    {
        return lines[0].locate(bad("the second column is empty"));
    }
    Ok((lines, headings))
}

/// Such a cell starts with `#`, and would vanish as a comment.
fn is_spreadsheet_error(after_hash: &str, among_terms: bool) -> bool {
    let too_wide =
        (2..30).contains(&after_hash.len()) && after_hash.bytes().all(|byte| byte == b'#');
    // #NUM!, #DIV/0!, #NAME? and their like, in any language.
    let after_name = after_hash.trim_start_matches(|c: char| c.is_uppercase() || "/0".contains(c));
    let is_named = after_name.len() < after_hash.len() && after_name.starts_with(['!', '?']);
    among_terms && too_wide || is_named || after_hash.starts_with("N/A")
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
    let (mut lines, headings) = data_lines(&text)?;
    let two_headings = headings == 2;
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
            || (!two_headings && lines.iter().all(|line| has_thousands(line.text, ',')))
        {
            let is_column = lines
                .iter()
                .zip(&rows)
                .all(|(line, row)| row.len() == 1 || has_thousands(line.text, ','));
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
    check_marks(&lines)?;
    let is_headed = headings > 2 && rows.len() > 1 && rows.iter().all(|row| row.len() == headings);
    if is_headed || rows.len() > 2 && rows[0].len() > 2 && rows.windows(2).all(counts_up) {
        return lines[0].locate(bad(
            "this is a table of several columns; keep only the terms, or the index and the terms",
        ));
    }
    let terms = rows.concat();
    let rising_by_one = terms.windows(2).take_while(|pair| &pair[0] + 1 == pair[1]).count() + 1;
    if let [first, second] = &rows[..]
        && first.len() == second.len()
        && (first.len().max(3)..terms.len()).contains(&rising_by_one)
        && !lines[0].runs_on()
    {
        return lines[0].locate(bad("this could be a row of indices; keep only the terms"));
    }
    if terms.len() > MAX_TERMS { Err(too_many()) } else { Ok(TermList { terms, offset: None }) }
}

/// A comma before three digits separates terms only if nothing else in the input does.
fn check_commas(lines: &[Line<'_>]) -> Outcome<()> {
    let only_commas = lines.iter().rev().skip(1).all(|line| line.text.ends_with(','))
        && lines.iter().all(|line| line.words().eq([line.text]));
    for line in lines.iter().filter(|_| !only_commas) {
        if let Some(word) = line.words().find(|word| has_thousands(word, ',')) {
            return line.locate(grouped(word));
        }
    }
    Ok(())
}

/// Refuses `987, 1 597` and `0,5; 1,5`, where a space or a comma may always be part of a number.
fn check_marks(lines: &[Line<'_>]) -> Outcome<()> {
    let cells = lines.iter().flat_map(|line| line.cells().map(move |cell| (line, cell)));
    if let Some((line, cell)) = never_separates(cells, ' ', |cell| has_thousands(cell, ' ')) {
        return line.locate(grouped(cell));
    }
    let words = lines.iter().flat_map(|line| line.words().map(move |word| (line, word)));
    match never_separates(words, ',', has_decimal_comma) {
        Some((line, word)) => {
            line.locate(bad(format!("{} could have a decimal comma", quoted(word))))
        }
        None => Ok(()),
    }
}

/// The first piece with `mark`, if there are several pieces and each with it could be one number.
fn never_separates<'a, L>(
    pieces: impl Iterator<Item = (L, &'a str)> + Clone,
    mark: char,
    is_one_number: impl Fn(&str) -> bool,
) -> Option<(L, &'a str)> {
    pieces.clone().nth(1)?;
    let mut marked = pieces.filter(|(_, piece)| piece.contains(mark));
    marked.clone().all(|(_, piece)| is_one_number(piece)).then(|| marked.next())?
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
