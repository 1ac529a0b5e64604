// Undo and redo. Widgets edit the Document freely; a step ends when the user lets go.
#pragma once

#include <deque>
#include <memory>

#include "document/document.h"

namespace fringe::ui {

class History {
public:
    static constexpr std::size_t most_steps = 200;

    explicit History(Document start) : committed_{std::move(start)} {}

    // Whatever differs from the last commit becomes one step.
    void commit(const Document& document);

    // As commit, but for a document that was opened rather than edited, from `file` if that is a scene.
    void commit_opened(const Document& document, const Path& file = {});

    // Where Save writes without asking; empty if nowhere yet. Undoing past an opening brings back the file
    // that went before, so that one scene is never saved over another.
    const std::shared_ptr<Path>& scene_file() const { return committed_.file; }

    // Applies a change that is no edit, such as time passing.
    void follow(Document& document, const std::function<void(Document&)>& change);

    bool is_dirty(const Document& document) const { return document != committed_.document; }
    bool can_undo(const Document& document) const { return !past_.empty() || is_dirty(document); }
    bool can_redo(const Document& document) const { return !future_.empty() && !is_dirty(document); }
    void undo(Document& document) { step(document, past_, future_); }
    void redo(Document& document) { step(document, future_, past_); }

private:
    struct Step {
        Document document;
        std::shared_ptr<Path> file = std::make_shared<Path>();  // shared by all steps since an opening
    };

    void step(Document& document, std::deque<Step>& from, std::deque<Step>& to);

    Step committed_;
    std::deque<Step> past_;
    std::deque<Step> future_;
};

}  // namespace fringe::ui
