#include "ui/viewer.h"

#include <cstdio>
#include <future>

#include "core/resources.h"
#include "document/loading/samples.h"
#include "ui/actions.h"
#include "ui/kit/widgets.h"
#include "ui/layout_report.h"
#include "ui/opening.h"
#include "ui/panels/panels.h"
#include "ui/upkeep.h"

namespace fringe::ui {
namespace {

constexpr float menu_bar_height = 40;
constexpr float status_bar_height = 28;
constexpr float inspector_width = 304;

class Viewer {
public:
    explicit Viewer(Workspace& workspace) : workspace_(workspace) {}

    void run() {
        std::optional<double> next_frame = now();
        while (!workspace_.window.closing()) {
            workspace_.window.wait(next_frame);
            // After news from outside, ImGui needs a second frame to fit lists and scroll bars to it.
            if (!next_frame || now() < *next_frame) request_frame();
            const bool was_settled = is_settled(workspace_);
            draw_frame();
            const FrameNotes notes = take_frame_notes();
            next_frame = notes.next_frame;
            // Nothing need move while it cannot be seen.
            if (next_frame && workspace_.window.minimized()) next_frame = now() + 1;
            report_layout(workspace_, notes, was_settled && is_settled(workspace_));
        }
    }

private:
    void take_input(const FrameInput& input) {
        // A press ends the step before it, even one that is still open to more turns of the wheel.
        if (ImGui::IsMouseClicked(ImGuiMouseButton_Left)) workspace_.history.commit(workspace_.document);
        const bool free = !ImGui::GetIO().WantTextInput && !ImGui::IsAnyMouseDown() &&
                          !ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup);
        for (const std::string& key : input.shortcuts) {
            if (free || std::ranges::count(find_action("quit").keys, key) > 0) run_shortcut(workspace_, key);
        }
        open_paths(workspace_, input.dropped);
    }

    void draw_panels() {
        Rect rest{0, 0, ImGui::GetIO().DisplaySize.x, ImGui::GetIO().DisplaySize.y};
        draw_menu_bar(workspace_, rest.cut_top(px(menu_bar_height)));
        const Rect status = rest.cut_bottom(px(status_bar_height));
        if (workspace_.inspector_open) draw_inspector(workspace_, rest.cut_right(px(inspector_width)));
        const Rect drawer = rest.cut_bottom(drawer_.height(workspace_, rest.height));
        stage_->draw(workspace_, rest);
        drawer_.draw(workspace_, drawer);
        draw_status_bar(workspace_, status);
        draw_dialog(workspace_, dialog_);
    }

    void draw_frame() {
        Workspace& w = workspace_;
        const FrameInput input = w.window.begin_frame();
        const Document before = w.document;
        finish_errands(w);
        take_input(input);
        const double time = now();
        const double since = time - std::exchange(last_time_, time);
        const bool edited_early = w.document != before;
        advance_time(w, std::exchange(moving_, w.playing || w.dolly) ? std::min(since, 0.5) : 0);
        const Document shown = w.document;
        draw_panels();

        // Panels drawn before an edit show it in the next frame.
        if (edited_early || w.document != shown) request_frame();
        if (!ImGui::IsAnyMouseDown() && !ImGui::IsAnyItemActive() && time >= w.edit_open_until)
            w.history.commit(w.document);
        w.window.set_title(texture_name(w.source()) + " – Fringe");
        w.window.end_frame([&] { w.underlay.paint(w.window.pixels(), color::chrome); });
    }

