//! A step's fields are public, and a writer shows what they hold when it is given the step.

use crate::common::record;
use crate::support::{GENERAL, assert_says, lp, methods, style, trace};
use pivotrace::render::{TraceFormat, TraceWriter};
use pivotrace::trace::{Layout, Observer, Step};
use pivotrace::{Method, Options, ratio};

fn written(method: Method, format: TraceFormat, edit: impl Fn(&mut Step)) -> String {
    let (problem, options) = (lp(GENERAL), Options::new(method));
    let (answer, steps) = record(&problem, &options);
    let mut output = Vec::new();
    let mut style = style(format, Layout::Dictionary);
    style.detail = pivotrace::trace::Detail::Multipliers;
    let mut writer = TraceWriter::new(&problem, &options, &style, &mut output);
    for mut step in steps {
        edit(&mut step);
        assert!(writer.observe(step).is_continue());
    }
    writer.finish(&answer).unwrap();
    String::from_utf8(output).unwrap()
}

#[test]
fn a_changed_step_is_written_as_changed() {
    let edit = |step: &mut Step| {
        step.notes.push(format!("Remark on step {}.", step.number));
        step.reason = "Because I say so.".to_owned();
        step.state.objective = ratio(4321, 1).into();
    };
    for method in methods() {
        for format in [
            TraceFormat::Text,
            TraceFormat::Json,
            TraceFormat::Markdown,
            TraceFormat::Latex,
            TraceFormat::Html,
        ] {
            let text = written(method, format, edit);
            for phrase in ["Remark on step 1.", "Because I say so.", "4321"] {
                assert_says(&text, phrase);
            }
        }
    }
}

#[test]
fn the_rest_of_a_changed_step_is_written_as_it_was() {
    let (method, format) = (Method::Primal, TraceFormat::Text);
    let edited = written(method, format, |step| step.notes.push("Remark.".to_owned()));
    let words = |text: &str| {
        let kept = text.split_whitespace().filter(|word| *word != "Remark.");
        let mut words: Vec<String> = kept.map(str::to_owned).collect();
        words.sort();
        words
    };
    assert_eq!(
        words(&edited),
        words(&trace(&lp(GENERAL), method, format, Layout::Dictionary))
    );
}
