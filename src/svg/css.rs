//! Rewrites today's CSS colours, such as `var()`, `light-dark()` and `oklch()`, as those that usvg
//! reads. It would drop what they paint. Strokes that must not scale are marked likewise.

use std::cell::Cell;
use std::ops::Range;

use color::{AlphaColor, Srgb, parse_color};
use usvg::roxmltree::{Document, Node};

const PAINTS: [&str; 4] = ["fill", "stroke", "color", "stop-color"];
const CALLS: [&str; 2] = ["var(", "light-dark("];
/// For a colour that cannot be read: a line that shows, and a fill that hides nothing.
const ANY_LINE: &str = "#000";
const ANY_FILL: &str = "rgba(128,128,128,0.5)";
/// The most functions that are worked out in one value, and its most bytes. Variables may refer to
/// each other without end.
const MOST_STEPS: usize = 32;
const LONGEST: usize = 1000;

/// usvg knows no `vector-effect`. So such a stroke gets this mitre limit, which usvg passes on and no line needs.
pub(super) const NON_SCALING: f32 = 7919.0;

/// A style sheet that marks the shapes which have it as an attribute.
pub(super) fn non_scaling_rule() -> String {
    format!("[vector-effect~='non-scaling-stroke']{{stroke-miterlimit:{NON_SCALING}!important}}")
}

pub(super) struct Plain {
    pub(super) text: String,
    /// Whether some colour could not be read.
    pub(super) has_guessed: bool,
}

/// The document's text, unless nothing in it needs to change.
pub(super) fn with_plain_colors(xml: &Document<'_>) -> Option<Plain> {
    let source = xml.input_text();
    let sheets = xml.descendants().filter(|node| node.tag_name().name() == "style");
    let sheets: Vec<_> = sheets.flat_map(|sheet| sheet.children()).filter(Node::is_text).collect();
    let declared = sheets.iter().filter_map(Node::text).flat_map(declarations);
    let variables = declared.filter(|(name, _)| name.starts_with("--")).collect();
    let rewriter = Rewriter { variables, has_guessed: Cell::new(false) };

    let mut changes: Vec<(Range<usize>, String)> = Vec::new();
    for sheet in &sheets {
        // An entity or several sections would make the text differ from its source.
        let text = sheet.text().unwrap_or_default();
        let whole = sheet.parent().map_or(0..0, |style| style.range());
        let start = source[whole.clone()].find(text.trim()).map(|start| whole.start + start);
        let plain = rewriter.style(text.trim(), *sheet);
        changes.extend(start.map(|start| start..start + text.trim().len()).zip(plain));
    }
    for node in xml.descendants() {
        for attribute in node.attributes() {
            let plain = match (attribute.name(), attribute.value()) {
                ("style", style) => rewriter.style(style, node),
                (name, value) => rewriter.value(name, value, node, false),
            };
            changes.extend(plain.map(|plain| (attribute.range_value(), escaped(&plain))));
        }
    }
    changes.sort_by_key(|change| change.0.start);
    // What an entity brings in many times is written once.
    changes.dedup_by(|next, last| next.0.start < last.0.end);
    let (mut text, mut done) = (String::new(), 0);
    for (range, plain) in &changes {
        text.extend([source.get(done..range.start)?, plain]);
        done = range.end;
    }
    let rest = source.get(done..).filter(|_| !changes.is_empty())?;
    Some(Plain { text: text + rest, has_guessed: rewriter.has_guessed.get() })
}

struct Rewriter<'a> {
    /// Those of the style sheets. The first of a name counts: a dark theme's comes later.
    variables: Vec<(&'a str, &'a str)>,
    has_guessed: Cell<bool>,
}

