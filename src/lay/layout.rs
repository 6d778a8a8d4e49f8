//! Carries a texture over one target after another. The ghosts of each join those that are there.
//!
//! This is Xing's workflow clone (section 3.2), with no marking of the source.

use kurbo::{Affine, Line, Point, Rect, Vec2};

use super::along::{along, is_joined};
use super::fill::{Filling, check_count, probes, sort_from_hand};
use super::reading::Reading;
use super::shade::{Extent, ShadedArea, Shading};
use super::side::Side;
use super::sweep::Sweep;
use super::{
    Ghost, Placed, Setting, Site, Taken, Trimmer, admit, draw, fill_from_hand, rails, room_in,
};
use crate::area::{self, Area, Dab, Enclosure, Gesture, Lines, Path, Target, walls};
use crate::error::{Error, Result};
use crate::field::{Field, Form, Frame, Ground, Rails, row_width};
use crate::raster::Region;
use crate::scene::{OutlineSet, Outlines, Seam};
use crate::stroke::polyline;
use crate::texture::ACROSS;

/// The box around a region may have room for this many times more.
const EMPTIEST: f64 = 16.0;
/// Two turns lay the same layer when the sine between them is under this.
const SAME_TURN: f64 = 0.2;

/// What has been put down of one texture.
#[derive(Default)]
pub(crate) struct Layout {
    /// For the origin of its strokes.
    recipe: u32,
    /// The places that are taken, for each turn: a crossing layer goes over the first.
    placed: Vec<(f64, Placed)>,
    /// The box around each region that has been filled with hatches.
    hatched: Vec<Rect>,
    /// While a path is unfinished.
    sweep: Option<Sweep>,
    /// The edge of the shape that the last target tapped.
    pub(crate) outline: Vec<Vec<Point>>,
    /// The form of the last target.
    pub(crate) reading: Reading,
    seam: Seam,
    has_ghosts: bool,
}

impl Layout {
    pub(crate) fn new(recipe: u32) -> Self {
        Self { recipe, ..Self::default() }
    }

    /// The ghosts that a target's gesture adds. After an error, nothing has changed.
    pub(crate) fn cover(&mut self, target: &Target, setting: &Setting<'_>) -> Result<Vec<Ghost>> {
        let mut outline = Vec::new();
        let ghosts = match &target.gesture {
            Gesture::Path(dabs) => match self.border_under(dabs, target, setting) {
                Some(path) => self.along(
                    path,
                    &Lines::beside(setting.texture, setting.scene),
                    target,
                    setting,
                )?,
                None => self.sweep(dabs, target, setting)?,
            },
            Gesture::Along(points) => {
                let lines = Lines::beside(setting.texture, setting.scene);
                let line = lines.meant_by(points)?;
                // There and back, so that an open line encloses nothing.
                let back = line.points.iter().rev().filter(|_| !line.is_closed);
                outline = vec![line.points.iter().chain(back).copied().collect()];
                self.along(line, &lines, target, setting)?
            }
            Gesture::Lasso(corners) => {
                let Setting { texture, scene, .. } = *setting;
                let region = area::lassoed(corners, scene.canvas, texture.spacing)?;
                // A forest leaves its rivers free.
                let walls = (target.stays_inside && texture.are_symbols)
                    .then(|| walls::within(texture, region.bounds(), scene));
                let surface = self.reading.read_part(&region, target.guess, setting);
                self.fill(
                    &region,
                    walls.as_ref().map(OutlineSet::all),
                    &setting.on(surface.as_ref(), &mut None),
                )?
            }
            &Gesture::Tap(point) => {
                let Enclosure { region, walls } =
                    area::tapped(point, target, setting.texture, setting.scene)?;
                outline = region.boundaries(0);
                let surface = self.reading.read(Ground::Shape(&region), target.guess, setting);
                self.fill(&region, Some(walls.all()), &setting.on(surface.as_ref(), &mut None))?
            }
            Gesture::Under(strokes) => {
                let old = Ghost::each_of(strokes, setting.texture.motifs[0].strokes.len());
                self.lay_anew(&old, [1.0, target.length], setting)?
            }
        };
        let ghosts = self.admit(ghosts, setting);
        if !(self.has_ghosts || target.is_unfinished) {
            return Err(Error::Invalid("there is no room for these strokes there".into()));
        }
        self.outline = outline;
        Ok(ghosts)
    }

