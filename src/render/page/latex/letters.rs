//! Any text in LaTeX, with the fonts that every installation has.
//!
//! Accented Latin letters pass as they are. Greek comes from the math fonts and Cyrillic from the
//! AMS's; any other letter is shown by its code point, unless a Unicode engine has it in its font.

use crate::render::page::printable;

pub(super) fn escape(text: &str) -> String {
    let (mut escaped, mut previous) = (String::new(), ' ');
    for letter in printable(text).chars() {
        match letter {
            '#' | '$' | '%' | '&' => escaped.extend(['\\', letter]),
            '<' | '>' | '|' | '\\' | '{' | '}' | '_' | '^' | '~' | '"' | '`' => {
                escaped += &format!("\\texttt{{\\char{}}}", u32::from(letter));
            }
            // At the start of a table's row these would be read as arguments of `\\`.
            '[' | ']' | '*' => escaped.extend(['{', letter, '}']),
            '-' | '\'' if previous == letter => escaped.extend(['{', '}', letter]),
            _ if letter.is_ascii() || is_latin(letter) => escaped.push(letter),
            _ => escaped += &format!("\\ptletter{{{letter}}}{{{}}}", stand_in(letter)),
        }
        previous = letter;
    }
    escaped
}

/// Whether LaTeX's default encoding can compose the letter.
fn is_latin(letter: char) -> bool {
    ('À'..='ž').contains(&letter) && !"ÐÞðþ×÷ĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(letter)
}

/// The Cyrillic letters of the font `wncyr10`, each at its code. A dot is another sign.
const CYRILLIC: &str = "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁ..ЅЯюжйё..ѕя................................\
                        .АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ...ЬЪ.абцдефгхијклмнопчрстувщшыз...ьъ";

/// The math-mode spellings of α to ω, and of Α to Ω.
const GREEK: [&str; 2] = [
    r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega",
    r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P \Sigma \Sigma T \Upsilon \Phi X \Psi \Omega",
];

fn stand_in(letter: char) -> String {
    let code = u32::from(letter);
    let greek = |(first, names): (char, &'static str)| {
        names
            .split(' ')
            .nth(code.checked_sub(first.into())? as usize)
    };
    if let Some(name) = ['α', 'Α'].into_iter().zip(GREEK).find_map(greek) {
        return format!("${name}$");
    }
    match CYRILLIC.chars().position(|known| known == letter) {
        Some(slot) => format!("\\ptcyrillic{{{slot}}}"),
        None => format!("\\texttt{{\\scriptsize[U+{code:04X}]}}"),
    }
}
