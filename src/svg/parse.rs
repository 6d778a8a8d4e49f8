//! From the bytes of a file to usvg's tree, within limits, and touching no other file.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::Read;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8};
use once_cell::sync::Lazy;
use svgtypes::{Length, PathParser, PathSegment};
use usvg::fontdb::{Database, Family, Query};
use usvg::{ImageHrefResolver, Options, Tree, roxmltree};

use super::css;
use crate::error::{Error, Result};
use crate::stored;

/// Real drawings nest a few tens deep.
const DEEPEST: u32 = 256;
/// Bytes, once unpacked.
const LARGEST: u64 = 256 << 20;
/// usvg cuts an arc into more curves the larger it is, without end. This is in the file's own
/// units.
const LARGEST_ARC: f64 = 1e9;

/// What a file holds and the drawing will lack.
pub(super) type Omissions = BTreeSet<&'static str>;
pub(super) const BITMAPS: &str = "bitmap images";

pub(super) fn parse(file: &[u8]) -> Result<(Tree, Omissions)> {
    let file = unpack(file)?;
    let text = stored::text(&file, declared_encoding(&file));
    let too_deep = || Error::TooLarge(format!("the SVG nests past the limit of {DEEPEST} levels"));
    if depth(&text) > DEEPEST {
        return Err(too_deep());
    }
    let xml = read_xml(text.trim_start())?;
    let plain = css::with_plain_colors(&xml);
    let xml = plain.as_ref().map_or(Ok(xml), |plain| read_xml(&plain.text))?;
    if xml.root_element().tag_name().name() != "svg" {
        let root = xml.root_element().tag_name().name();
        return Err(Error::Invalid(format!("not an SVG: it begins with <{root}>")));
    }
    if xml.descendants().flat_map(|node| node.attributes()).any(has_vast_arc) {
        return Err(Error::TooLarge(
            "an arc in the SVG is past the limit of a billion units".into(),
        ));
    }
    let mut options = Options {
        image_href_resolver: ImageHrefResolver {
            resolve_data: Box::new(|_, _, _| None),
            resolve_string: Box::new(|_, _| None),
        },
        // A `use` is a level too.
        max_depth: 2 * DEEPEST,
        style_sheet: text.contains("vector-effect").then(css::non_scaling_rule),
        ..Options::default()
    };
    let mut omissions: Omissions = xml.descendants().filter_map(omission).collect();
    if plain.as_ref().is_some_and(|plain| plain.has_guessed) {
        omissions.insert("colours that cannot be read, whose shapes are drawn all the same");
    }
    if xml.descendants().any(|node| node.tag_name().name() == "text") {
        options.fontdb = Arc::clone(&FONTS);
        if FONTS.is_empty() {
            omissions.insert("text, since this system has no fonts");
        }
    }
    let tree = Tree::from_xmltree(&xml, &options).map_err(|error| match error {
        usvg::Error::ElementsLimitReached
        | usvg::Error::ParsingFailed(roxmltree::Error::NodesLimitReached) => Error::TooLarge(
            format!("the SVG is past the limit of a million elements or {DEEPEST} levels"),
        ),
        _ => Error::Invalid(format!("not a readable SVG: {error}")),
    })?;
    Ok((tree, omissions))
}

fn read_xml(text: &str) -> Result<roxmltree::Document<'_>> {
    let parsing = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    roxmltree::Document::parse_with_options(text, parsing)
        .map_err(|error| Error::Invalid(format!("not well-formed XML: {error}")))
}

fn unpack(file: &[u8]) -> Result<Cow<'_, [u8]>> {
    let mut file = Cow::Borrowed(file);
    if file.starts_with(&[0x1f, 0x8b]) {
        let mut unpacked = Vec::new();
        flate2::read::GzDecoder::new(&*file)
            .take(LARGEST + 1)
            .read_to_end(&mut unpacked)
            .map_err(|error| Error::Invalid(format!("a damaged SVGZ: {error}")))?;
        file = unpacked.into();
    }
    if file.len() as u64 > LARGEST {
        return Err(Error::TooLarge(format!("the SVG is past the limit of {} MiB", LARGEST >> 20)));
    }
    Ok(file)
}

/// Text that is valid UTF-8 is taken for that, whatever it declares: editors keep old declarations.
fn declared_encoding(file: &[u8]) -> &'static Encoding {
    let head = String::from_utf8_lossy(&file[..file.len().min(100)]);
    let label = head.split_once("encoding").and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    let declared = label.and_then(|label| Encoding::for_label(label.as_bytes()));
    declared.filter(|_| str::from_utf8(file).is_err()).map_or(UTF_8, Encoding::output_encoding)
}