    /// The area that a target means, if its tone has a source. A path means the paper that it may paint.
    pub(crate) fn area_of(&mut self, target: &Target, setting: &Setting<'_>) -> Result<ShadedArea> {
        let (Setting { texture, scene, .. }, mut outline) = (*setting, Vec::new());
        let (region, extent) = match &target.gesture {
            Gesture::Lasso(corners) => {
                (area::lassoed(corners, scene.canvas, texture.spacing)?, Extent::Region)
            }
            &Gesture::Tap(point) => {
                (area::tapped(point, target, texture, scene)?.region, Extent::Shape)
            }
            Gesture::Under(strokes) => {
                (area::under(strokes.iter(), scene.canvas, texture.spacing), Extent::Region)
            }
            Gesture::Along(_) => unreachable!("a line has no area"),
            Gesture::Path(dabs) => {
                let shape = target
                    .stays_inside
                    .then(|| area::around_tap(dabs[0].centre, 0, texture, scene).ok())
                    .flatten();
                let page = || Region::whole(scene.canvas, texture.spacing);
                let extent = Extent::Paper { is_bounded: shape.is_some() };
                (shape.map_or_else(page, |it| it.region), extent)
            }
        };
        let surface = match extent {
            Extent::Region => self.reading.read_part(&region, target.guess, setting),
            Extent::Paper { is_bounded: false } => {
                self.reading.read(Ground::Open, target.guess, setting)
            }
            _ => self.reading.read(Ground::Shape(&region), target.guess, setting),
        };
        if extent == Extent::Shape {
            outline = region.boundaries(0);
        }
        self.outline = outline;
        Ok(ShadedArea::new(region, extent, surface))
    }

    /// The same for a region that Reprise has found.
    pub(crate) fn area_in(&mut self, region: Region, setting: &Setting<'_>) -> ShadedArea {
        let surface = self.reading.read(Ground::Area(&region), 0, setting);
        ShadedArea::new(region, Extent::Region, surface)
    }

    pub(crate) fn shade(
        &mut self,
        area: &mut ShadedArea,
        shading: Shading<'_>,
        setting: &Setting<'_>,
    ) -> Result<Vec<Ghost>> {
        // The density is in the shading's strength.
        let setting =
            &Setting { field: &Field { density: 1.0, ..setting.field.clone() }, ..*setting };
        Ok(self.admit(area.ghosts(shading, setting)?, setting))
    }

    /// What a `trimmer` leaves of a ghost. The rest of its place is free again.
    pub(crate) fn trim(&mut self, ghost: Ghost, trimmer: &Trimmer<'_>) -> Vec<Ghost> {
        let Some(pieces) = trimmer.trim(&ghost) else { return vec![ghost] };
        for (_, placed) in &mut self.placed {
            if placed.remove(&ghost) {
                placed.add(&pieces);
            }
        }
        pieces
    }

    /// Up to the `most` ghosts for a region that Reprise has found, from the hand outwards, with a
    /// layer for each of the `fields`. If the first is full, there are none.
    pub(crate) fn complete(
        &mut self,
        region: &Region,
        fields: &[Field],
        most: usize,
        setting: &Setting<'_>,
    ) -> Result<Vec<Ghost>> {
        let mut ghosts = Vec::new();
        let surface =
            self.reading.read(Ground::Area(region), 0, &Setting { field: &fields[0], ..*setting });
        for flat in fields.iter().map(|field| Setting { field, ..*setting }) {
            let field = &mut None;
            let setting = flat.on(surface.as_ref(), field);
            check_count(room_in(region, &setting) / 2.0, &setting)?;
            ghosts.extend(self.take(fill_from_hand(region, None, &setting)?, &setting));
            if ghosts.is_empty() {
                break;
            }
        }
        sort_from_hand(&mut ghosts, setting);
        ghosts.truncate(most);
        Ok(ghosts)
    }

    /// Lays some ghosts anew, so many times as large and as long, in the place that they have.
    pub(crate) fn redo(
        &mut self,
        old: &[Ghost],
        scales: [f64; 2],
        setting: &Setting<'_>,
    ) -> Result<Vec<Ghost>> {
        let ghosts = self.lay_anew(old, scales, setting)?;
        Ok(self.admit(ghosts, setting))
    }

    /// The next path does not go on from the last.
    pub(crate) fn end_sweep(&mut self) {
        self.sweep = None;
    }

    /// Puts down ghosts as they are.
    pub(crate) fn take(&mut self, ghosts: Vec<Ghost>, setting: &Setting<'_>) -> Vec<Ghost> {
        self.placed(setting).add(&ghosts);
        self.admit(ghosts, setting)
    }

