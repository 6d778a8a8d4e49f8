//! Flattens usvg's tree into a [`Scene`].

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use kurbo::{Affine, BezPath, Cap, Join, PathEl, Point, Rect, Shape, Size};
use parking_lot::{Condvar, Mutex};
use usvg::tiny_skia_path::{self, PathSegment};
use usvg::{BlendMode, ClipPath, FillRule, Group, LineCap, LineJoin, Mask, MaskType, Node};

use super::css::NON_SCALING;
use super::paint::{Gradient, Paint, affine};
use super::parse::{BITMAPS, Omissions, parse};
use super::scene::{Blend, DashArray, Figure, MM_PER_INCH, Outline, Scene, Silhouette, WHITE};
use super::segments;
use crate::error::{Error, Result};
use crate::stroke::Color;
use crate::stroke::fit::mean;
use crate::task::Task;

/// Millimetres in one of SVG's pixels.
const PIXEL: f64 = MM_PER_INCH / 96.0;
/// A shape may reach this many millimetres from the page's corner.
const FURTHEST: f64 = 1e6;
/// A stroke in the paper's colour that is this many millimetres wide erases, and has two edges.
const ERASER: f64 = 1.5;
/// A shape that covers this share of the page is its background.
const WHOLE: f64 = 0.97;
/// Enough stack for the deepest nesting, whichever thread calls.
const STACK: usize = 64 << 20;
/// How often the caller looks whether it should stop waiting.
const PATIENCE: Duration = Duration::from_millis(20);

/// What a group passes on to its children.
#[derive(Clone)]
struct Inherited {
    to_page: Affine,
    opacity: f64,
    blend: Blend,
    blends_from: Option<usize>,
    /// The place of the first figure in the innermost group that is drawn by itself.
    isolated_from: Option<usize>,
    stencils: Vec<usize>,
}

struct Reader {
    scene: Scene,
    omissions: Omissions,
    /// The stencils made so far, by their definition's address and their place on the page.
    known: HashMap<(usize, [u64; 6]), usize>,
}

impl Scene {
    /// What `finish` makes of a file's scene. usvg cannot be stopped, so it works on a thread of its own, which
    /// a cancelled `task` leaves behind to end by itself.
    pub(crate) fn read<T: Send + 'static>(
        file: &[u8],
        task: &Task,
        finish: fn(Self) -> T,
    ) -> Result<T> {
        task.reach(0.0)?;
        let (file, done) = (file.to_vec(), Arc::new((Mutex::new(()), Condvar::new())));
        let signal = Arc::clone(&done);
        let reading = std::thread::Builder::new().stack_size(STACK).spawn(move || {
            let result = read(&file).map(finish);
            let _waiting = signal.0.lock();
            signal.1.notify_one();
            result
        });
        let reading =
            reading.map_err(|error| Error::TooLarge(format!("no memory to read with: {error}")))?;
        let mut waiting = done.0.lock();
        while !reading.is_finished() && done.1.wait_for(&mut waiting, PATIENCE).timed_out() {
            task.check()?;
        }
        drop(waiting);
        reading.join().unwrap_or_else(|_| {
            Err(Error::Invalid("the SVG reader cannot make sense of it".into()))
        })
    }
}

fn read(file: &[u8]) -> Result<Scene> {
    let (tree, omissions) = parse(file)?;
    let size = Size::new(tree.size().width().into(), tree.size().height().into()) * PIXEL;
    let scene = Scene::new(size, Vec::new());
    let mut reader = Reader { scene, omissions, known: HashMap::new() };
    let figures = reader.figures_of(tree.root(), Affine::scale(PIXEL));
    let Reader { mut scene, mut omissions, .. } = reader;
    scene.figures = segments::joined(&figures);
    if take_paper(&mut scene) {
        omissions.insert("the page's background");
    }
    let paper = scene.paper;
    scene.figures =
        scene.figures.into_iter().flat_map(|it| with_eraser_as_fill(it, paper)).collect();
    scene.warnings = omissions.iter().map(|what| format!("left out: {what}")).collect();
    if scene.figures.is_empty() {
        scene.warnings.push("there are no shapes to draw".into());
    }
    Ok(scene)
}

