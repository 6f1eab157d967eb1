//! Certificates as JSON.

use std::fmt;
use std::io::{self, Write};

use lattice_core::{Integer, Matrix, MatrixBuilder};
use lattice_io::limits::MAX_ENTRIES;
use serde::de::{self, Deserializer, SeqAccess, Visitor};
use serde::{Deserialize, Serialize, Serializer};

use super::Claim;
use crate::{Error, Result};

const FORMAT: &str = "ideal-lattice-certificate";
const VERSION: u64 = 1;

/// Read on its own first, so that a later version is named as such whatever its other keys hold.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Default, Deserialize, Serialize)]
struct Document {
    format: String,
    version: u64,
    ideal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    polynomial: Option<Vec<Decimal>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rank_modulus: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    t: Option<Rows>,
    #[serde(skip_serializing_if = "Option::is_none")]
    u: Option<Vec<Decimal>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    w: Option<Vec<Decimal>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    modulus: Option<Decimal>,
}

pub(super) fn read(json: &[u8]) -> Result<Claim> {
    let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
    let malformed = |error: serde_json::Error| Error::MalformedCertificate(error.to_string());
    // Serde would also take a struct's fields from an array.
    if !json.trim_ascii_start().starts_with(b"{") {
        return Err(Error::MalformedCertificate("it is not a JSON object".into()));
    }
    let Header { format, version } = serde_json::from_slice(json).map_err(malformed)?;
    if format != FORMAT {
        return Err(Error::MalformedCertificate(format!("its format is not {FORMAT:?}")));
    }
    if version != VERSION {
        return Err(Error::MalformedCertificate(format!(
            "its version is {version}, and this release reads version {VERSION}"
        )));
    }
    let document: Document = serde_json::from_slice(json).map_err(malformed)?;
    fn required<T>(value: Option<T>, key: &str) -> Result<T> {
        value.ok_or_else(|| Error::MalformedCertificate(format!("the key {key:?} is missing")))
    }
    let vector =
        |values, key| Ok::<_, Error>(Vec::into_iter(required(values, key)?).map(|Decimal(x)| x).collect());
    Ok(if document.ideal {
        let (t, rank_modulus) =
            (required(document.t, "t")?.0, required(document.rank_modulus, "rank_modulus")?.0);
        Claim::Ideal { polynomial: vector(document.polynomial, "polynomial")?, t, rank_modulus }
    } else {
        let modulus = required(document.modulus, "modulus")?.0;
        Claim::NotIdeal { u: vector(document.u, "u")?, w: vector(document.w, "w")?, modulus }
    })
}

pub(super) fn write(claim: &Claim, writer: impl Write) -> io::Result<()> {
    let vector = |values: Vec<Integer>| Some(values.into_iter().map(Decimal).collect());
    let header = Document { format: FORMAT.into(), version: VERSION, ..Document::default() };
    let document = match claim.clone() {
        Claim::Ideal { polynomial, t, rank_modulus } => {
            let (t, rank_modulus) = (Some(Rows(t)), Some(Decimal(rank_modulus)));
            Document { ideal: true, polynomial: vector(polynomial), t, rank_modulus, ..header }
        }
        Claim::NotIdeal { u, w, modulus } => {
            Document { u: vector(u), w: vector(w), modulus: Some(Decimal(modulus)), ..header }
        }
    };
    let mut writer = io::BufWriter::new(writer);
    serde_json::to_writer(&mut writer, &document)?;
    writeln!(writer)?;
    writer.flush()
}

/// An integer as a decimal string.
struct Decimal(Integer);

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        lattice_io::parse_integer(&text)
            .map(Self)
            .map_err(|error| de::Error::custom(format!("bad integer ({error})")))
    }
}

/// A matrix as a list of rows, packed as it is read.
struct Rows(Matrix);

impl Serialize for Rows {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer
            .collect_seq((0..self.0.rows()).map(|i| Vec::from_iter(self.0.row(i).into_iter().map(Decimal))))
    }
}

impl<'de> Deserialize<'de> for Rows {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_seq(RowsVisitor)
    }
}

struct RowsVisitor;

impl<'de> Visitor<'de> for RowsVisitor {
    type Value = Rows;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of rows")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut rows: A) -> std::result::Result<Rows, A::Error> {
        let (mut builder, mut count, mut width) = (MatrixBuilder::default(), 0, None);
        while let Some(row) = rows.next_element::<Vec<Decimal>>()? {
            if *width.get_or_insert(row.len()) != row.len() {
                return Err(de::Error::custom("the rows of t differ in length"));
            }
            if builder.len() + row.len() > MAX_ENTRIES {
                return Err(de::Error::custom(format!("t has more than {MAX_ENTRIES} entries")));
            }
            row.iter().for_each(|Decimal(x)| builder.push(x));
            count += 1;
        }
        builder.finish(count, width.unwrap_or(0)).map(Rows).map_err(de::Error::custom)
    }
}
