//! No input makes the matrix reader panic, and whatever it reads survives every writer.
#![no_main]

use lattice_io::{Format, OutputFormat, ReadOptions, read_matrix, write_matrix};

/// A short sparse file can declare millions of zeros, which are slow to write and show nothing new.
const MOST_ENTRIES_WRITTEN: usize = 1 << 10;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let detect = ReadOptions::default();
    // The length picks the named format, so that every input is also an ordinary file.
    let named = detect.clone().format(Format::ALL[bytes.len() % Format::ALL.len()]);
    for options in [&detect, &named] {
        let Ok(parsed) = read_matrix(bytes, options) else { continue };
        let matrix = parsed.matrix();
        let entries = matrix.rows() * matrix.columns();
        assert_ne!(entries, 0);
        if entries > MOST_ENTRIES_WRITTEN {
            continue;
        }
        for &format in OutputFormat::ALL {
            let mut text = Vec::new();
            write_matrix(&mut text, matrix, format).unwrap();
            assert_eq!(read_matrix(&text, &detect).unwrap().matrix(), matrix, "as {format}");
        }
    }
});
