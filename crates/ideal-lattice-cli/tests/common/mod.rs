//! Runs the binary as a user would.
#![allow(dead_code, reason = "each test file uses some of these")]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_ideal-lattice");

pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

/// `arguments` are separated by spaces. Relative paths start at this crate.
pub(crate) fn run(arguments: &str, input: &str) -> Run {
    Folder(None).run(arguments, input)
}

/// A working directory that is deleted afterwards.
pub(crate) struct Folder(Option<tempfile::TempDir>);

impl Folder {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(Some(tempfile::tempdir().unwrap()));
        files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        folder
    }

    pub(crate) fn path(&self) -> &std::path::Path {
        self.0.as_ref().map_or(env!("CARGO_MANIFEST_DIR").as_ref(), |folder| folder.path())
    }

    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub(crate) fn run(&self, arguments: &str, input: &str) -> Run {
        let mut command = Command::new(BINARY);
        command.args(arguments.split(' ')).current_dir(self.path());
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // A command that fails early does not read its input.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Run {
    #[track_caller]
    pub(crate) fn text(self) -> String {
        assert_eq!(self.status, 0, "{}", self.err);
        self.out
    }

    pub(crate) fn lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    pub(crate) fn json(self) -> Value {
        assert_eq!((self.status, self.out.lines().count()), (0, 1), "{}", self.err);
        self.lines().remove(0)
    }

    #[track_caller]
    pub(crate) fn assert_refused(self, cause: &str) {
        assert_eq!((self.status, self.out.as_str()), (2, ""), "{}", self.err);
        assert!(self.err.contains(cause), "{:?} does not mention {cause:?}", self.err);
    }
}
