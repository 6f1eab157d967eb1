//! The test of Ding and Lindner (ePrint 2007/322), as published and mended.

use lattice_arith::crt;
use lattice_core::{Integer, Matrix};
use num_integer::Integer as _;
use num_traits::Zero;

use super::Verdict;
use crate::coset::Coset;
use crate::{Lattice, Polynomial, Reason, Result};

impl Lattice {
    /// Ding and Lindner's test **with its flaw**, for experiments: the f it finds, if any.
    ///
    /// It misses exactly the ideals whose class contains xⁿ, so `None` proves nothing.
    /// [`Method::DingLindner`](crate::Method::DingLindner) is the mended test. Both cost a Hermite
    /// form and a triangular solve with n right-hand sides.
    ///
    /// ```
    /// use ideal_lattice::{Lattice, Matrix};
    ///
    /// let lattice = Lattice::new(Matrix::from_rows([[6, -8, -5], [3, -7, -4], [6, 1, -1]])?)?;
    /// assert!(lattice.identify()?.is_ideal());
    /// assert_eq!(lattice.ding_lindner_as_published()?, None);
    /// # Ok::<(), ideal_lattice::Error>(())
    /// ```
    pub fn ding_lindner_as_published(&self) -> Result<Option<Polynomial>> {
        Ok(test(self, false)?.ok().map(|coset| coset.member))
    }
}

pub(super) fn mended(lattice: &Lattice) -> Result<Verdict> {
    test(lattice, true)
}

fn test(lattice: &Lattice, accept_zero: bool) -> Result<Verdict> {
    let (n, backend) = (lattice.dimension(), &lattice.0.backend);
    let h = lattice.lower_hermite()?.transpose();
    let (z, determinant) = (h.entry(n - 1, n - 1), crt::product((0..n).map(|i| h.entry(i, i))));
    let rejected =
        || Ok(Err(if lattice.is_divisible_by(&z) { Reason::NotClosed } else { Reason::NotDivisible }));

    // P = adj(H)·M·H = det·H⁻¹·M·H, so a column is 0 modulo det when H⁻¹·M·H is integral there.
    let shifted = Matrix::from_fn(n, n, |i, j| if i == 0 { Integer::ZERO } else { h.entry(i - 1, j) });
    let solver = backend.solver(&h)?;
    if solver.solve_integer(&shifted.select(0..n, 0..n - 1))?.is_none() {
        return rejected();
    }
    let last = solver.solve(&shifted.select(0..n, [n - 1]))?;
    let factor = &determinant / last.denominator();
    let c: Vec<Integer> =
        last.numerator().column(0).iter().map(|x| (x * &factor).mod_floor(&determinant)).collect();
    if !accept_zero && c.iter().all(Integer::is_zero) {
        return rejected();
    }
    // q* ≡ c/z mod det/z and q* ≡ 0 mod z. Here z divides det/z, or c = 0, so the two congruences
    // agree only if z² divides c, and c/z then meets both.
    if !c.iter().all(|x| x.is_multiple_of(&(&z * &z))) {
        return rejected();
    }
    let scaled = backend.product(&h, &Matrix::from_fn(n, 1, |i, _| &c[i] / &z))?.column(0);
    let member = Polynomial::from_low(scaled.iter().map(|x| x / &determinant).collect());
    Ok(Ok(Coset { scale: z, member }))
}
