//! Cells of a spreadsheet that start with `#`, and would vanish as comments.

use super::line::Line;

/// "Not available" is the one error with no closing mark.
const NOT_AVAILABLE: [&str; 6] = ["N/A", "NV", "N/D", "N/B", "N/V", "Н/Д"];
const REMARKS: [&str; 8] = ["NOTE", "NB", "TODO", "FIXME", "XXX", "OK", "CHECK", "WARNING"];

/// Whether `comment`, which starts at the first `#` of its line, is a cell in place of a term.
/// `before` is the rest of the line.
pub fn is_spreadsheet_error(before: &str, comment: Line<'_>) -> bool {
    let Some(first) = comment.fields().next() else { return false };
    let has_words = comment.fields().any(|field| field.starts_with(char::is_alphabetic));
    let has_cell_before = before.trim_end_matches([' ', '"']).ends_with([',', ';', '\t']);
    let has_cell_after = comment.cells().next() == Some(first) && comment.may_hold_term();
    !has_words
        && (is_error_name(first) || is_too_wide(first) && (has_cell_before || has_cell_after))
}

/// Whether this is what a spreadsheet shows for a number that is wider than its column.
pub fn is_too_wide(cell: &str) -> bool {
    (3..=30).contains(&cell.len()) && cell.bytes().all(|byte| byte == b'#')
}

/// #NUM!, #DIV/0!, #NAME? and their like, in any language.
fn is_error_name(cell: &str) -> bool {
    let cell = cell.trim_start_matches('#').trim_start_matches(['¡', '¿']);
    let is_name = |name: &str| {
        name.starts_with(char::is_uppercase)
            && name.chars().all(|c| c.is_uppercase() || "/0".contains(c))
            && !REMARKS.contains(&name)
    };
    NOT_AVAILABLE.contains(&cell) || cell.strip_suffix(['!', '?']).is_some_and(is_name)
}
