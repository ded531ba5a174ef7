//! Classic LINDO: `name)` labels, `!` comments, and statements about variables after END.

use super::bounds::{self, Mention};
use super::keywords::LpSection;
use super::lexicon::{LINE_ENDS, Lexicon};
use super::parser::{LpParser, StatedBound};
use super::rows;
use super::scanner::Scanner;
use super::sums::Sum;
use crate::format::context::Context;
use crate::format::error::{Fault, Quoted, refuse};
use crate::format::text::is_one_of;
use crate::format::words;
use crate::model::Problem;
use std::cmp::Ordering;

/// What may follow END.
#[derive(Clone, Copy)]
enum Statement {
    Free,
    /// `SLB` for `Greater`, and `SUB` for `Less`.
    Bound(Ordering),
    General,
    Binary,
    Title,
    Quadratic,
}

impl Statement {
    fn of(word: &str) -> Option<Self> {
        Some(match word.to_ascii_uppercase().as_str() {
            "FREE" => Self::Free,
            "SLB" => Self::Bound(Ordering::Greater),
            "SUB" => Self::Bound(Ordering::Less),
            "GIN" => Self::General,
            "INT" | "INTE" | "INTEGER" => Self::Binary,
            "TITLE" => Self::Title,
            "QCP" => Self::Quadratic,
            _ => return None,
        })
    }
}

/// Commands that a script has around its model, and that say nothing of it.
const COMMANDS: &[&str] = &[
    "bat", "batch", "page", "terse", "go", "look", "leave", "quit",
];

pub fn is_reserved(name: &str) -> bool {
    Statement::of(name).is_some()
}

/// Whether a text begins as a model does, and has something that only LINDO has.
pub fn is_recognised(text: &str) -> bool {
    let mut scanner = Scanner::new(text, Lexicon::Lindo);
    let has_title = preamble(&mut scanner).is_some();
    if words::sense(scanner.name().unwrap_or_default()).is_none() {
        return false;
    }
    if has_title || has_label(scanner) {
        return true;
    }

    let mut is_after_end = false;
    for line in from_first_clue(text).split(LINE_ENDS) {
        let mut scanner = Scanner::new(line, Lexicon::Lindo);
        if line.trim_start().starts_with('!')
            || line.contains(" !") && !line.contains('\\')
            || has_label(scanner)
        {
            return true;
        }
        let Some(word) = scanner.name() else { continue };
        if is_after_end && Statement::of(word).is_some() {
            return true;
        }
        let last = line.split_whitespace().next_back().unwrap_or_default();
        is_after_end |= word.eq_ignore_ascii_case("end") || last.eq_ignore_ascii_case("end");
    }
    false
}

/// A text without its first lines that have no `!`, `)` or END. In a large file that is most.
fn from_first_clue(text: &str) -> &str {
    let is_end = |it: &[u8]| it.eq_ignore_ascii_case(b"end");
    let end = text.as_bytes().windows(3).position(is_end);
    let clues = [text.find('!'), text.find(')'), end];
    let first = clues.into_iter().flatten().min().unwrap_or(text.len());
    &text[text[..first].rfind(LINE_ENDS).unwrap_or(0)..]
}

/// Whether `name)` comes next. In `1) x + y ≤ 4` a book may be numbering its rows, and means the
/// same.
fn has_label(mut scanner: Scanner) -> bool {
    let start = scanner;
    scanner.label().is_some() && scanner.since(start).ends_with(')')
}

/// Passes what comes before the objective, and gives the title.
fn preamble<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    let mut title = None;
    loop {
        if is_one_of(scanner.peek(), COMMANDS) {
            scanner.rest_of_line();
        } else if scanner.peek().eq_ignore_ascii_case("title") {
            scanner.name();
            title = Some(title_text(scanner));
        } else {
            return title;
        }
    }
}

fn title_text<'a>(scanner: &mut Scanner<'a>) -> &'a str {
    if scanner.is_on_new_line() {
        ""
    } else {
        scanner.rest_of_line()
    }
}

