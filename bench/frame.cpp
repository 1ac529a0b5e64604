// What a frame costs. See docs/performance.md.

#include <benchmark/benchmark.h>

#include <chrono>
#include <thread>

#include "bare_loop.h"
#include "gl/context.h"
#include "pipeline/spec.h"
#include "render/doctor/doctor.h"
#include "render/offscreen.h"

namespace fringe {
namespace {

constexpr Size pane{640, 720};

template <class Work>
double milliseconds(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    glFinish();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

// Moves the camera by too little to change the work, so that nothing is skipped as unchanged.
void nudge(Scene& scene) {
    scene.orbit.yaw += 1e-6;
}

// The two alternate within one run, so that whatever else the machine does weighs on both.
void pane_against_bare_loop(benchmark::State& state, const char* spec, const char* sample) {
    Scene scene{.textures = {{sample}}, .background = {BackgroundKind::color}, .tint = {.variation = 0}};
    const Assets assets = load_assets(scene);
    const Pipeline pipeline = parse_spec(spec);
    const PaneTextures textures = TextureCache().prepare(assets, pipeline);
    Renderer renderer;
    PaneView view;
    const BareLoop bare(scene, pane, pipeline, *textures[0]);
    const auto draw_pane = [&] {
        nudge(scene);
        renderer.set_scene(scene, assets, pane);
        renderer.draw(view, pipeline, textures);
    };
    draw_pane();
    bare.draw_frame();
    Image8 bare_picture = bare.read();
    for (Rgba8& pixel : bare_picture.texels()) pixel.a = 255;
    if (measure_error(view.read(), bare_picture, renderer.read_backdrop()).mean > 0.5)
        state.SkipWithError("the pictures differ");

    double pane_time = 0;
    double bare_time = 0;
    while (state.KeepRunning()) {
        pane_time += milliseconds(draw_pane);
        bare_time += milliseconds([&] { bare.draw_frame(); });
    }
    state.counters["pane_ms"] = {pane_time, benchmark::Counter::kAvgIterations};
    state.counters["bare_ms"] = {bare_time, benchmark::Counter::kAvgIterations};
    state.counters["ratio"] = pane_time / bare_time;
}

// The backdrop and both panes, without the window.
void opening_view(benchmark::State& state) {
    Document document;
    const Assets assets = load_assets(document.scene);
    TextureCache cache;
    Renderer renderer;
    std::vector<PaneView> views(document.panes.size());
    const auto frame = [&] {
        document.scene.orbit.yaw += 360.0 / static_cast<double>(state.max_iterations);
        renderer.set_scene(document.scene, assets, {490, 630});
        for (std::size_t i = 0; i < views.size(); ++i) {
            renderer.draw(views[i], document.panes[i].pipeline,
                          cache.prepare(assets, document.panes[i].pipeline));
        }
        glFinish();
    };
    frame();
    while (state.KeepRunning()) frame();
}

// What the window has its measuring thread do once the first picture is up. Run it alone: only a process's
// first time pays for all of its shaders.
void start_up_checks(benchmark::State& state) {
    const Document document;
    const Assets assets = load_assets(document.scene);
    Renderer renderer;
    renderer.set_scene(document.scene, assets, {8, 8});
    std::vector<PaneDrawings> drawings;
    for (const Pane& pane : document.panes) {
        PaneView view;
        renderer.draw(view, pane.pipeline, TextureCache().prepare(assets, pane.pipeline));
        drawings.push_back(drawings_of(pane.pipeline, renderer));
    }
    glFinish();
    const DriverChecks wanted = DriverRecord().checks_wanted(drawings);
    std::thread([&] {
        const HeadlessContext second;
        while (state.KeepRunning()) benchmark::DoNotOptimize(run_driver_checks(wanted));
    }).join();
    state.counters["checks"] = static_cast<double>(wanted.size());
}

// Culling, sorting, upload and draw calls with every billboard in view. The calls are made under a false
// condition: a software driver would otherwise do a graphics card's vertex work on this thread.
void sort_and_submit(benchmark::State& state) {
    Scene scene{.textures = {{"icon"}},
                .background = {BackgroundKind::color},
                .orbit = {0, 60, 100},
                .forest = {.count = static_cast<int>(state.range(0))}};
    const Assets assets = load_assets(scene);
    const PaneTextures textures = TextureCache().prepare(assets, {});
    Renderer renderer;
    PaneView view;
    renderer.set_scene(scene, assets, {8, 8});
    renderer.draw(view, {}, textures);

    GLuint nothing_passed = 0;
    glGenQueries(1, &nothing_passed);
    glBeginQuery(GL_SAMPLES_PASSED, nothing_passed);
    glEndQuery(GL_SAMPLES_PASSED);
    glBeginConditionalRender(nothing_passed, GL_QUERY_WAIT);
    const int calls_before = renderer.counts().cutout_draw_calls;
    while (state.KeepRunning()) {
        nudge(scene);
        renderer.set_scene(scene, assets, {8, 8});
        renderer.draw(view, {}, textures);
    }
    glEndConditionalRender();
    glDeleteQueries(1, &nothing_passed);
    state.counters["draw_calls"] = {static_cast<double>(renderer.counts().cutout_draw_calls - calls_before),
                                    benchmark::Counter::kAvgIterations};
}

// Preparing and uploading a 2048x2048 texture, and drawing with it.
void reshape_texture(benchmark::State& state, const char* spec) {
    const Scene scene{.layout = Layout::flat, .background = {BackgroundKind::color}};
    const Image8 palm = std::get<Image8>(load_assets(scene).textures[0]->cutout.color);
    Image8 tiled(2048, 2048);
    for (int y = 0; y < 2048; ++y) {
        for (int x = 0; x < 2048; ++x) tiled.at(x, y) = palm.at(x % palm.width(), y % palm.height());
    }
    const Assets assets{.textures = {make_texture({tiled})}};
    const Pipeline pipeline = parse_spec(spec);
    Renderer renderer;
    PaneView view;
    renderer.set_scene(scene, assets, pane);
    const auto toggle = [&] {
        renderer.draw(view, pipeline, TextureCache().prepare(assets, pipeline));
        glFinish();
    };
    toggle();
    while (state.KeepRunning()) toggle();
}

BENCHMARK_CAPTURE(pane_against_bare_loop, naive, "naive", "palm")->Iterations(100);
BENCHMARK_CAPTURE(pane_against_bare_loop, best, "best", "palm")->Iterations(100);
BENCHMARK_CAPTURE(pane_against_bare_loop, naive_full_card, "naive", "glass")->Iterations(100);
BENCHMARK_CAPTURE(pane_against_bare_loop, best_full_card, "best", "glass")->Iterations(100);
BENCHMARK(opening_view)->Iterations(90);
BENCHMARK(start_up_checks)->Iterations(1)->MeasureProcessCPUTime();
BENCHMARK(sort_and_submit)->Arg(1'000)->Arg(100'000)->Iterations(300);
BENCHMARK_CAPTURE(reshape_texture, premultiplied, "premultiplied")->Iterations(5);
BENCHMARK_CAPTURE(reshape_texture, repaired, "repaired")->Iterations(5);
BENCHMARK_CAPTURE(reshape_texture, best, "best")->Iterations(5);
BENCHMARK_CAPTURE(reshape_texture, coverage, "best,mips=coverage")->Iterations(5);
BENCHMARK_CAPTURE(reshape_texture, defringe, "defringe=2")->Iterations(5);
BENCHMARK_CAPTURE(reshape_texture, bc1, "storage=bc1")->Iterations(5);
BENCHMARK_CAPTURE(reshape_texture, bc3, "bleed,storage=bc3")->Iterations(5);

}  // namespace
}  // namespace fringe

int main(int argc, char** argv) try {
    const fringe::HeadlessContext context;
    benchmark::Initialize(&argc, argv);
    benchmark::SetDefaultTimeUnit(benchmark::kMillisecond);
    benchmark::AddCustomContext("renderer", fringe::query_limits().renderer);
    benchmark::RunSpecifiedBenchmarks();
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
}
