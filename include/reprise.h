/* Reprise: autocomplete for drawing. SPDX-License-Identifier: GPL-3.0-or-later
 * Generated from src/ffi by `make header`. docs/c-api.md gives the conventions. */

#ifndef REPRISE_H
#define REPRISE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The level of the ABI in this header. It rises when something is added; nothing is ever removed.
#define REPRISE_ABI_VERSION 3

// A grid in perspective. Its four points are its corners, in order around it.
#define REPRISE_ASSISTANT_GRID 1

// A vanishing point, which is its first point.
#define REPRISE_ASSISTANT_POINT 2

// Lines that are parallel to the one through its first two points.
#define REPRISE_ASSISTANT_RULER 3

// Concentric ellipses. Its first two points are the ends of an axis of one, and the third lies on that.
#define REPRISE_ASSISTANT_ELLIPSE 4

// The side of a tile from `reprise_models_bend`, in pixels.
#define REPRISE_TILE_SIDE 256

// Takes the ghosts that come unasked, which with a `reference` and any `guidance` may fill a region.
// If there are ghosts already, what the artist has done to those holds for these.
#define REPRISE_CHANGE_GUESS 1

// Shows the next guess or form, or after a tap the next shape too; or if there is no other, other strokes in
// the same place.
#define REPRISE_CHANGE_ANOTHER 2

// Adds `target`, whose own adjustments do not count. A path goes on from one that is unfinished, and
// any other target takes the place of that.
#define REPRISE_CHANGE_COVER 3

// Discards the motifs that `marking` covers. Of a long line it takes only the part that it covers.
#define REPRISE_CHANGE_DROP 4

// Gives the strokes that `marking` covers a `size`, unless that is 0, and a `color`, unless null.
#define REPRISE_CHANGE_RESTYLE 5

// Turns the strokes to lie along `marking`, a path, about as far around as that is long.
#define REPRISE_CHANGE_COMB 6

// Begins a layer that crosses the last one, even if that is painted. With no ghosts yet, it crosses
// what the artist has drawn.
#define REPRISE_CHANGE_CROSS 7

// Takes back the last cover, drop, restyle, comb, plane or cross.
#define REPRISE_CHANGE_UNDO 8

// Sets the `density`, `turn`, `looseness` and `length` of the last layer.
#define REPRISE_CHANGE_ADJUST 9

// Makes the texture `size` times as large as it came, from 0.05 to 20.
#define REPRISE_CHANGE_SCALE 10

// Takes the texture of `spread`, and any photo that it follows.
#define REPRISE_CHANGE_TEXTURE 11

// Lays all anew, as after a change of the selection, or after an accept was undone.
#define REPRISE_CHANGE_REFRESH 12

// Gives the last area a `form`, and later ones too. An area that cannot have it keeps its likeliest.
#define REPRISE_CHANGE_FORM 13

// Puts the texture on the plane whose corners are the four points of `marking`, in order around it. It
// takes the place of a plane that was the last change, so it can follow a drag.
#define REPRISE_CHANGE_PLANE 14

// Gives the ghosts the tones of `shade`. It is quick enough to follow a drag.
#define REPRISE_CHANGE_SHADE 15

// Has symbols meet as `overlap` says, until the texture changes.
#define REPRISE_CHANGE_OVERLAP 16

// The same everywhere.
#define REPRISE_FORM_FLAT 0

// In arcs that wrap the shape.
#define REPRISE_FORM_AROUND 1

// Between the shape's sides.
#define REPRISE_FORM_ALONG 2

// On a plane in perspective.
#define REPRISE_FORM_PERSPECTIVE 3

// In lines that aim at one point.
#define REPRISE_FORM_FOCUS 4

// Changing from each patch of the artist's strokes to the next.
#define REPRISE_FORM_BLEND 5

// As an assistant has it.
#define REPRISE_FORM_ASSISTANT 6

// The side of the tiles that footprints are made of, in pixels. They begin at the layer's origin.
#define REPRISE_FOOTPRINT_TILE 64

// A channel is one byte.
#define REPRISE_DEPTH_U8 1

// A channel is a 16-bit integer, little-endian as the others are.
#define REPRISE_DEPTH_U16 2

// A channel is a 16-bit float.
#define REPRISE_DEPTH_F16 3

// A channel is a 32-bit float.
#define REPRISE_DEPTH_F32 4

// Makes `marking` the region.
#define REPRISE_EDIT_REPLACE 1

// Adds `marking` to the region.
#define REPRISE_EDIT_ADD 2

// Takes `marking` out of the region.
#define REPRISE_EDIT_SUBTRACT 3

// Makes the selection the region, or with no selection the whole canvas.
#define REPRISE_EDIT_SELECTION 4

// Widens the region by `width` pixels, or below zero narrows it.
#define REPRISE_EDIT_GROW 5

// Turns the strokes under `marking`, a path, to lie along it.
#define REPRISE_EDIT_COMB 6

// Makes another guess the region. `width` is its number, from 0: see `reprise_proposal_guesses`.
#define REPRISE_EDIT_GUESS 7

// Adds the thing that `marking`, such as a tap, is on.
#define REPRISE_EDIT_ADD_THING 8

// Takes out the thing that `marking` is on.
#define REPRISE_EDIT_SUBTRACT_THING 9

// Ink has the colour of the painting that it was lifted from.
#define REPRISE_INK_LIFTED 0

// It has each path's colour.
#define REPRISE_INK_PATH 1

// It has the photo's colours, and where there is no photo the path's.
#define REPRISE_INK_PHOTO 2

// Filled shapes have only an outline.
#define REPRISE_SHADING_NONE 0

// They are shaded with parallel strokes.
#define REPRISE_SHADING_HATCH 1

// With two layers of them that cross.
#define REPRISE_SHADING_CROSS_HATCH 2

// To and fro.
#define REPRISE_SHADING_ZIGZAG 3

// With strokes that go around each shape, as around a rounded form.
#define REPRISE_SHADING_FORM 4

// Each shape keeps its colour, however pale, since the paper is dark.
#define REPRISE_COLORED_ON_DARK 2

// The inside of the polygon through the points.
#define REPRISE_TARGET_LASSO 1

// What a brush covers along the points, which have `widths`.
#define REPRISE_TARGET_PATH 2

// The area that the outlines close around the one point.
#define REPRISE_TARGET_POINT 3

// The place that `strokes` of the texture take: suggestions to lay anew, or a fill to cross.
#define REPRISE_TARGET_UNDER 4

// The line that is nearest to the one point, or a path through several, for the texture to run along.
#define REPRISE_TARGET_ALONG 5

// Symbols do not touch.
#define REPRISE_OVERLAP_APART 1