pub fn read(text: &str, context: &mut Context) -> Result<Problem, Fault> {
    let mut parser = LpParser::new(text, Lexicon::Lindo, context);
    parser.context.expect("an objective", "MAX 3 X + 2 Y");
    let mut title = preamble(&mut parser.scanner).unwrap_or_default();
    let Some(sense) = words::sense(parser.scanner.peek()) else {
        return Err(parser.unexpected("MAX or MIN"));
    };
    parser.scanner.name();
    let objective_name = parser.scanner.label().unwrap_or_default();
    let objective = Sum::read(&mut parser)?;

    constraints(&mut parser)?;

    parser.context.expect("a statement after END", "SUB X 40");
    while !parser.scanner.is_done() {
        let word = parser.scanner.peek();
        if let Some(statement) = Statement::of(word) {
            parser.scanner.name();
            title = apply(&mut parser, statement, word)?.unwrap_or(title);
        } else if is_one_of(word, COMMANDS) {
            parser.scanner.rest_of_line();
        } else {
            parser.context.warn_of_text_after("END", word);
            parser.scanner.rest_of_line();
        }
    }
    let problem = parser.finish(sense, objective)?;
    Ok(problem.with_name(title).with_objective_name(objective_name))
}

/// Reads from the end of the objective to just past END, which the last line of a file can do
/// without.
fn constraints(parser: &mut LpParser) -> Result<(), Fault> {
    loop {
        match parser.keyword() {
            Some((LpSection::End, after)) => {
                parser.scanner = after;
                return Ok(());
            }
            Some((LpSection::Rows, after)) => {
                (parser.section, parser.scanner) = (LpSection::Rows, after);
                parser.context.expect("a row", "WOOD) 2 X + Y <= 4");
            }
            Some(_) => return Err(parser.unexpected("a row or END")),
            None if parser.section != LpSection::Rows => {
                return Err(parser.unexpected("+, - or SUBJECT TO"));
            }
            None if parser.scanner.is_done() => return Ok(()),
            None => rows::read(parser)?,
        }
    }
}

/// Reads a statement from after its `word`, and gives the title if it is one.
fn apply<'a>(
    parser: &mut LpParser<'a, '_, '_>,
    statement: Statement,
    word: &'a str,
) -> Result<Option<&'a str>, Fault> {
    match statement {
        Statement::Title => return Ok(Some(title_text(&mut parser.scanner))),
        Statement::Quadratic => return Err(Fault::unsupported(word, "quadratic programs (QCP)")),
        Statement::Free => {
            for variable in variables(parser)? {
                bounds::set(parser, variable, Ordering::Equal, None, word);
            }
        }
        Statement::Bound(relation) => {
            let variable = bounds::mention(parser)?;
            let Some(given) = parser.given()? else {
                return Err(parser.unexpected("a number"));
            };
            bounds::apply(parser, variable, StatedBound { relation, given })?;
        }
        Statement::General | Statement::Binary => {
            for variable in variables(parser)? {
                parser.marks[variable.index].binary |= matches!(statement, Statement::Binary);
                parser.context.warn_of_integer(variable.name);
            }
        }
    }
    Ok(None)
}

/// Reads the names on the rest of a line, or a number that stands for so many of the first.
fn variables<'a>(parser: &mut LpParser<'a, '_, '_>) -> Result<Vec<Mention<'a>>, Fault> {
    if let Some(written) = parser.scanner.number(true) {
        let Some(first) = written
            .parse()
            .ok()
            .and_then(|count| parser.marks.get(..count))
        else {
            refuse!(
                written,
                "the model does not have {} variables",
                Quoted(written)
            );
        };
        parser.context.spend(first.len(), written)?;
        let mention = |index| Mention {
            index,
            name: parser.marks[index].written,
        };
        return Ok((0..first.len()).map(mention).collect());
    }
    let mut variables = vec![bounds::mention(parser)?];
    while !parser.scanner.is_on_new_line() && Statement::of(parser.scanner.peek()).is_none() {
        parser.scanner.symbol(&[',']);
        variables.push(bounds::mention(parser)?);
    }
    Ok(variables)
}
