//! The names of the formats.

use std::{fmt, str::FromStr};

use crate::error::{ErrorKind, ParseError, quote};

/// A format that is read.
///
/// The formats from `Fplll` to `Julia` share one bracket grammar. Naming one of them requires
/// brackets, and settles the few texts that those tools read differently.
///
/// ```
/// use lattice_io::Format;
///
/// assert_eq!("ntl".parse(), Ok(Format::Fplll));
/// assert_eq!(Format::MatrixMarket.name(), "matrix-market");
/// assert!(Format::ALL.contains(&Format::Csv));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// fplll and NTL: `[[1 2] [3 4]]`. Also named `ntl`.
    Fplll,
    /// Sage and fpylll: one `[1 2]` a row, or `matrix(ZZ, …)`. Also named `fpylll`.
    Sage,
    /// PARI/GP: `[1, 2; 3, 4]`, `Mat(…)` or a printout. Also named `gp`.
    Pari,
    /// Magma: `Matrix(Integers(), 2, 2, [1, 2, 3, 4])` or a printout.
    Magma,
    /// numpy: `array([[1, 2], [3, 4]])` or a printout.
    Numpy,
    /// Python lists or tuples: `[[1, 2], [3, 4]]`.
    Python,
    /// JSON arrays of numbers or strings, alone or in an object.
    Json,
    /// GAP: `[ [ 1, 2 ], [ 3, 4 ] ]`.
    Gap,
    /// Mathematica: `{{1, 2}, {3, 4}}`.
    Mathematica,
    /// Julia and MATLAB: `[1 2; 3 4]`, where a line break also ends a row. Also named `matlab`.
    Julia,
    /// FLINT: the numbers of rows and columns, then the entries.
    Flint,
    /// One row a line, with blanks between entries.
    Table,
    /// One row a line, with commas or semicolons between entries.
    Csv,
    /// One row a line, with one tab between entries.
    Tsv,
    /// MatrixMarket, array or coordinate. Also named `mtx`.
    MatrixMarket,
    /// The sparse format of LinBox.
    Sms,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &[
        Self::Fplll,
        Self::Sage,
        Self::Pari,
        Self::Magma,
        Self::Numpy,
        Self::Python,
        Self::Json,
        Self::Gap,
        Self::Mathematica,
        Self::Julia,
        Self::Flint,
        Self::Table,
        Self::Csv,
        Self::Tsv,
        Self::MatrixMarket,
        Self::Sms,
    ];

    /// The lower-case name that `Display` writes and `FromStr` reads.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Fplll => "fplll",
            Self::Sage => "sage",
            Self::Pari => "pari",
            Self::Magma => "magma",
            Self::Numpy => "numpy",
            Self::Python => "python",
            Self::Json => "json",
            Self::Gap => "gap",
            Self::Mathematica => "mathematica",
            Self::Julia => "julia",
            Self::Flint => "flint",
            Self::Table => "table",
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            Self::MatrixMarket => "matrix-market",
            Self::Sms => "sms",
        }
    }

    pub(crate) fn is_bracketed(self) -> bool {
        !matches!(self, Self::Flint | Self::Table | Self::Csv | Self::Tsv | Self::MatrixMarket | Self::Sms)
    }
}

/// A format that is written. Each is valid input for its tool as it stands.
///
/// ```
/// use lattice_io::OutputFormat;
///
/// assert_eq!("gp".parse(), Ok(OutputFormat::Pari));
/// assert_eq!(OutputFormat::default().name(), "fplll");
/// assert!(OutputFormat::ALL.contains(&OutputFormat::Json));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OutputFormat {
    /// `[[1 2] [3 4]]`, a row on each line, for fplll and NTL.
    #[default]
    Fplll,
    /// `matrix(ZZ, [[1, 2], [3, 4]])`, a row on each line.
    Sage,
    /// `[1, 2; 3, 4]` on one line, or `Mat([1, 2])` for a single row.
    Pari,
    /// `Matrix(Integers(), 2, 2, [1, 2, 3, 4]);`, a row on each line.
    Magma,
    /// `[["1","2"],["3","4"]]` on one line. Entries are strings so that no reader rounds them.
    Json,
    /// `1,2` and `3,4` on a line each, with no header.
    Csv,
}

impl OutputFormat {
    /// Every format.
    pub const ALL: &'static [Self] =
        &[Self::Fplll, Self::Sage, Self::Pari, Self::Magma, Self::Json, Self::Csv];

    /// The lower-case name that `Display` writes and `FromStr` reads.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Fplll => Format::Fplll,
            Self::Sage => Format::Sage,
            Self::Pari => Format::Pari,
            Self::Magma => Format::Magma,
            Self::Json => Format::Json,
            Self::Csv => Format::Csv,
        }
        .name()
    }
}

fn find_by_name<F: Copy + fmt::Display>(name: &str, formats: &[F]) -> Result<F, ParseError> {
    let lower_case = name.to_ascii_lowercase();
    let wanted = match lower_case.as_str() {
        "ntl" => "fplll",
        "fpylll" => "sage",
        "gp" => "pari",
        "matlab" => "julia",
        "mtx" | "matrixmarket" => "matrix-market",
        other => other,
    };
    let names: Vec<String> = formats.iter().map(F::to_string).collect();
    names.iter().position(|known| known == wanted).map(|index| formats[index]).ok_or_else(|| {
        let cause = format!("{} is not one of the formats {}", quote(name.as_bytes()), names.join(", "));
        ParseError::new(ErrorKind::UnknownFormat, cause)
    })
}

macro_rules! convert_by_name {
    ($format:ty) => {
        impl FromStr for $format {
            type Err = ParseError;

            fn from_str(name: &str) -> Result<Self, ParseError> {
                find_by_name(name, Self::ALL)
            }
        }

        impl fmt::Display for $format {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

convert_by_name!(Format);
convert_by_name!(OutputFormat);
