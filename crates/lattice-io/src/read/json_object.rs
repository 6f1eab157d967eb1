//! A JSON object with exactly one matrix among its values, such as `{"h": [["1", "0"], …]}`.

use lattice_core::Matrix;

use super::Reader;
use super::brackets::{self, is_nested};
use super::wrapper::Wrapper;
use crate::error::{ErrorKind, Result, quote};
use crate::limits::MAX_NESTING;
use crate::scanner::Scanner;

/// More keys than a note has room for.
const NOTED_KEYS: usize = 32;

pub(super) fn starts(mut scanner: Scanner<'_>) -> bool {
    scanner.eat("{") && key(&mut scanner).is_ok()
}

pub(super) fn read(reader: &mut Reader<'_>) -> Result<Matrix> {
    let start = reader.scanner.at;
    reader.scanner.eat("{");
    let mut found: Option<(&[u8], Matrix)> = None;
    let mut skipped = Vec::new();
    loop {
        let name = key(&mut reader.scanner)?;
        let value = reader.scanner;
        if !(value.peek() == Some(b'[') && is_nested(value) && holds_lists(value)) {
            skip_value(&mut reader.scanner)?;
            skipped.extend((skipped.len() < NOTED_KEYS).then_some(name));
        } else if let Some((first, _)) = found {
            let cause =
                format!("both {} and {} are matrices; keep one matrix in a file", quote(first), quote(name));
            return Err(ErrorKind::Trailing.at(value.at, cause));
        } else {
            found = Some((name, brackets::read(reader, &Wrapper::default())?.0));
        }
        if reader.scanner.eat_token("}") {
            break;
        } else if !reader.scanner.eat_token(",") {
            return Err(reader.scanner.after_whitespace().expected("`,` or the `}` that ends the object"));
        }
    }
    let (name, matrix) =
        found.ok_or_else(|| ErrorKind::Empty.at(start, "no value of the object is a list of rows"))?;
    if !skipped.is_empty() {
        reader.note(
            start,
            format!("read the key {}, and skipped {}", quote(name), quote(&skipped.join(&b", "[..]))),
        );
    }
    Ok(matrix)
}

/// Whether the array at the cursor starts with an array, and not with an object.
fn holds_lists(mut scanner: Scanner<'_>) -> bool {
    scanner.eat("[") && scanner.eat_token("[")
}

/// Reads `"name":`, and moves to the value.
fn key<'a>(scanner: &mut Scanner<'a>) -> Result<&'a [u8]> {
    scanner.skip_whitespace();
    let name = string(scanner)?;
    if !scanner.eat_token(":") {
        return Err(scanner.expected("`:` after the key"));
    }
    scanner.skip_whitespace();
    Ok(name)
}

fn string<'a>(scanner: &mut Scanner<'a>) -> Result<&'a [u8]> {
    if !scanner.eat("\"") {
        return Err(scanner.expected("a key in quotes"));
    }
    let start = scanner.at;
    loop {
        scanner.eat_while(|byte| !b"\"\\\n\r".contains(&byte));
        if scanner.eat("\"") {
            return Ok(&scanner.text[start..scanner.at - 1]);
        } else if !scanner.eat_any(&["\\\\", "\\\"", "\\"]) {
            return Err(scanner.expected("the `\"` that ends the string"));
        }
    }
}

/// Moves to the `,` or `}` after a value.
fn skip_value(scanner: &mut Scanner<'_>) -> Result<()> {
    let mut depth = 0;
    loop {
        scanner.eat_while(|byte| !b"\",[]{}".contains(&byte));
        match scanner.peek() {
            Some(b'"') => {
                string(scanner)?;
                continue;
            }
            Some(b'[' | b'{') if depth == MAX_NESTING => {
                let cause = format!("brackets are nested over the limit of {MAX_NESTING}");
                return Err(ErrorKind::Limit.at(scanner.at, cause));
            }
            Some(b'[' | b'{') => depth += 1,
            Some(b']' | b'}') if depth > 0 => depth -= 1,
            Some(b',') if depth > 0 => {}
            _ => return Ok(()),
        }
        scanner.at += 1;
    }
}