/// Tells the paper from the shapes on it. Returns whether that loses a colour.
fn take_paper(scene: &mut Scene) -> bool {
    let page = scene.size.to_rect();
    let covers_page = |figure: &Figure| {
        let path = &figure.silhouette.path;
        let starts = path.elements().iter().filter(|part| matches!(part, PathEl::MoveTo(_)));
        starts.count() == 1
            && path.area().abs() > WHOLE * path.bounding_box().area()
            && path.bounding_box().intersect(page).area() > WHOLE * page.area()
    };
    let is_open = |&stencil: &usize| matches!(&scene.stencils[stencil][..], [only] if covers_page(only) && only.stencils.is_empty());
    let background = |figure: &Figure| {
        let fill = figure.fill?;
        (figure.outline.as_ref().is_none_or(|outline| outline.paint.color == fill.color)
            && figure.gradient.is_none()
            && covers_page(figure)
            && figure.stencils.iter().all(is_open))
        .then_some(fill)
    };
    let backgrounds: Vec<_> = scene.figures.iter().map_while(background).collect();
    scene.figures.drain(..backgrounds.len());
    let paper = backgrounds.iter().fold(WHITE, |paper, fill| {
        let (below, own) = (paper.channels(), fill.color.channels());
        Color::from_channels(std::array::from_fn(|i| below[i] + (own[i] - below[i]) * fill.opacity))
    });
    let mut paints = scene.figures.iter().flat_map(|figure| {
        figure.fill.into_iter().chain(figure.outline.as_ref().map(|outline| outline.paint))
    });
    // White on nothing is meant for a dark page.
    let is_all_white = paints.all(|paint| paint.color.channels().iter().all(|&it| it > 240.0));
    let is_negative = backgrounds.is_empty() && is_all_white;
    scene.paper = Some(if is_negative { Color::new(0, 0, 0) } else { paper });
    paper != WHITE
}

/// What one sees of an erasing stroke is its two edges, and not its middle.
fn with_eraser_as_fill(mut figure: Figure, paper: Option<Color>) -> impl Iterator<Item = Figure> {
    let eraser = figure.outline.take_if(|outline| {
        Some(outline.paint.color) == paper && outline.width > ERASER && outline.dashes.is_none()
    });
    let swath = eraser.map(|eraser| Figure {
        silhouette: figure.silhouette.stroked(&eraser),
        fill: Some(eraser.paint),
        gradient: None,
        ..figure.clone()
    });
    (figure.outline.is_some() || figure.fill.is_some()).then_some(figure).into_iter().chain(swath)
}

impl Reader {
    /// From the back to the front.
    fn figures_of(&mut self, root: &Group, to_page: Affine) -> Vec<Figure> {
        let mut figures = Vec::new();
        let plain = Inherited {
            to_page,
            opacity: 1.0,
            blend: Blend::Normal,
            blends_from: None,
            isolated_from: None,
            stencils: Vec::new(),
        };
        self.group(root, &plain, &mut figures);
        figures
    }