// The nearer symbol hides the farther.
#define REPRISE_OVERLAP_HIDE 2

// The lines of symbols cross.
#define REPRISE_OVERLAP_THROUGH 3

// Nobody has said who made the stroke. Reprise guesses, by whether it copies a recent one.
#define REPRISE_ORIGIN_UNKNOWN 0

// The artist drew it.
#define REPRISE_ORIGIN_HAND 1

// Reprise suggested it.
#define REPRISE_ORIGIN_SUGGESTED 2

// How a call ended. After a failure, `reprise_last_error` names the cause.
typedef enum {
  // The call did its work.
  REPRISE_STATUS_OK = 0,
  // A pointer was null or misaligned.
  REPRISE_STATUS_BAD_POINTER = 1,
  // A value makes no sense.
  REPRISE_STATUS_INVALID = 2,
  // A size or a count is past a limit.
  REPRISE_STATUS_TOO_LARGE = 3,
  // There is no step to undo or to redo.
  REPRISE_STATUS_NO_STEP = 4,
  // A fault in the library. Free the handle that the call was given.
  REPRISE_STATUS_INTERNAL = 5,
  // The call's task was cancelled.
  REPRISE_STATUS_CANCELLED = 6,
  // A file was written by a later release.
  REPRISE_STATUS_NEWER_FORMAT = 7,
} RepriseStatus;

// A file's contents, or UTF-8 text, that the library owns.
typedef struct RepriseBytes RepriseBytes;

// Remembers what was drawn on one layer. Any thread may use it, and several at once.
typedef struct RepriseEngine RepriseEngine;

// One set of ghosts, with its recipe. Any thread may use it.
typedef struct RepriseGhosts RepriseGhosts;

// How dark a picture is at each place of a canvas. It never changes, so any threads may share it.
typedef struct RepriseGreys RepriseGreys;

// A named set of strokes and objects that were lifted from paintings. Any threads may share it.
typedef struct RepriseInkSet RepriseInkSet;

// A learned model. It never changes, so any threads may share it.
typedef struct RepriseModel RepriseModel;

// A pencil's profile. It never changes, so any threads may share it.
typedef struct ReprisePencil ReprisePencil;

// A picture that the library owns. It never changes, so any threads may share it.
typedef struct ReprisePicture ReprisePicture;

// Suggestions that were made with a photo at hand, and what they rest on.
typedef struct RepriseProposal RepriseProposal;

// An analysed photo. It never changes, so any threads and engines may share it.
typedef struct RepriseReference RepriseReference;

// Shapes on a page of a physical size. They never change, so any threads may share them.
typedef struct RepriseSketch RepriseSketch;

// A texture on its way over one target after another. Any thread may use it.
typedef struct RepriseSpread RepriseSpread;

// Strokes that the library owns. They outlive the engine that made them.
typedef struct RepriseStrokes RepriseStrokes;

// Lets one thread watch, and cancel, a long call that another is making.
typedef struct RepriseTask RepriseTask;

// A named set of textures. Any threads may share it.
typedef struct RepriseTextureSet RepriseTextureSet;

// One guide.
typedef struct {
  // One of `REPRISE_ASSISTANT_`.
  uint32_t kind;
  // The x and then the y of each point, in pixels. Those that its kind has no use for are 0.
  float coordinates[8];
} RepriseAssistant;

// An opaque sRGB colour, written as `#rrggbb`.
typedef struct {
  // From 0 to 255.
  uint8_t red;
  // From 0 to 255.
  uint8_t green;
  // From 0 to 255.
  uint8_t blue;
} RepriseColor;

// One stroke of a batch.
typedef struct {
  // When the pen came down, in milliseconds on any clock.
  double began;
  // How many of the batch's samples are this stroke's. They follow the previous stroke's.
  uint32_t sample_count;
  // The brush's diameter at full pressure, in pixels.
  float size;
  // The paint's colour.
  RepriseColor color;
} RepriseStroke;

// One reading of the pen.
typedef struct {
  // Pixels from the left of the canvas.
  float x;
  // Pixels from the top of the canvas.
  float y;
  // From 0 to 1. A mouse gives 1.
  float pressure;
  // Milliseconds since the stroke began.
  float time;
} RepriseSample;

// A view of some strokes, in drawing order. It owns nothing.
typedef struct {
  // The strokes.
  const RepriseStroke *strokes;
  // The length of `strokes`.
  size_t stroke_count;
  // The samples of all the strokes, end to end.
  const RepriseSample *samples;
  // The length of `samples`.
  size_t sample_count;
} RepriseBatch;

// Who made one stroke.
typedef struct {
  // One of `REPRISE_ORIGIN_`. The other fields are for suggestions.
  uint32_t kind;
  // Tells one set of suggestions from another. It is 0 if their recipe was not kept.
  uint32_t recipe;
  // Strokes that follow one another with the same number are one motif, such as a tuft.
  uint32_t motif;
} RepriseOrigin;

// One byte for each pixel of a rectangle of the canvas. Zero means empty.
//
// To pass a layer's alpha, point `bytes` at the first pixel's most significant alpha byte.
typedef struct {
  // `sizeof(RepriseMask)`.
  size_t struct_size;
  // The caller's memory, which is read only during the call.
  const uint8_t *bytes;
  // How many bytes can be read from `bytes` on.
  size_t byte_count;
  // Bytes from one pixel to the next.
  size_t pixel_stride;
  // Bytes from one row to the next.
  size_t row_stride;
  // The left edge on the canvas.
  int32_t x;
  // The top edge on the canvas.
  int32_t y;
  // Pixels in a row.
  uint32_t width;
  // Rows.
  uint32_t height;
  // How many pixels of the canvas one of the mask's spans, or 0 for 1.
  double scale;
} RepriseMask;

// What a request for suggestions needs to know. Zero is each optional field's default.
typedef struct {
  // `sizeof(RepriseOptions)`.
  size_t struct_size;
  // The canvas's width in pixels. Suggestions stay on the canvas.
  double width;
  // The canvas's height in pixels.
  double height;
  // Picks the variation among suggestions. The same strokes and seed give the same result.
  uint64_t seed;
  // From -1, quiet and brief, to 1, quick to suggest and far-reaching.
  double eagerness;
} RepriseOptions;

// A gesture that points at something: a brush along a path, or a lasso around a region.
typedef struct {
  // `sizeof(RepriseMarking)`.
  size_t struct_size;
  // The x and then the y of each point.
  const float *coordinates;
  // Half the length of `coordinates`.
  size_t point_count;
  // The brush's width in pixels, or 0 for a lasso.
  double width;
} RepriseMarking;

