//! Finding where the matrix starts, and choosing its parser. This is the only place that chooses.

use lattice_core::Matrix;

use super::brackets::{self, is_nested};
use super::titles::{self, Below};
use super::wrapper::Wrapper;
use super::{Reader, flint, json_object, labels, matrix_market, sparse, table, trailer};
use crate::Format;
use crate::decimal::saturating_count;
use crate::error::{ErrorKind, Fault, Result, quote};
use crate::limits::MAX_TITLE_LINES;
use crate::scanner::Scanner;

/// What the first line of the matrix looks like.
enum Start {
    Brackets(Wrapper),
    /// Up to three numbers, then nested brackets.
    CountsAndBrackets(Vec<usize>, usize),
    JsonObject,
    MatrixMarket,
    Sms,
    Numbers,
}

pub(super) fn read(reader: &mut Reader<'_>) -> Result<(Matrix, Format)> {
    let mut titles = Vec::new();
    let start = find_start(&mut reader.scanner, &mut titles)?;
    check_named_format(reader, &start)?;
    let bracketed = matches!(start, Start::Brackets(_) | Start::CountsAndBrackets(..) | Start::JsonObject);
    let delimiter = matches!(start, Start::Numbers).then(|| table::delimiter(reader.scanner, reader.format));
    let outcome = read_from(reader, start, delimiter.unwrap_or(b' '), titles.last().copied());
    // A damaged first row derails what follows, so it is the better place to report.
    let blame_title = |fault| {
        titles
            .iter()
            .find(|&&line| titles::is_surely_a_row(line))
            .map_or(fault, |&line| titles::not_a_title(line))
    };
    let (matrix, format) = outcome.map_err(blame_title)?;
    let below = Below { shape: matrix.shape(), bracketed, delimiter: delimiter.filter(|&byte| byte != b' ') };
    titles::judge(reader, &titles, below)?;
    Ok((matrix, format))
}

/// Moves to the start of the matrix, and collects the lines of text above it.
fn find_start<'a>(scanner: &mut Scanner<'a>, titles: &mut Vec<Scanner<'a>>) -> Result<Start> {
    loop {
        if titles::skip_rule(scanner) {
            continue;
        }
        // A table may start with an empty cell, so its leading tab must stay.
        let line_start = *scanner;
        scanner.skip_blanks();
        if scanner.peek().is_none() {
            return Err(no_matrix(titles));
        } else if scanner.at_matrix_market_banner() {
            return Ok(Start::MatrixMarket);
        } else if json_object::starts(*scanner) {
            return Ok(Start::JsonObject);
        } else if let Some(wrapper) = Wrapper::open(scanner)? {
            return Ok(Start::Brackets(wrapper));
        } else if sparse::starts_sms(*scanner) {
            return Ok(Start::Sms);
        } else if let Some(start) = counts_above_brackets(scanner) {
            return Ok(start);
        } else if titles::starts_table(*scanner) {
            *scanner = line_start;
            return Ok(Start::Numbers);
        } else if titles.len() == MAX_TITLE_LINES {
            let cause = format!("no matrix starts within the limit of {MAX_TITLE_LINES} lines of text");
            return Err(ErrorKind::Limit.at(scanner.at, cause));
        }
        titles.push(*scanner);
        scanner.skip_line();
    }
}

fn counts_above_brackets(scanner: &mut Scanner<'_>) -> Option<Start> {
    let mut ahead = *scanner;
    let mut counts = Vec::new();
    while counts.len() < 3 && ahead.peek()?.is_ascii_digit() {
        counts.push(saturating_count(ahead.eat_digits()));
        if ahead.skip_whitespace() > 0 && is_nested(ahead) {
            return Some(Start::CountsAndBrackets(counts, std::mem::replace(scanner, ahead).at));
        }
    }
    None
}

