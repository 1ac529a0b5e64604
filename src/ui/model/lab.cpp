#include "ui/model/lab.h"

namespace fringe::ui {

Lab::Lab(TextureCache& cache, ContextMaker make_context, const std::function<void()>& wake)
    : cache_(cache), make_context_(std::move(make_context)), worker_(wake, [this] {
          if (!offscreen_) return;
          offscreen_.reset();
          use_context_(false);
      }) {}

double Lab::aim(const Shot& shot, bool held, double time) {
    // Longer than the gap between two notches of a wheel.
    constexpr double rest = 0.2;
    if (held || shot != shot_) moved_ = time;
    shot_ = shot;
    resting_ = time >= moved_ + rest;
    return resting_ ? 0 : moved_ + rest - time;
}

Worker& Lab::worker() {
    if (!use_context_) use_context_ = make_context_();
    return worker_;
}

OffscreenRenderer& Lab::offscreen() {
    if (!offscreen_) {
        use_context_(true);
        offscreen_ = std::make_unique<OffscreenRenderer>(cache_);
    }
    return *offscreen_;
}

}  // namespace fringe::ui