// A rectangle of pixels on the canvas.
typedef struct {
  // Its left.
  int32_t x;
  // Its top.
  int32_t y;
  // In pixels.
  uint32_t width;
  // In pixels.
  uint32_t height;
  // Rows from the top, with no padding. They are written only where a function says so.
  uint8_t *pixels;
  // The length of `pixels`.
  size_t byte_count;
} ReprisePatch;

// Some of a layer's own pixels. Their alpha comes last, and the colours are not multiplied by it.
typedef struct {
  // `sizeof(RepriseSheet)`.
  size_t struct_size;
  // From 1 to 5, with the alpha.
  uint32_t channel_count;
  // One of `REPRISE_DEPTH_`.
  uint32_t depth;
  // Where the layer's origin is on the canvas. A footprint moves with it.
  int32_t x;
  // As `x`.
  int32_t y;
  // In any order.
  const ReprisePatch *patches;
  // The length of `patches`.
  size_t patch_count;
} RepriseSheet;

// Accepted ink that is to be replaced.
typedef struct {
  // `sizeof(RepriseReplacement)`.
  size_t struct_size;
  // Its footprint, and then those of later accepts that it may meet, in order.
  const uint8_t *const *footprints;
  // The length of each.
  const size_t *lengths;
  // How many there are: 1 or more.
  size_t footprint_count;
  // Only the ink under its alpha is replaced. It may be null.
  const RepriseSheet *selection;
} RepriseReplacement;

// A change to a fill's region or flow.
typedef struct {
  // One of `REPRISE_EDIT_`.
  uint32_t kind;
  // For the kinds that have one.
  const RepriseMarking *marking;
  // For `REPRISE_EDIT_GROW` and `REPRISE_EDIT_GUESS`.
  double width;
} RepriseEdit;

// The artist's changes to what would be inferred. Each pointer may be null, and zero changes
// nothing.
typedef struct {
  // `sizeof(RepriseGuidance)`.
  size_t struct_size;
  // Marks the strokes to fill with, in place of the latest. This makes a batch fill.
  const RepriseMarking *exemplar;
  // Applied in order.
  const RepriseEdit *edits;
  // The length of `edits`.
  size_t edit_count;
  // In place of the `RepriseFill`'s.
  const double *spacing;
  // In place of the `RepriseFill`'s.
  const double *lightness;
  // In place of the `RepriseFill`'s.
  const double *gradient;
  // Above zero the strokes follow the flow, and below zero they do not.
  int32_t follows_flow;
  // If not zero, each stroke takes the colour of the photo beneath it.
  int32_t takes_color;
  // The most strokes wanted, if fewer than 250,000. Past that a batch fill is refused, and any
  // other keeps to the part of its region that is nearest to the last stroke.
  size_t most;
} RepriseGuidance;

// A place to put a texture. Zero is each optional field's default.
typedef struct {
  // `sizeof(RepriseTarget)`.
  size_t struct_size;
  // The x and then the y of each point.
  const float *coordinates;
  // For a path, the brush's width at each point, in pixels.
  const float *widths;
  // Half the length of `coordinates`.
  size_t point_count;
  // How many strokes there are for each of the artist's in the same area: from 0.1 to 10, or 0
  // for 1.
  double density;
  // How far the texture is turned clockwise, in radians.
  double turn;
  // One of `REPRISE_TARGET_`.
  uint32_t kind;
  // Not 0 while the pen is still down on a path, so that the next path goes on from this one.
  int32_t is_unfinished;
  // For a path, what multiplies the density at each point, from 0 to 4; or null.
  const float *densities;
  // For `REPRISE_TARGET_UNDER`, which has no points.
  const RepriseBatch *strokes;
  // From -1, as if ruled, to 1, dashed off.
  double looseness;
  // If not 0, a path leaves out what lies beyond an outline, as seen from the brush's middle;
  // and symbols in a lasso keep off the outlines there.
  int32_t stays_inside;
  // Zero.
  uint32_t reserved;
  // How many times as long as the artist's the lines are, at the same spacing: from 0.1 to 10, or
  // 0 for 1.
  double length;
  // If not 0, a path only says where the strokes go, and does not turn them.
  int32_t keeps_angle;
  // Which shape around a point is meant. 0 is the likeliest; then come larger and smaller ones,
  // and then the first again. Along a line, 1 is its other side.
  uint32_t shape;
  // One of `REPRISE_OVERLAP_`, or 0 for symbols that meet as the artist's do.
  uint32_t overlap;
  // For `REPRISE_CHANGE_COVER`: a point within so many pixels of a line means to run along that,
  // unless the line is short or among others.
  float line_reach;
} RepriseTarget;

// Where the tone of a texture comes from. The sources combine. With none, it is that of the artist's strokes.
typedef struct {
  // `sizeof(RepriseShade)`.
  size_t struct_size;
  // A grey of 40% inks 40% of the paper. It may be null.
  const RepriseGreys *greys;
  // The width of the ink that the brush gives, in pixels, at pressures that are evenly spaced from 0 to 1.
  const float *widths;
  // From 2 to 33; or 0 if the width is a stroke's size times its pressure.
  size_t width_count;
  // Where the light comes from: in radians, clockwise from the top.
  double light;
  // From 0 to 1: how far the texture fades out, away from the edges and the shadows of its area.
  double indication;
  // Not 0 to shade each area as a rounded form under that light.
  int32_t is_lit;
  // Not 0 if paths paint tone even with no other source. With one, they always do.
  int32_t is_painted;
} RepriseShade;

// One change. Its kind says which of the other fields count.
typedef struct {
  // `sizeof(RepriseChange)`.
  size_t struct_size;
  // One of `REPRISE_CHANGE_`.
  uint32_t kind;
  // One of `REPRISE_FORM_`.
  uint32_t form;
  // A photo.
  const RepriseReference *reference;
  // What the artist has said of its fill.
  const RepriseGuidance *guidance;
  // A place.
  const RepriseTarget *target;
  // A gesture.
  const RepriseMarking *marking;
  // A texture.
  const RepriseSpread *spread;
  // A paint.
  const RepriseColor *color;
  // A brush's diameter in pixels, or a factor.
  double size;
  // From 0.1 to 10, or 0 for 1.
  double density;
  // In radians, clockwise.
  double turn;
  // From -1, as if ruled, to 1, dashed off.
  double looseness;
  // How many times as long the lines are, at the same spacing: from 0.1 to 10, or 0 for 1.
  double length;
  // The sources of tone.
  const RepriseShade *shade;
  // One of `REPRISE_OVERLAP_`.
  uint32_t overlap;
  // Zero.
  uint32_t reserved;
} RepriseChange;

