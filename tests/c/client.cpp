// Records a row of stipples in one batch, and asks for suggestions from several threads at once.
#include <cmath>
#include <future>
#include <memory>
#include <vector>

#include <reprise.h>

#include "check.h"

using Engine = std::unique_ptr<RepriseEngine, decltype(&reprise_engine_free)>;

static std::vector<RepriseSample> suggest(const Engine &engine) {
    RepriseOptions options{};
    options.struct_size = sizeof options;
    options.width = 800;
    options.height = 600;

    RepriseStrokes *ghosts = nullptr;
    RepriseBatch view{};
    OK(reprise_engine_suggest(engine.get(), &options, &ghosts));
    OK(reprise_strokes_view(ghosts, &view));
    std::vector<RepriseSample> samples(view.samples, view.samples + view.sample_count);
    reprise_strokes_free(ghosts);
    return samples;
}

int main() {
    RepriseEngine *handle = nullptr;
    OK(reprise_engine_new(&handle));
    const Engine engine(handle, reprise_engine_free);

    std::vector<RepriseSample> samples;
    for (float x = 20; x <= 140; x += 20) {
        samples.push_back({x, x / 2, 1, 0});
    }
    const std::vector<RepriseStroke> strokes(samples.size(), {0, 1, 3, {0, 0, 0}});
    const RepriseBatch batch{strokes.data(), strokes.size(), samples.data(), samples.size()};
    OK(reprise_engine_add(engine.get(), &batch));

    std::vector<std::future<std::vector<RepriseSample>>> answers;
    for (int i = 0; i < 4; i++) {
        answers.push_back(std::async(std::launch::async, suggest, std::cref(engine)));
    }
    for (auto &answer : answers) {
        const auto stipples = answer.get();
        CHECK(stipples.size() >= 5);
        CHECK(std::hypot(stipples[0].x - 160, stipples[0].y - 80) < 0.01);
    }
}
