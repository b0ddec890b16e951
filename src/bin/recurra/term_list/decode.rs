//! From the bytes of a file to text.

use crate::failure::{Failure, Outcome, bad};
use std::io::Read;

pub const MAX_BYTES: u64 = 16 << 20;

pub fn read_text(source: impl Read) -> Outcome<String> {
    let mut bytes = Vec::new();
    source.take(MAX_BYTES + 1).read_to_end(&mut bytes).or_else(|error| bad(error.to_string()))?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(Failure::TooLarge(format!(
            "the input may have at most {} MiB",
            MAX_BYTES >> 20
        )));
    }
    decode(&bytes)
}

/// UTF-8, or UTF-16 by its byte-order mark or its zero bytes. A byte of some other code page becomes
/// U+FFFD, which does no harm in a heading and is refused in a number.
pub fn decode(bytes: &[u8]) -> Outcome<String> {
    // Digits and separators have a zero byte each, and the first character need not be one.
    let start = &bytes[..bytes.len().min(256)];
    let has_zeros_at = |place| {
        let zeros = start.iter().skip(place).step_by(2).filter(|&&byte| byte == 0).count();
        zeros > 0 && 4 * zeros >= start.len()
    };
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return bad("this is UTF-32; save it as UTF-8");
        }
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return bad("this is a workbook or an archive; save the column as CSV or text");
        }
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => u16::from_be_bytes,
        _ if has_zeros_at(1) => u16::from_le_bytes,
        _ if has_zeros_at(0) => u16::from_be_bytes,
        _ => return Ok(String::from_utf8_lossy(bytes).into_owned()),
    };
    let (pairs, []) = bytes.as_chunks() else {
        return bad("this UTF-16 text is cut off within a character");
    };
    Ok(String::from_utf16_lossy(&pairs.iter().map(|&pair| unit(pair)).collect::<Vec<_>>()))
}
