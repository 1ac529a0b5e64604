// Wind, particles and the dolly, moving in real time.
#pragma once

#include "ui/model/editor.h"
#include "world/camera.h"

namespace fringe::ui {

class Playback {
public:
    bool playing() const { return playing_; }
    bool dollying() const { return dolly_.has_value(); }
    bool moving() const { return playing() || dollying(); }
    void play(bool on) { playing_ = on; }
    void dolly(bool on) { dolly_ = on ? std::optional(0.0) : std::nullopt; }
    void stop() { *this = {}; }

    void advance(Editor& editor, double time) {
        const double seconds = std::min(time - last_time_.value_or(time), 0.5);
        playing_ = playing_ && is_animated(editor.scene());
        if (kind_of(editor.scene()).planar) dolly_.reset();
        last_time_ = moving() ? std::optional(time) : std::nullopt;
        if (dolly_) *dolly_ += seconds;
        editor.follow([&](Document& document) {
            if (playing_) document.scene.time += seconds;
            if (dolly_) document.scene.orbit.distance = dolly_distance(*dolly_);
        });
    }

private:
    bool playing_ = false;
    std::optional<double> dolly_;  // seconds into the move
    std::optional<double> last_time_;
};

}  // namespace fringe::ui
