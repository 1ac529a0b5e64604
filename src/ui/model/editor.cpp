#include "ui/model/editor.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "document/loading/samples.h"

namespace fringe::ui {

std::vector<std::size_t> panes_in_view(const Document& document) {
    if (document.comparison.is_of_a_pair() && document.panes.size() > 1) {
        const auto [first, second] = compared_panes(document);
        return first == second ? std::vector{first} : std::vector{first, second};
    }
    std::vector<std::size_t> all(document.panes.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
}

std::size_t Editor::selected() const {
    const std::size_t pane = std::min(pane_, document_.panes.size() - 1);
    const std::vector<std::size_t> in_view = panes_in_view(document_);
    return std::ranges::count(in_view, pane) > 0 ? pane : in_view.front();
}

void Editor::select(std::size_t pane) {
    if (pane >= document_.panes.size()) return;
    const std::vector<std::size_t> in_view = panes_in_view(document_);
    // In a wipe or flip, a pane out of view takes the place of the one that was not selected.
    if (std::ranges::count(in_view, pane) == 0) {
        document_.comparison.pair = in_view.front() == selected() ? glm::ivec2(in_view.front() + 1, pane + 1)
                                                                  : glm::ivec2(pane + 1, in_view.back() + 1);
    }
    pane_ = pane;
}

std::size_t Editor::selected_texture() const {
    return std::min(texture_, effective_textures(document_.scene).size() - 1);
}

TextureSource Editor::source() const {
    return effective_textures(document_.scene)[selected_texture()];
}

void Editor::commit() {
    pane_ = selected();
    texture_ = selected_texture();
    if (!is_dirty()) return;
    past_.push_back(std::exchange(committed_, {document_, committed_.origin}));
    if (past_.size() > most_steps) past_.pop_front();
    future_.clear();
}

void Editor::commit_opened(Origin origin) {
    commit();
    committed_.origin = std::make_shared<Origin>(std::move(origin));
}

void Editor::follow(const std::function<void(Document&)>& change) {
    change(document_);
    change(committed_.document);
}

void Editor::step(std::deque<Step>& from, std::deque<Step>& to) {
    commit();
    if (from.empty()) return;
    to.push_back(std::exchange(committed_, std::move(from.back())));
    from.pop_back();
    document_ = committed_.document;
}

}  // namespace fringe::ui
