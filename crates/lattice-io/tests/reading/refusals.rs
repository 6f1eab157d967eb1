//! Input that must not be read, with the cause and the place that are reported.

use lattice_io::{ErrorKind, Format, ReadOptions, read_matrix, read_matrix_from};

use crate::{assert_refused, read_as, refusal};

#[test]
fn empty_input() {
    for text in
        ["", " \n", "\u{feff}", "# nothing\n", "[]", "[[]]", "[;]", "[[] []]", ",,\n", "only words", "{}"]
    {
        assert_eq!(refusal(text).kind(), ErrorKind::Empty, "{text:?}");
    }
}

#[test]
fn fractions() {
    let cases =
        [("[[1 2.5]]", 1, 5), ("1 2\n3 1/2", 2, 3), ("[1//2 1]", 1, 2), ("1;2\n3;4,5", 2, 3), ("1e-1", 1, 1)];
    assert_refused(ErrorKind::Fraction, &cases);
    assert_refused(ErrorKind::Fraction, &[("3.0000000000000000000001", 1, 1), ("1e-99999999999", 1, 1)]);
}

#[test]
fn floats_that_have_lost_digits() {
    let cases = [
        ("1 9007199254740992.0", 1, 3),
        ("[[-1.000000000000000000e+30]]", 1, 3),
        ("1,2\n3,1.23457E+11", 2, 3),
        ("1e99999999999", 1, 1),
        ("[1e999999999999999999999999]", 1, 2),
    ];
    assert_refused(ErrorKind::Imprecise, &cases);
}

#[test]
fn elided_printouts() {
    let cases = [
        ("[[1 2 ... 9]\n [1 2 ... 9]]", 1, 7),
        ("[[1 2]\n ...\n [3 4]]", 2, 2),
        ("array([[1, ..., 9]])", 1, 12),
        ("[1 2]\n...\n[3 4]", 2, 1),
        ("1 2 … 9\n", 1, 5),
        ("1 2\n⋮\n3 4", 2, 1),
        ("{{1, <<7>>, 9}}", 1, 6),
        ("40 x 40 dense matrix over Integer Ring", 1, 1),
    ];
    assert_refused(ErrorKind::Elided, &cases);
}

#[test]
fn ragged_rows() {
    let cases = [
        ("[[1 2]\n [3]]", 2, 2),
        ("[[1 2]\r\n[3 4 5]]", 2, 1),
        ("[[1 2] []]", 1, 8),
        ("[1 2]\r[3]", 2, 1),
        ("[1, 2; 3]", 1, 8),
        ("[1 2\n 3]", 2, 2),
        ("1 2 3\n4 5\n", 2, 1),
        ("1,2,3\n4,5,\n", 2, 1),
        ("7 8\n1 2 3\n4 5 6", 2, 1),
        ("1 3\n1 2 3\n4 5 6", 1, 1),
        ("2 2  1 2 3 4 5", 1, 6),
        ("matrix(ZZ, 2, 2, [1, 2, 3])", 1, 18),
        ("matrix(ZZ, 3, 2, [[1, 2], [3, 4]])", 1, 18),
        ("5 6\n[[1 2] [3 4]]", 1, 1),
    ];
    assert_refused(ErrorKind::Ragged, &cases);
    assert_eq!(
        refusal("[[1 2]\n [3]]").to_string(),
        "line 2, column 2: ragged rows: row 2 has 1 entry, but row 1 has 2"
    );
}

#[test]
fn every_cut_of_a_closed_format_is_refused() {
    for text in [
        "[[1 -2]\n[3 4]\n]",
        "[1, -2; 3, 4]",
        "[[\"1\",\"-2\"],[\"3\",\"4\"]]",
        "{\"h\": [[1, 2]]}",
        "Matrix(Integers(), 2, 2, [1, 2, 3, 4])",
        "array([[1, 2]], dtype=int)",
        "%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 1 5\n2 2 7",
        "%%MatrixMarket matrix array integer general\n1 2\n5\n7",
    ] {
        for end in 0..text.len() {
            assert!(
                read_matrix(&text.as_bytes()[..end], &ReadOptions::default()).is_err(),
                "{:?}",
                &text[..end]
            );
        }
    }
}

#[test]
fn cut_off_files() {
    let cases = [
        ("[[1 2]\n[3 4]\n", 2, 6),
        ("[[1 2]\n[3 ", 2, 3),
        ("[1 2]\n[3", 2, 3),
        ("[[1 2]\n[3 -", 2, 5),
        ("1,2\n3,\"4", 2, 5),
        ("1 2\n3 4\\\n", 2, 5),
        ("2 2  1 2 3", 1, 11),
        ("3 3\n1 2 3\n4 5 6\n", 1, 1),
        ("2 2 M\n1 1 5\n", 2, 6),
        ("matrix(ZZ, [[1]]", 1, 17),
        ("[[7 0]\n[3 1]\n]\n2 4 0\n[1 0", 5, 5),
    ];
    assert_refused(ErrorKind::Truncated, &cases);
    assert_eq!(refusal(b"\xff\xfe1\x002").kind(), ErrorKind::Truncated);
}

