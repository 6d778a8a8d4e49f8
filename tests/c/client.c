/* Records hatches, reads and accepts suggestions, and makes the mistakes that callers make. */
#include <math.h>
#include <string.h>

#include <reprise.h>

#include "check.h"

static const RepriseOptions options = {.struct_size = sizeof options, .width = 800, .height = 600};

static RepriseStatus hatch(RepriseEngine *engine, float x) {
    RepriseSample samples[] = {{x, 20, 0.5f, 0}, {x, 90, 1, 60}};
    RepriseStroke stroke = {.sample_count = 2, .size = 4, .color = {200, 30, 10}};
    RepriseBatch batch = {&stroke, 1, samples, 2};
    return reprise_engine_add(engine, &batch);
}

static size_t count_and_free(RepriseStrokes *strokes) {
    RepriseBatch view;
    OK(reprise_strokes_view(strokes, &view));
    reprise_strokes_free(strokes);
    return view.stroke_count;
}

static size_t recorded(const RepriseEngine *engine) {
    RepriseStrokes *strokes;
    OK(reprise_engine_strokes(engine, &strokes));
    return count_and_free(strokes);
}

static void suggestions_continue_the_hatches(RepriseEngine *engine) {
    RepriseStrokes *ghosts;
    RepriseBatch view;
    OK(reprise_engine_suggest(engine, &options, &ghosts));
    OK(reprise_strokes_view(ghosts, &view));
    CHECK(view.stroke_count >= 5 && view.sample_count == 2 * view.stroke_count);
    CHECK(fabsf(view.samples[0].x - 80) < 0.01f && view.samples[0].pressure == 0.5f);
    CHECK(view.strokes[0].size == 4 && view.strokes[0].color.red == 200);

    OK(reprise_engine_add(engine, &view));
    reprise_strokes_free(ghosts);
    CHECK(recorded(engine) == 7 + view.stroke_count);
    CHECK(reprise_engine_redo(engine) == REPRISE_STATUS_NO_STEP);
    OK(reprise_engine_undo(engine));
    CHECK(recorded(engine) == 7);
}

static void mistakes_change_nothing(RepriseEngine *engine) {
    RepriseStrokes *untouched = NULL;
    RepriseOptions unsized = {0};
    RepriseStroke stroke = {.sample_count = 5, .size = 1};
    RepriseBatch short_of_samples = {&stroke, 1, NULL, 0};

    CHECK(hatch(NULL, 0) == REPRISE_STATUS_BAD_POINTER);
    CHECK(strcmp(reprise_last_error(), "`engine` is null") == 0);
    CHECK(hatch(engine, NAN) == REPRISE_STATUS_INVALID);
    CHECK(reprise_engine_add(engine, &short_of_samples) == REPRISE_STATUS_INVALID);
    CHECK(reprise_engine_suggest(engine, &unsized, &untouched) == REPRISE_STATUS_INVALID);
    CHECK(reprise_engine_suggest(engine, &options, NULL) == REPRISE_STATUS_BAD_POINTER);
    CHECK(untouched == NULL && recorded(engine) == 7);
    reprise_strokes_free(NULL);
}

static void a_selection_or_a_line_ends_the_hatches(RepriseEngine *engine) {
    static uint8_t pixels[150][200];
    RepriseMask mask = {.struct_size = sizeof mask, .bytes = &pixels[0][0],
                        .byte_count = sizeof pixels, .pixel_stride = 1, .row_stride = 200,
                        .width = 200, .height = 150, .scale = 4};
    RepriseStrokes *ghosts;
    for (int row = 0; row < 150; row++) {
        memset(pixels[row], 255, 26); /* up to x = 104 */
    }
    OK(reprise_engine_set_selection(engine, &mask));
    OK(reprise_engine_suggest(engine, &options, &ghosts));
    CHECK(count_and_free(ghosts) == 3);
    OK(reprise_engine_set_selection(engine, NULL));

    memset(pixels, 255, sizeof pixels);
    for (int row = 0; row < 150; row++) {
        pixels[row][29] = 0; /* from x = 116 */
    }
    OK(reprise_engine_set_line_art(engine, &mask));
    OK(reprise_engine_suggest(engine, &options, &ghosts));
    CHECK(count_and_free(ghosts) == 4);
    OK(reprise_engine_set_line_art(engine, NULL));
}

