//! Making a page, and reading it without a browser.

use pivotrace::render::{TraceFormat, TraceStyle, trace_to_string};
use pivotrace::trace::Layout;
use pivotrace::{Method, Options, Problem};

/// Names that are markup, and one that would close the page's script.
pub const AWKWARD: [&str; 5] = ["</script>", "a_1&b", "50%", "<img src=x>", "q\"uote'"];

pub fn page_with(problem: &Problem, options: &Options, layout: Layout) -> String {
    let mut style = TraceStyle::new(TraceFormat::Html);
    style.layout = layout;
    trace_to_string(problem, options, &style).unwrap()
}

pub fn page(problem: &Problem, method: Method) -> String {
    page_with(problem, &Options::new(method), Layout::Dictionary)
}

pub fn awkward_problem() -> Problem {
    let [x, y, first, second, title] = AWKWARD;
    let problem = Problem::maximize([(x, 2), (y, 3)]).at_most(first, [(x, 1), (y, 1)], 4);
    problem
        .at_most(second, [(x, 1), (y, 3)], 6)
        .build()
        .unwrap()
        .with_name(title)
}

/// An element that holds no other of its own kind.
pub struct Element<'a> {
    attributes: &'a str,
    pub inner: &'a str,
}

/// The elements with this tag that have each of these classes.
pub fn select<'a>(html: &'a str, tag: &str, classes: &str) -> Vec<Element<'a>> {
    let (opening, closing) = (format!("<{tag}"), format!("</{tag}>"));
    let rests = html
        .match_indices(&opening)
        .map(|(at, _)| &html[at + opening.len()..]);
    let elements = rests
        .filter(|rest| rest.starts_with([' ', '>']))
        .map(|rest| {
            let (attributes, rest) = rest.split_once('>').unwrap();
            Element {
                attributes,
                inner: rest.split_once(&closing).unwrap().0,
            }
        });
    let has = |element: &Element, class: &str| {
        element
            .attribute("class")
            .split(' ')
            .any(|own| own == class)
    };
    elements
        .filter(|element| classes.split_whitespace().all(|class| has(element, class)))
        .collect()
}

/// The text of each of those elements.
pub fn texts(html: &str, tag: &str, classes: &str) -> Vec<String> {
    select(html, tag, classes)
        .iter()
        .map(|element| text(element.inner))
        .collect()
}

pub fn figure<'a>(html: &'a str, id: &str) -> &'a str {
    select(html, "figure", "")
        .iter()
        .find(|figure| figure.attribute("id") == id)
        .unwrap()
        .inner
}

/// What a reader sees, with single spaces.
pub fn text(html: &str) -> String {
    let bare: String = html
        .replace("</t", " </t")
        .split('<')
        .map(|it| it.split_once('>').map_or(it, |(_, rest)| rest))
        .collect();
    let entities = [
        ("&#60;", "<"),
        ("&#62;", ">"),
        ("&#34;", "\""),
        ("&#39;", "'"),
        ("&#38;", "&"),
    ];
    let plain = entities
        .iter()
        .fold(bare, |text, (entity, letter)| text.replace(entity, letter));
    plain.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl<'a> Element<'a> {
    /// Empty if the element has none.
    pub fn attribute(&self, name: &str) -> &'a str {
        self.attributes
            .split_once(&format!(" {name}=\""))
            .map_or("", |(_, rest)| rest.split_once('"').unwrap().0)
    }

    /// The corners of a shape, or the place of a dot, on the canvas.
    pub fn spots(&self) -> Vec<[f64; 2]> {
        let listed = self.attribute("points").to_owned() + self.attribute("transform");
        let spot = |pair: &str| {
            pair.split_once(',')
                .map(|(x, y)| [x.parse().unwrap(), y.parse().unwrap()])
                .unwrap()
        };
        listed
            .trim_start_matches("translate(")
            .trim_end_matches(')')
            .split_whitespace()
            .map(spot)
            .collect()
    }
}
