// Lays out a screenshot at any size, with a preview of the sheet itself.
#include "render/figure/screenshot.h"
#include "ui/model/edits.h"
#include "ui/model/texel_view.h"
#include "ui/panels/parts.h"
#include "ui/saving.h"

namespace fringe::ui {
namespace {

// Past this a preview would hold up the screenshot that follows it.
constexpr std::int64_t most_preview_pixels = 12'000'000;

struct Preview {
    Image8 picture;
    Size whole;
};

Preview make_preview(OffscreenRenderer& offscreen, const Document& document, const Loaded& loaded,
                     Size room) {
    const auto sheet = std::make_shared<const StraightImage>(
        std::move(take_screenshot(offscreen, document, assets_for(document.scene, loaded)).frames.front()));
    const Texels texels = texels_of(sheet);
    const Size view{std::min(room.width, texels.size.width), std::min(room.height, texels.size.height)};
    return {view_texels(texels, {}, view, Channels::composite), texels.size};
}

std::string size_problem(const Document& document) {
    try {
        check_sheet_size(document);
        return {};
    } catch (const Error& error) {
        return error.what();
    }
}

class ScreenshotDialog : public Dialog {
public:
    explicit ScreenshotDialog(const Workspace& workspace)
        : size_(workspace.pane_size()), loupe_(workspace.loupe_open()), before_(workspace.document) {}

    // Saving leads on to the file dialog, so only cancelling comes here.
    void close(Workspace& workspace) override {
        workspace.document.sheet = before_.sheet;
        if (workspace.document.panes.size() == before_.panes.size()) workspace.document.panes = before_.panes;
    }

    std::string title() const override { return "Screenshot"; }
    ImVec2 size() const override { return {900, 500}; }

    bool draw(Workspace& workspace, Rect area) override {
        Rect footer = area.cut_bottom(control_height());
        area.cut_bottom(px(12));
        begin_scroll("sheet-options", area.cut_left(px(300)));
        draw_options(workspace);
        end_scroll();
        area.cut_left(px(18));

        const Document document = sheet_document(workspace);
        const std::string problem = size_problem(document);
        fill(area, color::stage, px(4));
        const Preview* preview =
            problem.empty() ? draw_preview(workspace, area.inset(px(10), px(10)), document) : nullptr;
        if (!problem.empty()) notice(area, problem);

        place(footer.cut_right(px(90)));
        ImGui::BeginDisabled(!problem.empty());
        if (button("dialog/accept", "Save…", Look::primary, px(90))) save_screenshot(workspace, document);
        ImGui::EndDisabled();
        place(footer.cut_right(px(96)));
        const bool cancelled = button("dialog/cancel", "Cancel", Look::plain, px(90));
        const std::string pixels =
            preview != nullptr ? fmt::format("{} × {} pixels. ", preview->whole.width, preview->whole.height)
                               : "";
        draw_text(footer, pixels + "The PNG carries its scene, so Fringe can open it again.", color::muted,
                  Font::caption);
        return !cancelled;
    }

private:
    Document sheet_document(const Workspace& workspace) const {
        Document document = at_pane_size(workspace.document_as_seen(), workspace.first_texture_size(), size_);
        if (loupe_ != (document.loupe.mode != LoupeMode::off))
            document.loupe.mode = loupe_ ? LoupeMode::worst : LoupeMode::off;
        return document;
    }

    void draw_size(const Workspace& workspace) {
        row_label("Pane size", "Of each pane, in pixels. It does not depend on the window.");
        const float half = std::floor((ImGui::GetContentRegionAvail().x - px(6)) / 2);
        for (int* side : {&size_.width, &size_.height}) {
            double value = *side;
            number_field(side == &size_.width ? "sheet-width" : "sheet-height", value,
                         {1, max_pane_side, "%.0f", false, 2}, half);
            *side = static_cast<int>(std::clamp<double>(value, 1, max_pane_side));
            if (side == &size_.width) ImGui::SameLine(0, px(6));
        }
        row_label("");
        const Size seen = workspace.pane_size();
        if (button("sheet-as-seen", "As seen", Look::plain, half)) size_ = seen;
        ImGui::SameLine(0, px(6));
        if (button("sheet-double", "Double", Look::plain, half)) {
            size_ = {std::min(size_.width * 2, max_pane_side), std::min(size_.height * 2, max_pane_side)};
        }
    }

    void draw_options(Workspace& workspace) {
        Document& document = workspace.document;
        draw_size(workspace);
        for (const char* key : {"bare", "transparent"}) setting_row(workspace, key);
        ImGui::BeginDisabled(document.sheet.bare || document.sheet.transparent);
        for (const char* key : {"theme", "error-figures"}) setting_row(workspace, key);
        row_label("Loupe insets", "At the loupe's pixel if it is open, or else at the worst pixel.");
        checkbox("sheet-loupe", "", loupe_);
        setting_row(workspace, "title");
        for (const std::size_t i : panes_in_view(document)) {
            row_label(fmt::format("Caption {}", i + 1));
            text_field(fmt::format("caption/{}", i + 1), document.panes[i].caption,
                       pane_spec(document.panes[i]).c_str());
        }
        ImGui::EndDisabled();
    }

    const Preview* draw_preview(Workspace& workspace, Rect area, const Document& document) {
        if (std::int64_t{size_.width} * size_.height * std::ssize(document.panes) > most_preview_pixels) {
            notice(area, "This size is too large to preview, but it can be saved.");
            return nullptr;
        }
        const Preview* preview = preview_.find(document);
        if (!ImGui::IsAnyMouseDown() && !workspace.playing && !workspace.dolly) {
            preview = preview_.get(
                workspace.lab.worker(), document,
                [&lab = workspace.lab, document, loaded = workspace.loaded, room = size_of(area)](
                    const Progress&) { return make_preview(lab.offscreen(), document, loaded, room); });
        }
        if (preview != nullptr && std::exchange(revision_, preview_.revision()) != preview_.revision())
            picture_.set(preview->picture);
        if (picture_.empty() || !preview_.error().empty()) {
            waiting_notice(workspace, area, preview_.error(), preview_.progress());
        } else {
            picture_.draw(area);
        }
        return preview;
    }

    Size size_;
    bool loupe_;
    Document before_;
    Computed<Document, Preview> preview_;
    Picture picture_;
    int revision_ = 0;
};

}  // namespace

std::unique_ptr<Dialog> make_screenshot_dialog(const Workspace& workspace) {
    return std::make_unique<ScreenshotDialog>(workspace);
}

}  // namespace fringe::ui
