//! Flattens usvg's tree into a [`Scene`].

use kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape, Size};
use usvg::tiny_skia_path::{self, PathSegment};
use usvg::{ClipPath, FillRule, Group, Node};

use super::parse::{Omissions, parse};
use super::scene::{DashArray, Figure, MM_PER_INCH, Outline, Paint, Scene, Silhouette};
use crate::error::{Error, Result};
use crate::stroke::Color;
use crate::stroke::fit::mean;

/// Millimetres in one of SVG's pixels.
const PIXEL: f64 = MM_PER_INCH / 96.0;
/// A shape may reach this many millimetres from the page's corner.
const FURTHEST: f64 = 1e6;
/// Enough stack for the deepest nesting, whichever thread calls.
const STACK: usize = 64 << 20;

/// What a group passes on to its children.
#[derive(Clone)]
struct Inherited {
    to_page: Affine,
    opacity: f64,
    clips: Vec<usize>,
}

struct Reader {
    scene: Scene,
    omissions: Omissions,
}

impl Scene {
    pub(crate) fn read(file: &[u8]) -> Result<Self> {
        // A copy, since a scoped thread leaves a handle on the caller's, which a C program leaks.
        let file = file.to_vec();
        let reading = std::thread::Builder::new().stack_size(STACK).spawn(move || read(&file));
        reading
            .map_err(|error| Error::TooLarge(format!("no memory to read with: {error}")))?
            .join()
            .unwrap_or_else(|_| {
                Err(Error::Invalid("the SVG reader cannot make sense of it".into()))
            })
    }
}

fn read(file: &[u8]) -> Result<Scene> {
    let (tree, omissions) = parse(file)?;
    let size = Size::new(tree.size().width().into(), tree.size().height().into()) * PIXEL;
    let mut reader = Reader { scene: Scene::new(size, Vec::new()), omissions };
    reader.group(
        tree.root(),
        &Inherited { to_page: Affine::scale(PIXEL), opacity: 1.0, clips: Vec::new() },
    );
    let Reader { mut scene, omissions } = reader;
    scene.warnings = omissions.iter().map(|what| format!("left out: {what}")).collect();
    if scene.figures.is_empty() {
        scene.warnings.push("there are no shapes to draw".into());
    }
    Ok(scene)
}

