//! Long integers in bulk, through Python's `marshal` module.
//!
//! Under the stable ABI the alternative is two method calls for each integer, which at dimension
//! 300 take longer than an identification. `marshal` copies the binary digits of a whole list in
//! one call. Python does not promise its format, so the decoder stops at anything unexpected.

use ideal_lattice::lattice_core::Entry;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyList};

/// The last version without back-references, unchanged since Python 2.5.
const VERSION: u8 = 2;
const DIGIT_BITS: u32 = 15;

/// Lends the leading entries of a list of exact `int`s to `visitor`, and returns their number.
pub(crate) fn visit(
    integers: &Bound<'_, PyList>,
    mut visitor: impl FnMut(Entry<'_>) -> PyResult<()>,
) -> PyResult<usize> {
    static DUMPS: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let dump = DUMPS.import(integers.py(), "marshal", "dumps")?.call1((integers, VERSION))?;
    let Some((b'[', _, mut rest)) = header(dump.cast::<PyBytes>()?.as_bytes()) else { return Ok(0) };
    let (mut limbs, mut count) = (Vec::new(), 0);
    while let Some((entry, tail)) = integer(rest, &mut limbs) {
        visitor(entry)?;
        (rest, count) = (tail, count + 1);
    }
    Ok(count)
}

/// A type code, a signed 32-bit number, and what follows them.
fn header(bytes: &[u8]) -> Option<(u8, i32, &[u8])> {
    let (&[code, number @ ..], rest) = bytes.split_first_chunk::<5>()?;
    Some((code, i32::from_le_bytes(number), rest))
}

/// After `i` the number is the value. After `l` it has the value's sign and counts the digits,
/// which take two bytes each, least significant first.
fn integer<'b, 'l>(bytes: &'b [u8], limbs: &'l mut Vec<u64>) -> Option<(Entry<'l>, &'b [u8])> {
    match header(bytes)? {
        (b'i', value, rest) => Some((Entry::Word(value.into()), rest)),
        (b'l', length, rest) => {
            let (digits, rest) = rest.split_at_checked(2 * length.unsigned_abs() as usize)?;
            pack(digits.as_chunks().0, limbs);
            Some((Entry::Limbs { negative: length < 0, limbs }, rest))
        }
        _ => None,
    }
}

fn pack(digits: &[[u8; 2]], limbs: &mut Vec<u64>) {
    limbs.clear();
    let (mut limb, mut filled) = (0, 0);
    for &digit in digits {
        let digit = u64::from(u16::from_le_bytes(digit));
        limb |= digit << filled;
        filled += DIGIT_BITS;
        if filled >= u64::BITS {
            limbs.push(limb);
            filled -= u64::BITS;
            limb = digit >> (DIGIT_BITS - filled);
        }
    }
    if limb != 0 {
        limbs.push(limb);
    }
}
