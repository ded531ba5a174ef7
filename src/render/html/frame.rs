//! One state of a run, with the pivot that is about to leave it.

use super::grid::{Board, Grid};
use super::markup::Markup;
use crate::model::Problem;
use crate::number::Value;
use crate::trace::{Candidate, DictionaryRow, Layout, Step, Table};
use askama::Template;
use rustc_hash::FxHashSet;

/// The most entries of a list, such as the candidates, that are shown.
const MOST_LISTED: usize = 24;
/// The most cells of a method's own table that are shown.
const MOST_CELLS: usize = 20_000;
/// The tables that a step works out in order to choose. They belong with the state before it.
const CHOOSING: [&str; 5] = [
    "equation",
    "trials",
    "break_points",
    "directing_vector",
    "direction",
];

#[derive(Template)]
#[template(
    ext = "html",
    source = r#"<section class="frame" data-frame="{{ step.number }}">
<h2>{% if step.number == 0 %}Start{% else %}After step {{ step.number }} <span class="tag">{{ step.phase }}</span>{% endif %}
{%- if step.degenerate %} <span class="tag">degenerate</span>{% endif %}
{%- if step.guarded %} <span class="tag guard">guard</span>{% endif %}
{%- if step.repeats.is_some() %} <span class="tag cycle">seen before</span>{% endif %}</h2>
{{ board }}
<p class="point aside">{{ point }}</p>
{% for note in notes %}<p class="note{% if step.repeats.is_some() %} cycle{% endif %}">{{ note }}</p>
{% endfor -%}
{% if let Some(choice) = choice -%}
<div class="why"><p class="reason"><b>Step {{ step.number + 1 }}.</b> {{ choice.reason }}</p>
{%- if !choice.candidates.is_empty() %}
<p class="aside">By {{ choice.measure }}: {% for chip in choice.candidates -%}
<span class="chip{% if chip.chosen %} chosen{% endif %}">{{ chip.content }}</span> {% endfor -%}
{% if choice.unlisted > 0 %}and {{ choice.unlisted }} more{% endif %}</p>
{%- endif %}<div class="details">{{ choice.tables }}</div></div>
{% endif -%}
{{ ending }}<div class="details">{{ tables }}</div>
</section>
"#
)]
pub(super) struct Frame<'a> {
    step: &'a Step,
    board: Markup,
    point: Markup,
    notes: Vec<Markup>,
    choice: Option<Choice>,
    ending: Markup,
    tables: Markup,
}

/// Why the next step is what it is.
struct Choice {
    reason: Markup,
    measure: &'static str,
    candidates: Vec<Chip>,
    unlisted: usize,
    tables: Markup,
}

struct Chip {
    content: Markup,
    chosen: bool,
}

impl<'a> Frame<'a> {
    /// The state that `step` led to. `next` is the step that leaves it, if there is one.
    pub fn new(problem: &Problem, step: &'a Step, next: Option<&Step>, layout: Layout) -> Self {
        let state = &step.state;
        let moving = next
            .into_iter()
            .flat_map(|next| next.enter.iter().chain(&next.leave));
        let names: FxHashSet<&str> = state
            .values
            .iter()
            .map(|it| &it.name)
            .chain(moving)
            .map(String::as_str)
            .collect();
        let equation = next
            .and_then(equation)
            .filter(|_| state.dictionary.is_some());
        // A state that is not a basis has a tableau of its own in place of a dictionary.
        let own_tableau = state
            .detail("tableau")
            .filter(|_| state.dictionary.is_none());
        let mut board = match &state.dictionary {
            Some(dictionary) => Some(Board::of(state, dictionary, equation.as_ref(), layout)),
            None => own_tableau.map(Board::table),
        };
        let choice = next.map(|next| {
            let has_ratios =
                board.as_mut().is_some_and(|board| board.mark(next)) || next.ratios.is_empty();
            let ratios = (!has_ratios).then(|| Markup::of(&Grid::ratios(&next.ratios)));
            let is_shown = |table: &&Table| {
                CHOOSING.contains(&table.key) && !(table.key == "equation" && equation.is_some())
            };
            let tables = ratios
                .into_iter()
                .chain(next.state.details.iter().filter(is_shown).map(table))
                .collect();
            let listed = next
                .candidates
                .iter()
                .enumerate()
                .filter(|(index, it)| *index < MOST_LISTED || it.chosen);
            let candidates: Vec<Chip> = listed.map(|(_, candidate)| chip(candidate)).collect();
            let unlisted = next.candidates.len() - candidates.len();
            Choice {
                reason: Markup::prose(&next.reason, &names),
                measure: next.measure,
                candidates,
                unlisted,
                tables,
            }
        });
        let is_shown = |it: &&Table| {
            !CHOOSING.contains(&it.key) && own_tableau.is_none_or(|own| own.key != it.key)
        };
        Self {
            step,
            board: board.map(|board| board.markup()).unwrap_or_default(),
            point: Markup::text("Objective ")
                .then(Markup::value(&state.objective))
                .then_text(" at ")
                .then(coordinates(problem, &state.point)),
            notes: step
                .notes
                .iter()
                .map(|note| Markup::prose(note, &names))
                .collect(),
            choice,
            ending: Markup::default(),
            tables: state.details.iter().filter(is_shown).map(table).collect(),
        }
    }

    /// The frame with the run's last words.
    pub fn ending_with(self, ending: Markup) -> Self {
        Self { ending, ..self }
    }
}

/// `x = 1, y = 2`. A long list leaves out its zeros.
fn coordinates(problem: &Problem, point: &[Value]) -> Markup {
    let kept: Vec<_> = problem
        .variables()
        .iter()
        .zip(point)
        .filter(|(_, it)| point.len() <= 4 || !it.is_zero())
        .collect();
    let rest = match kept.len() {
        0 => Some("the origin".to_owned()),
        count if count > MOST_LISTED => {
            Some(format!("and {} more that are not 0", count - MOST_LISTED))
        }
        count => (count < point.len()).then(|| "the rest 0".to_owned()),
    };
    let shown = kept.into_iter().take(MOST_LISTED).map(|(variable, value)| {
        Markup::name(&variable.name)
            .then_text("\u{a0}=\u{a0}")
            .then(Markup::value(value))
    });
    Markup::join(shown.chain(rest.as_deref().map(Markup::text)), ", ")
}

/// The equation that a step of the direct algorithm's first stage brings in.
fn equation(step: &Step) -> Option<DictionaryRow> {
    let row = step.state.detail("equation")?.rows.first()?;
    let (constant, coefficients) = row.cells.split_first()?;
    let coefficients = coefficients
        .iter()
        .map(|cell| cell.as_rational().cloned())
        .collect::<Option<_>>()?;
    Some(DictionaryRow {
        name: row.label.clone(),
        constant: constant.clone(),
        coefficients,
    })
}

fn table(table: &Table) -> Markup {
    match table.rows.len() * table.columns.len() {
        0 => Markup::default(),
        cells if cells > MOST_CELLS => {
            Markup::text(&format!("{}: {cells} entries, not shown. ", table.title))
        }
        _ => Board::table(table).markup(),
    }
}

fn chip(candidate: &Candidate) -> Chip {
    let value = candidate
        .value
        .as_ref()
        .map_or_else(|| Markup::text("∞"), Markup::value);
    Chip {
        content: Markup::name(&candidate.name).then_text(": ").then(value),
        chosen: candidate.chosen,
    }
}
