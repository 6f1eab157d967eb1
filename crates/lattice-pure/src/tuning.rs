//! The backend behind [`Pure`](crate::Pure), with its kernel and cut-offs as values that tests vary.

use std::sync::OnceLock;

use lattice_core::{
    Backend, Error, HermiteDecomposition, Integer, Massager, Matrix, Result, SmithDecomposition, Solver,
    Triangle,
};
use lattice_forms::{Engine, Profile};

use crate::kernel::Kernel;
use crate::{cost, determinant, product, rank, solve};

/// None of these changes a result. The defaults come from sweeps over random square matrices.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    pub(crate) kernel: Kernel,
    /// Up to this dimension, word arithmetic beats setting up the vector kernels.
    pub(crate) small: usize,
    /// Elimination recurses down to this many columns.
    pub(crate) leaf: usize,
    /// Columns that an echelon form eliminates between updates of the rest.
    pub(crate) panel: usize,
    /// Columns that one thread lifts or multiplies at a time.
    pub(crate) chunk: usize,
    /// Overrides the estimated costs.
    pub(crate) elimination: Option<cost::Method>,
    /// Overrides the estimated costs of multiplying entry by entry.
    pub(crate) schoolbook: Option<bool>,
}

impl Tuning {
    pub(crate) fn for_this_machine() -> Result<&'static Self> {
        static TUNING: OnceLock<Result<Tuning>> = OnceLock::new();
        let choose = || {
            let name = std::env::var_os("LATTICE_KERNEL").unwrap_or_default();
            let kernels = Kernel::available();
            let kernel =
                kernels.iter().find(|(own, _)| name.is_empty() || name == *own).ok_or_else(|| {
                    let names: Vec<&str> = kernels.iter().map(|&(name, _)| name).collect();
                    Error::Backend(format!(
                        "LATTICE_KERNEL is {name:?}, but this processor offers: {}",
                        names.join(", ")
                    ))
                })?;
            Ok(Self::with_kernel(kernel.1))
        };
        TUNING.get_or_init(choose).as_ref().map_err(Clone::clone)
    }

    pub(crate) fn with_kernel(kernel: Kernel) -> Self {
        Self { kernel, small: 16, leaf: 16, panel: 64, chunk: 128, elimination: None, schoolbook: None }
    }

    /// For work that is already spread over the threads.
    pub(crate) fn on_one_thread(&self) -> Self {
        Self { kernel: self.kernel.on_one_thread(), ..*self }
    }
}

impl Backend for Tuning {
    fn name(&self) -> &str {
        crate::Pure.name()
    }

    fn product(&self, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        product::product(self, a, b)
    }

    fn rank(&self, a: &Matrix) -> Result<usize> {
        rank::rank(self, a)
    }

    fn determinant(&self, a: &Matrix) -> Result<Integer> {
        determinant::determinant(self, a)
    }

    fn solver(&self, a: &Matrix) -> Result<Box<dyn Solver>> {
        solve::prepare(self, a)
    }

    fn hermite(&self, a: &Matrix, triangle: Triangle) -> Result<Matrix> {
        lattice_forms::hermite(self, a, triangle)
    }

    fn hermite_with_transform(&self, a: &Matrix, triangle: Triangle) -> Result<HermiteDecomposition> {
        lattice_forms::hermite_with_transform(self, a, triangle)
    }

    fn smith(&self, a: &Matrix) -> Result<Vec<Integer>> {
        lattice_forms::smith(self, a)
    }

    fn smith_with_transforms(&self, a: &Matrix) -> Result<SmithDecomposition> {
        lattice_forms::smith_with_transforms(self, a)
    }

    fn massager(&self, a: &Matrix) -> Result<Massager> {
        lattice_forms::massager(self, a)
    }
}

impl Engine for Tuning {
    fn profile_modulo_prime(&self, a: &Matrix, attempt: usize) -> Result<Profile> {
        rank::profile(self, a, attempt)
    }

    fn determinant_given_divisor(&self, a: &Matrix, divisor: &Integer) -> Result<Integer> {
        determinant::given_divisor(self, a, divisor)
    }
}
