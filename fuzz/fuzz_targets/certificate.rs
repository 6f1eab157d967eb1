//! A certificate that parses is written back unchanged, and never proves a false claim.
#![no_main]

use ideal_lattice::{Certificate, Matrix};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    let Ok(certificate) = Certificate::from_json(bytes) else { return };
    let mut written = Vec::new();
    certificate.write_json(&mut written).unwrap();
    assert_eq!(Certificate::from_json(&written).unwrap(), certificate);

    for (rows, ideal) in [([[5, 0], [2, 1]], true), ([[1, 0], [0, 2]], false), ([[0, 1], [0, 2]], false)] {
        let valid = certificate.verify(&Matrix::from_rows(rows).unwrap()).unwrap().is_valid();
        assert!(!valid || certificate.claims_ideal() == ideal);
    }
});