/// How deep the elements nest. The parser recurses, so this must be known before it runs.
fn depth(text: &str) -> u32 {
    let (mut depth, mut deepest, mut rest) = (0_u32, 0, text);
    while let Some((_, tag)) = rest.split_once('<') {
        let past = |end| tag.split_once(end).map_or("", |(_, after)| after);
        rest = match tag.as_bytes() {
            [b'!', b'-', b'-', ..] => past("-->"),
            [b'!', b'[', ..] => past("]]>"),
            // What an entity holds is counted as if it stood here.
            [b'!' | b'?', ..] => tag,
            [b'/', ..] => {
                depth = depth.saturating_sub(1);
                tag
            }
            bytes => {
                let mut quote = None;
                let end = bytes.iter().position(|&byte| {
                    match (quote, byte) {
                        (None, b'"' | b'\'') => quote = Some(byte),
                        (Some(open), _) if open == byte => quote = None,
                        _ => {}
                    }
                    quote.is_none() && byte == b'>'
                });
                let (inside, after) = tag.split_at(end.unwrap_or(tag.len()));
                depth += u32::from(!inside.ends_with('/'));
                after
            }
        };
        deepest = deepest.max(depth);
    }
    deepest
}

fn has_vast_arc(attribute: roxmltree::Attribute<'_, '_>) -> bool {
    let is_vast = |number: f64| number.abs() > LARGEST_ARC;
    let text = attribute.value();
    match attribute.name() {
        "r" | "rx" | "ry" => text.parse().is_ok_and(|radius: Length| is_vast(radius.number)),
        // An arc grows to span its ends, and any segment may be the one that sets its start.
        "d" | "path" if text.contains(['a', 'A']) => {
            PathParser::from(text).flatten().flat_map(extents).any(is_vast)
        }
        _ => false,
    }
}

/// Where a segment ends, and its larger radius.
fn extents(segment: PathSegment) -> [f64; 3] {
    match segment {
        PathSegment::EllipticalArc { x, y, rx, ry, .. } => [x, y, rx.abs().max(ry.abs())],
        PathSegment::MoveTo { x, y, .. }
        | PathSegment::LineTo { x, y, .. }
        | PathSegment::CurveTo { x, y, .. }
        | PathSegment::SmoothCurveTo { x, y, .. }
        | PathSegment::Quadratic { x, y, .. }
        | PathSegment::SmoothQuadratic { x, y, .. } => [x, y, 0.0],
        PathSegment::HorizontalLineTo { x, .. } => [x, 0.0, 0.0],
        PathSegment::VerticalLineTo { y, .. } => [0.0, y, 0.0],
        PathSegment::ClosePath { .. } => [0.0; 3],
    }
}

fn omission(node: roxmltree::Node<'_, '_>) -> Option<&'static str> {
    let is_foreign = |link: roxmltree::Attribute<'_, '_>| {
        link.name() == "href" && !link.value().starts_with('#')
    };
    match node.tag_name().name() {
        "image" => Some(BITMAPS),
        "use" if node.attributes().any(is_foreign) => Some("shapes from other files"),
        // In a `switch`, plain text stands in for it.
        "foreignObject" if node.parent()?.tag_name().name() != "switch" => Some("embedded HTML"),
        "flowRoot" => Some("Inkscape's flowed text"),
        "script" | "animate" | "animateTransform" | "animateMotion" | "set" => {
            Some("scripts and animation")
        }
        _ => None,
    }
}

/// The system's fonts, with each generic family set to one that is really there.
static FONTS: Lazy<Arc<Database>> = Lazy::new(|| {
    let mut fonts = Database::new();
    fonts.load_system_fonts();
    let has = |family| fonts.query(&Query { families: &[family], ..Query::default() }).is_some();
    let plain = ["Arial", "Liberation Sans", "DejaVu Sans", "Noto Sans"]
        .into_iter()
        .find(|name| has(Family::Name(name)));
    let any = || fonts.faces().filter_map(|face| Some(face.families.first()?.0.as_str())).min();
    let fallback = plain.or_else(any).unwrap_or_default().to_owned();
    // usvg falls back on the serif, and a plain letter is the more legible in pencil.
    fonts.set_serif_family(&fallback);
    fonts.set_sans_serif_family(fallback);
    Arc::new(fonts)
});