// How some ghosts stand after their last change.
typedef struct {
  // `sizeof(RepriseGhostsState)`, which the caller sets.
  size_t struct_size;
  // How many of the first strokes the change left as they were, not counting accepted ones.
  size_t unchanged;
  // How many changes `REPRISE_CHANGE_UNDO` can take back.
  size_t gestures;
  // How many layers there are, painted or not.
  size_t layers;
  // The number of the reading on show, from 0. After a tap, it counts the shapes.
  size_t reading;
  // How many readings are known. Other guesses are sought only for `REPRISE_CHANGE_ANOTHER`.
  size_t readings;
  // Of the last layer.
  double density;
  // Of the last layer.
  double turn;
  // Of the last layer.
  double looseness;
  // Of the texture.
  double scale;
  // Not 0 if the artist has said where they go.
  int32_t is_steered;
  // Not 0 while a path is unfinished.
  int32_t is_sweeping;
  // Of the last layer.
  double length;
  // A path that is narrower than this, in pixels, is one row wide. It is 0 if there are no rows.
  double row_width;
  // Not 0 if the motifs are lines, whose length can be set.
  int32_t has_length;
  // One of `REPRISE_FORM_`: that of the last area.
  uint32_t form;
  // The x and then the y of each corner of their plane, or else of a shape that has four. With
  // neither, all are 0.
  double corners[8];
  // The angle of the motifs on flat paper, in radians clockwise, if they are lines.
  double angle;
  // If their tone has a source: the left, top, right and bottom of the last area. Otherwise all are 0.
  double shaded[4];
  // One of `REPRISE_OVERLAP_`, or 0 if the motifs are only lines.
  uint32_t overlap;
  // Not 0 if the last gesture was for a line to run along.
  int32_t is_along;
} RepriseGhostsState;

// A view of a proposal. It owns nothing.
typedef struct {
  // The suggestions, the likeliest first.
  RepriseBatch strokes;
  // The strokes that are repeated. With none, the suggestions continue the drawing as they
  // would with no photo, and the rest is zero.
  RepriseBatch exemplar;
  // Closed paths around the region and its holes.
  RepriseBatch outlines;
  // The gap between strokes, in pixels, where the photo is as it is under the exemplar.
  double spacing;
  // The share of the spacing that is added from black to white, from -10 to 10.
  double lightness;
  // The share that is taken away from flat colour to the strongest edge, from -10 to 10.
  double gradient;
  // Whether the strokes turn with the photo's edges.
  bool follows_flow;
} RepriseFill;

// How paths are inked.
typedef struct {
  // `sizeof(RepriseInkStyle)`.
  size_t struct_size;
  // In pixels.
  double canvas_width;
  // In pixels.
  double canvas_height;
  // Multiplies the width of strokes: from 0.1 to 10, or 0 for 1.
  double width;
  // If not zero, a lighter pen makes a thinner stroke.
  int32_t uses_pressure;
  // One more than the index of the stroke or object to use, or 0 for the likest stroke.
  uint32_t choice;
  // One of `REPRISE_INK_`.
  uint32_t color;
  // If not zero, a stroke is as wide as its path's brush.
  uint16_t uses_size;
  // If not zero, strokes differ a little even where their paths are alike.
  uint16_t is_varied;
} RepriseInkStyle;

// A view of 8-bit sRGB pixels, each red, green, blue and an alpha that is not premultiplied.
typedef struct {
  // Rows from the top, with no padding.
  const uint8_t *bytes;
  // The length of `bytes`: four for each pixel.
  size_t byte_count;
  // Pixels in a row.
  uint32_t width;
  // Rows.
  uint32_t height;
} ReprisePixels;

// Pixels of the caller's to draw on.
typedef struct {
  // `sizeof(RepriseScreen)`.
  size_t struct_size;
  // Rows from the top, with no padding. Each pixel is `0xAARRGGBB`, premultiplied.
  uint32_t *pixels;
  // The length of `pixels`.
  size_t pixel_count;
  // Pixels in a row.
  size_t width;
  // `a` to `f`, which take (x, y) of the canvas to (ax + cy + e, bx + dy + f) of the screen.
  double view[6];
} RepriseScreen;

// How a sketch is drawn.
typedef struct {
  // `sizeof(ReprisePencilStyle)`.
  size_t struct_size;
  // Pixels in an inch of the picture.
  double dpi;
  // The same seed repeats the picture.
  uint64_t seed;
  // Multiplies the pencil's width: from 0.25 to 8, or 0 for 1.
  double width;
  // Multiplies the hand's unsteadiness: from 0, a ruler's, to 4, and usually 1.
  double wobble;
  // Outlines are solid at 0, or else dashed in groups of 1, 2 or 3.
  uint32_t dash;
  // One of `REPRISE_SHADING_`.
  uint32_t shading;
  // If not zero, each shape keeps its colour. Pale ones are deepened, to show on light paper,
  // unless this is `REPRISE_COLORED_ON_DARK`.
  int32_t is_colored;
  // Zero.
  uint32_t reserved;
  // Where the light is, if there is one: in radians, clockwise from the top.
  double light;
  // If not zero, each shape is shaded as a rounded form under that light.
  uint64_t has_light;
} ReprisePencilStyle;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The level of the ABI in the loaded library. It must be at least `REPRISE_ABI_VERSION`.
uint32_t reprise_abi_version(void);

// The library's release, such as "0.1.0". The text is never freed.
const char *reprise_version(void);

// Tells the engine of up to 64 assistants, in place of any before. One that the artist's strokes agree
// with is the form of their ghosts. One whose points give it no shape is left out.
RepriseStatus reprise_engine_set_assistants(RepriseEngine *engine,
                                            const RepriseAssistant *assistants,
                                            size_t count);

// Paints `batch` in the brush that painted the `models` on the clear picture `painted`.
//
// A model is a straight stroke of evenly spaced samples, whose pressure goes slowly from 0 to 1.
// It should slant a little. Each stroke takes after the models of the nearest size, and of those
// the two of the nearest speed. That is right only for a round brush with no grain or scatter.
// No brush may be wider than 256 px.
//
// `out` gets the tiles that the strokes reach, end to end, and at most 2,048. Each is its left and
// its top as two `int32_t`, and then a square of `REPRISE_TILE_SIDE` pixels as in `ReprisePixels`.
RepriseStatus reprise_models_bend(const RepriseBatch *models,
                                  const ReprisePicture *painted,
                                  const RepriseBatch *batch,
                                  RepriseBytes **out);

// Gives a view of `bytes`, which lasts until they are freed. A zero follows them, uncounted.
RepriseStatus reprise_bytes_view(const RepriseBytes *bytes, const uint8_t **start, size_t *count);