impl Rewriter<'_> {
    /// A `style` attribute or a whole sheet, if it needs to change.
    fn style(&self, text: &str, node: Node<'_, '_>) -> Option<String> {
        let (mut plain, mut earlier) = (String::new(), Vec::new());
        for piece in text.split_inclusive([';', '{', '}']) {
            let body = piece.trim_end_matches([';', '}']);
            let changed =
                body.split_once(':').filter(|_| !piece.ends_with('{')).and_then(|(head, value)| {
                    let name = head.rsplit("*/").next()?.trim();
                    let (value, mark) = value.split_at(value.find('!').unwrap_or(value.len()));
                    let end = &piece[body.len()..];
                    if name == "vector-effect" && value.contains("non-scaling-stroke") {
                        return Some(format!("stroke-miterlimit:{NON_SCALING}!important{end}"));
                    }
                    let has_fallback = earlier.contains(&name) || node.has_attribute(name);
                    earlier.push(name);
                    let value = self.value(name, value.trim(), node, has_fallback)?;
                    Some(if value.is_empty() {
                        end.trim_start_matches(';').into()
                    } else {
                        format!("{head}:{value}{mark}{end}")
                    })
                });
            plain += changed.as_deref().unwrap_or(piece);
            if piece.ends_with('}') {
                earlier.clear();
            }
        }
        (plain != text).then_some(plain)
    }

    /// A property's value, if it needs to change. An empty one gives way to the fallback.
    fn value(
        &self,
        name: &str,
        value: &str,
        node: Node<'_, '_>,
        has_fallback: bool,
    ) -> Option<String> {
        let is_paint = PAINTS.contains(&name);
        let is_plain = |value: &str| svgtypes::Paint::from_str(value).is_ok();
        // The reader of styles would stop at a variable, and lose all that follows.
        if name.starts_with("--") {
            return Some(String::new());
        }
        let has_call = CALLS.iter().any(|call| value.contains(call));
        if !has_call && (!is_paint || is_plain(value)) {
            return None;
        }
        let resolved = self.resolved(value, node);
        if !is_paint {
            return resolved;
        }
        let read = resolved.and_then(|value| {
            if is_plain(&value) { Some(value) } else { Some(written(color_of(&value)?)) }
        });
        read.or_else(|| {
            if has_fallback || ["initial", "unset", "revert", ""].contains(&value) {
                return has_fallback.then(String::new);
            }
            self.has_guessed.set(true);
            Some(if matches!(name, "stroke" | "color") { ANY_LINE } else { ANY_FILL }.into())
        })
    }

    /// With its variables put in, and the light theme chosen.
    fn resolved(&self, value: &str, node: Node<'_, '_>) -> Option<String> {
        let mut value = value.to_owned();
        for _ in 0..MOST_STEPS {
            let call = CALLS.into_iter().filter_map(|name| Some((value.find(name)?, name)));
            let Some((start, name)) = call.min() else { return Some(value) };
            let (arguments, rest) = arguments(&value[start + name.len()..])?;
            let (first, others) = arguments.split_first()?;
            let fallback = (!others.is_empty()).then(|| others.join(","));
            let result = match name {
                "var(" => self.variable(first, node).map(str::to_owned).or(fallback)?,
                _ => (*first).to_owned(),
            };
            value = Some(format!("{}{result}{rest}", &value[..start]))
                .filter(|it| it.len() < LONGEST)?;
        }
        None
    }

    fn variable<'a>(&'a self, name: &str, node: Node<'a, '_>) -> Option<&'a str> {
        let styles = node.ancestors().filter_map(|node| node.attribute("style"));
        let mut all = styles.flat_map(declarations).chain(self.variables.iter().copied());
        all.find(|declared| declared.0 == name).map(|declared| declared.1)
    }
}

/// Each name and value in a `style` attribute or a sheet.
fn declarations(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let pairs = text.split([';', '{', '}']).filter_map(|piece| piece.split_once(':'));
    pairs.filter_map(|(name, value)| Some((name.rsplit("*/").next()?.trim(), value.trim())))
}

/// Those of a function, from after its opening bracket, and what follows the closing one.
fn arguments(text: &str) -> Option<(Vec<&str>, &str)> {
    let (mut found, mut depth, mut start) = (Vec::new(), 0, 0);
    for (at, character) in text.char_indices() {
        if depth == 0 && matches!(character, ',' | ')') {
            found.push(text[std::mem::replace(&mut start, at + 1)..at].trim());
        }
        match character {
            '(' => depth += 1,
            ')' if depth == 0 => return Some((found, &text[start..])),
            ')' => depth -= 1,
            _ => {}
        }
    }
    None
}

fn color_of(value: &str) -> Option<AlphaColor<Srgb>> {
    let Some(inside) = value.strip_prefix("color-mix(") else {
        return Some(parse_color(value).ok()?.to_alpha_color());
    };
    let part = |text: &str| match text.rsplit_once(' ').filter(|_| text.ends_with('%')) {
        Some((color, share)) => {
            Some((color_of(color)?, share.trim_end_matches('%').parse::<f32>().ok()))
        }
        None => Some((color_of(text)?, None)),
    };
    let [.., one, other] = arguments(inside)?.0[..] else { return None };
    let ((one, first), (other, second)) = (part(one)?, part(other)?);
    let share = second.or(first.map(|first| 100.0 - first)).unwrap_or(50.0);
    Some(one.lerp_rect(other, (share / 100.0).clamp(0.0, 1.0)))
}

fn written(color: AlphaColor<Srgb>) -> String {
    let [red, green, blue, alpha] = color.to_rgba8().to_u8_array();
    format!("rgba({red},{green},{blue},{:.3})", f32::from(alpha) / 255.0)
}

fn escaped(value: &str) -> String {
    let pairs = [('&', "&amp;"), ('<', "&lt;"), ('"', "&quot;"), ('\'', "&apos;")];
    pairs.iter().fold(value.into(), |value: String, &(from, to)| value.replace(from, to))
}
