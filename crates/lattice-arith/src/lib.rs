//! Integer arithmetic that `num-bigint` lacks or does in quadratic time, and the one way in which
//! the workspace runs threads.
//!
//! This crate is internal to the workspace: its interface may change in any release.
#![forbid(unsafe_code)]

pub mod cache;
pub mod crt;
pub mod euclid;
pub mod matrices;
pub mod parallel;
pub mod primes;
pub mod vector;
pub mod word;
pub mod word_elimination;
