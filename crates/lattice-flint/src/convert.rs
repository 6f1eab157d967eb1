//! Conversions to and from `rug::Integer`, by limbs.

use lattice_core::{Entry, Integer};
use rug::integer::Order;

/// The same value as a [`rug::Integer`], in time linear in its length.
///
/// ```
/// assert_eq!(lattice_flint::to_rug(&(-7).into()), -7);
/// ```
pub fn to_rug(value: &Integer) -> rug::Integer {
    let magnitude = rug::Integer::from_digits(&value.magnitude().to_u64_digits(), Order::Lsf);
    if value < &Integer::ZERO { -magnitude } else { magnitude }
}

/// The same value as an [`Integer`], in time linear in its length.
///
/// ```
/// use lattice_core::Matrix;
/// use lattice_flint::{from_rug, rug};
///
/// let power = rug::Integer::from(1) << 100;
/// assert_eq!(Matrix::from_rows([[from_rug(&power)]])?.max_bits(), 101);
/// # Ok::<(), lattice_core::Error>(())
/// ```
pub fn from_rug(value: &rug::Integer) -> Integer {
    Entry::Limbs { negative: value.is_negative(), limbs: &value.to_digits(Order::Lsf) }.to_integer()
}
