//! Safe owners of FLINT's values: the only module with `unsafe`.
//!
//! An owner is initialised when it is made and cleared when it is dropped, so a reference to one is
//! valid for C. FLINT aborts on a wrong shape or a zero divisor, or does not look; each wrapper
//! asserts its preconditions first, and callers turn bad input into errors before they get here.

mod forms;
mod integer;
mod matrix;
mod modular;

pub(crate) use integer::Fmpz;
pub(crate) use matrix::FmpzMat;
pub(crate) use modular::{Factorisation, Prime, Residues};

/// Frees a thread's share of FLINT's caches when the thread ends.
struct ThreadCaches;

impl Drop for ThreadCaches {
    fn drop(&mut self) {
        // SAFETY: this frees only unused memory cached by this thread. Live values stay valid, and
        // another thread may clear them.
        unsafe { flint_sys::flint::flint_cleanup() }
    }
}

/// Called by every constructor, since a thread has caches only after it has made a value.
fn enrol_thread() {
    thread_local!(static CACHES: ThreadCaches = const { ThreadCaches });
    // This fails only in another destructor of an ending thread, when it is too late to enrol.
    let _ = CACHES.try_with(|_| ());
}
