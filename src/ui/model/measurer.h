// Measures the panes once the view rests, and tries the driver on them, on a thread and in a GL context of
// its own.
#pragma once

#include "render/doctor/doctor.h"
#include "render/offscreen.h"
#include "ui/kit/window.h"
#include "ui/model/live_panes.h"

namespace fringe::ui {

struct Question {
    Shot shot;
    Pipeline pipeline;
    glm::ivec2 detail{0};  // a pixel, for instance

    bool operator==(const Question&) const = default;
};

template <class Value>
using Answer = Computed<Question, Value>;

class Measurer {
public:
    Measurer(TextureCache& cache, Window& window);

    void update(const Document& document, const LivePanes& panes, bool dragging);
    const Answer<Measurement>& pane(std::size_t index) const { return panes_[index]; }
    const std::optional<DriverFault>& driver_fault(std::size_t pane) const { return driver_faults_[pane]; }
    bool resting() const { return resting_; }
    bool idle() const { return resting_ && worker_.idle(); }

    // Once the view has rested, has `work(offscreen, progress)` answer, with the view as its scene.
    template <class Value, class Task>
    void ask(Answer<Value>& answer, const Pipeline& pipeline, Task work, glm::ivec2 detail = {0, 0}) {
        const Question question{shot_, pipeline, detail};
        if (!resting_) return answer.poll(question);
        answer.request(worker(), question, [this, shot = shot_, work](const Progress& progress) {
            offscreen().set_scene(shot.scene, shot.assets, shot.size);
            return work(offscreen(), progress);
        });
    }

    // For work that sets its own scene. Only that work may call `offscreen`.
    Worker& worker();
    OffscreenRenderer& offscreen();
    TextureCache& cache() { return cache_; }

private:
    void check_driver(const Document& document, const Renderer& renderer);

    TextureCache& cache_;
    Window& window_;
    std::optional<GLFWwindow*> context_;  // made when first needed; null if the driver refused
    std::unique_ptr<OffscreenRenderer> offscreen_;
    Shot shot_;
    double moved_ = 0;
    bool resting_ = false;
    Worker worker_;
    std::array<Answer<Measurement>, max_panes> panes_;
    std::array<std::pair<Pipeline, Yardstick>, max_panes> subjects_{};
    bool has_shown_panes_ = false;
    DriverRecord driver_;
    Computed<DriverChecks, std::vector<CheckResult>> checking_;
    std::array<std::optional<DriverFault>, max_panes> driver_faults_;
};

}  // namespace fringe::ui
