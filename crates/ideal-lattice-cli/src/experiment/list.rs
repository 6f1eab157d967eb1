//! Lists and ranges of numbers on the command line.

use std::ops::Range;
use std::str::FromStr;

const LONGEST: usize = 1000;

/// Numbers and inclusive ranges separated by commas: `3,5-8,100-500:100`. Repeats are dropped.
#[derive(Clone)]
pub(super) struct List(pub(super) Vec<u32>);

fn number<T: FromStr<Err: std::fmt::Display>>(text: &str) -> Result<T, String> {
    text.trim().parse().map_err(|error| format!("{text:?}: {error}"))
}

impl FromStr for List {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut values = Vec::new();
        for item in text.split(',') {
            let (range, step) = item.split_once(':').unwrap_or((item, "1"));
            let (first, last) = range.split_once('-').unwrap_or((range, range));
            let hint = |problem| format!("{problem}; a list looks like 3,5-8,100-500:100");
            let (first, last, step) =
                (number(first).map_err(hint)?, number(last).map_err(hint)?, number(step).map_err(hint)?);
            if first > last || step == 0 {
                return Err(hint(format!("{item:?} is empty")));
            }
            for value in (first..=last).step_by(step) {
                if values.len() == LONGEST {
                    return Err(format!("a list has at most {LONGEST} numbers"));
                }
                values.extend((!values.contains(&value)).then_some(value));
            }
        }
        Ok(Self(values))
    }
}

/// `START..END`, with the end left out.
pub(super) fn half_open(text: &str) -> Result<Range<u64>, String> {
    let (start, end) = text.split_once("..").ok_or("a range looks like 0..1000, with the end left out")?;
    Some(number(start)?..number(end)?)
        .filter(|range| !range.is_empty())
        .ok_or_else(|| "the range is empty".into())
}
