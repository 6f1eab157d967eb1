//! Numbers and polynomials cut to a length that a person can read.

use std::fmt::Display;

/// Longer numbers keep only their ends.
const MOST_DIGITS: usize = 40;
/// Longer polynomials keep only their ends. A few hundred short terms still fit.
const MOST_CHARACTERS: usize = 5000;

/// Shortens what passes through it, and remembers whether it had to.
#[derive(Default)]
pub(crate) struct Shortener {
    pub(crate) shortened: bool,
}

impl Shortener {
    /// For an integer or a polynomial, whose terms are separated by spaces and signs.
    pub(crate) fn show(&mut self, value: &impl Display) -> String {
        let mut words: Vec<String> = value.to_string().split(' ').map(|word| self.word(word)).collect();
        if words.iter().map(|word| word.len() + 1).sum::<usize>() > MOST_CHARACTERS {
            let hidden = 8..words.len() - 6;
            words.splice(hidden.clone(), [format!("... ({} more terms)", hidden.len().div_ceil(2))]);
            self.shortened = true;
        }
        words.join(" ")
    }

    fn word(&mut self, word: &str) -> String {
        let digits = word.bytes().take_while(u8::is_ascii_digit).count();
        if digits <= MOST_DIGITS {
            return word.into();
        }
        self.shortened = true;
        format!("{}...{}({digits} digits){}", &word[..8], &word[digits - 8..digits], &word[digits..])
    }
}
