//! What code puts around a matrix: a prompt, `B =`, and calls such as `matrix(ZZ, 2, 2, …)`.
//!
//! Only calls that leave the entries as they are written are known. `transpose(…)` or
//! `matrix(GF(7), …)` would change the matrix, so they must not be looked through.

use super::brackets::{at_opener, is_nested};
use super::shape::check_limits;
use super::titles;
use crate::Format;
use crate::decimal::saturating_count;
use crate::error::{ErrorKind, Result};
use crate::limits::MAX_NESTING;
use crate::scanner::Scanner;

const PROMPTS: [&str; 8] = ["sage:", ">>>", "julia>", "gap>", "gp >", "gp>", "?", ">"];
const RINGS: [&str; 6] = ["ZZ", "QQ", "Integers()", "IntegerRing()", "Rationals()", "RationalField()"];
const HARMLESS_KEYWORDS: [&[u8]; 5] = [b"dtype", b"shape", b"sparse", b"immutable", b"int_type"];

#[derive(Default)]
pub(super) struct Wrapper {
    /// How many calls are open.
    calls: usize,
    /// The numbers given before the entries.
    sizes: Vec<usize>,
    /// The tool that the spelling points to.
    pub(super) format: Option<Format>,
    /// The range of a label, such as `Reduced basis:`, that is more than a variable's name.
    pub(super) label: Option<(usize, usize)>,
}

impl Wrapper {
    /// Moves to the first bracket of a matrix, if the line at the cursor starts one.
    pub(super) fn open(scanner: &mut Scanner<'_>) -> Result<Option<Self>> {
        let mut ahead = *scanner;
        let mut wrapper = Self::default();
        skip_prompt(&mut ahead);
        let labelled = wrapper.skip_label(&mut ahead);
        while wrapper.open_call(&mut ahead) {
            if wrapper.calls > MAX_NESTING {
                let cause = format!("calls are nested over the limit of {MAX_NESTING}");
                return Err(ErrorKind::Limit.at(ahead.at, cause));
            }
        }
        // `Shape: (3, 3)` is a title.
        let is_remark = labelled && ahead.peek() == Some(b'(') && wrapper.format != Some(Format::Pari);
        let found = is_nested(ahead) || (at_opener(ahead) && !is_remark && !titles::is_bracketed_text(ahead));
        if found {
            *scanner = ahead;
        }
        Ok(found.then_some(wrapper))
    }

    pub(super) fn is_call(&self) -> bool {
        self.calls > 0
    }

