//! Certificates: written, verified, tampered with, and kept from the first format version.

mod common;

use std::process::Command;

use common::{Folder, run};
use serde_json::{Value, json};

/// These files must stay as they are: every release has to verify them.
const FIXTURES: [(&str, &str); 2] = [
    (include_str!("fixtures/v1-ideal.txt"), include_str!("fixtures/v1-ideal.json")),
    (include_str!("fixtures/v1-not-ideal.txt"), include_str!("fixtures/v1-not-ideal.json")),
];

/// Each way to add 1 to one number of a certificate.
fn tamperings(value: &Value) -> Vec<Value> {
    let replaced = |change: &dyn Fn(&mut Value)| {
        let mut copy = value.clone();
        change(&mut copy);
        copy
    };
    match value {
        Value::String(text) => text.parse::<i64>().iter().map(|x| json!((x + 1).to_string())).collect(),
        Value::Array(items) => (0..items.len())
            .flat_map(|i| {
                tamperings(&items[i]).into_iter().map(move |new| replaced(&|copy| copy[i] = new.clone()))
            })
            .collect(),
        // Any other modulus may prove the rank just as well.
        Value::Object(map) => (map.iter().filter(|(key, _)| *key != "rank_modulus"))
            .flat_map(|(key, old)| {
                tamperings(old).into_iter().map(move |new| replaced(&|copy| copy[key] = new.clone()))
            })
            .collect(),
        _ => Vec::new(),
    }
}

/// Matrices and certificates, each with whether it is a proof.
fn cases() -> Vec<(String, String, bool)> {
    let mut cases = Vec::new();
    for (which, (matrix, certificate)) in FIXTURES.into_iter().enumerate() {
        cases.push((matrix.into(), certificate.into(), true));
        cases.push((FIXTURES[1 - which].0.into(), certificate.into(), false));
        cases.push(("[[1 0][0 1]]".into(), certificate.into(), false));
    }
    let every_seventh = tamperings(&serde_json::from_str(FIXTURES[0].1).unwrap()).into_iter().step_by(7);
    cases.extend(every_seventh.map(|changed| (FIXTURES[0].0.into(), changed.to_string(), false)));
    for (from, to) in
        [("\"127\"", "\"1\""), ("\"127\"", "\"0\""), ("\"110\"", "\"111\""), ("\"122\"", "\"123\"")]
    {
        cases.push((FIXTURES[1].0.into(), FIXTURES[1].1.replace(from, to), false));
    }
    cases.push((FIXTURES[0].0.into(), FIXTURES[0].1.replace("2147483647", "1"), false));
    // Closed under x, but not of full rank.
    let closed = json!({"format": "ideal-lattice-certificate", "version": 1, "ideal": true,
        "polynomial": ["0", "0", "1"], "rank_modulus": "7", "t": [["0", "0"], ["0", "0"]]});
    cases.push(("[[0 1][0 2]]".into(), closed.to_string(), false));
    for matrix in ["[[-7]]", "[[10 0][4 2][0 10]]", "[[1 0][0 2]]", "[[2 0 0][0 3 0][0 0 1][2 3 1]]"] {
        let folder = Folder::with(&[]);
        folder.run("identify --certificate proof", matrix).text();
        cases.push((matrix.into(), folder.read("proof"), true));
    }
    cases
}

#[test]
fn verify_accepts_exactly_the_proofs() {
    for (matrix, certificate, valid) in cases() {
        let outcome = Folder::with(&[("matrix", &matrix)]).run("verify matrix - --json", &certificate);
        assert_eq!(
            (outcome.status, &outcome.lines()[0]["valid"]),
            (i32::from(!valid), &json!(valid)),
            "{certificate}"
        );
    }
}

#[test]
#[ignore = "needs python3, which a plain `cargo test` must not; `cargo xtask ci` runs it"]
fn the_python_checker_agrees() {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/check_certificate.py");
    for (matrix, certificate, valid) in cases() {
        let folder = Folder::with(&[("matrix", &matrix), ("proof", &certificate)]);
        let output = Command::new("python3")
            .args([script, "matrix", "proof"])
            .current_dir(folder.path())
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(i32::from(!valid)), &b""[..]),
            "{certificate}"
        );
    }
}

#[test]
fn malformed_certificates_exit_2() {
    let good = FIXTURES[0].1;
    let broken = [
        (good[..100].to_string(), "malformed"),
        ("[".repeat(100_000), "malformed"),
        (good.replace("\"version\":1", "\"version\":2"), "version is 2"),
        (good.replace("\"t\"", "\"s\""), "\"t\" is missing"),
        (good.replace("\"11\"", "\"1.5\""), "integer"),
        (good.replace("\"11\",", ""), "differ in length"),
    ];
    for (certificate, cause) in broken {
        run("verify tests/fixtures/v1-ideal.txt -", &certificate).assert_refused(cause);
    }
}

#[test]
fn a_failure_leaves_files_as_they_were() {
    let folder = Folder::with(&[("matrix", "[[1 0][0 2]]"), ("proof", "old")]);
    folder.run("identify --certificate proof", "[[1 2][2 4]]").assert_refused("rank");
    folder.run("identify matrix --certificate matrix", "").assert_refused("overwrite");
    folder.run("identify matrix matrix --certificate proof", "").assert_refused("one input");
    folder.run("identify matrix --certificate nowhere/proof", "").assert_refused("cannot write");
    assert_eq!((folder.read("proof"), folder.read("matrix")), ("old".into(), "[[1 0][0 2]]".into()));
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
}
