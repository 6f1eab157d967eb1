//! `identify`, `check` and `rings`, and the manners that all subcommands share.

mod common;

use std::process::{Command, Stdio};

use common::{BINARY, Folder, run};
use serde_json::json;

const GAUSSIAN: &str = "[[10 0]\n[4 2]]";

#[test]
fn json_has_the_documented_keys() {
    let ring =
        json!({"name": "cyclotomic, index 4; negacyclic (Ring-LWE, Falcon)", "polynomial": ["1", "0", "1"]});
    let answer = run("identify --json --threads 1", GAUSSIAN).json();
    assert_eq!(
        (&answer["ideal"], &answer["dimension"], &answer["scale"]),
        (&json!(true), &json!(2), &json!("2"))
    );
    assert_eq!((&answer["polynomial"], &answer["named_rings"][0]), (&ring["polynomial"], &ring));
    let canonical = run("identify --json --canonical --method ihnf", "[[6 -8 -5][3 -7 -4][6 1 -1]]").json();
    assert_eq!(canonical["polynomial"], json!(["0", "0", "0", "1"]));

    let refusal = run("identify --json --modules ../../samples/ntru.txt", "").json();
    assert_eq!((&refusal["ideal"], &refusal["modules"][0]["rank"]), (&json!(false), &json!(2)));
    assert!(refusal["reason"].is_string());
}

#[test]
fn text_leads_with_the_verdict_and_shortens_long_numbers() {
    let yes = run("identify ../../samples/hidden-ideal.txt", "").text();
    assert!(
        yes.starts_with("Ideal lattice of dimension 8.\nRing: Z[x]/(f) with f = x^8 - x^6 + x^4 - x^2 + 1\n")
    );
    assert!(include_str!("../../../README.md").contains(&yes));
    let no = run("identify", "[[1 0][0 2]]").text();
    assert!(
        no.starts_with("Not an ideal")
            && ["--modules", "--columns", "--reverse"].iter().all(|flag| no.contains(flag))
    );
    let long = run("identify", &run("gen prime-ideal --dim 3 --bound 100", "").text()).text();
    assert!(long.contains("digits)") && long.contains("--json") && long.len() < 400, "{long}");
}

#[test]
fn other_conventions() {
    for (flags, text) in
        [("--columns", "[[10 4][0 2]]"), ("--reverse", "0,10\n2,4"), ("--from sage", "[10 0]\n[4 2]")]
    {
        assert_eq!(run(&format!("identify {flags}"), text).text(), run("identify", GAUSSIAN).text());
    }
    let titled = run("identify", "My basis\n[[10 0]\n[4 2]]");
    assert!(titled.status == 0 && titled.err.contains("skipped"));
}

#[test]
fn bad_input_exits_2_with_its_cause() {
    run("identify", "[[1 2]\n[3]]").assert_refused("line 2");
    run("identify", "[[1 2]\n[3 4").assert_refused("cut off");
    run("identify", "").assert_refused("empty");
    run("identify", "[[1 2]\n[2 4]]").assert_refused("rank 1");
    run("identify missing.txt", "").assert_refused("missing.txt");
    run("identify --threads 0", GAUSSIAN).assert_refused("--threads");
    run("identify", "900000000 900000000 M\n0 0 0").assert_refused("limit");
    if cfg!(not(feature = "flint")) {
        run("identify --backend flint", GAUSSIAN).assert_refused("--features flint");
    }
}

#[test]
fn one_bad_file_does_not_lose_the_others() {
    let folder = Folder::with(&[("a\"b", GAUSSIAN), ("bad", "[[1"), ("c", "[[1 0][0 2]]")]);
    let outcome = folder.run("identify --json a\"b bad c", "");
    let files: Vec<_> = outcome.lines().iter().map(|line| line["file"].clone()).collect();
    assert_eq!((outcome.status, files), (2, vec![json!("a\"b"), json!("c")]));
    assert!(outcome.err.contains("bad"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut command = Command::new(BINARY);
    command.args(["gen", "random", "--dim", "300"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn check_answers_by_its_exit_status() {
    let folder = Folder::with(&[("ring.txt", "X**2 + 1\n")]);
    for (ring, status) in
        [("x^2+1", 0), ("cyclotomic:4", 0), ("[1,0,1]", 0), ("ring.txt", 0), ("x^2+2", 1), ("x-1", 0)]
    {
        assert_eq!(folder.run(&format!("check --ring {ring}"), GAUSSIAN).status, status, "{ring}");
    }
    assert_eq!(run("check ../../samples/ntru.txt --ring x^4+1 --json", "").json()["rank"], 2);
    run("check --ring 3x^2", GAUSSIAN).assert_refused("monic");
    run("check --ring x^3+1", GAUSSIAN).assert_refused("degree 3");
    run("check --ring x^99999999999", GAUSSIAN).assert_refused("limit");
    run("check --ring cyclotomic:524287", GAUSSIAN).assert_refused("out of range");
}

#[test]
fn listed_rings_pass_check() {
    let rings = run("rings --count 4 --irreducible", GAUSSIAN).text().replace(' ', "");
    assert_eq!(rings.lines().count(), 4);
    assert!(rings.lines().all(|ring| run(&format!("check --ring {ring}"), GAUSSIAN).status == 0));
    assert_eq!(run("rings --json", "[[1 0][0 2]]").json()["rings"], json!([]));
}

#[test]
fn help_has_examples_and_completions_name_the_flags() {
    for command in [
        "",
        "identify ",
        "check ",
        "rings ",
        "verify ",
        "hnf ",
        "snf ",
        "det ",
        "solve ",
        "gen ",
        "experiment density ",
    ] {
        assert!(run(&format!("{command}--help"), "").text().contains("Example"), "{command}");
    }
    assert!(run("completions bash", "").text().contains("--canonical"));
}