    /// Skips `B =`, `B :=`, `%3 =` or `Reduced basis:`.
    fn skip_label(&mut self, scanner: &mut Scanner<'_>) -> bool {
        let mut ahead = *scanner;
        let label = ahead.eat_while(|byte| !b"=:[]{}#\"\n\r".contains(&byte)).trim_ascii_end();
        let named = label.first().is_some_and(|&first| first.is_ascii_alphabetic() || b"_%".contains(&first));
        let magma = ahead.eat(":=");
        let opens_call = label.contains(&b'(') && !label.contains(&b')');
        let updates = label.last().is_some_and(|last| b"*+-/@%".contains(last));
        if !named || opens_call || updates || !(magma || ahead.eat_any(&["=", ":"])) {
            return false;
        }
        if !label[1..].iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_') {
            self.label = Some((scanner.at, ahead.at));
        }
        self.format = magma.then_some(Format::Magma);
        ahead.skip_blanks();
        *scanner = ahead;
        true
    }

    /// Skips a known name, its parenthesis and the arguments before the entries.
    fn open_call(&mut self, scanner: &mut Scanner<'_>) -> bool {
        let mut ahead = *scanner;
        let name = ahead.eat_name().rsplit(|&byte| byte == b'.').next().unwrap_or_default();
        let format = match name {
            b"matrix" => Some(Format::Sage),
            b"array" | b"asarray" => Some(Format::Numpy),
            b"Mat" => Some(Format::Pari),
            b"Matrix" | b"ImmutableMatrix" | b"fmpz_mat" | b"from_matrix" => self.format,
            b"IntegerLattice" | b"Lattice" | b"LatticeWithBasis" => self.format,
            b"Int" | b"Int64" | b"Int128" | b"BigInt" | b"ZZ" if ahead.peek() == Some(b'[') => {
                *scanner = ahead;
                return false;
            }
            _ => return false,
        };
        let parenthesis = ahead.after_whitespace();
        if !ahead.eat_token("(") {
            return false;
        }
        self.format = format;
        ahead.skip_whitespace();
        // In gp's `Mat(5)`, the parenthesis is the only bracket.
        if name == b"Mat" && matches!(ahead.peek(), Some(b'0'..=b'9' | b'-')) {
            *scanner = parenthesis;
            return false;
        }
        *scanner = ahead;
        if ahead.eat_any(&RINGS) && ahead.eat_token(",") {
            *scanner = ahead.after_whitespace();
        }
        while self.sizes.len() < 2 {
            let mut ahead = *scanner;
            let digits = ahead.eat_digits();
            if digits.is_empty() || !ahead.eat_token(",") {
                break;
            }
            self.sizes.push(saturating_count(digits));
            *scanner = ahead.after_whitespace();
        }
        self.calls += 1;
        true
    }

    /// Refuses a declared shape that is over the limits, before any entry is read.
    pub(super) fn check_limits(&self, at: usize) -> Result<()> {
        let size = |index: usize| self.sizes.get(index).copied().unwrap_or(1);
        check_limits((size(0), size(1)), at).map(drop)
    }

    /// The shape that the call gives to a flat list of `total` entries, if it gives one.
    pub(super) fn shape_of_list(
        &self,
        total: usize,
        named: Option<Format>,
        at: usize,
    ) -> Result<Option<(usize, usize)>> {
        let misfit = |shape| ErrorKind::Ragged.at(at, format!("{total} entries do not fill {shape}"));
        let shape = match self.sizes[..] {
            [] => return Ok(None),
            [rows, columns, ..] if rows * columns == total => (rows, columns),
            [rows, columns, ..] => return Err(misfit(format!("the declared {rows} × {columns} matrix"))),
            [size] if !total.is_multiple_of(size) => {
                return Err(misfit(format!("a matrix with a side of {size}")));
            }
            [size] => match (named.or(self.format), total / size) {
                (Some(Format::Magma), other) => (other, size),
                (format, other) if format == Some(Format::Sage) || other == size => (size, other),
                (_, other) => {
                    let cause = format!(
                        "the matrix is {size} × {other} in Sage (`--from sage`), and {other} × \
                         {size} in Magma (`--from magma`)"
                    );
                    return Err(ErrorKind::Ambiguous.at(at, cause));
                }
            },
        };
        check_limits(shape, at).map(Some)
    }

    /// Checks the shape that was read against the one that the call declares.
    pub(super) fn check_shape(&self, (rows, columns): (usize, usize), at: usize) -> Result<()> {
        let declared = match self.sizes[..] {
            [size] if size != rows && size != columns => format!("a side of {size}"),
            [height, width] if (height, width) != (rows, columns) => format!("{height} × {width}"),
            _ => return Ok(()),
        };
        Err(ErrorKind::Ragged
            .at(at, format!("the matrix is {rows} × {columns}, but the call declares {declared}")))
    }

    /// Skips the rest of each open call.
    pub(super) fn close(&self, scanner: &mut Scanner<'_>) -> Result<()> {
        for _ in 0..self.calls {
            while scanner.eat_token(",") && skip_keyword_argument(scanner) {}
            if !scanner.eat_token(")") {
                return Err(scanner.after_whitespace().expected("the `)` that ends the call"));
            }
        }
        Ok(())
    }
}

/// Skips an interpreter's prompt, and tells whether there was one.
pub(super) fn skip_prompt(scanner: &mut Scanner<'_>) -> bool {
    let mut ahead = *scanner;
    let numbered = ahead.eat_any(&["In [", "In[", "Out["]) && !ahead.eat_digits().is_empty();
    let found = if numbered {
        ahead.eat_any(&["]:=", "]:", "]="])
    } else {
        ahead.at == scanner.at && ahead.eat_any(&PROMPTS)
    };
    if found {
        ahead.skip_blanks();
        *scanner = ahead;
    }
    found
}

/// Skips `dtype=int64` or `shape=(2, 2)`.
fn skip_keyword_argument(scanner: &mut Scanner<'_>) -> bool {
    let mut ahead = scanner.after_whitespace();
    if !(HARMLESS_KEYWORDS.contains(&ahead.eat_name()) && ahead.eat_token("=")) {
        return false;
    }
    ahead.eat_while(|byte| !b",()[]\n\r".contains(&byte));
    if ahead.eat("(") {
        ahead.eat_while(|byte| !b"()[]\n\r".contains(&byte));
        ahead.eat(")");
    }
    *scanner = ahead;
    true
}