static void marked_strokes_are_picked_and_cloned(RepriseEngine *engine) {
    const float across[] = {5, 50, 45, 50}, box[] = {300, 300, 400, 300, 400, 500, 300, 500};
    RepriseMarking brush = {sizeof brush, across, 2, 2}, lasso = {sizeof lasso, box, 4, 0};
    RepriseStrokes *strokes;
    RepriseBatch view;
    bool covered[7];
    OK(reprise_engine_strokes(engine, &strokes));
    OK(reprise_strokes_view(strokes, &view));
    CHECK(reprise_marking_covers(&brush, &view, covered, 6) == REPRISE_STATUS_INVALID);
    OK(reprise_marking_covers(&brush, &view, covered, 7));
    CHECK(covered[0] && covered[3] && !covered[4]);
    reprise_strokes_free(strokes);

    OK(reprise_engine_clone_strokes(engine, &brush, &lasso, &options, &strokes));
    CHECK(count_and_free(strokes) == 10);
    CHECK(reprise_engine_clone_strokes(engine, &lasso, &brush, &options, &strokes) ==
          REPRISE_STATUS_INVALID);
}

#if REPRISE_ABI_VERSION >= 2
static void the_texture_is_spread_and_guessed_at(RepriseEngine *engine) {
    const float box[] = {300, 300, 400, 300, 400, 360, 300, 360}, path[] = {300, 500, 500, 500};
    const float widths[] = {10, 10};
    RepriseTarget lasso = {sizeof lasso, box, NULL, 4, .kind = REPRISE_TARGET_LASSO};
    RepriseTarget brush = {sizeof brush, path, widths, 2, .kind = REPRISE_TARGET_PATH};
    RepriseTarget tap = {sizeof tap, path, NULL, 1, .kind = REPRISE_TARGET_POINT};
    RepriseSpread *spread;
    RepriseStrokes *strokes, *guesses[4];
    OK(reprise_spread_new(engine, &options, &spread));
    OK(reprise_spread_source(spread, &strokes));
    CHECK(count_and_free(strokes) == 7);
    OK(reprise_spread_add(spread, engine, &lasso, &strokes));
    CHECK(count_and_free(strokes) >= 10);
    OK(reprise_spread_add(spread, engine, &brush, &strokes));
    CHECK(count_and_free(strokes) == 20);
    CHECK(reprise_spread_add(spread, engine, &tap, &strokes) == REPRISE_STATUS_INVALID);
    CHECK(strstr(reprise_last_error(), "no outline closes"));
    reprise_spread_free(spread);

    size_t count;
    OK(reprise_engine_guesses(engine, &options, guesses, 4, &count));
    CHECK(count > 1 && count <= 4);
    for (size_t i = 0; i < count; i++) CHECK(count_and_free(guesses[i]) > 0);
}
#endif

