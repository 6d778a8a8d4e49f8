//! Lines or SVG in, pencilled pixels out.

use super::bytes::RepriseBytes;
use super::inputs::or_one;
use super::pencil::ReprisePencil;
use super::picture::{ReprisePicture, check_room};
use super::pointer::{Growing, array, free, handle, input, output, outputs, size_through, sized};
use super::status::{Failure, RepriseStatus, guard};
use super::strokes::{RepriseBatch, RepriseStrokes, read_batch};
use super::task::{RepriseTask, with_task};
use crate::{Drawing, PencilStyle, Shading, Sketch, Tracing};

/// Filled shapes have only an outline.
pub const REPRISE_SHADING_NONE: u32 = 0;
/// They are shaded with parallel strokes.
pub const REPRISE_SHADING_HATCH: u32 = 1;
/// With two layers of them that cross.
pub const REPRISE_SHADING_CROSS_HATCH: u32 = 2;
/// To and fro.
pub const REPRISE_SHADING_ZIGZAG: u32 = 3;
/// With strokes that go around each shape, as around a rounded form.
pub const REPRISE_SHADING_FORM: u32 = 4;

/// Each shape keeps its colour, however pale, since the paper is dark.
pub const REPRISE_COLORED_ON_DARK: i32 = 2;

/// Shapes on a page of a physical size. They never change, so any threads may share them.
#[derive(Debug)]
pub struct RepriseSketch(Sketch);

/// How a sketch is drawn.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ReprisePencilStyle {
    /// `sizeof(ReprisePencilStyle)`.
    pub struct_size: usize,
    /// Pixels in an inch of the picture.
    pub dpi: f64,
    /// The same seed repeats the picture.
    pub seed: u64,
    /// Multiplies the pencil's width: from 0.25 to 8, or 0 for 1.
    pub width: f64,
    /// Multiplies the hand's unsteadiness: from 0, a ruler's, to 4, and usually 1.
    pub wobble: f64,
    /// Outlines are solid at 0, or else dashed in groups of 1, 2 or 3.
    pub dash: u32,
    /// One of `REPRISE_SHADING_`.
    pub shading: u32,
    /// If not zero, each shape keeps its colour. Pale ones are deepened, to show on light paper,
    /// unless this is `REPRISE_COLORED_ON_DARK`.
    pub is_colored: i32,
    /// Zero.
    pub reserved: u32,
    /// Where the light is, if there is one: in radians, clockwise from the top.
    pub light: f64,
    /// If not zero, each shape is shaded as a rounded form under that light.
    pub has_light: u64,
}

// SAFETY: it has only numbers and pointers, and no padding at its end.
unsafe impl Growing for ReprisePencilStyle {
    const FIRST_SIZE: usize = size_through!(reserved: u32);
}

impl ReprisePencilStyle {
    fn read(self) -> Result<PencilStyle, Failure> {
        let Self { dpi, seed, wobble, dash, .. } = self;
        if self.reserved != 0 {
            return Err(Failure::invalid("`style.reserved` is not zero".into()));
        }
        let shading = match self.shading {
            REPRISE_SHADING_NONE => Shading::None,
            REPRISE_SHADING_HATCH => Shading::Hatch,
            REPRISE_SHADING_CROSS_HATCH => Shading::CrossHatch,
            REPRISE_SHADING_ZIGZAG => Shading::Zigzag,
            REPRISE_SHADING_FORM => Shading::Form,
            kind => return Err(Failure::invalid(format!("{kind} is no kind of shading"))),
        };
        Ok(PencilStyle {
            dpi,
            seed,
            width: or_one(self.width),
            wobble,
            dash,
            shading,
            light: (self.has_light != 0).then_some(self.light),
            is_colored: self.is_colored != 0,
            is_on_dark_paper: self.is_colored == REPRISE_COLORED_ON_DARK,
        })
    }
}

/// Reads the bytes of an SVG or SVGZ file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_sketch_from_svg(
    file: *const u8,
    byte_count: usize,
    out: *mut *mut RepriseSketch,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    unsafe { reprise_sketch_from_svg_with(file, byte_count, std::ptr::null(), out) }
}

/// As `reprise_sketch_from_svg`, with a `task`, which may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_sketch_from_svg_with(
    file: *const u8,
    byte_count: usize,
    task: *const RepriseTask,
    out: *mut *mut RepriseSketch,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (file, out) = (array(file, byte_count, "file")?, output(out, "out")?);
        out.write(handle(RepriseSketch(with_task(task, |task| {
            Sketch::from_svg_with(file, task)
        })?)));
        Ok(())
    })
}