fn no_matrix(titles: &[Scanner<'_>]) -> Box<Fault> {
    let summary = |line: &&Scanner<'_>| memchr::memmem::find(line.line(), b" matrix over ").is_some();
    if let Some(line) = titles.iter().find(summary) {
        let cause = "this is Sage's summary, which leaves the entries out; print the matrix with `.str()`";
        return ErrorKind::Elided.at(line.at, cause);
    }
    match (titles.iter().find(|&&line| titles::holds_numbers(line)), titles.first()) {
        (Some(&line), _) => titles::not_a_title(line),
        (None, Some(line)) => {
            ErrorKind::Empty.at(line.at, format!("found no matrix, only text: {}", quote(line.line())))
        }
        (None, None) => ErrorKind::Empty.at(0, "the input is empty: it holds no matrix"),
    }
}

fn check_named_format(reader: &Reader<'_>, start: &Start) -> Result<()> {
    let Some(format) = reader.format else { return Ok(()) };
    let (fits, found) = match start {
        Start::Brackets(_) | Start::CountsAndBrackets(..) => (format.is_bracketed(), "a matrix in brackets"),
        Start::JsonObject => (matches!(format, Format::Json | Format::Python), "a JSON object"),
        Start::MatrixMarket => (format == Format::MatrixMarket, "a MatrixMarket banner"),
        Start::Sms => (format == Format::Sms, "an SMS header"),
        // Julia prints a matrix as a plain table.
        Start::Numbers => {
            let fits =
                matches!(format, Format::Flint | Format::Table | Format::Csv | Format::Tsv | Format::Julia);
            (fits, "a line of bare numbers")
        }
    };
    if fits {
        return Ok(());
    }
    let cause =
        format!("expected the {format} format, found {found}; without `--from`, the format is detected");
    Err(ErrorKind::Syntax.at(reader.scanner.at, cause))
}

fn read_from(
    reader: &mut Reader<'_>,
    start: Start,
    delimiter: u8,
    header: Option<Scanner<'_>>,
) -> Result<(Matrix, Format)> {
    let (matrix, format) = match start {
        Start::Brackets(wrapper) => read_brackets(reader, &wrapper)?,
        Start::CountsAndBrackets(counts, at) => {
            let text = &reader.scanner.text[at..reader.scanner.at];
            let (matrix, format) = read_brackets(reader, &Wrapper::default())?;
            let (rows, columns) = matrix.shape();
            if !(counts.len() == 3 || counts == [rows, columns] || counts == [rows] || counts == [columns]) {
                let cause =
                    format!("the numbers above the bracket are not the matrix's shape, {rows} × {columns}");
                return Err(ErrorKind::Ragged.at(at, cause));
            }
            let numbers: Vec<&[u8]> =
                text.split(u8::is_ascii_whitespace).filter(|part| !part.is_empty()).collect();
            reader.note(at, format!("skipped {} above the bracket", quote(&numbers.join(&b' '))));
            (matrix, format)
        }
        Start::JsonObject => (json_object::read(reader)?, Format::Json),
        Start::MatrixMarket => (matrix_market::read(reader)?, Format::MatrixMarket),
        Start::Sms => (sparse::read_sms(reader)?, Format::Sms),
        Start::Numbers => read_numbers(reader, delimiter, header)?,
    };
    trailer::expect_end(&mut reader.scanner)?;
    Ok((matrix, format))
}

fn read_brackets(reader: &mut Reader<'_>, wrapper: &Wrapper) -> Result<(Matrix, Format)> {
    wrapper.check_limits(reader.scanner.at)?;
    if let Some((start, end)) = wrapper.label {
        reader.note(start, format!("skipped the label {}", quote(&reader.scanner.text[start..end])));
    }
    let (matrix, format) = brackets::read(reader, wrapper)?;
    trailer::skip_after_brackets(reader, matrix.columns(), format)?;
    Ok((matrix, format))
}

fn read_numbers(
    reader: &mut Reader<'_>,
    delimiter: u8,
    header: Option<Scanner<'_>>,
) -> Result<(Matrix, Format)> {
    let start = reader.scanner;
    let may_be_flint = reader.format.is_none() && delimiter == b' ';
    if reader.format == Some(Format::Flint) {
        return Ok((flint::read(reader)?, Format::Flint));
    } else if may_be_flint && let Some(matrix) = flint::read_if_evident(reader)? {
        return Ok((matrix, Format::Flint));
    }
    let header = labels::skip_numbered_header(reader, delimiter).or(header);
    let (matrix, format) = table::read(reader, delimiter)?;
    if may_be_flint {
        flint::refuse_if_possible(reader, &matrix, start.at)?;
    }
    Ok((labels::drop_row_numbers(reader, matrix, header, delimiter, start.at)?, format))
}