    fn admit(&mut self, ghosts: Vec<Ghost>, setting: &Setting<'_>) -> Vec<Ghost> {
        let gap = setting.texture.spacing / setting.field.density.max(1.0);
        let ghosts = admit(ghosts, self.recipe, (&mut self.seam, gap), setting.scene);
        self.has_ghosts |= !ghosts.is_empty();
        ghosts
    }

    fn placed(&mut self, setting: &Setting<'_>) -> &mut Placed {
        let turn = setting.field.turn;
        let layer = self.placed.iter().position(|(own, _)| (own - turn).sin().abs() < SAME_TURN);
        let layer = layer.unwrap_or_else(|| {
            self.placed.push((turn, Placed::new(setting)));
            self.placed.len() - 1
        });
        &mut self.placed[layer].1
    }

    /// If the texture's own sites miss a first region, it gets one motif wherever there is most room.
    fn fill(
        &mut self,
        region: &Region,
        walls: Option<Outlines<'_>>,
        setting: &Setting<'_>,
    ) -> Result<Vec<Ghost>> {
        let Setting { texture, field, scene, .. } = *setting;
        let bounds = region.bounds().intersect(scene.canvas);
        check_count(
            room_in(region, setting).max(count_in(bounds.area() / EMPTIEST, setting)),
            setting,
        )?;
        let seeks_outlines = walls.is_none() && texture.anchoring.is_some();
        let near = seeks_outlines.then(|| walls::near(texture, bounds.center(), scene));
        let area = Area { region: Some(region), walls };
        let (outlines, placed) =
            (walls.or(near.as_ref().map(OutlineSet::all)), &*self.placed(setting));
        let mut ghosts =
            Filling { area, bounds, outlines, placed, setting, is_wanted: &|_| true }.ghosts()?;
        if ghosts.is_empty() && !self.has_ghosts {
            ghosts
                .extend(lone_sites(probes(region), setting).find_map(|it| draw(&it, field, area)));
        }
        self.placed(setting).add(&ghosts);
        self.hatched.extend(texture.is_hatching().then_some(bounds));
        self.sweep = None;
        Ok(ghosts)
    }

    /// Ghosts that follow a line are laid along that again. Any others say where to fill.
    fn lay_anew(
        &mut self,
        old: &[Ghost],
        [scale, length]: [f64; 2],
        setting: &Setting<'_>,
    ) -> Result<Vec<Ghost>> {
        let Setting { texture, field, scene, .. } = *setting;
        let shapes: Vec<_> = old.iter().map(Ghost::shape).collect();
        let rails =
            Rails::through(&shapes, texture.size.max(texture.spacing) / scale / length.min(1.0));
        // Turned one by one, long hatches would leave the band that they shade.
        let is_folded = texture.is_hatching() && shapes.iter().any(|shape| !shape.is_line());
        let is_band = rails.is_some() && texture.span > 0.0 && (field.turn != 0.0 || is_folded);
        let is_formed = field.has_lines_of(texture) || field.wish.is_formed();
        if let Some(rails) = rails.filter(|_| !(is_band || is_formed)) {
            let ghosts = rails::along(&rails, old, [scale, length], setting);
            self.placed(setting).add(&ghosts);
            return Ok(ghosts);
        }
        let (mut own, way) = (texture.clone(), Vec2::from_angle(texture.way.atan2() + field.turn));
        let step = texture.rows.as_ref().map(|rows| polyline::unit(rows.step()));
        if is_band && step.is_some_and(|step| step.cross(way).abs() > ACROSS) {
            own.span_any_depth();
        }
        let region = area::under(
            old.iter().flat_map(|it| &it.strokes),
            scene.canvas,
            texture.spacing / scale,
        );
        let setting = &Setting { texture: &own, ..*setting };
        let surface = self.reading.read_part(&region, 0, setting);
        self.fill(&region, None, &setting.on(surface.as_ref(), &mut None))
    }

    /// A whole sweep of one row is a border if it closes, or if its motifs join.
    fn border_under(&self, dabs: &[Dab], target: &Target, setting: &Setting<'_>) -> Option<Path> {
        let texture = setting.texture;
        if self.sweep.is_some() || target.is_unfinished || !is_one_row(dabs, target, setting) {
            return None;
        }
        let path = Path::new(
            dabs.iter().map(|dab| dab.centre).collect(),
            texture.size.max(texture.spacing) / 2.0,
        );
        let is_border = (path.is_closed && !texture.is_hatching()) || is_joined(texture);
        (is_border && path.length() > texture.size).then(|| path.upright())
    }