#if REPRISE_ABI_VERSION >= 3
static void ghosts_are_adjusted_and_accepted_with_their_origins(RepriseEngine *engine) {
    RepriseChange guess = {.struct_size = sizeof guess, .kind = REPRISE_CHANGE_GUESS};
    RepriseChange denser = {.struct_size = sizeof denser, .kind = REPRISE_CHANGE_ADJUST, .density = 2};
    RepriseShade shade = {.struct_size = sizeof shade, .light = 1, .is_lit = 1};
    RepriseChange lit = {.struct_size = sizeof lit, .kind = REPRISE_CHANGE_SHADE, .shade = &shade};
    RepriseGhostsState state = {.struct_size = sizeof state};
    RepriseGhosts *ghosts;
    RepriseStrokes *strokes;
    RepriseBatch view;
    const RepriseOrigin *origins;
    OK(reprise_ghosts_new(&options, &ghosts));
    OK(reprise_ghosts_change(ghosts, engine, &guess, NULL));
    OK(reprise_ghosts_strokes(ghosts, 0, &strokes));
    size_t usual = count_and_free(strokes);
    OK(reprise_ghosts_change(ghosts, engine, &denser, NULL));
    denser.density = 99;
    CHECK(reprise_ghosts_change(ghosts, engine, &denser, NULL) == REPRISE_STATUS_INVALID);
    OK(reprise_ghosts_state(ghosts, &state));
    OK(reprise_ghosts_strokes(ghosts, 0, &strokes));
    OK(reprise_strokes_view(strokes, &view));
    CHECK(state.density == 2 && usual > 0 && view.stroke_count == 2 * usual);

    OK(reprise_strokes_origins(strokes, &origins));
    CHECK(origins[0].kind == REPRISE_ORIGIN_SUGGESTED && origins[0].motif != origins[1].motif);
    OK(reprise_engine_add_with_origins(engine, &view, origins));
    OK(reprise_engine_undo(engine));
    reprise_strokes_free(strokes);

    OK(reprise_ghosts_change(ghosts, engine, &lit, NULL));
    OK(reprise_ghosts_state(ghosts, &state));
    CHECK(state.shaded[2] > state.shaded[0]);
    reprise_ghosts_free(ghosts);
}
#endif

static void a_photo_guides_a_fill(RepriseEngine *engine) {
    static uint8_t rgba[30][40][4];
    const float box[] = {0, 0, 150, 0, 150, 100, 0, 100};
    const double spacing = 5;
    const RepriseOptions small = {.struct_size = sizeof small, .width = 160, .height = 120};
    ReprisePixels pixels = {&rgba[0][0][0], sizeof rgba, 40, 30};
    RepriseMarking lasso = {sizeof lasso, box, 4, 0};
    RepriseEdit edit = {.kind = REPRISE_EDIT_REPLACE, .marking = &lasso};
    RepriseGuidance guidance = {.struct_size = sizeof guidance, .edits = &edit, .edit_count = 1,
                                .spacing = &spacing};
    ReprisePicture *photo;
    RepriseReference *reference;
    RepriseProposal *proposal;
    RepriseStrokes *wire;
    RepriseTask *task;
    RepriseFill fill;
    double done;
    memset(rgba, 255, sizeof rgba);
    CHECK(reprise_picture_decode(pixels.bytes, 9, &photo) == REPRISE_STATUS_INVALID);
    OK(reprise_picture_new(&pixels, &photo));
    OK(reprise_task_new(&task));
    OK(reprise_reference_new(photo, NULL, 160, 120, task, &reference));
    reprise_picture_free(photo);
    OK(reprise_task_progress(task, &done));
    CHECK(done == 1);
    OK(reprise_reference_trace(reference, 5, 5, 90, 60, &wire));
    CHECK(count_and_free(wire) == 1);

    OK(reprise_engine_suggest_guided(engine, reference, &guidance, &small, NULL, &proposal));
    OK(reprise_proposal_view(proposal, &fill));
    CHECK(fill.exemplar.stroke_count == 7 && fill.outlines.stroke_count == 1);
    CHECK(fill.spacing == 5 && fill.strokes.stroke_count > 20);
    reprise_proposal_free(proposal);

    OK(reprise_task_cancel(task));
    CHECK(reprise_engine_suggest_guided(engine, reference, NULL, &small, task, &proposal) ==
          REPRISE_STATUS_CANCELLED);
    reprise_task_free(task);
    reprise_reference_free(reference);
}

static void strokes_without_ink_are_dropped(RepriseEngine *engine) {
    static const uint8_t rgba[100][45][4];
    RepriseMask alpha = {.struct_size = sizeof alpha, .bytes = &rgba[0][0][3],
                         .byte_count = sizeof rgba - 3, .pixel_stride = 4,
                         .row_stride = sizeof rgba[0], .width = 45, .height = 100};
    OK(reprise_engine_check_ink(engine, &alpha));
    CHECK(recorded(engine) == 3);
}

