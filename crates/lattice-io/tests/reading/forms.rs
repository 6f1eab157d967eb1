//! What each tool prints, and its literals.

use lattice_core::{Integer, Matrix};
use lattice_io::{Format, OutputFormat, ReadOptions, read_matrix};

use crate::{SAMPLE, assert_reads, read, read_as};

/// Each text is detected, and also read under the name of its format.
#[track_caller]
fn assert_format(format: Format, texts: &[&str]) {
    for text in texts {
        assert_eq!(assert_reads(text, SAMPLE).into_matrix(), read_as(text, format), "{text:?}");
    }
}

#[test]
fn fplll_and_ntl() {
    assert_format(
        Format::Fplll,
        &["[[1 -2 3]\n[40 5 -6]]", "[[1 -2 3 ]\n[40 5 -6 ]\n]\n", "[\n[1 -2 3][40 5 -6]\n]"],
    );
}

#[test]
fn challenge_files() {
    let ideal = assert_reads("[[7 0]\n[3 1]\n]\n2 4 0\n[1 0 1]", [[7, 0], [3, 1]]);
    assert!(ideal.notes()[0].starts_with("line 4: skipped the challenge's"));
    for counts in ["200\n30\n31\n", "200 30 31\n", "2 3\n"] {
        let parsed = assert_reads(format!("{counts}[[1 -2 3]\n[40 5 -6]\n]"), SAMPLE);
        assert!(parsed.notes()[0].ends_with("above the bracket"));
    }
}

#[test]
fn sage_and_fpylll() {
    assert_format(
        Format::Sage,
        &[
            "[ 1 -2  3]\n[40  5 -6]\n",
            "[  1 -2  3 ]\n[ 40  5 -6 ]\n",
            "[ 1 -2| 3]\n[-----+--]\n[40  5|-6]\n",
            "sage: B\n[ 1 -2  3]\n[40  5 -6]\n",
            "Free module of degree 3 and rank 2 over Integer Ring\nUser basis matrix:\n\
             [ 1 -2  3]\n[40  5 -6]",
            "sage: B = matrix(ZZ, [[1, -2, 3],\n....: [40, 5, -6]])",
            "Matrix(ZZ, 2, 3, [1, -2, 3, 40, 5, -6], sparse=True)",
            "matrix(ZZ, 2, [1, -2, 3, 40, 5, -6])",
            "IntegerLattice(matrix(QQ, 2, 3, [[1, -2, 3], [40, 5, -6]]))",
            "IntegerMatrix.from_matrix([[1, -2, 3], [40, 5, -6]])",
            "[\n(1, -2, 3),\n(40, 5, -6)\n]",
        ],
    );
}

#[test]
fn magma() {
    assert_format(
        Format::Magma,
        &[
            "> B;\n[ 1 -2  3]\n[40  5 -6]\n",
            "Lattice of rank 2 and degree 3\nBasis:\n( 1 -2  3)\n(40  5 -6)\n",
            "B := Matrix(Integers(), 2, 3, [1, -2, 3,\n  40, 5, -6]);",
            "B := Matrix(IntegerRing(), 3, [1, -2, 3, 40, 5, -6]);",
            "Matrix([[1, -2, 3], [40, 5, -6]]);",
        ],
    );
}

#[test]
fn pari() {
    assert_format(
        Format::Pari,
        &[
            "[1,-2,3;40,5,-6]",
            "%12 = [1, -2, 3; 40, 5, -6]",
            "? B\n%3 = \n[ 1 -2  3]\n\n[40  5 -6]\n\n",
            "B = Mat([1, -2, 3;\\\n 40, 5, -6]); \\\\ the basis",
        ],
    );
    assert_reads("Mat(-5)", [[-5]]);
    assert_reads("%1 = Mat(5)", [[5]]);
    assert_reads("Mat([1, 2])", [[1, 2]]);
    assert_reads("[1; 2]", [[1], [2]]);
}

