//! A figure as a list of marks, each of which may be tied to steps of the run.

use askama::Template;

/// The width of every canvas.
pub(super) const WIDTH: f64 = 480.0;

/// A place on the canvas, from its top left.
pub(super) type Spot = [f64; 2];

#[derive(Template)]
#[template(
    ext = "html",
    source = r#"<figure id="{{ id }}"><h2>{{ title }}</h2>
<svg viewBox="0 0 {{ WIDTH }} {{ height.round() }}" role="img" aria-label="{{ title }}"
{%- if let Some(view) = view %} data-view="{{ view }}"{% endif %}>
{% for mark in marks -%}
<{{ mark.tag }} class="{{ mark.class.trim() }}"{% for (key, value) in mark.attributes %} {{ key }}="{{ value }}"{% endfor %}>
{{- mark.text }}{% if !mark.tip.is_empty() %}<title>{{ mark.tip }}</title>{% endif %}</{{ mark.tag }}>
{% endfor -%}
</svg>
<figcaption>{% for key in keys %}<span class="key {{ key.class }}">{{ key.meaning }}</span> {% endfor %}{{ remarks.join(" ") }}</figcaption>
</figure>"#
)]
pub(in crate::render::html) struct Figure {
    id: &'static str,
    title: &'static str,
    pub(super) height: f64,
    /// For a solid: how it is projected, so that the page's script can turn it.
    pub(super) view: Option<String>,
    marks: Vec<Mark>,
    keys: Vec<Key>,
    pub(super) remarks: Vec<String>,
}

/// An entry of the legend.
struct Key {
    class: &'static str,
    meaning: &'static str,
}

impl Figure {
    pub(super) fn new(id: &'static str, title: &'static str, height: f64) -> Self {
        Self {
            id,
            title,
            height,
            view: None,
            marks: Vec::new(),
            keys: Vec::new(),
            remarks: Vec::new(),
        }
    }

    pub fn is_tall(&self) -> bool {
        self.height > 0.8 * WIDTH
    }

    pub(super) fn add(&mut self, mark: Mark) {
        self.marks.push(mark);
    }

    /// Explains a class in the legend, if any mark has it.
    pub(super) fn explain(&mut self, class: &'static str, meaning: &'static str) {
        let mut classes = self.marks.iter().flat_map(|mark| mark.class.split(' '));
        if classes.any(|own| own == class) {
            self.keys.push(Key { class, meaning });
        }
    }
}

/// An SVG element.
pub(super) struct Mark {
    tag: &'static str,
    class: String,
    attributes: Vec<(&'static str, String)>,
    text: String,
    tip: String,
}

impl Mark {
    fn new(tag: &'static str, class: &str) -> Self {
        Self {
            tag,
            class: class.to_owned(),
            attributes: Vec::new(),
            text: String::new(),
            tip: String::new(),
        }
    }

    pub fn line(class: &str, spots: &[Spot]) -> Self {
        Self::new("polyline", class).with("points", listed(spots))
    }

    pub fn polygon(class: &str, spots: &[Spot]) -> Self {
        Self::new("polygon", class).with("points", listed(spots))
    }

    /// A line that bows to its left by `bow`, with a vertex half way to carry an arrowhead.
    pub fn arc(class: &str, from: Spot, to: Spot, bow: f64) -> Self {
        let [first, middle, last] = [0.25, 0.5, 0.75].map(|share| beside(from, to, share, bow));
        let start = listed(&[from]);
        let curves = listed(&[first, middle, last, to]);
        Self::new("path", class).with("d", format!("M{start} Q{curves}"))
    }

    pub fn dot(class: &str, at: Spot, radius: f64) -> Self {
        Self::new("circle", class)
            .placed(at)
            .with("r", format!("{radius:.1}"))
    }

    /// A rectangle around a centre, with corners of this radius.
    pub fn plate(class: &str, at: Spot, [width, height]: [f64; 2], radius: f64) -> Self {
        let sizes = [
            ("x", -width / 2.0),
            ("y", -height / 2.0),
            ("width", width),
            ("height", height),
            ("rx", radius),
        ];
        let mut mark = Self::new("rect", class).placed(at);
        for (key, size) in sizes {
            mark = mark.with(key, format!("{size:.1}"));
        }
        mark
    }

    /// Text at an offset from a spot. It is centred unless its class is `start` or `end`.
    pub fn label(class: &str, at: Spot, [x, y]: [f64; 2], text: impl Into<String>) -> Self {
        let mark = Self {
            text: text.into(),
            ..Self::new("text", class)
        };
        mark.placed(at)
            .with("x", format!("{x:.0}"))
            .with("y", format!("{y:.0}"))
    }

    /// Ties the mark to these steps: it is current at each of them, and still to come before the
    /// first.
    pub fn at_steps(self, steps: &[usize]) -> Self {
        if steps.is_empty() {
            return self;
        }
        let list: Vec<String> = steps.iter().map(usize::to_string).collect();
        self.with("data-steps", list.join(" "))
    }

    pub fn tip(self, tip: impl Into<String>) -> Self {
        Self {
            tip: tip.into(),
            ..self
        }
    }

    pub fn with(mut self, key: &'static str, value: String) -> Self {
        self.attributes.push((key, value));
        self
    }

    fn placed(self, at: Spot) -> Self {
        self.with("transform", format!("translate({})", listed(&[at])))
    }
}

/// The spot `share` of the way along a segment, and `distance` to its left.
pub(super) fn beside(from: Spot, to: Spot, share: f64, distance: f64) -> Spot {
    let [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    let scale = distance / dx.hypot(dy).max(1e-9);
    [
        from[0] + share * dx + scale * dy,
        from[1] + share * dy - scale * dx,
    ]
}

fn listed(spots: &[Spot]) -> String {
    let pairs = spots.iter().map(|[x, y]| format!("{x:.1},{y:.1}"));
    pairs.collect::<Vec<_>>().join(" ")
}
