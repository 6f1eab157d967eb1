//! One module for each subcommand or closely related pair: its arguments, its call and its output.

pub(crate) mod check;
pub(crate) mod forms;
pub(crate) mod generate;
pub(crate) mod identify;
pub(crate) mod rings;
pub(crate) mod solve;
pub(crate) mod verify;