#[test]
fn numpy() {
    assert_format(
        Format::Numpy,
        &[
            "[[ 1 -2  3]\n [40  5 -6]]",
            "[[ 1. -2.  3.]\n [40.  5. -6.]]",
            "[[ 1.e+00 -2.e+00  3.e+00]\n [ 4.e+01  5.e+00 -6.e+00]]",
            "Out[7]: \narray([[ 1, -2,  3],\n       [40,  5, -6]], dtype=int32)",
            "Out[7]: array([[ 1, -2,  3],\n       [40,  5, -6]],\n      shape=(2, 3), dtype=object)",
            ">>> B = np.array([[1, -2, 3], [40, 5, -6]], dtype=np.dtype('int64'))",
            "[[np.int64(1), np.int64(-2), np.int64(3)], [np.int64(40), np.int64(5), np.int64(-6)]]",
        ],
    );
    assert_reads("3.000000000000000000e+00 -1.200000000000000000e+01\n", [[3, -12]]);
}

#[test]
fn python_and_json() {
    assert_format(
        Format::Python,
        &[
            "B = [[1, -2, 3], [40, 5, -6],]",
            "B =\n[[1L, -2L, +3],\n ['40', 5, -6]]",
            "((1, -2, 3), (40, 5, -6))",
        ],
    );
    assert_format(
        Format::Json,
        &[
            "[[1,-2,3],[40,5,-6]]",
            "[\n [\n  \"1\",\n  \"-2\",\n  \"3\"\n ],\n [\"40\", 5, -6.0]\n]",
            "[1,-2,3]\n[40,5,-6]\n",
            "{\"h\": [[\"1\",\"-2\",\"3\"],[\"40\",\"5\",\"-6\"]]}",
        ],
    );
    let object = r#"{"name": "a \"[[\"", "tags": [{"a": [[1]]}], "basis": [[1,-2,3],[40,5,-6]], "q": 7}"#;
    assert_eq!(
        assert_reads(object, SAMPLE).notes(),
        ["line 1: read the key `basis`, and skipped `name, tags, q`"]
    );
}

#[test]
fn gap_mathematica_and_julia() {
    assert_format(Format::Gap, &["gap> B := [ [ 1, -2, 3 ], \n  [ 40, 5, -6 ] ];;"]);
    assert_format(
        Format::Mathematica,
        &["{{1,-2,3},{40,5,-6}} // MatrixForm", "(* basis *)\nOut[2]= {{1, -2, 3}, {40, 5, -6}}"],
    );
    assert_format(
        Format::Julia,
        &[
            "[1 -2 3; 40 5 -6]",
            "B = BigInt[1 -2 3;\n 40 5 -6;]",
            "B = [ 1 -2  3\n     40  5 -6]",
            "matrix(ZZ, [1 -2 3; 40 5 -6])",
            "2×3 Matrix{Int64}:\n  1  -2   3\n 40   5  -6\n",
        ],
    );
    assert_reads("[1; 2;;]", [[1], [2]]);
    assert_reads("[1 2; 3 4\n5 6]", [[1, 2], [3, 4], [5, 6]]);
}

#[test]
fn flint() {
    assert_format(
        Format::Flint,
        &["2 3  1 -2 3 40 5 -6", "2 3\n1 -2 3\n40 5 -6\n", "2 3\n1 -2 3 40 5 -6", "2 3  1 -2 3 40\n5 -6\n"],
    );
    assert_reads("1 1  7", [[7]]);
}

#[test]
fn tables() {
    assert_format(
        Format::Table,
        &["1 -2 3\n40 5 -6", "   1  -2   3 \n  40   5  -6 \n", "1 -2\t3\n\x2040\t5 -6"],
    );
    assert_format(Format::Table, &["| a | b | c |\n|---|---|--:|\n| 1 | -2 | 3 |\n| 40 | 5 | -6 |\n"]);
    assert_format(
        Format::Csv,
        &["1,-2,3\n40,5,-6\n", "1, -2, 3,\n40, 5, -6", "1;-2;3\n40;5;-6", "1,0;-2,00;3\n40;5;-6,0"],
    );
    assert_format(Format::Tsv, &["1\t-2\t3\n40\t5\t-6\n", "\t1\t-2\t3\t\n\t40\t5\t-6\t\n"]);
    assert_reads("5", [[5]]);
    assert_reads("mpz(1) mpz(-2) mpz(3)\n40 5 -6", SAMPLE);
    assert!(assert_reads("1 2\n3 4", [[1, 2], [3, 4]]).notes()[0].contains("--from flint"));
    assert_reads("1\n1\n5\n", [[1], [1], [5]]);
    assert_reads("10  2\n 3 14\n", [[10, 2], [3, 14]]);
    assert_reads("2 2  1\n3 4 15\n1 0  0", [[2, 2, 1], [3, 4, 15], [1, 0, 0]]);
}