    fn group(&mut self, group: &Group, outer: &Inherited, figures: &mut Vec<Figure>) {
        let (blend, strength) = match group.blend_mode() {
            BlendMode::Normal => (outer.blend, 1.0),
            BlendMode::Multiply | BlendMode::Darken | BlendMode::ColorBurn => {
                (Blend::Multiply, 1.0)
            }
            BlendMode::Screen | BlendMode::Lighten | BlendMode::ColorDodge => (Blend::Screen, 1.0),
            // With any other, both the figure and what is beneath it show.
            _ => (Blend::Normal, 0.5),
        };
        let mut inner = Inherited {
            to_page: outer.to_page * affine(group.transform()),
            opacity: outer.opacity * f64::from(group.opacity().get()) * strength,
            blend,
            blends_from: if group.blend_mode() == BlendMode::Normal {
                outer.blends_from
            } else {
                outer.isolated_from
            },
            isolated_from: group.should_isolate().then_some(figures.len()).or(outer.isolated_from),
            stencils: outer.stencils.clone(),
        };
        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            inner.stencils.push(self.stencil(clip, inner.to_page, Self::clip));
        }
        for mask in std::iter::successors(group.mask(), |mask| mask.mask()) {
            // One of a bitmap has lost its content, and had better let all through.
            if mask.root().has_children() || !self.omissions.contains(BITMAPS) {
                inner.stencils.push(self.stencil(mask, inner.to_page, Self::mask));
            }
        }
        self.omissions.extend(group.filters().first().map(|_| "filters"));
        for child in group.children() {
            match child {
                Node::Group(child) => self.group(child, &inner, figures),
                Node::Text(text) => self.group(text.flattened(), &inner, figures),
                Node::Path(path) if path.is_visible() => self.path(path, &inner, figures),
                Node::Path(_) | Node::Image(_) => {}
            }
        }
    }

    /// Its place in the scene's list. Many shapes often share one.
    fn stencil<T>(
        &mut self,
        definition: &T,
        to_page: Affine,
        read: fn(&mut Self, &T, Affine) -> Vec<Figure>,
    ) -> usize {
        let key = (std::ptr::from_ref(definition).addr(), to_page.as_coeffs().map(f64::to_bits));
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let figures = read(self, definition, to_page);
        self.scene.stencils.push(figures);
        self.known.insert(key, self.scene.stencils.len() - 1);
        self.scene.stencils.len() - 1
    }

    fn clip(&mut self, clip: &ClipPath, to_page: Affine) -> Vec<Figure> {
        let figures = self.figures_of(clip.root(), to_page * affine(clip.transform()));
        let white = |figure| Figure { fill: Some(Paint::solid(WHITE)), outline: None, ..figure };
        figures.into_iter().map(white).collect()
    }

    fn mask(&mut self, mask: &Mask, to_page: Affine) -> Vec<Figure> {
        let [left, top, right, bottom] =
            [mask.rect().left(), mask.rect().top(), mask.rect().right(), mask.rect().bottom()]
                .map(f64::from);
        let path = to_page * Rect::new(left, top, right, bottom).to_path(1.0);
        let frame = Figure::new(Silhouette { path, is_even_odd: false });
        self.scene.stencils.push(vec![Figure { fill: Some(Paint::solid(WHITE)), ..frame }]);
        let frame = self.scene.stencils.len() - 1;
        let mut parts = Vec::new();
        for figure in self.figures_of(mask.root(), to_page) {
            let stroke =
                figure.outline.as_ref().map(|it| (figure.silhouette.stroked(it), it.paint));
            let fill = figure.fill.map(|fill| (figure.silhouette.clone(), fill));
            for (silhouette, paint) in fill.into_iter().chain(stroke) {
                let color = if mask.kind() == MaskType::Alpha { WHITE } else { paint.color };
                let stencils = [&figure.stencils[..], &[frame]].concat();
                parts.push(Figure {
                    fill: Some(Paint { color, ..paint }),
                    stencils,
                    ..Figure::new(silhouette)
                });
            }
        }
        parts
    }

    fn path(&mut self, path: &usvg::Path, inherited: &Inherited, figures: &mut Vec<Figure>) {
        let Some(silhouette) = self.silhouette(path, inherited.to_page) else { return };
        let outline = path.stroke().and_then(|stroke| {
            let is_scaled = (stroke.miterlimit().get() - NON_SCALING).abs() > 0.5;
            let scale =
                if is_scaled { inherited.to_page.determinant().abs().sqrt() } else { PIXEL };
            let dashes = stroke.dasharray().map(|lengths| DashArray {
                lengths: lengths.iter().map(|&length| scale * f64::from(length)).collect(),
                offset: scale * f64::from(stroke.dashoffset()),
            });
            let paint =
                self.paint(stroke.paint(), inherited.opacity * f64::from(stroke.opacity().get()))?;
            let cap = match stroke.linecap() {
                LineCap::Butt => Cap::Butt,
                LineCap::Round => Cap::Round,
                LineCap::Square => Cap::Square,
            };
            let is_round = stroke.linejoin() == LineJoin::Round;
            let join = if is_round { Join::Round } else { Join::Miter };
            Some(Outline {
                paint,
                width: scale * f64::from(stroke.width().get()),
                cap,
                join,
                dashes,
            })
        });
        // A straight line has a fill unless it says otherwise, and nothing to put it in.
        let fill = path.fill().filter(|_| path.data().points().len() > 2);
        let fill = fill.map(|it| (it.paint(), inherited.opacity * f64::from(it.opacity().get())));
        let gradient =
            fill.and_then(|it| Gradient::of(it.0, it.1, inherited.to_page)).map(Arc::new);
        let fill = fill.and_then(|(paint, opacity)| self.paint(paint, opacity));
        if outline.is_some() || fill.is_some() {
            let Inherited { blend, blends_from, stencils, .. } = inherited.clone();
            let (place, plain) = (figures.len(), Figure::new(silhouette));
            figures.push(Figure {
                outline,
                fill,
                gradient,
                blend,
                place,
                blends_from,
                stencils,
                ..plain
            });
        }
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
        let (opacity, is_flat) = (opacity * own_opacity, matches!(paint, usvg::Paint::Color(_)));
        (opacity > 0.01).then(|| Paint { color: Color::from_channels(color), opacity, is_flat })
    }
}