/// Takes strokes on a canvas of `width` x `height` pixels, of which `dpi` make an inch.
///
/// A stroke of two samples is a straight line to draw by hand. Others keep path and pressure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_sketch_from_strokes(
    batch: *const RepriseBatch,
    width: f64,
    height: f64,
    dpi: f64,
    out: *mut *mut RepriseSketch,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (strokes, out) = unsafe { (read_batch(batch)?, output(out, "out")?) };
        out.write(handle(RepriseSketch(Sketch::from_strokes(
            &Drawing { width, height, strokes },
            dpi,
        )?)));
        Ok(())
    })
}

/// Finds the lines of line art, or the edges of a photo. `detail` is from 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_sketch_trace(
    picture: *const ReprisePicture,
    dpi: f64,
    detail: f64,
    out: *mut *mut RepriseSketch,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (ReprisePicture(picture), out) =
            unsafe { (input(picture, "picture")?, output(out, "out")?) };
        out.write(handle(RepriseSketch(Sketch::trace(picture, dpi, detail)?)));
        Ok(())
    })
}

/// As `reprise_sketch_trace`, and with `has_tone` a photo is shaded too. `task` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_sketch_trace_with(
    picture: *const ReprisePicture,
    dpi: f64,
    detail: f64,
    has_tone: bool,
    task: *const RepriseTask,
    out: *mut *mut RepriseSketch,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (ReprisePicture(picture), out) = (input(picture, "picture")?, output(out, "out")?);
        let tracing = Tracing { dpi, detail, has_tone };
        let sketch = with_task(task, |task| Sketch::trace_with(picture, &tracing, task))?;
        out.write(handle(RepriseSketch(sketch)));
        Ok(())
    })
}

/// Gives what the file holds that will not be drawn, a line each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_sketch_warnings(
    sketch: *const RepriseSketch,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseSketch(sketch), out) =
            unsafe { (input(sketch, "sketch")?, output(out, "out")?) };
        out.write(RepriseBytes::handle(sketch.warnings().join("\n")));
        Ok(())
    })
}

/// Gives the size of the sketch's picture at `dpi`, in pixels.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_sketch_size(
    sketch: *const RepriseSketch,
    dpi: f64,
    width: *mut u32,
    height: *mut u32,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseSketch(sketch), width, height) = unsafe {
            (input(sketch, "sketch")?, output(width, "width")?, output(height, "height")?)
        };
        let size = sketch.size(dpi)?;
        width.write(size[0]);
        height.write(size[1]);
        Ok(())
    })
}

/// Draws the sketch into `pixels`, laid out as `ReprisePixels` are. `task` may be null.
///
/// `byte_count` must be four for each pixel that `reprise_sketch_size` gives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_sketch_draw(
    sketch: *const RepriseSketch,
    pencil: *const ReprisePencil,
    style: *const ReprisePencilStyle,
    task: *const RepriseTask,
    pixels: *mut u8,
    byte_count: usize,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseSketch(sketch), ReprisePencil(pencil), style, pixels) = unsafe {
            (
                input(sketch, "sketch")?,
                input(pencil, "pencil")?,
                sized(style, "style")?.read()?,
                outputs(pixels, byte_count, "pixels")?,
            )
        };
        check_room(pixels.len(), sketch.size(style.dpi)?)?;
        // SAFETY: as above.
        let picture = unsafe { with_task(task, |task| sketch.draw(pencil, &style, task))? };
        for (byte, &value) in pixels.iter_mut().zip(picture.pixels()) {
            byte.write(value);
        }
        Ok(())
    })
}

/// Gives the paths that the hand takes in `reprise_sketch_draw`, in its pixels. `task` may be null.
///
/// Free the result with `reprise_strokes_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_sketch_paths(
    sketch: *const RepriseSketch,
    pencil: *const ReprisePencil,
    style: *const ReprisePencilStyle,
    task: *const RepriseTask,
    out: *mut *mut RepriseStrokes,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (RepriseSketch(sketch), ReprisePencil(pencil)) =
            (input(sketch, "sketch")?, input(pencil, "pencil")?);
        let (style, out) = (sized(style, "style")?.read()?, output(out, "out")?);
        let drawing = with_task(task, |task| sketch.paths(pencil, &style, task))?;
        out.write(RepriseStrokes::handle(&drawing.strokes));
        Ok(())
    })
}

/// Frees `sketch`. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_sketch_free(sketch: *mut RepriseSketch) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(sketch) }
}
