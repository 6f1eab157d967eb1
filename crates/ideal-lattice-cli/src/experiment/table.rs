//! One table, printed row by row as text or JSON and kept as CSV.

use std::io::Write;
use std::path::Path;

use anyhow::Result;
use serde_json::Value;

use crate::json::Object;
use crate::output;

/// A column's name, which is also its JSON key, and its least width in text.
pub(super) type Column = (&'static str, usize);

pub(super) struct Table<'a> {
    columns: &'static [Column],
    json: bool,
    csv_path: Option<&'a Path>,
    /// Values are numbers and our own names, so none needs quoting.
    csv: String,
}

/// Four significant digits for a fraction, and a dash for a missing value.
fn readable(value: &Value) -> String {
    match (value, value.as_f64().filter(|_| value.is_f64())) {
        (Value::Null, _) => "-".into(),
        (_, Some(0.0)) => "0".into(),
        (_, Some(x)) if x < 1e-4 => format!("{x:.3e}"),
        (_, Some(x)) => format!("{x:.*}", (3.0 - x.log10().floor()).max(0.0) as usize),
        _ => exact(value),
    }
}

fn exact(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

impl<'a> Table<'a> {
    /// Writes the header.
    pub(super) fn start(columns: &'static [Column], json: bool, csv_path: Option<&'a Path>) -> Result<Self> {
        let mut table = Self { columns, json, csv_path, csv: String::new() };
        let names: Vec<Value> = columns.iter().map(|&(name, _)| name.into()).collect();
        table.save(&names)?;
        if !json {
            table.print(&names)?;
        }
        Ok(table)
    }

    pub(super) fn push(&mut self, row: &[Value]) -> Result<()> {
        self.save(row)?;
        if !self.json {
            return self.print(row);
        }
        let cells = self.columns.iter().zip(row);
        let object =
            cells.fold(Object::default(), |object, (&(key, _), value)| object.plain(key, value.clone()));
        output::print(|out| object.write(out))
    }

    fn print(&self, row: &[Value]) -> Result<()> {
        let cell =
            |(&(name, width), value): (&Column, _)| format!("{:>1$}", readable(value), width.max(name.len()));
        let line: Vec<String> = self.columns.iter().zip(row).map(cell).collect();
        output::print(|out| writeln!(out, "{}", line.join("  ")))
    }

    fn save(&mut self, row: &[Value]) -> Result<()> {
        self.csv += &(row.iter().map(exact).collect::<Vec<_>>().join(",") + "\n");
        self.csv_path.map_or(Ok(()), |path| output::save(path, |file| file.write_all(self.csv.as_bytes())))
    }
}
