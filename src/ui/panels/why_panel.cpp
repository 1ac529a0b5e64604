// The causes of the selected pane's error, largest first, each with its cure.
#include "render/measure/explain.h"
#include "ui/model/edits.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

void draw_cure_buttons(Workspace& workspace, const Cause& cause, Rect slot, bool leads) {
    Pane cured = workspace.pane();
    cured.caption.clear();
    set_pipeline(cured, cause.cured);
    // Some causes are cured in the file, or the scene, and not in the pane.
    if (cause.cured == workspace.pane().pipeline) return;
    place(slot.cut_top(control_height()));
    if (button("cure/" + problem_names[cause.code], "Apply cure", leads ? Look::primary : Look::plain,
               slot.width))
        workspace.pane() = cured;
    tooltip("Makes this pane " + pane_spec(cured));
    slot.cut_top(px(2));
    place(slot.cut_top(control_height()));
    ImGui::BeginDisabled(workspace.document.panes.size() >= max_panes);
    if (button("beside/" + problem_names[cause.code], "Show beside", Look::flat, slot.width)) {
        insert_pane(workspace.document, workspace.selected + 1, cured);
    }
    tooltip("Adds a pane with this cause alone cured.");
    ImGui::EndDisabled();
}

void draw_cause(Workspace& workspace, const Cause& cause, bool leads) {
    Rect row = remaining_rect();
    row.height = px(54);
    const Rect whole = row;
    Rect share = row.cut_left(px(56));
    draw_text(share.cut_top(px(16)), fmt::format("{:.0f}%", cause.share * 100), color::text, Font::strong);
    Rect bar{share.x, share.y + px(6), px(42), px(4)};
    fill(bar, color::hover, px(2));
    fill(bar.cut_left(std::max(bar.width * static_cast<float>(cause.share), px(3))), color::accent, px(2));
    row.cut_right(px(6));
    draw_cure_buttons(workspace, cause, row.cut_right(px(100)), leads);

    ImGui::SetCursorScreenPos(row.min());
    ImGui::BeginGroup();
    ImGui::PushTextWrapPos(ImGui::GetCursorPosX() + row.width - px(14));
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(0, px(3)));
    text(cause.title, color::text, Font::strong);
    text(cause.message, color::muted, Font::caption);
    text(cause.fix, color::text, Font::caption);
    if (const std::string advice = engine_advice_for(workspace, cause.code); !advice.empty()) {
        text(advice, color::accent_hover, Font::caption);
    }
    ImGui::PopStyleVar();
    ImGui::PopTextWrapPos();
    ImGui::EndGroup();
    ImGui::SetCursorScreenPos({whole.x, std::max(last_item_rect().bottom(), whole.bottom()) + px(6)});
    take_row(1);
}

void draw_summary(const Workspace& workspace, const Explanation* explanation, Rect area) {
    begin_scroll("why-summary", area);
    draw_text(take_row(px(16)), numbered_title(workspace.document, workspace.selected), color::text,
              Font::strong);
    if (explanation != nullptr) {
        text(format_error(explanation->error), color::muted, Font::caption);
        if (!explanation->causes.empty()) {
            gap(8);
            text("With every cause cured");
            text(format_error(explanation->remaining), color::muted, Font::caption);
        }
        gap(8);
        paragraph(explanation->estimate
                      ? "These are estimates: the reference's colours come from unmatting this file."
                      : "Each cause is cured alone, and this view is measured again.",
                  color::faint, Font::caption);
    }
    end_scroll();
}

class WhyPanel : public Panel {
public:
    void draw(Workspace& workspace, Rect area) override {
        const Pipeline pipeline = workspace.pane().pipeline;
        const Explanation* explanation = workspace.lab.ask(
            answer_, pipeline, [pipeline](OffscreenRenderer& offscreen, const Progress& progress) {
                return explain(offscreen, pipeline, progress);
            });
        draw_summary(workspace, explanation, area.cut_left(px(186)));
        area.cut_left(px(12));
        fill(area.cut_left(1), color::line);
        area.cut_left(px(16));
        if (explanation == nullptr)
            return waiting_notice(workspace, area, answer_.error(), answer_.progress());
        if (explanation->causes.empty()) {
            name_rect("no-cause", area);
            return notice(area, without_causes(*explanation));
        }
        begin_scroll("causes", area);
        for (const Cause& cause : explanation->causes)
            draw_cause(workspace, cause, &cause == &explanation->causes.front());
        end_scroll();
    }

private:
    Answer<Explanation> answer_;
};

}  // namespace

std::unique_ptr<Panel> make_why_panel() {
    return std::make_unique<WhyPanel>();
}

}  // namespace fringe::ui