// Frees `bytes`. Null is ignored.
void reprise_bytes_free(RepriseBytes *bytes);

// Makes an engine that has seen no stroke.
RepriseStatus reprise_engine_new(RepriseEngine **out);

// Frees `engine`, which no other thread may be using. Null is ignored.
void reprise_engine_free(RepriseEngine *engine);

// Records a copy of the strokes, drawn or accepted, as one undo step.
RepriseStatus reprise_engine_add(RepriseEngine *engine, const RepriseBatch *batch);

// As `reprise_engine_add`, with an array that says who made each stroke.
RepriseStatus reprise_engine_add_with_origins(RepriseEngine *engine,
                                              const RepriseBatch *batch,
                                              const RepriseOrigin *origins);

// Says whether the canvas wraps around, as a tiling texture does.
//
// Suggestions may then go up to half a canvas past its edges, where the host folds them back.
// Those that would land on other strokes are left out.
RepriseStatus reprise_engine_set_wrapping(RepriseEngine *engine, bool wraps);

// Gives the strokes that are neither undone nor erased, as compact bytes to keep in a document.
RepriseStatus reprise_engine_encode(const RepriseEngine *engine, RepriseBytes **out);

// Replaces all that `engine` knows by the strokes that `reprise_engine_encode` gave.
RepriseStatus reprise_engine_restore(RepriseEngine *engine, const uint8_t *file, size_t byte_count);

// Takes back the last step.
RepriseStatus reprise_engine_undo(RepriseEngine *engine);

// Restores the last step that was taken back.
RepriseStatus reprise_engine_redo(RepriseEngine *engine);

// Compares the strokes with the layer's alpha, whole or a tile at a time.
//
// A stroke that has lost half of its ink is ignored until a later check finds the ink again.
RepriseStatus reprise_engine_check_ink(RepriseEngine *engine, const RepriseMask *mask);

// Takes the lines in a picture of the canvas as outlines, in place of any taken before.
//
// The mask is the picture's lightness, or null for none. Lines may be dark on light or light on
// dark, and those of strokes that are recorded by now are left out.
RepriseStatus reprise_engine_set_line_art(RepriseEngine *engine, const RepriseMask *mask);

// Takes a part of that picture again, in more detail. It holds until the next whole picture.
RepriseStatus reprise_engine_refine_line_art(RepriseEngine *engine, const RepriseMask *mask);

// Keeps suggestions to where the mask is 128 or more. Null lifts that bound.
RepriseStatus reprise_engine_set_selection(RepriseEngine *engine, const RepriseMask *mask);

// Gives the strokes that are neither undone nor erased, oldest first.
//
// Free the result with `reprise_strokes_free`.
RepriseStatus reprise_engine_strokes(const RepriseEngine *engine, RepriseStrokes **out);

// Gives the strokes that the artist is likely to draw next, the likeliest first; often none.
//
// Free the result with `reprise_strokes_free`.
RepriseStatus reprise_engine_suggest(const RepriseEngine *engine,
                                     const RepriseOptions *options,
                                     RepriseStrokes **out);

// Gives up to four answers that really differ, the best first, or as many as there is `room` for.
//
// The first is what `reprise_engine_suggest` gives, or the best guess where that is silent. There
// is none if nothing has been repeated lately. Free each with `reprise_strokes_free`.
RepriseStatus reprise_engine_guesses(const RepriseEngine *engine,
                                     const RepriseOptions *options,
                                     RepriseStrokes **guesses,
                                     size_t room,
                                     size_t *count);

// Draws the strokes that `source` marks anew, along or inside `target`, to fit the outlines.
//
// It is `REPRISE_STATUS_INVALID` if the source marks no stroke or the target has no room. Free
// the result with `reprise_strokes_free`.
RepriseStatus reprise_engine_clone_strokes(const RepriseEngine *engine,
                                           const RepriseMarking *source,
                                           const RepriseMarking *target,
                                           const RepriseOptions *options,
                                           RepriseStrokes **out);

// Gives the footprint of an accept: empty if it changed nothing. `after` has whole tiles of the layer, and
// `before` has what the accept found wherever it painted.
//
// If it goes on from an `earlier` accept, one footprint stands for both. Otherwise `length` is 0.
RepriseStatus reprise_footprint_new(const RepriseSheet *before,
                                    const RepriseSheet *after,
                                    const uint8_t *earlier,
                                    size_t length,
                                    RepriseBytes **out);

// Writes what lay beneath the old ink over the pixels of `layer`. Paint the new ink on that.
RepriseStatus reprise_footprint_beneath(const RepriseReplacement *replacement,
                                        const RepriseSheet *layer);

// Writes the `painted` ink over the pixels of `layer`, in place of the old ink and beneath later work.
// `layer` has all the tiles of both inks, whole.
//
// The strokes in `engine` show where later work may be hidden, but for those of the old `recipe`.
// `is_sure` is false if the old ink seems to have been filtered or moved.
//
// Unless it is null, `footprints` has room for one more than the replacement has. It gets those of the old
// ink outside the selection, of the new ink, and of each later accept.
RepriseStatus reprise_footprint_replace(const RepriseReplacement *replacement,
                                        const RepriseSheet *painted,
                                        const RepriseSheet *layer,
                                        const RepriseEngine *engine,
                                        uint32_t recipe,
                                        bool *is_sure,
                                        RepriseBytes **footprints);

// Makes a set with no ghosts yet. Unless it is given a texture, it takes the one being drawn.
RepriseStatus reprise_ghosts_new(const RepriseOptions *options, RepriseGhosts **out);

// Makes a set of what `reprise_engine_clone_strokes` gives.
RepriseStatus reprise_ghosts_cloned(const RepriseEngine *engine,
                                    const RepriseMarking *source,
                                    const RepriseMarking *target,
                                    const RepriseOptions *options,
                                    RepriseGhosts **out);

// Changes the ghosts. Those that `engine` has since been given with their origins are left out.
//
// A change that is refused or cancelled changes nothing, and one that makes over 100,000 strokes is
// refused. But a refused path ends where it was, and a refused lasso takes back the unfinished path
// that it was to replace. `task` may be null.
RepriseStatus reprise_ghosts_change(RepriseGhosts *ghosts,
                                    const RepriseEngine *engine,
                                    const RepriseChange *change,
                                    const RepriseTask *task);

// Tells how the ghosts stand.
RepriseStatus reprise_ghosts_state(const RepriseGhosts *ghosts, RepriseGhostsState *state);

// Gives their strokes, but for so many `skipped` at the start. Free them with `reprise_strokes_free`.
RepriseStatus reprise_ghosts_strokes(const RepriseGhosts *ghosts,
                                     size_t skipped,
                                     RepriseStrokes **out);

