//! What editors, spreadsheets and terminals do to a file.

use crate::{SAMPLE, assert_reads, read};

const CLEAN: [&str; 8] = [
    "[[1 -2 3]\n[40 5 -6]]\n",
    "[1 -2 3]\n[40 5 -6]\n",
    "[1, -2, 3;\n40, 5, -6]\n",
    "1 -2 3\n40 5 -6\n",
    "1,-2,3\n40,5,-6\n",
    "1;-2;3\n40;5;-6\n",
    "1\t-2\t3\n40\t5\t-6\n",
    "2 3 M\n1 1 1\n1 2 -2\n1 3 3\n2 1 40\n2 2 5\n2 3 -6\n0 0 0\n",
];

#[test]
fn encodings() {
    for text in CLEAN {
        let marked = format!("\u{feff}{text}");
        assert_reads(&marked, SAMPLE);
        for text in [text, &marked] {
            assert_reads(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), SAMPLE);
            assert_reads(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), SAMPLE);
        }
        assert_reads(marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect::<Vec<_>>(), SAMPLE);
        assert_reads([b"R\xe9seau r\xe9duit\n", text.as_bytes()].concat(), SAMPLE);
    }
}

#[test]
fn line_ends_blanks_and_signs_need_no_note() {
    let changes = [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", "\n\n"),
        ("\n", "  \n"),
        ("-", "−"),
        ("-", "–"),
        ("4", "\x1b[1;31m4\x1b[0m"),
        (" ", "\u{a0}"),
    ];
    for text in CLEAN {
        assert_reads(text.trim_end(), SAMPLE);
        for (from, to) in changes {
            assert!(assert_reads(text.replace(from, to), SAMPLE).notes().is_empty());
        }
    }
    assert_reads("1\u{a0}234\n5\u{a0}678", [[1, 234], [5, 678]]);
    assert_reads(b"1\xa02\n3\xa04\n\x1a", [[1, 2], [3, 4]]);
}

#[test]
fn comments_are_skipped_and_noted() {
    for text in CLEAN {
        for comment in ["# 7 8 9", "% [7 8 9]", "// note", "\\\\ 7,8,9", "/* 7\n8 */", "(* 7 *)"] {
            let above = assert_reads(format!("{comment}\n{text}"), SAMPLE);
            assert_eq!(above.notes(), ["line 1: skipped a comment"]);
            let beside = assert_reads(text.replace('\n', &format!(" {comment}\n")), SAMPLE);
            assert!(beside.notes()[0].starts_with("line 1: skipped a comment, and "));
        }
    }
}

#[test]
fn wrapped_rows_and_continued_numbers() {
    assert_reads("[[1 -2\n  3]\n [40 5\n  -6]]", SAMPLE);
    assert_reads("[1 -2\n    3]\n[40 5\n    -6]", SAMPLE);
    assert_reads("[1, -2,\n3; 40, 5,\n-6]", SAMPLE);
    assert_reads("1 -2 \\\n3\n40 5 \\\n-6", SAMPLE);
    assert_reads("[ [ 1, -\\\n2, 3 ], [ 4\\\r\n    0, 5, -6 ] ]", SAMPLE);
    assert_reads("1\\\n2\\\n3 4", [[123, 4]]);
}

#[test]
fn spreadsheet_cells() {
    assert_reads("\"1\",\"-2\",\" 3 \"\n“40”,5,\"-6.0\"\n", SAMPLE);
    assert_reads(",,,\n,1,-2,3\n,,,\n\"\",\"\"\n,40,5,-6,,\n,,,\n", SAMPLE);
    assert!(assert_reads("1,-2,3,\n40,5,-6,", SAMPLE).notes()[0].contains("empty cells"));
    assert_reads("“1”,“-2”,“3”\n40,5,-6", SAMPLE);
    assert_reads("sep=;\n1;-2;3\n;;\n40;5;-6\n", SAMPLE);
}

#[test]
fn headers_and_titles_are_skipped_and_noted() {
    let titles = [
        "Reduced basis",
        "Basis 2 of 17, seed 42",
        "dim 3 seed 0",
        "n = 3, q = 17",
        "2 x 3 matrix",
        "2x3",
        "2024 results",
        "2024-03-01",
        "Run 1 2:",
        "[INFO] reduced basis",
        "(1) The reduced basis",
        "Shape: (2, 3)",
        "Базис",
        "x1,x2,x3",
        "\"col 1\",\"col 2\",\"col 3\"",
        "a b c",
    ];
    for text in CLEAN {
        for title in titles {
            let parsed = assert_reads(format!("{title}\n=====\n\n{text}"), SAMPLE);
            assert_eq!(parsed.notes(), [format!("line 1: skipped the heading `{title}`")]);
        }
        assert_reads(format!("```text\n{text}```\n"), SAMPLE);
    }
    assert_reads("Lattice 3,,\n1,-2,3\n40,5,-6", SAMPLE);
    assert_eq!(read("Reduced basis: [[1 2]]").notes(), ["line 1: skipped the label `Reduced basis:`"]);
    assert_eq!(read("text\n".repeat(9) + "1").notes()[4], "line 5: skipped 5 more lines of text");
}

#[test]
fn row_numbers_are_dropped_only_under_an_empty_name() {
    for text in [
        ",0,1,2\n0,1,-2,3\n1,40,5,-6\n",
        "\t0\t1\t2\n0\t1\t-2\t3\n1\t40\t5\t-6\n",
        "\ta\tb\tc\n0\t1\t-2\t3\n1\t40\t5\t-6\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,-2,3\n\"2\",40,5,-6\n",
    ] {
        assert!(assert_reads(text, SAMPLE).notes().iter().any(|note| note.contains("numbers the rows")));
    }
    assert_reads(",a,b,c\n,1,-2,3\n,40,5,-6\n", SAMPLE);
    assert!(assert_reads("id,a,b\n1,7,0\n2,0,7", [[1, 7, 0], [2, 0, 7]]).notes()[1].contains("first column"));
    assert!(assert_reads("0,1\n7,0\n0,7", [[0, 1], [7, 0], [0, 7]]).notes()[0].contains("first row"));
}

#[test]
fn an_uneven_gap_between_rows_is_noted() {
    for text in ["1 2\n\n3 4\n5 6", "[1 2]\n\n[3 4]\n[5 6]"] {
        let parsed = assert_reads(text, [[1, 2], [3, 4], [5, 6]]);
        assert!(parsed.notes()[0].starts_with("line 3: skipped a gap"));
    }
}
