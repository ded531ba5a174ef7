//! One state of a run, as a section that the page's script shows or hides.

use super::blocks::{block, spell};
use super::markup::Markup;
use crate::record::Record;
use crate::render::trace::Scene;
use askama::Template;

#[derive(Template)]
#[template(
    ext = "html",
    source = r#"<section class="frame" data-frame="{{ record.number }}">
<h2>{% if record.is_start() %}Start{% else %}After step {{ record.number }}
{#- #} <span class="tag">{{ record.phase.name() }}</span>{% endif %}
{%- if record.decision.degenerate %} <span class="tag">degenerate</span>{% endif %}
{%- if record.decision.guarded %} <span class="tag guard">guard</span>{% endif %}
{%- if record.repeats.is_some() %} <span class="tag cycle">seen before</span>{% endif %}</h2>
{% if let Some(board) = scene.board %}{{ self::block(board) }}{% endif %}
<p class="point aside">{{ Markup::prose(scene.point) }}</p>
{% for note in scene.notes -%}
<p class="note{% if record.repeats.is_some() %} cycle{% endif %}">{{ Markup::prose(note) }}</p>
{% endfor -%}
{% if let Some(choice) = scene.choice -%}
<div class="why">
<p class="reason"><b>Step {{ record.number + 1 }}.</b> {{ Markup::prose(choice.reason) }}</p>
{% if let Some(candidates) = choice.candidates %}{{ self::block(candidates) }}{% endif -%}
<div class="details">{{ self::spell(choice.workings) }}</div></div>
{% endif -%}
{{ ending }}<div class="details">{{ self::spell(scene.tables) }}</div>
</section>
"#
)]
pub(super) struct Frame<'a> {
    /// The step that has led to the scene.
    pub record: &'a Record,
    pub scene: Scene,
    /// The run's last words, in its last frame.
    pub ending: Markup,
}
