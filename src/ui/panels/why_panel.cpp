// The causes of the selected pane's error, faults before choices, each with its cure and what that gives.
#include "render/measure/explain.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

Pane pane_with(WhyUses ui, const Outcome& outcome) {
    Pane cured = ui.editor.pane();
    cured.caption.clear();
    set_pipeline(cured, outcome.pipeline);
    return cured;
}

void cure_button(WhyUses ui, const std::string& name, std::string_view label, const Outcome& outcome,
                 Rect row, Look look = Look::plain) {
    const Pane cured = pane_with(ui, outcome);
    if (button(name, label, at_left(row, row.width), look)) ui.editor.pane() = cured;
    tooltip(fmt::format("Makes this pane {}\nerror: {}\ntotal error: {}", pane_spec(cured),
                        format_error(outcome.error), format_error(outcome.total_error)));
}

// Returns the bottom of the last button.
float draw_cure_buttons(WhyUses ui, const Cause& cause, Rect area, bool leads) {
    const std::string name = problem_names[cause.code];
    const auto next_row = [&] {
        const Rect row{area.x, area.y, area.width, control_height()};
        area.y += control_height() + px(2);
        return row;
    };
    const Look first_look = leads ? Look::primary : Look::plain;
    if (cause.cancels)
        cure_button(ui, "both/" + name, "Cure both", cause.cancels->both_cured, next_row(), first_look);
    cure_button(ui, "cure/" + name, "Apply cure", cause.cured, next_row(),
                cause.cancels ? Look::flat : first_look);
    Rect row = next_row();
    const Scope disabled = disabled_if(ui.editor.document().panes.size() >= max_panes);
    if (button("beside/" + name, "Show beside", at_left(row, area.width), Look::flat))
        insert_pane(ui.editor.document(), ui.editor.selected() + 1, pane_with(ui, cause.cured));
    tooltip("Adds a pane with this cause alone cured.");
    return area.y;
}

void draw_share(Rect area, double share) {
    draw_text(area.cut_top(px(16)), fmt::format("{:.0f}%", share * 100), color::muted);
    Rect bar{area.x, area.y + px(6), px(42), px(4)};
    fill(bar, color::hover, px(2));
    fill(bar.cut_left(std::max(bar.width * static_cast<float>(share), px(3))), color::accent, px(2));
}

void draw_cause(WhyUses ui, const Explanation& explanation, const Cause& cause) {
    Rect row = remaining_rect();
    row.height = px(54);
    const float left = row.x;
    const Rect share = row.cut_left(px(56));
    if (cause.yardstick == Yardstick::own) draw_share(share, cause.share);
    row.cut_right(px(6));
    const Rect buttons = row.cut_right(px(100));
    const std::string setback = describe_setback(explanation, cause);
    const bool has_cure = cause.cured.pipeline != explanation.pane.pipeline;
    const float bottom =
        has_cure ? draw_cure_buttons(ui, cause, buttons, cause.code == explanation.lead) : row.y;

    ImGui::SetCursorScreenPos(row.min());
    ImGui::BeginGroup();
    ImGui::PushTextWrapPos(ImGui::GetCursorPosX() + row.width - px(14));
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(0, px(3)));
    text(cause.title, color::text, Font::strong);
    if (has_cure) {
        const std::string change =
            "cured: " + describe_change(explanation.pane, cause.cured, cause.yardstick);
        const ImU32 ink = setback.empty() ? color::muted : color::warning;
        Rect beside{row.x, row.y, row.width - px(14), last_item_rect().height};
        beside.cut_left(text_width(cause.title, Font::strong) + px(12));
        text_width(change, Font::caption) <= beside.width ? draw_caption(beside, change, ink)
                                                          : text(change, ink, Font::caption);
    }
    text(cause.message, color::muted, Font::caption);
    text(cause.fix, color::text, Font::caption);
    const std::string advice =
        cause.takes_engine_advice ? engine_advice_for(ui.editor.pane(), cause.code) : "";
    if (!advice.empty()) text(advice, color::accent_hover, Font::caption);
    if (!setback.empty()) text(setback, color::warning, Font::caption);
    ImGui::PopStyleVar();
    ImGui::PopTextWrapPos();
    ImGui::EndGroup();
    ImGui::SetCursorScreenPos({left, std::max(last_item_rect().bottom(), bottom) + px(4)});
    take_row(1);
}

