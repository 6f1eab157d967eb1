//! The oracle obeys its own laws and gives known values, and the suite notices a wrong backend.

use lattice_core::conformance::{self, Reference};
use lattice_core::{
    Backend, HermiteDecomposition, Integer, Massager, Matrix, Result, SmithDecomposition, Solver, Triangle,
};

#[test]
fn the_reference_conforms() {
    conformance::run(&Reference).unwrap();
}

#[test]
fn known_values() {
    let a = Matrix::from_rows([[6, -8, -5], [3, -7, -4], [6, 1, -1]]).unwrap();
    let lower = Matrix::from_rows([[9, 0, 0], [6, 1, 0], [0, 0, 1]]).unwrap();
    assert_eq!(Reference.hermite(&a, Triangle::Lower).unwrap(), lower);
    assert_eq!(Reference.determinant(&a).unwrap(), 9.into());
    assert_eq!(Reference.determinant(&a.select([1, 0, 2], 0..3)).unwrap(), (-9).into());
    assert_eq!(Reference.determinant(&Matrix::from_rows([[0, 1], [1, 0]]).unwrap()).unwrap(), (-1).into());
    assert_eq!(Reference.smith(&a).unwrap(), [1, 1, 9].map(Integer::from));
}

/// Right in everything but the second condition on a massager.
struct ZeroMassager;

impl Backend for ZeroMassager {
    fn name(&self) -> &str {
        "faulty"
    }
    fn product(&self, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        Reference.product(a, b)
    }
    fn rank(&self, a: &Matrix) -> Result<usize> {
        Reference.rank(a)
    }
    fn determinant(&self, a: &Matrix) -> Result<Integer> {
        Reference.determinant(a)
    }
    fn solver(&self, a: &Matrix) -> Result<Box<dyn Solver>> {
        Reference.solver(a)
    }
    fn hermite(&self, a: &Matrix, triangle: Triangle) -> Result<Matrix> {
        Reference.hermite(a, triangle)
    }
    fn hermite_with_transform(&self, a: &Matrix, triangle: Triangle) -> Result<HermiteDecomposition> {
        Reference.hermite_with_transform(a, triangle)
    }
    fn smith(&self, a: &Matrix) -> Result<Vec<Integer>> {
        Reference.smith(a)
    }
    fn smith_with_transforms(&self, a: &Matrix) -> Result<SmithDecomposition> {
        Reference.smith_with_transforms(a)
    }
    fn massager(&self, a: &Matrix) -> Result<Massager> {
        let factors = Reference.massager(a)?.invariant_factors().to_vec();
        Ok(Massager::new(factors, Matrix::zeros(a.rows(), a.rows())))
    }
}

#[test]
fn a_wrong_backend_fails() {
    let failure = conformance::run(&ZeroMassager).unwrap_err().to_string();
    assert!(failure.starts_with("massager: no W"), "{failure}");
}
