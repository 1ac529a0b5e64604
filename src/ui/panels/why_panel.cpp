// The causes of the selected pane's error, largest first, each with its cure.
#include "render/measure/explain.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

void draw_cure_buttons(WhyUses ui, const Cause& cause, Rect area, bool leads) {
    Pane cured = ui.editor.pane();
    cured.caption.clear();
    set_pipeline(cured, cause.cured);
    // Some causes are cured in the file, or the scene, and not in the pane.
    if (cause.cured == ui.editor.pane().pipeline) return;
    Rect row = area.cut_top(control_height(), px(2));
    const std::string name = problem_names[cause.code];
    if (button("cure/" + name, "Apply cure", at_left(row, area.width), leads ? Look::primary : Look::plain))
        ui.editor.pane() = cured;
    tooltip("Makes this pane " + pane_spec(cured));
    row = area.cut_top(control_height());
    const Scope disabled = disabled_if(ui.editor.document().panes.size() >= max_panes);
    if (button("beside/" + name, "Show beside", at_left(row, area.width), Look::flat))
        insert_pane(ui.editor.document(), ui.editor.selected() + 1, cured);
    tooltip("Adds a pane with this cause alone cured.");
}

void draw_cause(WhyUses ui, const Cause& cause, bool leads) {
    Rect row = remaining_rect();
    row.height = px(54);
    const Rect whole = row;
    Rect share = row.cut_left(px(56));
    draw_text(share.cut_top(px(16)), fmt::format("{:.0f}%", cause.share * 100), color::text, Font::strong);
    Rect bar{share.x, share.y + px(6), px(42), px(4)};
    fill(bar, color::hover, px(2));
    fill(bar.cut_left(std::max(bar.width * static_cast<float>(cause.share), px(3))), color::accent, px(2));
    row.cut_right(px(6));
    draw_cure_buttons(ui, cause, row.cut_right(px(100)), leads);

    ImGui::SetCursorScreenPos(row.min());
    ImGui::BeginGroup();
    ImGui::PushTextWrapPos(ImGui::GetCursorPosX() + row.width - px(14));
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(0, px(3)));
    text(cause.title, color::text, Font::strong);
    text(cause.message, color::muted, Font::caption);
    text(cause.fix, color::text, Font::caption);
    if (const std::string advice = engine_advice_for(ui.editor.pane(), cause.code); !advice.empty())
        text(advice, color::accent_hover, Font::caption);
    ImGui::PopStyleVar();
    ImGui::PopTextWrapPos();
    ImGui::EndGroup();
    ImGui::SetCursorScreenPos({whole.x, std::max(last_item_rect().bottom(), whole.bottom()) + px(6)});
    take_row(1);
}

void draw_summary(WhyUses ui, const Explanation* explanation, Rect area) {
    const Scope column = scroll("why-summary", area);
    draw_text(take_row(px(16)), numbered_title(ui.editor.document(), ui.editor.selected()), color::text,
              Font::strong);
    if (explanation == nullptr) return;
    text(format_error(explanation->error), color::muted, Font::caption);
    if (!explanation->causes.empty()) {
        gap(8);
        text("With every cause cured");
        text(format_error(explanation->remaining), color::muted, Font::caption);
    }
    gap(8);
    paragraph(explanation->estimate
                  ? "These are estimates: the reference is this file with its backdrop taken out."
                  : "Each cause is cured alone, and this view is measured again.",
              color::faint);
}

class WhyPanel : public Panel {
public:
    explicit WhyPanel(WhyUses ui) : ui_(ui) {}

    void update() override {
        const Pipeline pipeline = ui_.editor.pane().pipeline;
        ui_.measurer.ask(answer_, pipeline,
                         [pipeline](OffscreenRenderer& offscreen, const Progress& progress) {
                             return explain(offscreen, pipeline, progress);
                         });
    }

    void draw(Rect area) override {
        const Explanation* explanation = answer_.current();
        draw_summary(ui_, explanation, area.cut_left(px(186), px(12)));
        fill(area.cut_left(1, px(16)), color::line);
        if (explanation == nullptr) return waiting_notice(ui_.playback, area, answer_);
        if (explanation->causes.empty()) {
            name_rect("no-cause", area);
            return notice(area, without_causes(*explanation));
        }
        const Scope causes = scroll("causes", area);
        for (const Cause& cause : explanation->causes)
            draw_cause(ui_, cause, &cause == &explanation->causes.front());
    }

private:
    WhyUses ui_;
    Answer<Explanation> answer_;
};

}  // namespace

std::unique_ptr<Panel> make_why_panel(WhyUses ui) {
    return std::make_unique<WhyPanel>(ui);
}

}  // namespace fringe::ui