#[test]
fn a_row_with_a_typo_is_never_a_title() {
    let typos = [
        "1O",
        "l",
        "x",
        "abc",
        "NaN",
        "#N/A",
        "#REF!",
        "?",
        "-",
        "1-2",
        "2x",
        "1.2.3",
        "0x1F",
        "4#5",
        "5%",
        "1\u{200b}2",
    ];
    for (open, separator, close) in
        [("", " ", ""), ("", ",", ""), ("", ";", ""), ("", "\t", ""), ("[", " ", "]")]
    {
        for (width, typo) in (2..5).flat_map(|width| typos.map(|typo| (width, typo))) {
            for place in 0..3 * width {
                let mut cells = vec!["17"; 3 * width];
                cells[place] = typo;
                let rows = cells.chunks(width).map(|row| format!("{open}{}{close}\n", row.join(separator)));
                let text: String = rows.collect();
                let error = refusal(&text);
                assert_eq!(error.line(), Some(1 + place / width), "{text:?}: {error}");
            }
        }
    }
    for first_row in [
        "1x2 3",
        "1 2 x 3",
        "1 2 3 oops",
        "row 1 2 3",
        "1 abc def",
        "l O O",
        "NA NA NA",
        "１ ２ ３",
        "€1 €2 €3",
        "- - -",
    ] {
        assert_eq!(refusal(format!("{first_row}\n4 5 6\n7 8 9")).line(), Some(1), "{first_row}");
    }
    for first_row in ["1 2 3]", "1 2 3", "x[1 2 3]", "x1 2 3)", "[1 2 3", "[1 abc def]"] {
        assert!(refusal(format!("{first_row}\n[4 5 6]\n[7 8 9]")).line() <= Some(2), "{first_row}");
    }
}

#[test]
fn empty_cells_are_not_zeros() {
    assert_refused(
        ErrorKind::NotInteger,
        &[("1,,3\n4,,6", 1, 3), ("1\t\n\t1", 2, 1), ("1\t\t3\n4\t\t6", 1, 3)],
    );
    assert_eq!(read_as("1\t\t3\n4\t\t6", Format::Table).shape(), (2, 2));
    assert_refused(ErrorKind::Syntax, &[("[[1,,2]]", 1, 5), ("[[,1]]", 1, 3)]);
}

#[test]
fn thousands_separators_are_named() {
    for text in [
        "\"1,234\",5",
        "1 234;5",
        "1 234\t5",
        "1,234;5",
        "1.234;5",
        "1.000;5",
        "1.000\t5",
        "1\u{a0}234 5",
        "1'234 5",
    ] {
        assert!(refusal(text).to_string().contains("thousands"), "{text:?}: {}", refusal(text));
    }
    assert_refused(ErrorKind::Syntax, &[("[[1,234 5]]", 1, 9), ("[[1, 2 -3]]", 1, 8)]);
}

#[test]
fn nothing_after_the_matrix_is_ignored() {
    let cases = [
        ("[[1 2]]\n[[3 4]]", 2, 1),
        ("[[1 2] [3 4]]\n[5 6]", 2, 1),
        ("[1, 2; 3, 4]\n[5, 6; 7, 8]", 2, 1),
        ("[[1 2]]]", 1, 8),
        ("[1, 2],\n[3, 4],\n", 2, 7),
        ("[[1 2]]\ndone", 2, 1),
        ("[[1 2]]\n9 4 0\n[1 0 1]", 2, 1),
        ("[1, 2; 3, 4]~", 1, 13),
        ("[1 2; 3 4]'", 1, 11),
        ("array([[1, 2]]).T", 1, 16),
        ("array([[1, 2]]) % 2", 1, 17),
        ("{{1, 2}} // Transpose", 1, 9),
        ("%1 =\n[1 2]\n%2 =\n[3 4]", 3, 1),
        ("1 1 M\n0 0 0\n1 1 5", 3, 1),
        ("{\"h\": [[1]], \"u\": [[1]]}", 1, 19),
    ];
    assert_refused(ErrorKind::Trailing, &cases);
    assert_refused(ErrorKind::NotInteger, &[("1 2\n3 4\nTotal 10", 3, 1)]);
}

#[test]
fn code_that_changes_the_matrix_is_not_looked_through() {
    for text in [
        "transpose([[1, 2], [3, 4]])",
        "column_matrix([[1, 2],\n[3, 4]])",
        "B = 2*matrix([[1, 2], [3, 4]])",
        "B = -[[1, 2], [3, 4]]",
        "B = -\n[[1, 2], [3, 4]]",
        "B = 2 *\n[[1, 2], [3, 4]]",
        "B *= [[1, 2], [3, 4]]",
        "matrix(GF(3), [[1, 2], [3, 4]])",
        "array([[1, 2], [3, 4]], order='F')",
        "[[[1, 2]], [[3, 4]]]",
        "shape = [2, 2]\n[1 2]\n[3 4]",
    ] {
        assert_eq!(refusal(text).kind(), ErrorKind::Syntax, "{text:?}: {}", refusal(text));
    }
}

