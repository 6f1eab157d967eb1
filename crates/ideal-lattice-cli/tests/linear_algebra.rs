//! `hnf`, `snf`, `det` and `solve`.

mod common;

use common::{Folder, run};
use serde_json::json;

const A: &str = "[[2 4]\n[1 5]]";

#[test]
fn forms_as_json_and_as_text() {
    let hermite = json!({"h": [["1", "5"], ["0", "6"]], "u": [["0", "1"], ["-1", "2"]]});
    assert_eq!(run("hnf --json --transform", A).json(), hermite);
    assert_eq!(run("hnf --lower", A).text(), "[[6 0]\n[5 1]]\n");
    assert_eq!(run("hnf --transform --only u", A).text(), "[[0 1]\n[-1 2]]\n");
    assert_eq!(run("snf", "[[2 4 6][4 8 12]]").text(), "[[2 0 0]\n[0 0 0]]\n");
    let smith = run("snf --json --transform --massager", A).json();
    assert_eq!(smith["invariant_factors"], json!(["1", "6"]));
    assert!(["u", "v", "m"].iter().all(|key| smith[key].as_array().unwrap().len() == 2));
    assert_eq!(run("det --json", A).json(), json!({"determinant": "6"}));
    assert_eq!(run("det", A).text(), "6\n");
}

#[test]
fn every_output_format_reads_back() {
    let folder = Folder::with(&[("a", A)]);
    for format in ["fplll", "sage", "pari", "magma", "json", "csv"] {
        assert_eq!(run("hnf", &run(&format!("hnf --to {format}"), A).text()).text(), "[[1 5]\n[0 6]]\n");
        assert_eq!(run("det", &run(&format!("det --to {format}"), A).text()).text(), "6\n");
        let inverse = folder.run(&format!("solve a - --to {format}"), "[[1 0][0 1]]");
        assert!((inverse.out.clone() + &inverse.err).contains("denominator 6"));
        assert_eq!(run("det", &inverse.out).text(), "6\n");
    }
}

#[test]
fn solutions_and_refusals() {
    let folder = Folder::with(&[("a", A), ("singular", "[[1 2][2 4]]")]);
    let expected = json!({"numerator": [["1"], ["1"]], "denominator": "6"});
    assert_eq!(folder.run("solve a - --json", "[[1][1]]").json(), expected);
    folder.run("solve a -", "[[1 1]]").assert_refused("2 rows");
    folder.run("solve singular a", "").assert_refused("rank is 1");
    folder.run("solve - -", A).assert_refused("standard input");
    folder.run("snf singular --massager", "").assert_refused("rank is 1");
    run("det", "[[1 2 3]]").assert_refused("square");
    run("hnf --only u", A).assert_refused("--only");
    run("hnf --transform", "60000 1 M\n1 1 5\n0 0 0").assert_refused("too large");
    run("snf --transform", "1 60000 M\n1 1 5\n0 0 0").assert_refused("too large");
}