static void a_line_is_drawn_in_pencil(void) {
    static const char svg[] = "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='20'>"
                              "<path d='M2 10H38' stroke='#000'/><image href='a.png'/></svg>";
    static uint8_t rgba[20][40][4];
    ReprisePencilStyle style = {.struct_size = sizeof style, .dpi = 96, .width = 1};
    ReprisePencil *pencil;
    RepriseSketch *sketch;
    RepriseBytes *warnings;
    const uint8_t *text;
    size_t length;
    uint32_t width, height;
    CHECK(reprise_pencil_new("9Z", &pencil) == REPRISE_STATUS_INVALID);
    OK(reprise_pencil_new("3B", &pencil));
    OK(reprise_sketch_from_svg((const uint8_t *)svg, strlen(svg), &sketch));
    OK(reprise_sketch_warnings(sketch, &warnings));
    OK(reprise_bytes_view(warnings, &text, &length));
    CHECK(strcmp((const char *)text, "left out: bitmap images") == 0);
    OK(reprise_sketch_size(sketch, style.dpi, &width, &height));
    CHECK(width == 40 && height == 20);
    CHECK(reprise_sketch_draw(sketch, pencil, &style, NULL, **rgba, 9) == REPRISE_STATUS_INVALID);
    OK(reprise_sketch_draw(sketch, pencil, &style, NULL, **rgba, sizeof rgba));
    CHECK(rgba[10][20][3] > 60 && rgba[2][20][3] == 0);
    reprise_bytes_free(warnings);
    reprise_sketch_free(sketch);
    reprise_pencil_free(pencil);
}

static void a_path_is_painted_in_ink(void) {
    RepriseSample samples[] = {{10, 30, 1, 0}, {110, 40, 1, 0}};
    RepriseStroke stroke = {.sample_count = 2, .size = 1};
    RepriseBatch path = {&stroke, 1, samples, 2};
    RepriseInkStyle style = {.struct_size = sizeof style, .canvas_width = 120, .canvas_height = 80};
    RepriseInkSet *starter, *own;
    ReprisePicture *ink;
    RepriseStrokes *outline;
    ReprisePixels pixels;
    uint32_t x, y;
    size_t count;
    OK(reprise_ink_set_starter(&starter));
    OK(reprise_ink_set_new("Own", &own));
    CHECK(reprise_ink_set_paint(own, &path, &style, NULL, NULL, &x, &y, &ink) ==
          REPRISE_STATUS_INVALID);
    OK(reprise_ink_set_paint(starter, &path, &style, NULL, NULL, &x, &y, &ink));
    OK(reprise_picture_view(ink, &pixels));
    CHECK(x < 10 && y < 30 && pixels.width >= 100);
    for (int i = 0; i < 2; i++) {
        samples[i].x -= (float)x;
        samples[i].y -= (float)y;
    }
    OK(reprise_ink_set_lift(own, ink, &path, false, &outline));
    OK(reprise_ink_set_count(own, &count));
    CHECK(count == 1 && count_and_free(outline) == 1);
    reprise_picture_free(ink);
    reprise_ink_set_free(own);
    reprise_ink_set_free(starter);
}

int main(void) {
    RepriseEngine *engine;
    CHECK(reprise_abi_version() >= REPRISE_ABI_VERSION);
    OK(reprise_engine_new(&engine));
    for (int i = 1; i <= 7; i++) {
        OK(hatch(engine, 10.0f * (float)i));
    }
    suggestions_continue_the_hatches(engine);
    mistakes_change_nothing(engine);
    a_selection_or_a_line_ends_the_hatches(engine);
    marked_strokes_are_picked_and_cloned(engine);
#if REPRISE_ABI_VERSION >= 2
    the_texture_is_spread_and_guessed_at(engine);
#endif
#if REPRISE_ABI_VERSION >= 3
    ghosts_are_adjusted_and_accepted_with_their_origins(engine);
#endif
    a_photo_guides_a_fill(engine);
    strokes_without_ink_are_dropped(engine);
    reprise_engine_free(engine);
    a_line_is_drawn_in_pencil();
    a_path_is_painted_in_ink();
    return 0;
}