impl Reader {
    fn group(&mut self, group: &Group, outer: &Inherited) {
        let mut inner = Inherited {
            to_page: outer.to_page * affine(group.transform()),
            opacity: outer.opacity * f64::from(group.opacity().get()),
            clips: outer.clips.clone(),
        };
        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            inner.clips.push(self.scene.clips.len());
            let parts = self.clip(clip, inner.to_page);
            self.scene.clips.push(parts);
        }
        self.omissions.extend(group.mask().map(|_| "masks, so what they mask is drawn whole"));
        self.omissions.extend(group.filters().first().map(|_| "filters"));
        for child in group.children() {
            match child {
                Node::Group(child) => self.group(child, &inner),
                Node::Text(text) => self.group(text.flattened(), &inner),
                Node::Path(path) if path.is_visible() => self.path(path, &inner),
                Node::Path(_) | Node::Image(_) => {}
            }
        }
    }

    fn clip(&mut self, clip: &ClipPath, to_page: Affine) -> Vec<Silhouette> {
        let mut parts = Vec::new();
        let mut groups = vec![(clip.root(), to_page * affine(clip.transform()))];
        while let Some((group, outer)) = groups.pop() {
            let to_page = outer * affine(group.transform());
            for child in group.children() {
                match child {
                    Node::Group(child) => groups.push((child, to_page)),
                    Node::Text(text) => groups.push((text.flattened(), to_page)),
                    Node::Path(path) => parts.extend(self.silhouette(path, to_page)),
                    Node::Image(_) => {}
                }
            }
        }
        parts
    }

    fn path(&mut self, path: &usvg::Path, inherited: &Inherited) {
        let Some(silhouette) = self.silhouette(path, inherited.to_page) else { return };
        let scale = inherited.to_page.determinant().abs().sqrt();
        let outline = path.stroke().and_then(|stroke| {
            let dashes = stroke.dasharray().map(|lengths| DashArray {
                lengths: lengths.iter().map(|&length| scale * f64::from(length)).collect(),
                offset: scale * f64::from(stroke.dashoffset()),
            });
            let paint =
                self.paint(stroke.paint(), inherited.opacity * f64::from(stroke.opacity().get()))?;
            Some(Outline { paint, width: scale * f64::from(stroke.width().get()), dashes })
        });
        // A straight line has a fill unless it says otherwise, and nothing to put it in.
        let fill = path.fill().filter(|_| path.data().points().len() > 2);
        let fill = fill.and_then(|fill| {
            self.paint(fill.paint(), inherited.opacity * f64::from(fill.opacity().get()))
        });
        if outline.is_some() || fill.is_some() {
            self.add(Figure {
                outline,
                fill,
                clips: inherited.clips.clone(),
                ..Figure::new(silhouette)
            });
        }
    }

    /// Tells the paper, and patches of it, from shapes.
    fn add(&mut self, mut figure: Figure) {
        let (scene, path) = (&mut self.scene, &figure.silhouette.path);
        let bounds = path.bounding_box();
        let is_plain = |fill: &Paint| {
            figure.outline.as_ref().is_none_or(|outline| outline.paint.color == fill.color)
                && path.area().abs() > 0.97 * bounds.area()
        };
        if let Some(fill) = figure.fill.filter(is_plain) {
            let page = Rect::from_origin_size(Point::ZERO, scene.size);
            if scene.figures.is_empty() && bounds.intersect(page).area() > 0.97 * page.area() {
                if std::mem::replace(&mut scene.paper, fill.color) != fill.color {
                    self.omissions.insert("the page's background");
                }
                return;
            }
            // On another fill, a patch of the paper's colour is a shape.
            let lies_on = |other: &Figure| {
                other.fill.is_some_and(|fill| fill.color != scene.paper)
                    && other.silhouette.path.control_box().contains_rect(bounds)
            };
            figure.is_backing = fill.color == scene.paper
                && figure.outline.is_none()
                && !scene.figures.iter().rev().take(256).any(lies_on);
        }
        scene.figures.push(figure);
    }

    fn silhouette(&mut self, path: &usvg::Path, to_page: Affine) -> Option<Silhouette> {
        let point =
            |point: tiny_skia_path::Point| to_page * Point::new(point.x.into(), point.y.into());
        if !path.data().points().iter().all(|&each| point(each).to_vec2().length() < FURTHEST) {
            self.omissions.insert("shapes that reach over a kilometre from the page");
            return None;
        }
        let elements = path.data().segments().map(|segment| match segment {
            PathSegment::MoveTo(to) => PathEl::MoveTo(point(to)),
            PathSegment::LineTo(to) => PathEl::LineTo(point(to)),
            PathSegment::QuadTo(via, to) => PathEl::QuadTo(point(via), point(to)),
            PathSegment::CubicTo(out, back, to) => {
                PathEl::CurveTo(point(out), point(back), point(to))
            }
            PathSegment::Close => PathEl::ClosePath,
        });
        let is_even_odd = path.fill().is_some_and(|fill| fill.rule() == FillRule::EvenOdd);
        Some(Silhouette { path: elements.collect::<BezPath>(), is_even_odd })
    }

    /// One colour, or `None` if it would not show. A gradient gives its mean.
    fn paint(&mut self, paint: &usvg::Paint, opacity: f64) -> Option<Paint> {
        let channels = |color: usvg::Color| [color.red, color.green, color.blue].map(f64::from);
        let blend = |stops: &[usvg::Stop]| {
            let color =
                std::array::from_fn(|i| mean(stops.iter().map(|stop| channels(stop.color())[i])));
            (color, mean(stops.iter().map(|stop| stop.opacity().get().into())))
        };
        let (color, own_opacity) = match paint {
            usvg::Paint::Color(color) => (channels(*color), 1.0),
            usvg::Paint::LinearGradient(gradient) => blend(gradient.stops()),
            usvg::Paint::RadialGradient(gradient) => blend(gradient.stops()),
            usvg::Paint::Pattern(_) => {
                self.omissions.insert("patterns, which count as a light grey");
                ([0.0; 3], 0.25)
            }
        };
        let opacity = opacity * own_opacity;
        (opacity > 0.01).then(|| Paint { color: Color::from_channels(color), opacity })
    }
}

fn affine(map: usvg::Transform) -> Affine {
    Affine::new([map.sx, map.ky, map.kx, map.sy, map.tx, map.ty].map(f64::from))
}
