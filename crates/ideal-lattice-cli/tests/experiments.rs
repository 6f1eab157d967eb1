//! `gen` and `experiment`.

mod common;

use common::{Folder, run};
use serde_json::json;

/// These matrices are promised for every platform and release.
#[test]
fn seeds_keep_their_meaning() {
    for (arguments, expected) in [
        ("random --dim 3 --bound 4 --seed 1", "[[-15 -16 16]\n[15 -7 -14]\n[16 -1 -14]]\n"),
        ("random --dim 1 --bound 70 --seed 1", "[[-1152745695979425576693]]\n"),
        ("ideal --dim 3 --bound 4 --seed 1 --scramble 3", "[[-11 -11 -7]\n[-7 -11 -11]\n[-22 -18 -18]]\n"),
        (
            "ideal --dim 8 --bound 3 --ring cyclotomic:20 --scramble 16 --seed 1",
            include_str!("fixtures/v1-ideal.txt"),
        ),
        ("prime-ideal --dim 3 --bound 3", "[[349 0 0]\n[47 1 0]\n[234 0 1]]\n"),
        (
            "prime-ideal --dim 2 --bound 50 --seed 1",
            "[[1188434981184759227099150033851 0]\n[281018767125113500419150433282 1]]\n",
        ),
    ] {
        assert_eq!(run(&format!("gen {arguments}"), "").text(), expected);
    }
}

#[test]
fn impossible_requests_are_refused() {
    for (arguments, cause) in [
        ("gen random --dim 1000000000", "limit"),
        ("gen random --dim 0", "1 or more"),
        ("gen random --dim 3 --bound 4000000000", "limit"),
        ("gen random --dim 3 --scramble 99999999999999", "limit"),
        ("gen random --dim 2 --ring x^2+1", "no ring"),
        ("gen ideal --dim 3 --bound 0", "bound"),
        ("gen ideal --dim 3 --ring x^2+1", "degree 2"),
        ("gen prime-ideal --dim 2 --ring x^2+2", "cyclotomic"),
        ("experiment density --dim 5 --bound 3 --exhaustive", "too many"),
        ("experiment density --dim 2 --bound 0 --exhaustive --range 0..82", "81 matrices"),
        ("experiment timing --dim 10,1000000000", "limit"),
        ("experiment timing --dim 5-3", "empty"),
        ("experiment timing --csv same --svg same", "same file"),
    ] {
        run(arguments, "").assert_refused(cause);
    }
}

#[test]
fn exhaustive_counts_are_the_known_ones() {
    for (cell, expected) in
        [("--dim 2 --bound 3", [81_152, 54_656, 46_960]), ("--dim 3 --bound 0", [11_808, 8_208, 1_248])]
    {
        let row = run(&format!("experiment density {cell} --exhaustive --json"), "").json();
        assert_eq!(["samples", "ideal", "ding_lindner"].map(|key| row[key].as_u64().unwrap()), expected);
    }
}

#[test]
fn samples_depend_on_neither_threads_nor_ranges() {
    let row = |flags: &str| run(&format!("experiment density --dim 3 --bound 3 --json {flags}"), "").json();
    let ideal = |flags| row(flags)["ideal"].as_u64().unwrap();
    assert_eq!(
        ideal("--samples 30000 --threads 1"),
        ideal("--range 0..7001 --threads 3") + ideal("--range 7001..30000")
    );
    let whole = row("--samples 30000");
    assert!((whole["low"].as_f64().unwrap()..whole["high"].as_f64().unwrap()).contains(&0.016524));
}

#[test]
fn tables_and_figures_are_written() {
    let folder = Folder::with(&[]);
    let methods = "auto,ding-lindner-as-published";
    let command = format!(
        "experiment timing --dim 6,100 --bound 5 --samples 1 --method {methods} --csv t.csv --svg t.svg --json"
    );
    let rows = folder.run(&command, "").lines();
    assert_eq!((rows.len(), folder.read("t.csv").lines().count()), (8, 9));
    assert_eq!((&rows[0]["paper_seconds"], &rows[6]["paper_seconds"]), (&json!(null), &json!(0.467)));
    assert_eq!((&rows[4]["ideal"], &rows[6]["ideal"]), (&json!(0), &json!(1)));
    assert!(["dimension", "seconds", "paper"].iter().all(|label| folder.read("t.svg").contains(label)));

    folder.run("experiment density --dim 9 --bound 9 --samples 3 --svg d.svg", "").text();
    assert!(folder.read("d.svg").contains("nothing above zero"));
}
