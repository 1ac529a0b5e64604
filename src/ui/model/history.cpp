#include "ui/model/history.h"

#include <utility>

namespace fringe::ui {

void History::commit(const Document& document) {
    if (document == committed_.document) return;
    past_.push_back(std::exchange(committed_, {document, committed_.file}));
    if (past_.size() > most_steps) past_.pop_front();
    future_.clear();
}

void History::commit_opened(const Document& document, const Path& file) {
    commit(document);
    committed_.file = std::make_shared<Path>(file);
}

void History::follow(Document& document, const std::function<void(Document&)>& change) {
    change(document);
    change(committed_.document);
}

void History::step(Document& document, std::deque<Step>& from, std::deque<Step>& to) {
    commit(document);
    if (from.empty()) return;
    to.push_back(std::exchange(committed_, std::move(from.back())));
    from.pop_back();
    document = committed_.document;
}

}  // namespace fringe::ui