// Gives the closed paths around the shape that the last gesture tapped, or its line, or none. Free them with
// `reprise_strokes_free`.
RepriseStatus reprise_ghosts_outline(const RepriseGhosts *ghosts,
                                     RepriseStrokes **out);

// Gives what their fill of a photo rests on, as a proposal with no strokes of its own.
RepriseStatus reprise_ghosts_fill(const RepriseGhosts *ghosts, RepriseProposal **out);

// Frees `ghosts`, which no other thread may be using. Null is ignored.
void reprise_ghosts_free(RepriseGhosts *ghosts);

// Analyses `photo`, centred and scaled to fit a canvas of `width` by `height` pixels.
//
// Each flat colour of `labels`, which is fitted likewise, is one segment. `labels` and `task` may
// be null. So may `photo`, for white paper, on which a batch fill can be made.
RepriseStatus reprise_reference_new(const ReprisePicture *photo,
                                    const ReprisePicture *labels,
                                    double width,
                                    double height,
                                    const RepriseTask *task,
                                    RepriseReference **out);

// Frees `reference`, which no other thread may be using. Null is ignored.
void reprise_reference_free(RepriseReference *reference);

// Gives the live wire between two points of the canvas, along the photo's edges, as one stroke.
//
// Free the result with `reprise_strokes_free`.
RepriseStatus reprise_reference_trace(const RepriseReference *reference,
                                      float from_x,
                                      float from_y,
                                      float to_x,
                                      float to_y,
                                      RepriseStrokes **out);

// Suggests with a photo at hand: a fill of the part that the latest strokes are on.
//
// Strokes that repeat no single mark, or that hang on the drawing's own lines, get what
// `reprise_engine_suggest` gives. `guidance` and `task` may be null.
RepriseStatus reprise_engine_suggest_guided(const RepriseEngine *engine,
                                            const RepriseReference *reference,
                                            const RepriseGuidance *guidance,
                                            const RepriseOptions *options,
                                            const RepriseTask *task,
                                            RepriseProposal **out);

// Gives a view of `proposal`, which lasts until it is freed.
RepriseStatus reprise_proposal_view(const RepriseProposal *proposal, RepriseFill *out);

// Gives how many regions the marks might mean, for `REPRISE_EDIT_GUESS`.
//
// It is 0 if there is no fill, or the artist has given the region.
RepriseStatus reprise_proposal_guesses(const RepriseProposal *proposal, size_t *out);

// Frees `proposal`. Null is ignored.
void reprise_proposal_free(RepriseProposal *proposal);

// Makes an empty set.
RepriseStatus reprise_ink_set_new(const char *name, RepriseInkSet **out);

// Makes the starter set, whose strokes are synthetic.
RepriseStatus reprise_ink_set_starter(RepriseInkSet **out);

// Reads the bytes of a style set's file.
RepriseStatus reprise_ink_set_decode(const uint8_t *file, size_t byte_count, RepriseInkSet **out);

// Gives the bytes of a style set's file.
RepriseStatus reprise_ink_set_encode(const RepriseInkSet *set, RepriseBytes **out);

// Gives the set's name.
RepriseStatus reprise_ink_set_name(const RepriseInkSet *set, RepriseBytes **out);

// Gives how many strokes and objects the set has.
RepriseStatus reprise_ink_set_count(const RepriseInkSet *set, size_t *out);

// Gives what one stroke or object is called.
RepriseStatus reprise_ink_set_name_of(const RepriseInkSet *set, size_t index, RepriseBytes **out);

// Gives a picture of one stroke or object.
RepriseStatus reprise_ink_set_thumbnail(const RepriseInkSet *set,
                                        size_t index,
                                        ReprisePicture **out);

// Takes one stroke or object out of the set.
RepriseStatus reprise_ink_set_remove(RepriseInkSet *set, size_t index);

// Adds what `marks` point out in `painting`, and gives its corrected outline.
//
// A stroke takes a line along its middle, a loop around it, or a line along each side. An object
// takes a loop, and if it is partly hidden a second: its whole outline.
RepriseStatus reprise_ink_set_lift(RepriseInkSet *set,
                                   const ReprisePicture *painting,
                                   const RepriseBatch *marks,
                                   bool is_object,
                                   RepriseStrokes **outline);

// As `reprise_ink_set_lift`, with a `task`, which may be null.
RepriseStatus reprise_ink_set_lift_with(RepriseInkSet *set,
                                        const ReprisePicture *painting,
                                        const RepriseBatch *marks,
                                        bool is_object,
                                        const RepriseTask *task,
                                        RepriseStrokes **outline);

// Paints `paths`, and gives the ink with the place of its corner on the canvas.
//
// `photo`, which guides the tone or gives the colours, and `task` may be null.
RepriseStatus reprise_ink_set_paint(const RepriseInkSet *set,
                                    const RepriseBatch *paths,
                                    const RepriseInkStyle *style,
                                    const ReprisePicture *photo,
                                    const RepriseTask *task,
                                    uint32_t *x,
                                    uint32_t *y,
                                    ReprisePicture **out);

// Gives the outline of the ink that each of `paths` would get, which is far quicker than painting.
//
// A path that cannot be painted is its own outline. Free the result with `reprise_strokes_free`.
RepriseStatus reprise_ink_set_outlines(const RepriseInkSet *set,
                                       const RepriseBatch *paths,
                                       const RepriseInkStyle *style,
                                       RepriseStrokes **out);

// Frees `set`. Null is ignored.
void reprise_ink_set_free(RepriseInkSet *set);

// Reads the bytes of the file `model.safetensors` of `facebook/dinov2-small`.
RepriseStatus reprise_model_decode(const uint8_t *file, size_t byte_count, RepriseModel **out);

// Frees `model`, which no other thread may be using. Null is ignored.
void reprise_model_free(RepriseModel *model);

// As `reprise_reference_new`, and then has a learned model look, so that regions keep to things.
//
// That takes about a second. `model` may be null, and is not needed afterwards.
RepriseStatus reprise_reference_new_with_model(const ReprisePicture *photo,
                                               const ReprisePicture *labels,
                                               const RepriseModel *model,
                                               double width,
                                               double height,
                                               const RepriseTask *task,
                                               RepriseReference **out);

// Makes a built-in pencil: "2H", "H", "F", "HB", "B", "3B", "6B" or "8B".
RepriseStatus reprise_pencil_new(const char *grade, ReprisePencil **out);

// Makes the pencil that drew the lines in `scan`. `dpi` is its resolution, or 0 if unknown.
RepriseStatus reprise_pencil_calibrate(const ReprisePicture *scan,
                                       const char *name,
                                       double dpi,
                                       ReprisePencil **out);

