#include "ui/model/measurer.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include "gl/context.h"
#include "ui/kit/frame.h"
#include "ui/model/editor.h"

namespace fringe::ui {

Measurer::Measurer(TextureCache& cache, Window& window)
    : cache_(cache), window_(window), worker_(wake_window, [this] {
          offscreen_.reset();
          glfwMakeContextCurrent(nullptr);
      }) {}

void Measurer::update(const Document& document, const LivePanes& panes, bool dragging) {
    constexpr double rest = 0.2;  // longer than the gap between two notches of a wheel
    const double time = now();
    const bool held = dragging || !panes.up_to_date();
    if (std::exchange(shot_, panes.shot()) != panes.shot() || held) moved_ = time;
    resting_ = time >= moved_ + rest;
    if (!resting_ && !held) request_frame(moved_ + rest - time);

    // The first picture comes first. The checks do not wait for rest, which a moving scene never has.
    if (has_shown_panes_) check_driver(document, panes.renderer());
    has_shown_panes_ |= panes.up_to_date();

    const std::vector<std::size_t> in_view = panes_in_view(document);
    for (std::size_t i = 0; i < max_panes; ++i) {
        if (std::ranges::count(in_view, i) == 0 || !panes.problem(i).empty()) {
            panes_[i].forget();
            continue;
        }
        // Figures may outlast a view, but not their subject: panes shift when one is added or removed.
        const std::pair subject(document.panes[i].pipeline, yardstick_of(document));
        if (std::exchange(subjects_[i], subject) != subject) panes_[i].forget();
        ask(panes_[i], subject.first, [subject](OffscreenRenderer& offscreen, const Progress& progress) {
            return offscreen.measure(subject.first, subject.second, progress);
        });
    }
}

void Measurer::check_driver(const Document& document, const Renderer& renderer) {
    std::vector<PaneDrawings> drawings;
    drawings.reserve(document.panes.size());
    for (const Pane& pane : document.panes) drawings.push_back(drawings_of(pane.pipeline, renderer));
    if (const DriverChecks wanted = driver_.checks_wanted(drawings); !wanted.empty()) {
        checking_.request(worker(), wanted, [this, wanted](const Progress&) {
            offscreen();  // for its context
            return run_driver_checks(wanted);
        });
        if (const std::vector<CheckResult>* results = checking_.current()) driver_.add(*results);
    }
    for (std::size_t i = 0; i < max_panes; ++i)
        driver_faults_[i] = i < drawings.size() ? driver_.fault_of(drawings[i]) : std::nullopt;
}

Worker& Measurer::worker() {
    if (!context_) context_ = window_.make_hidden_context();
    return worker_;
}

OffscreenRenderer& Measurer::offscreen() {
    if (offscreen_) return *offscreen_;
    if (context_ == nullptr) fail("the graphics driver gave no second OpenGL context to measure in");
    glfwMakeContextCurrent(context_.value_or(nullptr));
    start_gl(glfwGetProcAddress);
    offscreen_ = std::make_unique<OffscreenRenderer>(cache_);
    return *offscreen_;
}

}  // namespace fringe::ui
