//! Matrices of short integers in single precision, which halves the memory that a product reads.

use std::ops::Range;

use super::Kernel;

/// Rows are padded with zeros to a multiple of the widest vector.
pub(super) const LANES: usize = 8;

/// A matrix of integers of at most 24 bits.
pub(crate) struct Singles {
    values: Vec<f32>,
    stride: usize,
    /// Each row is zero outside its span, whose ends are multiples of `LANES`.
    spans: Vec<Range<usize>>,
}

impl Singles {
    /// The distance between rows in the `values` given to [`new`](Self::new).
    pub(crate) fn stride_for(columns: usize) -> usize {
        columns.max(1).next_multiple_of(LANES)
    }

    pub(crate) fn new(values: Vec<f32>, columns: usize) -> Self {
        let stride = Self::stride_for(columns);
        let span = |row: &[f32]| {
            let used = |lanes: &[f32]| lanes.iter().any(|&x| x != 0.0);
            let start = row.chunks(LANES).position(used).unwrap_or(0);
            LANES * start..row.chunks(LANES).rposition(used).map_or(0, |last| LANES * (last + 1))
        };
        Self { spans: values.chunks(stride).map(span).collect(), values, stride }
    }

    /// From a row-major matrix with at least one column.
    pub(crate) fn from_doubles(kernel: Kernel, doubles: &[f64], columns: usize) -> Self {
        let stride = Self::stride_for(columns);
        let mut values = vec![0.0; doubles.len() / columns * stride];
        kernel.for_each_row(&mut values, stride, |i, row| {
            row.iter_mut()
                .zip(&doubles[i * columns..][..columns])
                .for_each(|(single, &double)| *single = double as f32);
        });
        Self::new(values, columns)
    }

    pub(crate) fn rows(&self) -> usize {
        self.spans.len()
    }

    /// One row with its padding.
    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> &[f32] {
        &self.values[row * self.stride..][..self.stride]
    }

    /// The columns outside which all these rows are zero.
    #[inline(always)]
    pub(super) fn span(&self, rows: Range<usize>) -> Range<usize> {
        let used = self.spans[rows].iter().filter(|span| !span.is_empty()).cloned();
        used.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..0)
    }
}
