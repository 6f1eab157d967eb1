//! From a source to bytes, and from bytes to text in which ASCII stands for itself.

use std::borrow::Cow;
use std::io::{self, Read};

use crate::error::{ErrorKind, ParseError};
use crate::limits::MAX_INPUT_BYTES;
use crate::scanner::Scanner;

/// How much of the input decides its encoding.
const HEAD: usize = 512;

const ESCAPE: u8 = 0x1b;

const ARCHIVES: [(&[u8], &str); 7] = [
    (b"\x1f\x8b", "compressed with gzip; unpack it first"),
    (b"BZh9", "compressed with bzip2; unpack it first"),
    (b"\xfd7zXZ", "compressed with xz; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first"),
    (b"PK\x03\x04", "a zip archive or a workbook; unpack it, or save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0", "an Office document; save the sheet as CSV"),
    (b"\x93NUMPY", "a binary numpy file; write it with numpy.savetxt and fmt='%d'"),
];

enum Encoding {
    /// UTF-8 or a legacy code page. They differ only in titles and comments, which are skipped.
    Narrow,
    /// UTF-16 or UTF-32.
    Wide { width: usize, big_endian: bool },
}

fn detect(bytes: &[u8]) -> Result<Encoding, ParseError> {
    let head = &bytes[..bytes.len().min(HEAD)];
    if let Some((_, what)) = ARCHIVES.iter().find(|(magic, _)| head.starts_with(magic)) {
        return Err(ParseError::new(ErrorKind::Encoding, format!("the input is {what}")));
    }
    let (width, big_endian) = match head {
        [0xff, 0xfe, 0, 0, ..] => (4, false),
        [0, 0, 0xfe, 0xff, ..] => (4, true),
        [0xff, 0xfe, ..] | [1..=255, 0] | [1..=255, 0, 1..=255, _, ..] => (2, false),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => (2, true),
        _ if head.contains(&0) => {
            return Err(ParseError::new(ErrorKind::Encoding, "the input is binary data, not text"));
        }
        _ => return Ok(Encoding::Narrow),
    };
    Ok(Encoding::Wide { width, big_endian })
}

fn too_large() -> ParseError {
    ParseError::new(ErrorKind::Limit, format!("the input is over the limit of {MAX_INPUT_BYTES} bytes"))
}

/// All of `source`, unless it is binary or too long.
pub(crate) fn read_bounded(mut source: impl Read) -> Result<Vec<u8>, ParseError> {
    let mut bytes = Vec::new();
    let mut wanted = HEAD;
    // A terminal reports its end only once, so nothing is read after a short read.
    while read_exactly(&mut source, wanted, &mut bytes)
        .map_err(|error| ParseError::new(ErrorKind::Io, format!("cannot read the input: {error}")))?
    {
        detect(&bytes)?;
        wanted = bytes.len().min(MAX_INPUT_BYTES + 1 - bytes.len());
        if wanted == 0 {
            return Err(too_large());
        }
    }
    Ok(bytes)
}

/// Appends `count` bytes, and tells whether there were so many. Left to itself, the buffer would
/// grow to twice the limit.
fn read_exactly(source: impl Read, count: usize, bytes: &mut Vec<u8>) -> io::Result<bool> {
    bytes.try_reserve_exact(count)?;
    Ok(source.take(count as u64).read_to_end(bytes)? == count)
}

/// The text as an editor or a terminal shows it. Plain text is not copied.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, [u8]>, ParseError> {
    let text = narrow(bytes)?;
    Ok(if memchr::memchr(ESCAPE, &text).is_some() { Cow::Owned(without_colours(&text)) } else { text })
}

/// Removes the `ESC [ … m` sequences with which a captured terminal colours its text.
fn without_colours(text: &[u8]) -> Vec<u8> {
    let mut plain = Vec::with_capacity(text.len());
    let mut scanner = Scanner::new(text);
    while scanner.peek().is_some() {
        let start = scanner.at;
        let is_colour = scanner.eat("\x1b[") && {
            scanner.eat_while(|byte| byte.is_ascii_digit() || byte == b';');
            scanner.eat("m")
        };
        if !is_colour {
            scanner.at = start + 1;
            scanner.eat_while(|byte| byte != ESCAPE);
            plain.extend_from_slice(&text[start..scanner.at]);
        }
    }
    plain
}

/// The text without its byte-order mark, and in UTF-8 if it was in UTF-16 or UTF-32.
fn narrow(bytes: &[u8]) -> Result<Cow<'_, [u8]>, ParseError> {
    if bytes.len() > MAX_INPUT_BYTES {
        return Err(too_large());
    }
    let Encoding::Wide { width, big_endian } = detect(bytes)? else {
        return Ok(Cow::Borrowed(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)));
    };
    if !bytes.len().is_multiple_of(width) {
        let cause = format!("the input is cut off in the middle of a UTF-{} character", 8 * width);
        return Err(ParseError::new(ErrorKind::Truncated, cause));
    }
    let units = bytes.chunks_exact(width).map(|unit| {
        let append = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        if big_endian { unit.iter().fold(0, append) } else { unit.iter().rev().fold(0, append) }
    });
    // Surrogates become U+FFFD: no character that matters to a matrix needs them.
    let characters = units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER));
    let text: String = characters.skip_while(|&character| character == '\u{feff}').collect();
    Ok(Cow::Owned(text.into_bytes()))
}