#[test]
fn matrix_market() {
    assert_format(
        Format::MatrixMarket,
        &[
            "%%MatrixMarket matrix array integer general\n% by columns\n2 3\n1\n40\n-2\n5\n3\n-6\n",
            "# saved today\n%%matrixmarket MATRIX coordinate real general\n2 3 6\n\
             2 3 -6.0e0\n1 1 1\n1 2 -2\n1 3 3\n2 1 4e1\n2 2 5\n",
        ],
    );
    let file = |kind: &str, body: &str| format!("%%MatrixMarket matrix {kind}\n{body}");
    assert_reads(file("array integer symmetric", "3 3\n1\n2\n3\n4\n5\n6"), [[1, 2, 3], [2, 4, 5], [3, 5, 6]]);
    assert_reads(file("array integer skew-symmetric", "3 3\n1\n2\n3"), [[0, -1, -2], [1, 0, -3], [2, 3, 0]]);
    assert_reads(file("array integer skew-symmetric", "1 1\n"), [[0]]);
    assert_reads(file("coordinate integer symmetric", "2 2 2\n2 1 7\n2 2 1"), [[0, 7], [7, 1]]);
    assert_reads(file("coordinate integer skew-symmetric", "2 2 1\n2 1 7"), [[0, -7], [7, 0]]);
    assert_reads(file("coordinate pattern general", "2 2 1\n1 2"), [[0, 1], [0, 0]]);
}

#[test]
fn sms() {
    assert_format(Format::Sms, &["2 3 M\n2 1 40\n1 1 1\n1 2 -2\n1 3 3\n2 2 5\n2 3 -6\n0 0 0\n\n"]);
    assert_reads("2 2 M\n1 2 9\n0 0 0", [[0, 9], [0, 0]]);
}

#[test]
fn exact_floats_are_integers() {
    assert_reads("[3.0 -0.0 .5e1 1500e-2 1.5E3 0e99999999999]", [[3, 0, 5, 15, 1500, 0]]);
    assert_reads("9007199254740991.0 -9.007199254740991000e+15", [[(1 << 53) - 1, 1 - (1 << 53)]]);
    assert_reads("1.000 20.000\n0.000 3.000", [[1, 20], [0, 3]]);
    assert!(assert_reads("1e9", [[1_000_000_000]]).notes()[0].contains("took a float for exact"));
}

#[test]
fn columns_are_taken_before_rows_are_reversed() {
    let with = |columns, reverse| {
        let options = ReadOptions::default().columns(columns).reverse(reverse);
        read_matrix(b"[[1 2 3] [4 5 6]]", &options).unwrap().into_matrix()
    };
    assert_eq!(with(true, false), Matrix::from_rows([[1, 4], [2, 5], [3, 6]]).unwrap());
    assert_eq!(with(false, true), Matrix::from_rows([[3, 2, 1], [6, 5, 4]]).unwrap());
    assert_eq!(with(true, true), Matrix::from_rows([[4, 1], [5, 2], [6, 3]]).unwrap());
}

#[test]
fn an_entry_of_a_million_bits_is_read() {
    let value: Integer = (Integer::from(1) << 1_000_000u32) - 12345;
    assert_eq!(read(format!("[[-{value} 1]]")).matrix().entry(0, 0), -value);
}

#[test]
fn the_detected_format_is_reported() {
    let cases = [
        ("[[1 2]]", Format::Fplll),
        ("[1 2]\n[3 4]", Format::Sage),
        ("[1, 2; 3, 4]", Format::Pari),
        ("[[\"1\"]]", Format::Json),
        ("1 1  5", Format::Flint),
        ("1\t2", Format::Tsv),
        ("1;2", Format::Csv),
    ];
    for (text, format) in cases {
        assert_eq!(read(text).format(), format, "{text:?}");
    }
}

#[test]
fn format_names_read_back() {
    for &format in Format::ALL {
        assert_eq!(format.name().to_uppercase().parse(), Ok(format));
    }
    for &format in OutputFormat::ALL {
        assert_eq!(format.to_string().parse(), Ok(format));
    }
    let error = "sms".parse::<OutputFormat>().unwrap_err();
    assert_eq!(error.to_string(), "`sms` is not one of the formats fplll, sage, pari, magma, json, csv");
}