// As `reprise_pencil_calibrate`, with a `task`, which may be null.
RepriseStatus reprise_pencil_calibrate_with(const ReprisePicture *scan,
                                            const char *name,
                                            double dpi,
                                            const RepriseTask *task,
                                            ReprisePencil **out);

// Reads the bytes of a profile's file.
RepriseStatus reprise_pencil_decode(const uint8_t *file, size_t byte_count, ReprisePencil **out);

// Gives the bytes of a profile's file.
RepriseStatus reprise_pencil_encode(const ReprisePencil *pencil, RepriseBytes **out);

// Gives the pencil's grade, or the name that it was calibrated under.
RepriseStatus reprise_pencil_name(const ReprisePencil *pencil, RepriseBytes **out);

// Frees `pencil`. Null is ignored.
void reprise_pencil_free(ReprisePencil *pencil);

// Makes a picture from a copy of `pixels`.
RepriseStatus reprise_picture_new(const ReprisePixels *pixels, ReprisePicture **out);

// Reads the bytes of a PNG, JPEG, TIFF, WebP, GIF or BMP file, or of a .kra or an .ora.
//
// The picture is turned upright by its EXIF tag, and converted from its colour profile.
RepriseStatus reprise_picture_decode(const uint8_t *file, size_t byte_count, ReprisePicture **out);

// As `reprise_picture_decode`, with a `task`, which may be null.
RepriseStatus reprise_picture_decode_with(const uint8_t *file,
                                          size_t byte_count,
                                          const RepriseTask *task,
                                          ReprisePicture **out);

// As `reprise_picture_decode`, for a file of labels: it keeps 16-bit greys apart.
RepriseStatus reprise_picture_decode_labels(const uint8_t *file,
                                            size_t byte_count,
                                            ReprisePicture **out);

// Gives a view of `picture`, which lasts until it is freed.
RepriseStatus reprise_picture_view(const ReprisePicture *picture, ReprisePixels *out);

// Frees `picture`. Null is ignored.
void reprise_picture_free(ReprisePicture *picture);

// Gives the recipe of `ghosts` as JSON, once the strokes in `batch` have been accepted of them.
RepriseStatus reprise_ghosts_encode(const RepriseGhosts *ghosts,
                                    const RepriseEngine *engine,
                                    const RepriseBatch *batch,
                                    const RepriseOrigin *origins,
                                    RepriseBytes **out);

// Opens such a recipe, to revise it. Its ghosts are its strokes in `engine`, until they are changed.
// The layer has since moved so many pixels `right` and `down`.
RepriseStatus reprise_ghosts_decode(const RepriseEngine *engine,
                                    const uint8_t *file,
                                    size_t length,
                                    double right,
                                    double down,
                                    const RepriseOptions *options,
                                    RepriseGhosts **out);

// Gives the recipe that `ghosts` were opened from, for its strokes outside the selection. It is empty if
// there are none.
RepriseStatus reprise_ghosts_encode_rest(const RepriseGhosts *ghosts,
                                         const RepriseEngine *engine,
                                         RepriseBytes **out);

// As `reprise_engine_add_with_origins`. The same step takes away the strokes that `ghosts` were opened
// from, within the selection.
RepriseStatus reprise_engine_replace(RepriseEngine *engine,
                                     const RepriseGhosts *ghosts,
                                     const RepriseBatch *batch,
                                     const RepriseOrigin *origins);

// Makes the greys of a `picture` on white paper, stretched over a canvas of `width` by `height` pixels.
// A picture that is empty or all white is refused. With a null one, all the paper stays bare.
RepriseStatus reprise_greys_new(const ReprisePicture *picture,
                                double width,
                                double height,
                                RepriseGreys **out);

// Frees `greys`. What was shaded with them keeps its own. Null is ignored.
void reprise_greys_free(RepriseGreys *greys);

// From now on, the ink of `spread` has the tones of `shade`. A path then paints tone, and gives its
// strokes when it is finished.
RepriseStatus reprise_spread_shade(RepriseSpread *spread, const RepriseShade *shade);

// Draws `batch` on `screen` as plain ink, which keeps its tone however small it is shown.
//
// The ink has the widths of `shade`, and one `color`. Either may be null, for the strokes' own.
RepriseStatus reprise_batch_draw(const RepriseBatch *batch,
                                 const RepriseShade *shade,
                                 const RepriseColor *color,
                                 const RepriseScreen *screen);

// Reads the bytes of an SVG or SVGZ file.
RepriseStatus reprise_sketch_from_svg(const uint8_t *file, size_t byte_count, RepriseSketch **out);

// As `reprise_sketch_from_svg`, with a `task`, which may be null.
RepriseStatus reprise_sketch_from_svg_with(const uint8_t *file,
                                           size_t byte_count,
                                           const RepriseTask *task,
                                           RepriseSketch **out);

// Takes strokes on a canvas of `width` x `height` pixels, of which `dpi` make an inch.
//
// A stroke of two samples is a straight line to draw by hand. Others keep path and pressure.
RepriseStatus reprise_sketch_from_strokes(const RepriseBatch *batch,
                                          double width,
                                          double height,
                                          double dpi,
                                          RepriseSketch **out);

// Finds the lines of line art, or the edges of a photo. `detail` is from 0 to 1.
RepriseStatus reprise_sketch_trace(const ReprisePicture *picture,
                                   double dpi,
                                   double detail,
                                   RepriseSketch **out);

// As `reprise_sketch_trace`, and with `has_tone` a photo is shaded too. `task` may be null.
RepriseStatus reprise_sketch_trace_with(const ReprisePicture *picture,
                                        double dpi,
                                        double detail,
                                        bool has_tone,
                                        const RepriseTask *task,
                                        RepriseSketch **out);

// Gives what the file holds that will not be drawn, a line each.
RepriseStatus reprise_sketch_warnings(const RepriseSketch *sketch, RepriseBytes **out);

// Gives the size of the sketch's picture at `dpi`, in pixels.
RepriseStatus reprise_sketch_size(const RepriseSketch *sketch,
                                  double dpi,
                                  uint32_t *width,
                                  uint32_t *height);

// Draws the sketch into `pixels`, laid out as `ReprisePixels` are. `task` may be null.
//
// `byte_count` must be four for each pixel that `reprise_sketch_size` gives.
RepriseStatus reprise_sketch_draw(const RepriseSketch *sketch,
                                  const ReprisePencil *pencil,
                                  const ReprisePencilStyle *style,
                                  const RepriseTask *task,
                                  uint8_t *pixels,
                                  size_t byte_count);