    fn along(
        &mut self,
        line: Path,
        lines: &Lines<'_>,
        target: &Target,
        setting: &Setting<'_>,
    ) -> Result<Vec<Ghost>> {
        let ghosts = along(line, lines, target, self.placed(setting), setting)?;
        let placed = self.placed(setting);
        placed.places.extend(ghosts.iter().map(|ghost| ghost.place));
        placed.lines.extend(ghosts.iter().flat_map(|ghost| &ghost.lines));
        self.reading.set(Form::Flat);
        self.sweep = None;
        Ok(ghosts)
    }

    fn sweep(
        &mut self,
        dabs: &[Dab],
        target: &Target,
        setting: &Setting<'_>,
    ) -> Result<Vec<Ghost>> {
        let Setting { texture, field, .. } = *setting;
        let before = self.sweep.as_ref().and_then(|sweep| sweep.course.end());
        check_path(before.iter().chain(dabs).copied(), setting)?;
        let mut sweep = self.sweep.take().unwrap_or_else(|| {
            // A sweep that turns the strokes is their form itself.
            self.reading.set(Form::Flat);
            let under = polyline::around(dabs[0].centre, 2.0 * texture.spacing);
            let joins_fill = self.hatched.iter().any(|bounds| bounds.overlaps(under))
                && self.placed(setting).lanes.within(under).next().is_some();
            let keeps_angle = target.keeps_angle || joins_fill;
            let shape = (keeps_angle || target.guess > 0 || field.wish.is_formed())
                .then(|| area::around_point(dabs[0].centre, texture, setting.scene));
            let surface = shape.and_then(|shape| {
                self.reading.read(Ground::within(shape.as_ref()), target.guess, setting)
            });
            Sweep::new(texture, Side::new(dabs[0].centre, target, setting), surface, joins_fill)
        });
        let (surface, own) = (sweep.surface.clone(), &mut None);
        let formed = setting.on(surface.as_ref(), own);
        let mut ghosts = sweep.extend((dabs, target), self.placed(setting), &formed);
        if target.is_unfinished {
            self.sweep = Some(sweep);
        } else if ghosts.is_empty() && !self.has_ghosts {
            let mut lone = lone_sites(dabs.iter().map(|dab| dab.centre), setting);
            ghosts.extend(lone.find_map(|site| draw(&site, field, Area::default())));
        }
        Ok(ghosts)
    }
}

/// Whether a path draws one row, which turns with it.
pub(crate) fn is_one_row(dabs: &[Dab], target: &Target, setting: &Setting<'_>) -> bool {
    let width = row_width(setting.texture, setting.field);
    !target.keeps_angle && target.stays_upright && dabs.iter().all(|dab| 2.0 * dab.radius < width)
}

/// A site at each of the `places` that is clear of the painted motifs: the roomiest first, and of
/// those the most central.
fn lone_sites<'t>(
    places: impl Iterator<Item = Point>,
    setting: &Setting<'t>,
) -> impl Iterator<Item = Site<'t>> {
    let (Setting { texture, field, .. }, places) = (*setting, places.collect::<Vec<_>>());
    let (bounds, spacing) = (polyline::bounds(places.iter().copied()), texture.spacing);
    let kin = Taken::of(&setting.kin(bounds.inflate(spacing, spacing), field.turn));
    let room = |place: Point| {
        let near = kin.within(polyline::around(place, spacing));
        near.map(|other| other.distance(place)).fold(spacing, f64::min)
    };
    let ranked = places.into_iter().map(|at| (room(at), at.distance(bounds.center()), at));
    let mut ranked: Vec<_> = ranked.filter(|(room, ..)| *room > spacing / 2.0).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.total_cmp(&b.1)));
    let frame = Frame { map: Affine::IDENTITY, turn: field.turn };
    ranked
        .into_iter()
        .map(move |(.., at)| Site::new(&texture.motifs[0], 0, at, [1.0; 2]).carried(frame))
}

fn check_path(dabs: impl Iterator<Item = Dab> + Clone, setting: &Setting<'_>) -> Result<()> {
    let least = setting.texture.spacing;
    let swept = dabs.clone().zip(dabs.clone().skip(1)).filter_map(|(from, to)| {
        let width = (from.radius + to.radius).max(least);
        let seen = polyline::clipped(
            Line::new(from.centre, to.centre),
            setting.scene.canvas.inflate(width, width),
        )?;
        Some(seen.length() * width)
    });
    let widest = dabs.map(|dab| 2.0 * dab.radius).fold(0.0, f64::max);
    check_count(count_in(swept.sum::<f64>() + widest * widest, setting), setting)
}

/// How many motifs so many square pixels take, at the artist's tone.
fn count_in(area: f64, setting: &Setting<'_>) -> f64 {
    area * setting.field.density / setting.texture.cell().determinant().abs()
}