void draw_causes(WhyUses ui, const Explanation& explanation, CauseKind kind, std::string_view heading) {
    const std::vector<const Cause*> causes = causes_of_kind(explanation, kind);
    if (!causes.empty()) draw_caption(take_row(px(20)).cut_top(px(16)), heading, color::muted);
    for (const Cause* cause : causes) draw_cause(ui, explanation, *cause);
}

void draw_joint_cure(WhyUses ui, const Explanation& explanation, const std::string& name,
                     std::string_view label, const Outcome& outcome) {
    Rect row = take_row(control_height());
    cure_button(ui, name, label, outcome, row.cut_left(px(86), px(8)));
    draw_caption(row, describe_change(explanation.pane, outcome, yardstick_of(explanation)));
}

void draw_summary(WhyUses ui, const Explanation* explanation, Rect area) {
    const Scope column = scroll("why-summary", area);
    draw_text(take_row(px(16)), numbered_title(ui.editor.document(), ui.editor.selected()), color::text,
              Font::strong);
    if (explanation == nullptr) return;
    text(format_error(explanation->pane.error), color::muted, Font::caption);
    if (yardstick_of(*explanation) == Yardstick::shared ||
        yardstick_of(ui.editor.document()) == Yardstick::shared)
        text("total " + format_error(explanation->pane.total_error), color::muted, Font::caption);
    gap(4);
    const std::size_t faults = causes_of_kind(*explanation, CauseKind::fault).size();
    if (faults > 1 && faults < explanation->causes.size())
        draw_joint_cure(ui, *explanation, "cure-faults", "Cure faults", explanation->faults_cured);
    if (explanation->causes.size() > 1)
        draw_joint_cure(ui, *explanation, "cure-all", "Cure all", explanation->all_cured);
    gap(4);
    paragraph(explanation->estimate
                  ? "These are estimates: the reference is this file with its backdrop taken out."
                  : "Each cure is tried, and this view is measured again.",
              color::faint);
}

class WhyPanel : public Panel {
public:
    explicit WhyPanel(WhyUses ui) : ui_(ui) {}

    void update() override {
        const Pane& pane = ui_.editor.pane();
        if (std::exchange(preset_, pane.preset) != pane.preset) answer_.forget();
        ui_.measurer.ask(answer_, pane.pipeline,
                         [pane](OffscreenRenderer& offscreen, const Progress& progress) {
                             return explain(offscreen, pane.pipeline, pane.preset, progress);
                         });
    }

    void draw(Rect area) override {
        const Explanation* explanation = answer_.current();
        draw_summary(ui_, explanation, area.cut_left(px(230), px(12)));
        fill(area.cut_left(1, px(16)), color::line);
        if (explanation == nullptr) return waiting_notice(ui_.playback, area, answer_);
        if (explanation->causes.empty()) {
            name_rect("no-cause", area);
            return notice(area, without_causes(*explanation));
        }
        const Scope causes = scroll("causes", area);
        if (std::exchange(listed_, explanation->pane.pipeline) != explanation->pane.pipeline)
            ImGui::SetScrollY(0);
        draw_causes(ui_, *explanation, CauseKind::fault, "Faults");
        draw_causes(ui_, *explanation, CauseKind::choice, "Choices, and what they cost");
    }

private:
    WhyUses ui_;
    std::string preset_;
    std::optional<Pipeline> listed_;  // another pane's list starts at its top
    Answer<Explanation> answer_;
};

}  // namespace

std::unique_ptr<Panel> make_why_panel(WhyUses ui) {
    return std::make_unique<WhyPanel>(ui);
}

}  // namespace fringe::ui
