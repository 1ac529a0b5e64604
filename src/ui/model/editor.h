// The Document, what is selected in it, and undo. Widgets edit it freely; a step ends when the user lets go.
#pragma once

#include <deque>
#include <memory>

#include "document/document.h"

namespace fringe::ui {

// Where a document was opened from.
struct Origin {
    Path scene_file;                    // where Save writes without asking; empty if nowhere yet
    std::optional<std::size_t> lesson;  // its place in lessons()
};

// The panes that the comparison shows, or can flip to.
std::vector<std::size_t> panes_in_view(const Document& document);

class Editor {
public:
    static constexpr std::size_t most_steps = 200;

    explicit Editor(const Document& start) : document_(start), committed_{start} {}

    Document& document() { return document_; }
    Scene& scene() { return document_.scene; }

    // The selected pane is always one in view.
    std::size_t selected() const;
    Pane& pane() { return document_.panes[selected()]; }
    void select(std::size_t pane);

    std::size_t selected_texture() const;
    TextureSource source() const;
    void select_texture(std::size_t index) { texture_ = index; }
    void select_first() { pane_ = texture_ = 0; }

    // Whatever differs from the last commit becomes one step.
    void commit();
    // Likewise, for a document that was opened rather than edited.
    void commit_opened(Origin origin = {});
    // Applies a change that is no edit, such as time passing.
    void follow(const std::function<void(Document&)>& change);

    // Undoing past an opening brings back the one before, so that one scene is never saved over another.
    const std::shared_ptr<Origin>& origin() const { return committed_.origin; }
    // Closing its note ends a lesson.
    std::optional<std::size_t> lesson() const {
        return document_.note.empty() ? std::nullopt : origin()->lesson;
    }

    bool is_dirty() const { return document_ != committed_.document; }
    bool can_undo() const { return !past_.empty() || is_dirty(); }
    bool can_redo() const { return !future_.empty() && !is_dirty(); }
    void undo() { step(past_, future_); }
    void redo() { step(future_, past_); }

private:
    struct Step {
        Document document;
        std::shared_ptr<Origin> origin = std::make_shared<Origin>();  // shared by all steps since an opening
    };

    void step(std::deque<Step>& from, std::deque<Step>& to);

    Document document_;
    std::size_t pane_ = 0;
    std::size_t texture_ = 0;
    Step committed_;
    std::deque<Step> past_;
    std::deque<Step> future_;
};

}  // namespace fringe::ui
