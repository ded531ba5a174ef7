//! Transcripts as people save them, and as they get them wrong.

use crate::common::{pivotrace, repository, seeded};
use crate::support::lines;
use pivotrace::format::ReadError;
use pivotrace::study::transcript::{Report, Transcript};
use proptest::prelude::*;
use proptest::sample::{Index, select};

const HEAD: &str = "problem = \"../problems/sviridenko-3.lp\"\nmethod = \"direct\"\n";

fn verify(contents: impl Into<Vec<u8>>) -> Result<Report, ReadError> {
    Transcript::parse(contents, &repository("examples/transcripts"))?.verify()
}

fn example(number: u32) -> String {
    std::fs::read_to_string(repository(&format!(
        "examples/transcripts/sviridenko-{number}.toml"
    )))
    .unwrap()
}

#[test]
fn a_mistake_is_an_error_at_its_line() {
    let cases = [
        ("rul = \"dantzig\"", 3, "unknown key `rul`"),
        ("rule = \"danzig\"", 3, "no rule `danzig`"),
        ("rule = \"devex\"", 3, "has no rule `devex`"),
        ("schema = 2\nnovelty = 1", 3, "schema 1"),
        ("layout = \"table\"", 3, "dictionary, tableau"),
        ("basis = [\"x1\"]", 3, "needs 3 names"),
        ("[start]\nenter = \"x1\"", 4, "unknown key `enter`"),
        ("[[steps]]", 3, "unknown key `steps`"),
        ("[[step]]\ncost = { x1 = 1 }", 4, "unknown key `cost`"),
        ("[[step]]\nenter = \"x9\"", 4, "no variable or row `x9`"),
        (
            "[[step]]\nenter = \"x1+x9\"",
            4,
            "no variable or row `x1+x9`",
        ),
        ("[[step]]\n\nrows.x1.y = 1", 5, "no variable or row `y`"),
        (
            "[[step]]\ndetails.multiplyer.x1.x2 = 1",
            4,
            "no table `multiplyer`",
        ),
        ("[[step]]\ndetails.multiplier.x1.y = 1", 4, "no label `y`"),
        (
            "[[step]]\nenter = \"r1\"\nleave = \"r2\"\n[[step]]\nvalues.y = 1",
            7,
            "no variable or row `y`",
        ),
        ("[start]\nobjective = \"1/0\"", 4, "denominator 0"),
        ("[start]\nobjective = \"1,234\"", 4, "decimals or thousands"),
        ("[start]\nobjective = \"1e999999999\"", 4, "exponent"),
        ("[start]\nobjective = nan", 4, "not a number"),
        ("[start]\nvalues = [1, 2]", 4, "expected a table"),
        ("[start]\nobjective = 1\nObjective = 2", 5, "given twice"),
        ("[result]\nvalues.y = 1", 4, "`y`"),
        ("[result]\nvertices = [{ y = 1 }]", 4, "`y`"),
        ("[data]\nrhs.r9 = 1", 4, "no row `r9`"),
        ("[start]\nobjective = 1/2", 4, ""),
    ];
    for (body, line, cause) in cases {
        let error = verify(format!("{HEAD}{body}")).expect_err(body);
        assert!(
            error.line() == Some(line) && error.cause.contains(cause),
            "{body}: {error}"
        );
    }
}

#[test]
fn the_command_names_the_file_and_ends_with_status_2() {
    let run = pivotrace()
        .args(["verify", "-"])
        .write_stdin("method = \"primal\"\nproblem = \"absent.lp\"")
        .assert()
        .code(2);
    let message = String::from_utf8_lossy(&run.get_output().stderr);
    assert!(
        message.contains("<stdin>:2: absent.lp: cannot be read"),
        "{message}"
    );
}

#[test]
fn the_way_a_file_was_saved_does_not_matter() {
    let text = example(2);
    let typeset: String = text
        .split('"')
        .enumerate()
        .map(|(index, part)| {
            if index % 2 == 1 {
                format!("“{part}”")
            } else {
                part.to_owned()
            }
        })
        .collect();
    let variants: [Vec<u8>; 8] = [
        format!("\u{feff}{text}").into(),
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace(" = ", "\u{a0}=\t").trim_end().into(),
        text.replace("costs", "COSTS")
            .replace("[[step]]", "[[Step]]")
            .replace("\"direct\"", "\"Direct\"")
            .into(),
        text.replace("\"-", "\"−")
            .replace("../problems/", "..\\\\problems\\\\")
            .into(),
        typeset.into(),
    ];
    let summary = |report: Report| {
        (
            lines(&report).join("\n").replace('−', "-"),
            report.findings.last().map(|it| it.line),
            report.checked,
        )
    };
    let expected = summary(verify(text).unwrap());
    for variant in variants {
        assert_eq!(summary(verify(variant).unwrap()), expected);
    }
}

#[test]
fn a_guessed_encoding_gets_a_warning() {
    let contents = [HEAD.as_bytes(), b"source = \"Chv\xe1tal\""].concat();
    let transcript = Transcript::parse(contents, &repository("examples/transcripts")).unwrap();
    assert_eq!(
        transcript
            .warnings()
            .iter()
            .map(|warning| warning.line)
            .collect::<Vec<_>>(),
        [3]
    );
    assert_eq!(
        transcript.verify().unwrap().source.as_deref(),
        Some("Chvátal")
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_mangled_transcript_is_a_report_or_an_error(
        number in 2..=4u32,
        edits in proptest::collection::vec((any::<Index>(), select(&["0", "x1", "x0", "r3", "x5+x6", "", "c0", "-1.5", "M^2", "é", "\"", "primal", "dual"][..])), 1..4),
    ) {
        let text = example(number);
        let mut parts: Vec<&str> = text.split('"').collect();
        for (at, word) in edits {
            let quoted = 1 + 2 * at.index(parts.len() / 2);
            parts[quoted] = word;
        }
        let text = parts.join("\"");
        match verify(text.as_str()) {
            Ok(report) => prop_assert!(report.findings.len() <= report.checked),
            Err(error) => prop_assert!(error.line().is_some(), "{error}"),
        }
    }
}