// Gives the paths that the hand takes in `reprise_sketch_draw`, in its pixels. `task` may be null.
//
// Free the result with `reprise_strokes_free`.
RepriseStatus reprise_sketch_paths(const RepriseSketch *sketch,
                                   const ReprisePencil *pencil,
                                   const ReprisePencilStyle *style,
                                   const RepriseTask *task,
                                   RepriseStrokes **out);

// Frees `sketch`. Null is ignored.
void reprise_sketch_free(RepriseSketch *sketch);

// Takes the texture that is being drawn in `engine`, or else the latest that was.
//
// It is `REPRISE_STATUS_INVALID` if there is no texture yet.
RepriseStatus reprise_spread_new(const RepriseEngine *engine,
                                 const RepriseOptions *options,
                                 RepriseSpread **out);

// Takes the strokes that `source` marks in `engine`, however old they are. One symbol is enough.
//
// It is `REPRISE_STATUS_INVALID` if it marks none.
RepriseStatus reprise_spread_marked(const RepriseEngine *engine,
                                    const RepriseMarking *source,
                                    const RepriseOptions *options,
                                    RepriseSpread **out);

// Takes the texture that was drawn in `engine` before that of `spread`.
//
// It is `REPRISE_STATUS_INVALID` if there is none.
RepriseStatus reprise_spread_earlier(const RepriseSpread *spread,
                                     const RepriseEngine *engine,
                                     RepriseSpread **out);

// From now on, strokes lie closer where the photo is darker, and turn with its edges.
RepriseStatus reprise_spread_follow(RepriseSpread *spread,
                                    const RepriseReference *photo,
                                    const RepriseEngine *engine);

// Gives the artist's strokes that are repeated, oldest first.
//
// Free the result with `reprise_strokes_free`.
RepriseStatus reprise_spread_source(const RepriseSpread *spread, RepriseStrokes **out);

// Gives the strokes that cover `target`. They join those in `engine` and those given before.
//
// A path gives the same strokes whether it comes whole or in unfinished pieces, so it can be shown
// as the pen moves. Free the result with `reprise_strokes_free`.
RepriseStatus reprise_spread_add(RepriseSpread *spread,
                                 const RepriseEngine *engine,
                                 const RepriseTarget *target,
                                 RepriseStrokes **out);

// Frees `spread`, which no other thread may be using. Null is ignored.
void reprise_spread_free(RepriseSpread *spread);

// Why this thread's last failed call failed, in UTF-8; empty if none has.
//
// The text lasts until another call fails on this thread.
const char *reprise_last_error(void);

// Reads a stroke along each subpath of an SVG file, with `dpi` pixels in an inch.
RepriseStatus reprise_strokes_from_svg(const uint8_t *file,
                                       size_t byte_count,
                                       double dpi,
                                       RepriseStrokes **out);

// As `reprise_strokes_from_svg`, with a `task`, which may be null.
RepriseStatus reprise_strokes_from_svg_with(const uint8_t *file,
                                            size_t byte_count,
                                            double dpi,
                                            const RepriseTask *task,
                                            RepriseStrokes **out);

// Gives `batch` on a canvas of `width` x `height` as a file: a drawing's JSON, or else SVG.
RepriseStatus reprise_batch_encode(const RepriseBatch *batch,
                                   double width,
                                   double height,
                                   bool is_svg,
                                   RepriseBytes **out);

// Writes strokes as SVG for a pen plotter. `dpi` of the canvas's pixels make an inch.
//
// Colours are merged into at most `pens`, unless that is 0. With `is_sorted` the lifted pen travels
// little, and otherwise each pen keeps the order of the batch.
RepriseStatus reprise_batch_plot(const RepriseBatch *batch,
                                 double width,
                                 double height,
                                 double dpi,
                                 size_t pens,
                                 bool is_sorted,
                                 RepriseBytes **out);

// Gives a view of `strokes`, which lasts until they are freed.
RepriseStatus reprise_strokes_view(const RepriseStrokes *strokes, RepriseBatch *out);

// Gives an array with the origin of each of `strokes`, which lasts until they are freed.
RepriseStatus reprise_strokes_origins(const RepriseStrokes *strokes, const RepriseOrigin **out);

// Frees `strokes`. Null is ignored.
void reprise_strokes_free(RepriseStrokes *strokes);

// Tells which strokes of `batch` a brush touches, or a lasso holds at least half of.
//
// `covered` has room for `covered_count` answers, which must be the batch's `stroke_count`.
RepriseStatus reprise_marking_covers(const RepriseMarking *marking,
                                     const RepriseBatch *batch,
                                     bool *covered,
                                     size_t covered_count);

// Makes a task that has not begun.
RepriseStatus reprise_task_new(RepriseTask **out);

// Frees `task`, which no call may be using. Null is ignored.
void reprise_task_free(RepriseTask *task);

// Makes the call that has `task` end soon with `REPRISE_STATUS_CANCELLED`.
RepriseStatus reprise_task_cancel(RepriseTask *task);

// Gives the share of the work that is done, from 0 to 1.
RepriseStatus reprise_task_progress(const RepriseTask *task, double *out);

// Makes an empty set.
RepriseStatus reprise_texture_set_new(const char *name, RepriseTextureSet **out);

// Makes the starter set, whose textures a program drew.
RepriseStatus reprise_texture_set_starter(RepriseTextureSet **out);

// Reads the bytes of a texture set's file.
RepriseStatus reprise_texture_set_decode(const uint8_t *file,
                                         size_t byte_count,
                                         RepriseTextureSet **out);

// Gives the bytes of a texture set's file.
RepriseStatus reprise_texture_set_encode(const RepriseTextureSet *set, RepriseBytes **out);

// Gives the set's name and then that of each texture, with a line feed between each two.
RepriseStatus reprise_texture_set_names(const RepriseTextureSet *set, RepriseBytes **out);

// Gives a picture of one texture.
RepriseStatus reprise_texture_set_thumbnail(const RepriseTextureSet *set,
                                            size_t index,
                                            ReprisePicture **out);

// Adds the texture of `spread` as the last.
RepriseStatus reprise_texture_set_keep(RepriseTextureSet *set,
                                       const char *name,
                                       const RepriseSpread *spread);

// Takes one texture out of the set.
RepriseStatus reprise_texture_set_remove(RepriseTextureSet *set, size_t index);

// Takes a texture of a set, at `scale` times the size that it was drawn at: from 0.05 to 20.
RepriseStatus reprise_spread_of(const RepriseTextureSet *set,
                                size_t index,
                                double scale,
                                const RepriseOptions *options,
                                RepriseSpread **out);

// Frees `set`. Null is ignored.
void reprise_texture_set_free(RepriseTextureSet *set);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* REPRISE_H */
