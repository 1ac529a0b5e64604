// Lays out a screenshot at any size, with a preview of the sheet itself.
#include "render/figure/screenshot.h"
#include "ui/model/texel_view.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

// Past this a preview would hold up the screenshot that follows it.
constexpr std::uint64_t most_preview_pixels = 12'000'000;

struct Preview {
    Image8 picture;
    Size whole;
};

Preview make_preview(Measurer& measurer, const Document& document, const Loaded& loaded, Size room,
                     const Progress& /*progress*/) {
    Screenshot shot = take_screenshot(measurer.offscreen(), document, loaded.assets_for(document.scene));
    const Texels texels = texels_of(std::make_shared<const StraightImage>(std::move(shot.frames.front())));
    const Size view{std::min(room.width, texels.size.width), std::min(room.height, texels.size.height)};
    return {view_texels(texels, {}, view, TexelChannels::composite), texels.size};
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
    explicit ScreenshotDialog(ScreenshotUses ui)
        : Dialog("Screenshot", {900, 500}),
          ui_(ui),
          size_(ui.panes.size()),
          loupe_(ui.modes.loupe_open()),
          before_(ui.editor.document()) {}

    // Saving leads on to the file dialog, so only cancelling comes here.
    void close() override {
        ui_.editor.document().sheet = before_.sheet;
        if (ui_.editor.document().panes.size() == before_.panes.size())
            ui_.editor.document().panes = before_.panes;
    }

    void update() override {
        const Document document = sheet_document();
        if (room_ == Size() || too_large()) return preview_.cancel();
        preview_.poll(document);
        if (!ImGui::IsAnyMouseDown() && !ui_.playback.moving()) {
            preview_.request(
                ui_.measurer.worker(), document,
                std::bind_front(make_preview, std::ref(ui_.measurer), document, ui_.images.loaded(), room_));
        }
        const Preview* preview = preview_.current();
        if (preview != nullptr && std::exchange(revision_, preview_.revision()) != preview_.revision())
            picture_.set(preview->picture);
    }

    void draw(Rect area) override {
        Rect footer = area.cut_bottom(control_height(), px(12));
        draw_options(area.cut_left(px(300), px(18)));

        const Document document = sheet_document();
        const std::string problem = size_problem(document);
        fill(area, color::stage, px(4));
        problem.empty() ? draw_preview(area.inset(px(10), px(10))) : notice(area, problem);
        const Preview* preview = preview_.current();

        if (accept_or_cancel(footer, "Save…", problem.empty())) ui_.saver.save_screenshot(document);
        const std::string pixels =
            preview != nullptr ? fmt::format("{} × {} pixels. ", preview->whole.width, preview->whole.height)
                               : "";
        draw_caption(footer, pixels + "The PNG carries its scene, so Fringe can open it again.");
    }

private:
    Document sheet_document() const {
        Document document = at_pane_size(ui_.loupe.document_as_seen(), ui_.panes.texture_size(), size_);
        if (loupe_ != (document.loupe.mode != LoupeMode::off))
            document.loupe.mode = loupe_ ? LoupeMode::worst : LoupeMode::off;
        return document;
    }

    void draw_size() {
        row_label("Pane size", "Of each pane, in pixels. It does not depend on the window.");
        const Slot half{column_width(2, px(6))};
        const NumberRange sides{1, max_pane_side, "%.0f", false, 2};
        whole_field("sheet-width", size_.width, sides, half);
        ImGui::SameLine();
        whole_field("sheet-height", size_.height, sides, half);
        row_label("");
        if (button("sheet-as-seen", "As seen", half)) size_ = ui_.panes.size();
        ImGui::SameLine();
        if (button("sheet-double", "Double", half))
            size_ = {std::min(size_.width * 2, max_pane_side), std::min(size_.height * 2, max_pane_side)};
    }

    void draw_options(Rect area) {
        const Scope column = scroll("sheet-options", area);
        Document& document = ui_.editor.document();
        draw_size();
        for (const char* key : {"bare", "transparent"}) ui_.settings.row(key);
        const Scope disabled = disabled_if(document.sheet.bare || document.sheet.transparent);
        for (const char* key : {"theme", "error-figures"}) ui_.settings.row(key);
        row_label("Loupe insets", "At the loupe's pixel if it is open, or else at the worst pixel.");
        checkbox("sheet-loupe", "", loupe_);
        ui_.settings.row("title");
        for (const std::size_t i : panes_in_view(document)) {
            row_label(fmt::format("Caption {}", i + 1));
            text_field(fmt::format("caption/{}", i + 1), document.panes[i].caption,
                       pane_spec(document.panes[i]).c_str());
        }
    }

    bool too_large() const { return size_.area() * ui_.editor.document().panes.size() > most_preview_pixels; }

    void draw_preview(Rect area) {
        room_ = size_of(area);
        if (too_large()) return notice(area, "This size is too large to preview, but it can be saved.");
        if (picture_.empty() || !preview_.error().empty())
            return waiting_notice(ui_.playback, area, preview_);
        picture_.draw(area);
    }

    ScreenshotUses ui_;
    Size size_;
    bool loupe_;
    Document before_;
    Computed<Document, Preview> preview_;
    Picture picture_;
    int revision_ = 0;
    Size room_;  // for the preview, as last drawn
};

}  // namespace

std::unique_ptr<Dialog> make_screenshot_dialog(ScreenshotUses ui) {
    return std::make_unique<ScreenshotDialog>(ui);
}

}  // namespace fringe::ui
