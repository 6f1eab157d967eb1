//! The lines that `--json` prints.

use std::io::{self, Write};

use ideal_lattice::lattice_core::Entry;
use ideal_lattice::{Integer, Matrix, NamedRing, Polynomial};
use serde::ser::{Serialize, SerializeMap, SerializeSeq, Serializer};

/// One object, with its keys in the order given.
#[derive(Default)]
pub(crate) struct Object<'a>(Vec<(&'static str, Value<'a>)>);

/// Big integers become decimal strings, and everything else is plain JSON.
pub(crate) enum Value<'a> {
    Plain(serde_json::Value),
    Integer(&'a Integer),
    Integers(&'a [Integer]),
    Matrix(&'a Matrix),
    Row(&'a Matrix, usize),
    List(Vec<Value<'a>>),
    Object(Object<'a>),
}

impl<'a> Object<'a> {
    pub(crate) fn plain(self, key: &'static str, value: impl Into<serde_json::Value>) -> Self {
        self.with(key, Value::Plain(value.into()))
    }

    pub(crate) fn with(mut self, key: &'static str, value: Value<'a>) -> Self {
        self.0.push((key, value));
        self
    }

    pub(crate) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        serde_json::to_writer(&mut *out, self)?;
        writeln!(out)
    }
}

impl<'a> Value<'a> {
    pub(crate) fn polynomial(polynomial: &'a Polynomial) -> Self {
        Self::Integers(polynomial.coefficients())
    }

    pub(crate) fn ring(ring: &'a NamedRing) -> Object<'a> {
        Object::default().plain("name", ring.name()).with("polynomial", Self::polynomial(ring.polynomial()))
    }
}

impl Serialize for Object<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.0.len()))?;
        self.0.iter().try_for_each(|(key, value)| map.serialize_entry(key, value))?;
        map.end()
    }
}

impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Plain(ref value) => value.serialize(serializer),
            Self::Integer(value) => serializer.collect_str(value),
            Self::Integers(values) => serializer.collect_seq(values.iter().map(Self::Integer)),
            Self::Matrix(matrix) => serializer.collect_seq((0..matrix.rows()).map(|i| Self::Row(matrix, i))),
            Self::Row(matrix, i) => {
                let mut row = serializer.serialize_seq(Some(matrix.columns()))?;
                for j in 0..matrix.columns() {
                    matrix.visit(i, j, |entry| match entry {
                        Entry::Word(word) => row.serialize_element(&format_args!("{word}")),
                        long => row.serialize_element(&Value::Integer(&long.to_integer())),
                    })?;
                }
                row.end()
            }
            Self::List(ref values) => values.serialize(serializer),
            Self::Object(ref object) => object.serialize(serializer),
        }
    }
}