    Workspace& workspace_;
    std::unique_ptr<Panel> stage_ = make_stage();
    DrawerHost drawer_;
    std::unique_ptr<Dialog> dialog_;
    double last_time_ = now();
    bool moving_ = false;
};

void remember_window(const Window& window, bool size_is_own) {
    Preferences preferences = load_preferences(preferences_file());
    preferences.maximized = window.maximized();
    if (size_is_own && !window.maximized() && !window.minimized())
        preferences.window = window.unscaled_size();
    try {
        save_preferences(preferences, preferences_file());
    } catch (const Error& error) {
        std::fprintf(stderr, "fringe: the window's size was not remembered: %s\n", error.what());
    }
}

// Runs while the window is being made. Large textures wait for the window, which can show their progress.
FirstReading get_ready(const Document& document, TextureCache& cache) {
    constexpr std::int64_t most_texels = 1 << 21;
    FirstReading reading = read_images(document.scene);
    std::int64_t texels = 0;
    for (const TexturePtr& texture : reading.loaded.assets.textures) {
        texels += std::int64_t{width_of(texture->cutout.color)} * height_of(texture->cutout.color);
    }
    if (texels > most_texels) return reading;
    for (const std::size_t i : panes_in_view(document))
        cache.prepare(reading.loaded.assets, document.panes[i].pipeline);
    return reading;
}

void refuse_unsupported_panes(const Workspace& workspace) {
    for (const Pane& pane : workspace.document.panes) {
        const std::string reason = unsupported_reason(pane.pipeline, workspace.deck.renderer().limits());
        if (!reason.empty()) throw Error(reason);
    }
}

void apply_start(Workspace& workspace, const ViewerStart& start, const Probing& probing) {
    greet_document(workspace, start.named_file);
    if (!start.named_file.empty()) remember_file(workspace, start.named_file);
    if (!workspace.preferences.problem.empty()) workspace.complain(workspace.preferences.problem);
    if (!start.folder.empty()) {
        const TextureSource flags = workspace.source();
        workspace.folder_reading = {.input = {flags.input.alpha, flags.input.space}, .cell = flags.cell};
        open_paths(workspace, {start.folder});
    }
    if (probing.report) {
        workspace.probing = probing;
        workspace.drawer = Drawer::probe;
    }
    workspace.exact_size = start.exact_size;
    if (start.exact_size) {
        const ImVec2 stage = stage_size_for(start.document);
        workspace.window.resize({static_cast<int>(stage.x + px(inspector_width)),
                                 static_cast<int>(stage.y + px(menu_bar_height) + px(status_bar_height))});
    }
}

// Writes that were under way at the end have finished by now, and nobody is left to see a message.
void report_failures(const std::vector<Errand>& errands) {
    for (const Errand& errand : errands) {
        if (!errand.ticket->cancelled && !errand.ticket->error.empty()) throw Error(errand.ticket->error);
    }
}

}  // namespace

void run_viewer(ViewerStart start) {
    TextureCache cache;
    std::future<FirstReading> pending =
        std::async(std::launch::async, get_ready, start.document, std::ref(cache));
    const Preferences preferences = load_preferences(preferences_file());
    Window window(preferences.window, preferences.maximized && !start.exact_size);

    FirstReading reading = pending.get();
    const Assets& assets = reading.loaded.assets;
    if (start.textures_named && !assets.problems.empty()) throw Error(assets.problems.front());
    const Probing probing{start.named_file, start.textures_named ? find_probe_card(assets) : nullptr};
    if (probing.report) {
        start.document.scene.textures.clear();
        reading = read_images(start.document.scene);
    }

    std::vector<Errand> unfinished;
    {
        Workspace workspace(window, cache, start.document, std::move(reading), preferences);
        if (start.panes_named) refuse_unsupported_panes(workspace);
        workspace.deck.prepare(workspace.document, workspace.loaded);
        apply_start(workspace, start, probing);
        window.set_icon(
            std::get<Image8>(to_cutout(decode_image(resource("assets/app-icon.png"), "icon")).color));
        window.set_visible(true);
        Viewer(workspace).run();
        remember_window(window, !start.exact_size);
        // A worker may need a moment yet to finish a file.
        window.set_visible(false);
        if (workspace.opening) workspace.opening->cancelled = true;
        unfinished = workspace.errands;
    }
    report_failures(unfinished);
}

}  // namespace fringe::ui