#[test]
fn two_readings_are_both_named() {
    let cases = [
        ("2 2\n1 2\n3 4", [(Format::Table, (3, 2)), (Format::Flint, (2, 2))]),
        ("1 2 3 4", [(Format::Table, (1, 4)), (Format::Flint, (1, 2))]),
        ("Matrix(ZZ, 2, [1, 2, 3, 4, 5, 6])", [(Format::Sage, (2, 3)), (Format::Magma, (3, 2))]),
        ("[1 2\n3 4; 5 6\n7 8]", [(Format::Julia, (4, 2)), (Format::Pari, (2, 4))]),
    ];
    for (text, readings) in cases {
        let error = refusal(text);
        assert_eq!(error.kind(), ErrorKind::Ambiguous);
        for (format, shape) in readings {
            assert!(error.to_string().contains(&format!("`--from {format}`")), "{error}");
            assert_eq!(read_as(text, format).shape(), shape);
        }
    }
    for (text, format, shape) in [
        ("1 0\n0 1\n\n5 6\n7 8", Format::Table, (4, 2)),
        ("[1 0]\n[0 1]\n\n[5 6]\n[7 8]", Format::Sage, (4, 2)),
        ("[[1, 2] [3, 4]]", Format::Python, (2, 2)),
        ("1,0;0,0", Format::Csv, (1, 2)),
        ("1.000;2.000", Format::Csv, (1, 2)),
        ("[1 2\n3]", Format::Sage, (1, 3)),
    ] {
        assert!(refusal(text).to_string().contains(&format!("`--from {format}`")), "{}", refusal(text));
        assert_eq!(read_as(text, format).shape(), shape);
    }
    assert_refused(ErrorKind::Ambiguous, &[(",a,b\n7,1,2\n9,3,4", 1, 1)]);
}

#[test]
fn numbers_split_by_a_terminal_are_not_two_entries() {
    let row = format!("[{0} {0}\n567]\n", "1234567890".repeat(3));
    assert_refused(ErrorKind::Ambiguous, &[(&row.repeat(2), 1, 63)]);
    assert_eq!(read_as(&row.repeat(2), Format::Fplll).shape(), (2, 3));
    assert_eq!(crate::read(row.repeat(3)).matrix().shape(), (3, 3));
}

#[test]
fn faulty_sparse_files() {
    assert_refused(ErrorKind::Syntax, &[("2 2 M\n3 1 5\n0 0 0", 2, 1), ("2 2 M\n0 1 5\n0 0 0", 2, 1)]);
    assert_refused(ErrorKind::Syntax, &[("2 2 M\n1 1\n0 0 0", 2, 4), ("2 2 M\n1 1 5 6\n0 0 0", 2, 7)]);
    assert_refused(ErrorKind::Ambiguous, &[("2 2 M\n1 1 5\n1 1 6\n0 0 0", 3, 1)]);
    for (rest, kind) in [
        ("coordinate complex general\n1 1 1\n1 1 1 0", ErrorKind::Syntax),
        ("coordinate integer symmetric\n2 3 0", ErrorKind::Syntax),
        ("coordinate integer skew-symmetric\n2 2 1\n1 1 5", ErrorKind::Syntax),
        ("coordinate integer symmetric\n2 2 2\n2 1 5\n1 2 6", ErrorKind::Ambiguous),
        ("coordinate integer general\n2 2 1\n1 1 5\n2 2 6", ErrorKind::Trailing),
        ("array integer general\n1 1\n5\n6", ErrorKind::Ragged),
    ] {
        assert_eq!(refusal(format!("%%MatrixMarket matrix {rest}")).kind(), kind, "{rest}");
    }
}

#[test]
fn a_named_format_is_enforced() {
    for (text, format) in
        [("1,2", Format::Fplll), ("[[1]]", Format::Csv), ("1,2", Format::Table), ("1 2", Format::Sms)]
    {
        let error = read_matrix(text.as_bytes(), &ReadOptions::default().format(format)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Syntax, "{text:?}: {error}");
    }
}

#[test]
fn binary_files_and_failed_reads() {
    for (bytes, word) in [(&b"\x1f\x8b\x08"[..], "gzip"), (b"PK\x03\x04", "CSV"), (b"\x7fELF\0", "binary")] {
        assert!(refusal(bytes).to_string().contains(word));
    }
    struct Failing;
    impl std::io::Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::Error::other("unplugged"))
        }
    }
    let error = read_matrix_from(Failing, &ReadOptions::default()).unwrap_err();
    assert_eq!(
        (error.kind(), error.to_string().as_str()),
        (ErrorKind::Io, "cannot read the input: unplugged")
    );
}

#[test]
fn messages_count_characters_and_hide_control_codes() {
    assert_refused(ErrorKind::NotInteger, &[("[[−1\u{a0}−2 é]]", 1, 9)]);
    assert_eq!(refusal("[[1 2\x1b]]").to_string(), "line 1, column 5: `2\\u{1b}` is not an integer");
    assert!(refusal(format!("[[{}x]]", "9".repeat(9999))).to_string().len() < 100);
}
