//! A name is text, whatever it holds.

use crate::support::{AWKWARD_NAMES, named, trace};
use pivotrace::Method;
use pivotrace::render::TraceFormat;
use pivotrace::trace::Layout;
use serde_json::Value as Json;
use unicode_width::UnicodeWidthStr;

fn tableau(names: &[&str], format: TraceFormat) -> String {
    trace(&named(names), Method::Primal, format, Layout::Tableau)
}

#[test]
fn text_lines_up_by_the_width_of_a_letter() {
    let text = tableau(&["木材", "древесина", "e\u{301}"], TraceFormat::Text);
    let first = text
        .lines()
        .skip_while(|line| !line.contains("basis"))
        .take_while(|line| !line.is_empty());
    let widths: Vec<usize> = first.map(|line| line.width()).collect();
    assert_eq!(widths, [widths[0]; 7], "{text}");
}

#[test]
fn a_control_character_is_spelled_out() {
    for format in [TraceFormat::Text, TraceFormat::Markdown, TraceFormat::Latex] {
        let text = tableau(&["a\u{1b}[2J", "two\nlines"], format);
        assert!(
            !text.contains('\u{1b}') && !text.contains("two\n") && text.contains("nlines"),
            "{text}"
        );
    }
}

#[test]
fn json_gives_each_name_back() {
    let trace: Json = serde_json::from_str(&tableau(&AWKWARD_NAMES, TraceFormat::Json)).unwrap();
    let keys: Vec<&String> = trace["result"]["primal"]
        .as_object()
        .unwrap()
        .keys()
        .collect();
    assert_eq!(keys, AWKWARD_NAMES);
}

#[test]
fn markdown_escapes_names_outside_its_fences() {
    let text = tableau(&AWKWARD_NAMES, TraceFormat::Markdown);
    assert!(text.contains(
        r#"| basis | &lt;/script&gt; | a\_1&amp;b | 50% | a\|b | древесина | 木材 | "q\\{\#\$}\~^ | \[\*é\`α\`\] |"#
    ));
    assert!(
        text.split("```")
            .step_by(2)
            .all(|outside| !outside.contains('<'))
    );
    let text = tableau(&["```", "- a", "1. b"], TraceFormat::Markdown);
    assert!(
        text.contains("````text\n")
            && text.contains("\n\\- a enters")
            && text.contains("\n1\\. b enters"),
        "{text}"
    );
}

#[test]
fn latex_escapes_names() {
    let text = tableau(&AWKWARD_NAMES, TraceFormat::Latex);
    for escaped in [
        r"\texttt{\char60}/script\texttt{\char62}",
        r"a\texttt{\char95}1\&b",
        r"50\%",
        r"a\texttt{\char124}b",
    ] {
        assert!(text.contains(escaped), "{escaped}");
    }
    assert!(
        text.contains(r"\ptletter{д}{\ptcyrillic{100}}")
            && text.contains(r"\ptletter{α}{$\alpha$}")
    );
    assert!(
        ["</script>", "a_1", "1&b", "50%", "#$"]
            .iter()
            .all(|raw| !text.contains(raw))
    );
}

#[test]
fn a_variable_named_like_a_symbol_is_not_set_as_one() {
    let latex = tableau(&["eps", "M"], TraceFormat::Latex);
    assert!(
        latex.contains("eps enters") && latex.contains("M enters"),
        "{latex}"
    );
    assert!(
        !latex.contains("varepsilon") && !latex.contains("$M$"),
        "{latex}"
    );
    assert!(!tableau(&["eps"], TraceFormat::Html).contains('ε'));
}
