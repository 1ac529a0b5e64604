// Undo and redo. Widgets edit the Document freely; a step ends when the user lets go.
#pragma once

#include <deque>

#include "scene/document.h"

namespace fringe::ui {

class History {
public:
    static constexpr std::size_t most_steps = 200;

    explicit History(Document start) : committed_(std::move(start)) {}

    // Whatever differs from the last commit becomes one step.
    void commit(const Document& document);

    // Applies a change that is no edit, such as time passing.
    void follow(Document& document, const std::function<void(Document&)>& change);

    bool is_dirty(const Document& document) const { return document != committed_; }
    bool can_undo(const Document& document) const { return !past_.empty() || is_dirty(document); }
    bool can_redo(const Document& document) const { return !future_.empty() && !is_dirty(document); }
    void undo(Document& document) { step(document, past_, future_); }
    void redo(Document& document) { step(document, future_, past_); }

private:
    void step(Document& document, std::deque<Document>& from, std::deque<Document>& to);

    Document committed_;
    std::deque<Document> past_;
    std::deque<Document> future_;
};

}  // namespace fringe::ui
