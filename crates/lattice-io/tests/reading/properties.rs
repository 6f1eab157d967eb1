//! Seeded round trips, and the exact text of each writer.

use fastrand::Rng;
use lattice_core::{Integer, Matrix};
use lattice_io::{OutputFormat, ReadOptions, parse_integer, read_matrix, write_matrix};

use crate::{read, read_as};

fn written(matrix: &Matrix, format: OutputFormat) -> String {
    let mut text = Vec::new();
    write_matrix(&mut text, matrix, format).unwrap();
    String::from_utf8(text).unwrap()
}

/// Zeros, digits, and values of every length around the edges of octets, words and limbs.
fn integer(random: &mut Rng) -> Integer {
    let magnitude: Integer = match random.u8(..6) {
        0 | 1 => return Integer::ZERO,
        2 => random.u8(..10).into(),
        3 => Integer::from(10).pow(random.u32(..42)) - random.u8(..2),
        4 => (Integer::from(1) << random.u32(..200)) - random.u8(..2),
        _ => (random.u128(..) >> random.u32(..128)).into(),
    };
    if random.bool() { -magnitude } else { magnitude }
}

fn matrix(random: &mut Rng) -> Matrix {
    Matrix::from_fn(random.usize(1..5), random.usize(1..14), |_, _| integer(random))
}

#[test]
fn what_is_written_reads_back() {
    let mut random = Rng::with_seed(7);
    let long = Matrix::from_fn(300, 40, |_, _| integer(&mut random));
    for matrix in std::iter::repeat_with(|| matrix(&mut random)).take(1000).chain([long]) {
        for &format in OutputFormat::ALL {
            let text = written(&matrix, format);
            assert_eq!(read(&text).matrix(), &matrix, "{text}");
            assert_eq!(read_as(&text, format.name().parse().unwrap()), matrix, "{text}");
        }
        let first = matrix.entry(0, 0);
        assert_eq!(parse_integer(&first.to_string()), Ok(first));
    }
}

#[test]
fn spacing_does_not_matter_in_brackets() {
    let mut random = Rng::with_seed(8);
    let blanks = [" ", " ", " ", " ", "   ", "\t", "\r\n", " # 1 2\n", "\u{a0} "];
    for _ in 0..500 {
        let matrix = matrix(&mut random);
        for format in [OutputFormat::Fplll, OutputFormat::Sage, OutputFormat::Magma] {
            let text = written(&matrix, format);
            let pieces = text.split(' ').flat_map(|piece| [piece, blanks[random.usize(..blanks.len())]]);
            assert_eq!(read(pieces.collect::<String>()).matrix(), &matrix);
        }
    }
}

#[test]
fn a_stray_character_is_refused_or_harmless() {
    let matrix = Matrix::from_rows([[11, -2, 0], [0, 35, 6], [7, 0, -19]]).unwrap();
    let mut texts: Vec<String> = OutputFormat::ALL.iter().map(|&format| written(&matrix, format)).collect();
    texts.extend(["11 -2 0\n0 35 6\n7 0 -19\n", "[11 -2 0]\n[0 35 6]\n[7 0 -19]\n"].map(String::from));
    for text in texts {
        for (place, stray) in
            (0..text.len()).flat_map(|place| "aOx_=:;,|/*?!'\"[](){}<>".chars().map(move |c| (place, c)))
        {
            let damaged = format!("{}{stray}{}", &text[..place], &text[place..]);
            if let Ok(parsed) = read_matrix(damaged.as_bytes(), &ReadOptions::default()) {
                assert_eq!(parsed.matrix(), &matrix, "{damaged:?}");
            }
        }
    }
}

#[test]
fn writers_spell_each_tool_s_syntax() {
    let square = Matrix::from_rows([[1, -20], [3, 4]]).unwrap();
    let expected = [
        "[[1 -20]\n[3 4]]\n",
        "matrix(ZZ, [\n[1, -20],\n[3, 4]])\n",
        "[1, -20; 3, 4]\n",
        "Matrix(Integers(), 2, 2, [\n1, -20,\n3, 4]);\n",
        "[[\"1\",\"-20\"],[\"3\",\"4\"]]\n",
        "1,-20\n3,4\n",
    ];
    assert_eq!(
        OutputFormat::ALL.iter().map(|&format| written(&square, format)).collect::<Vec<_>>(),
        expected
    );
    assert_eq!(written(&square.select([0], 0..2), OutputFormat::Pari), "Mat([1, -20])\n");
    assert_eq!(written(&Matrix::zeros(0, 3), OutputFormat::Pari), "matrix(0, 3)\n");
    assert_eq!(written(&Matrix::zeros(2, 0), OutputFormat::Json), "[[],[]]\n");
}
