// A OffscreenRenderer on its own thread and GL context, which answers questions about the view once it rests.
#pragma once

#include "render/offscreen.h"
#include "ui/model/pane_deck.h"

namespace fringe::ui {

struct Question {
    Shot shot;
    Pipeline pipeline;
    glm::ivec2 detail{0};  // a pixel, for instance

    bool operator==(const Question&) const = default;
};

template <class Value>
using Answer = Computed<Question, Value>;

class Lab {
public:
    // Called on the UI thread when a context is first needed. What it returns makes that context current
    // (true) or releases it (false) on the lab's thread, and throws Error if there is none.
    using ContextMaker = std::function<std::function<void(bool)>()>;

    Lab(TextureCache& cache, ContextMaker make_context, const std::function<void()>& wake);

    // Call each frame. `held` while the view is being dragged or is not ready. Returns the seconds until
    // it counts as resting.
    double aim(const Shot& shot, bool held, double time);
    bool resting() const { return resting_; }

    // Null until the view has rested and `work` is done. The offscreen renderer's scene is set for it.
    template <class Value, class Work>
    const Value* ask(Answer<Value>& answer, const Pipeline& pipeline, Work work, glm::ivec2 detail = {0, 0}) {
        const Question question{shot_, pipeline, detail};
        if (!resting_) return answer.find(question);
        return answer.get(worker(), question, [this, shot = shot_, work](const Progress& progress) {
            offscreen().set_scene(shot.scene, shot.assets, shot.size);
            return work(offscreen(), progress);
        });
    }

    // For work that sets its own scene. Only that work may call `offscreen`.
    Worker& worker();
    OffscreenRenderer& offscreen();
    bool idle() const { return worker_.idle(); }

private:
    TextureCache& cache_;
    ContextMaker make_context_;
    std::function<void(bool)> use_context_;
    std::unique_ptr<OffscreenRenderer> offscreen_;
    Shot shot_;
    double moved_ = 0;
    bool resting_ = false;
    Worker worker_;
};

}  // namespace fringe::ui
