#include "ui/workspace.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include "document/loading/samples.h"
#include "gl/context.h"
#include "ui/kit/frame.h"
#include "ui/model/edits.h"

namespace fringe::ui {
namespace {

std::function<void(bool)> make_lab_context(Window& window) {
    return [hidden = window.make_hidden_context()](bool current) {
        if (hidden == nullptr) fail("the graphics driver gave no second OpenGL context to measure in");
        glfwMakeContextCurrent(current ? hidden : nullptr);
        if (current) start_gl(glfwGetProcAddress);
    };
}

}  // namespace

Workspace::Workspace(Window& host, TextureCache& textures, Document start, FirstReading reading,
                     Preferences remembered)
    : window(host),
      document(start),
      history(std::move(start)),
      preferences(std::move(remembered)),
      cache(textures),
      watcher(std::move(reading), wake_window),
      loaded(watcher.latest()),
      deck(cache, wake_window),
      lab(
          cache, [&host] { return make_lab_context(host); }, wake_window),
      opener(wake_window),
      chores(wake_window),
      browser(wake_window) {}

void Workspace::select_pane(std::size_t index) {
    if (index >= document.panes.size()) return;
    const std::vector<std::size_t> in_view = panes_in_view(document);
    // In a wipe or flip, a pane out of view takes the place of the one that was not selected.
    if (std::ranges::count(in_view, index) == 0) {
        const bool first_stays = in_view.front() == selected;
        const auto number = [](std::size_t i) { return static_cast<int>(i) + 1; };
        document.comparison.pair = first_stays ? glm::ivec2(number(selected), number(index))
                                               : glm::ivec2(number(index), number(in_view.back()));
    }
    selected = index;
}

TextureSource Workspace::source() const {
    const std::vector<TextureSource> sources = effective_textures(document.scene);
    return sources[std::min(selected_texture, sources.size() - 1)];
}

TexturePtr Workspace::texture() const {
    const TextureSource wanted = source();
    for (const TexturePtr& candidate : loaded.assets.textures) {
        if (candidate->source == wanted) return candidate;
    }
    return nullptr;
}

Size Workspace::first_texture_size() const {
    const std::vector<TexturePtr>& textures = deck.shot().assets.textures;
    if (textures.empty()) return {1, 1};
    return {width_of(textures.front()->cutout.color), height_of(textures.front()->cutout.color)};
}

std::optional<glm::ivec2> Workspace::loupe_pixel() const {
    const Scene& scene = document.scene;
    if (document.loupe.mode == LoupeMode::fixed) {
        return same_spot(scene, first_texture_size(), document.loupe.pixel, document.sheet.pane_size,
                         pane_size());
    }
    const Measurement* worst = nullptr;
    for (const std::size_t i : panes_in_view(document)) {
        const Measurement* candidate = measurements[i].latest();
        if (candidate != nullptr && (worst == nullptr || candidate->error.max > worst->error.max))
            worst = candidate;
    }
    if (worst == nullptr) return std::nullopt;
    return same_spot(scene, first_texture_size(), worst->error.worst,
                     {worst->picture.width(), worst->picture.height()}, pane_size());
}

void Workspace::set_loupe_pixel(glm::ivec2 pixel) {
    document.loupe.mode = LoupeMode::fixed;
    document.loupe.pixel = {std::clamp(pixel.x, 0, pane_size().width - 1),
                            std::clamp(pixel.y, 0, pane_size().height - 1)};
    document.sheet.pane_size = pane_size();
    seeking_worst = false;
}

Document Workspace::document_as_seen() const {
    Document seen = at_pane_size(document, first_texture_size(), pane_size());
    if (!loupe_open()) {
        seen.loupe.mode = LoupeMode::off;
    } else if (const std::optional<glm::ivec2> pixel = loupe_pixel()) {
        seen.loupe = {LoupeMode::fixed, *pixel, seen.loupe.zoom};
    } else {
        seen.loupe.mode = LoupeMode::worst;
    }
    return seen;
}

void Workspace::say(std::string text) {
    message = {std::move(text), false, now()};
    request_frame();
}

void Workspace::complain(std::string text) {
    say(std::move(text));
    message.is_error = true;
}

void Workspace::attempt(const std::function<void()>& step) {
    try {
        step();
    } catch (const std::exception& error) {
        complain(describe(error));
    }
}

std::shared_ptr<Ticket> Workspace::start_errand(Worker& worker, std::string label,
                                                std::function<Finish(const Progress&)> work) {
    auto finish = std::make_shared<Finish>();
    auto ticket =
        worker.post([finish, work = std::move(work)](const Progress& progress) { *finish = work(progress); });
    errands.push_back({std::move(label), ticket, finish});
    return ticket;
}

}  // namespace fringe::ui
