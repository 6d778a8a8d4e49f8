//! Plain paint, and that of a gradient at each point of the page.

use kurbo::{Affine, Point, Vec2};
use usvg::SpreadMethod;

use crate::stroke::Color;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Paint {
    pub(crate) color: Color,
    pub(crate) opacity: f64,
    /// Otherwise the colour is the mean of a gradient or a pattern.
    pub(crate) is_flat: bool,
}

impl Paint {
    pub(crate) const fn solid(color: Color) -> Self {
        Self { color, opacity: 1.0, is_flat: true }
    }
}

#[derive(Debug)]
pub(crate) struct Gradient {
    from_page: Affine,
    /// Where the first stop is.
    start: Point,
    /// The last stop is a line through this point, or a circle around it with this radius.
    end: Point,
    radius: Option<f64>,
    spread: SpreadMethod,
    /// Each offset, with its red, green, blue and opacity.
    stops: Vec<(f64, [f64; 4])>,
}

impl Gradient {
    /// `None` for other paint.
    pub(super) fn of(paint: &usvg::Paint, opacity: f64, to_page: Affine) -> Option<Self> {
        let place = |x: f32, y: f32| Point::new(x.into(), y.into());
        let (base, start, end, radius): (&usvg::BaseGradient, _, _, _) = match paint {
            usvg::Paint::LinearGradient(it) => {
                (it, place(it.x1(), it.y1()), place(it.x2(), it.y2()), None)
            }
            usvg::Paint::RadialGradient(it) => {
                (it, place(it.fx(), it.fy()), place(it.cx(), it.cy()), Some(it.r().get().into()))
            }
            _ => return None,
        };
        let stop = |stop: &usvg::Stop| {
            let (usvg::Color { red, green, blue }, own) = (stop.color(), stop.opacity().get());
            (
                stop.offset().get().into(),
                [red.into(), green.into(), blue.into(), opacity * f64::from(own)],
            )
        };
        let from_page = (to_page * affine(base.transform())).inverse();
        let stops: Vec<_> = base.stops().iter().map(stop).collect();
        (stops.len() > 1 && from_page.is_finite()).then(|| Self {
            from_page,
            start,
            end,
            radius,
            spread: base.spread_method(),
            stops,
        })
    }

    pub(crate) fn at(&self, point: Point) -> Paint {
        let offset = self.offset(self.from_page * point - self.start);
        let offset = match self.spread {
            SpreadMethod::Pad => offset,
            SpreadMethod::Repeat => offset.rem_euclid(1.0),
            SpreadMethod::Reflect => 1.0 - (offset.rem_euclid(2.0) - 1.0).abs(),
        };
        let after = self.stops.partition_point(|it| it.0 < offset).clamp(1, self.stops.len() - 1);
        let ((from, one), (to, other)) = (self.stops[after - 1], self.stops[after]);
        let share = ((offset - from) / (to - from).max(1e-9)).clamp(0.0, 1.0);
        let [red, green, blue, opacity] =
            std::array::from_fn(|i| one[i] + (other[i] - one[i]) * share);
        Paint { color: Color::from_channels([red, green, blue]), opacity, is_flat: true }
    }

    pub(crate) fn least_opacity(&self) -> f64 {
        self.stops.iter().map(|it| it.1[3]).fold(1.0, f64::min)
    }

    /// Of a place that is some `way` from the start.
    fn offset(&self, way: Vec2) -> f64 {
        let axis = self.end - self.start;
        let Some(radius) = self.radius else { return way.dot(axis) / axis.hypot2().max(1e-18) };
        // The circles grow as their centres move along the axis. This is the one through the place.
        let (room, along) = ((radius * radius - axis.hypot2()).max(1e-18), way.dot(axis));
        ((along * along + room * way.hypot2()).sqrt() - along) / room
    }
}

pub(super) fn affine(map: usvg::Transform) -> Affine {
    Affine::new([map.sx, map.ky, map.kx, map.sy, map.tx, map.ty].map(f64::from))
}
