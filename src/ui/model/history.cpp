#include "ui/model/history.h"

#include <utility>

namespace fringe::ui {

void History::commit(const Document& document) {
    if (document == committed_) return;
    past_.push_back(std::exchange(committed_, document));
    if (past_.size() > most_steps) past_.pop_front();
    future_.clear();
}

void History::follow(Document& document, const std::function<void(Document&)>& change) {
    change(document);
    change(committed_);
}

void History::step(Document& document, std::deque<Document>& from, std::deque<Document>& to) {
    commit(document);
    if (from.empty()) return;
    to.push_back(std::exchange(committed_, std::move(from.back())));
    from.pop_back();
    document = committed_;
}

}  // namespace fringe::ui
