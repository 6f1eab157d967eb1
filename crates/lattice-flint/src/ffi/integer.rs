//! FLINT's integer.

use flint_sys::flint::fmpz;
use flint_sys::fmpq::_fmpq_reconstruct_fmpz_2;
use flint_sys::fmpz::*;
use lattice_core::{Entry, Integer};

use super::{Prime, enrol_thread};

/// A word of at most this absolute value is its own `fmpz`. Any other `fmpz` is a tagged pointer.
const LARGEST_INLINE: i64 = (1 << 62) - 1;

/// An owned `fmpz`. FLINT allows it to be read from several threads and cleared from any.
#[repr(transparent)]
pub(crate) struct Fmpz(pub(super) fmpz);

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: the value is initialised, and is not used again.
        unsafe { fmpz_clear(&mut self.0) }
    }
}

impl Clone for Fmpz {
    fn clone(&self) -> Self {
        let mut copy = Self::new(0);
        copy.assign(self);
        copy
    }
}

impl From<&Integer> for Fmpz {
    fn from(value: &Integer) -> Self {
        let (mut result, limbs) = (Self::new(0), value.magnitude().to_u64_digits());
        result.assign_entry(Entry::Limbs { negative: value < &Integer::ZERO, limbs: &limbs });
        result
    }
}

impl Fmpz {
    pub(crate) fn new(value: i32) -> Self {
        enrol_thread();
        Self(value.into())
    }

    fn is_inline(&self) -> bool {
        self.0 <= LARGEST_INLINE
    }

    pub(crate) fn assign(&mut self, other: &Self) {
        // SAFETY: both values are initialised.
        unsafe { fmpz_set(&mut self.0, &other.0) }
    }

    #[inline]
    pub(crate) fn assign_entry(&mut self, entry: Entry<'_>) {
        match entry {
            Entry::Word(word @ -0x3fff_ffff_ffff_ffff..=LARGEST_INLINE) if self.is_inline() => self.0 = word,
            // SAFETY: the value is initialised.
            Entry::Word(word) => unsafe { fmpz_set_si(&mut self.0, word) },
            Entry::Limbs { limbs: [], .. } => self.assign_entry(Entry::Word(0)),
            Entry::Limbs { negative, limbs } => {
                // SAFETY: the pointer and the length are those of a slice that is not empty.
                unsafe { fmpz_set_ui_array(&mut self.0, limbs.as_ptr(), limbs.len() as i64) };
                if negative {
                    self.negate();
                }
            }
        }
    }

    /// The value, with its limbs borrowed from GMP.
    #[inline]
    pub(crate) fn as_entry(&self) -> Entry<'_> {
        if self.is_inline() {
            return Entry::Word(self.0);
        }
        // SAFETY: as in FLINT's COEFF_TO_PTR, this is the address of an initialised `mpz` with
        // |size| > 0 limbs, and nothing changes it while `self` is borrowed.
        unsafe {
            let mpz = &*((self.0 << 2) as *const flint_sys::deps::__mpz_struct);
            let limbs = std::slice::from_raw_parts(mpz._mp_d, mpz._mp_size.unsigned_abs() as usize);
            Entry::Limbs { negative: mpz._mp_size < 0, limbs }
        }
    }

    pub(crate) fn to_integer(&self) -> Integer {
        self.as_entry().to_integer()
    }

    pub(crate) fn bits(&self) -> u64 {
        self.as_entry().bits()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0 == 0
    }

    pub(crate) fn is_negative(&self) -> bool {
        matches!(self.as_entry(), Entry::Word(..0) | Entry::Limbs { negative: true, .. })
    }

    pub(crate) fn power_of_two(exponent: u64) -> Self {
        let mut power = Self::new(0);
        // SAFETY: the value is initialised.
        unsafe { fmpz_setbit(&mut power.0, exponent) };
        power
    }

    pub(crate) fn negate(&mut self) {
        let this = &raw mut self.0;
        // SAFETY: the value is initialised, and FLINT's integer functions allow aliasing.
        unsafe { fmpz_neg(this, this) }
    }

    /// Adds `a`·`b`.
    pub(crate) fn add_product(&mut self, a: &Self, b: &Self) {
        // SAFETY: all three values are initialised.
        unsafe { fmpz_addmul(&mut self.0, &a.0, &b.0) }
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let mut product = Self::new(0);
        product.add_product(self, other);
        product
    }

    /// Divides by a nonzero divisor of the value.
    pub(crate) fn divide_exactly(&mut self, divisor: &Self) {
        assert!(!divisor.is_zero());
        let this = &raw mut self.0;
        // SAFETY: the values are initialised, the divisor is not zero, and aliasing is allowed.
        unsafe { fmpz_divexact(this, this, &divisor.0) }
    }

    /// The nonnegative greatest common divisor.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        let mut gcd = Self::new(0);
        // SAFETY: all three values are initialised.
        unsafe { fmpz_gcd(&mut gcd.0, &self.0, &other.0) };
        gcd
    }

    /// The residue of least absolute value.
    pub(crate) fn balanced_residue(&self, modulus: &Self) -> Self {
        assert!(!modulus.is_zero());
        let mut residue = Self::new(0);
        // SAFETY: all three values are initialised, and the modulus is not zero.
        unsafe { fmpz_smod(&mut residue.0, &self.0, &modulus.0) };
        residue
    }

    /// The denominator of the fraction congruent to the value whose two parts are at most `bound`
    /// in absolute value, if there is one. The modulus must exceed 2·bound², so that it is unique.
    pub(crate) fn reconstructed_denominator(&self, modulus: &Self, bound: &Self) -> Option<Self> {
        assert!(!modulus.is_negative() && !bound.is_negative() && !bound.is_zero());
        assert!(modulus.bits() > 2 * bound.bits() + 1);
        let (mut residue, mut numerator, mut denominator) = (Self::new(0), Self::new(0), Self::new(0));
        // SAFETY: all values are initialised; 0 ≤ residue < modulus and 0 < 2·bound² < modulus.
        let found = unsafe {
            fmpz_mod(&mut residue.0, &self.0, &modulus.0);
            _fmpq_reconstruct_fmpz_2(
                &mut numerator.0,
                &mut denominator.0,
                &residue.0,
                &modulus.0,
                &bound.0,
                &bound.0,
            )
        };
        (found != 0).then_some(denominator)
    }

    /// The inverse modulo `prime`, unless that divides the value.
    pub(crate) fn inverse_modulo(&self, prime: Prime) -> Option<u64> {
        // SAFETY: the value is initialised, and a prime is not zero.
        let residue = unsafe { fmpz_fdiv_ui(&self.0, prime.get()) };
        (residue != 0).then(|| prime.invert(residue))
    }

    /// The integer of least absolute value that is congruent to this balanced residue modulo
    /// `modulus`, and to `residue` modulo a prime that does not divide `modulus`.
    pub(crate) fn with_residue(&self, modulus: &Self, residue: u64, prime: Prime) -> Self {
        assert!(modulus.inverse_modulo(prime).is_some() && residue < prime.get());
        let mut combined = Self::new(0);
        // SAFETY: the values are initialised, the moduli are coprime, and the residue is reduced.
        unsafe { fmpz_CRT_ui(&mut combined.0, &self.0, &modulus.0, residue, prime.get(), 1) };
        combined
    }
}
