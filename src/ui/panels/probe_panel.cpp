// What a screenshot of the probe card says about the software that drew it.
#include "probe/probe.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

void draw_buttons(ProbeUses ui) {
    if (button("probe-save", "Save the card…")) ui.saver.save_probe_card();
    ImGui::SameLine();
    if (button("probe-read", "Read a screenshot…")) {
        ui.dialogs.ask_for_file("Read a screenshot of the probe card", Wanted::image,
                                [ui](const Path& file) { ui.opener.open_probe_screenshot(file); });
    }
}

float buttons_width() {
    return button_width("Save the card…") + button_width("Read a screenshot…") +
           ImGui::GetStyle().ItemSpacing.x;
}

void draw_header(ProbeUses ui, Rect row, const ProbeReport& report) {
    at_right(row, 0, px(6)).take(buttons_width());
    draw_buttons(ui);
    if (report.pane.empty()) {
        if (button("probe-as-texture", "Open as a texture", at_right(row)))
            ui.opener.open_textures({{.path = ui.opener.probing().file}});
    } else {
        const Scope disabled = disabled_if(ui.editor.document().panes.size() >= max_panes);
        if (button("probe-pane", "Add as a pane", at_right(row, px(130)), Look::primary)) {
            ui.status.attempt([&] {
                insert_pane(ui.editor.document(), 0, parse_pane(report.pane));
                ui.editor.select(0);
            });
        }
        tooltip((report.pane_exact ? "This draws the card as the screenshot shows it: "
                                   : "The closest pane is ") +
                report.pane);
    }
    draw_text(row, display_name(ui.opener.probing().file.filename()), color::text, Font::strong);
}

void draw_answers(const ProbeReport& report, Rect area) {
    const Scope column = scroll("probe-answers", area);
    const auto line = [](std::string_view topic, std::string_view answer) {
        text(topic, color::muted, Font::caption);
        ImGui::SameLine(px(120));
        paragraph(answer, color::text);
    };
    for (const probe::Answer& answer : probe_answers(report.reading))
        line(capitalized(answer.topic), answer.text);
    line(report.pane_exact ? "Pane" : "Closest pane", report.pane);
}

void draw_advice_and_evidence(ProbeUses ui, const ProbeReport& report, Rect area) {
    const Scope column = scroll("probe-evidence", area);
    if (!report.advice.empty()) text("What to change", color::text, Font::strong);
    for (const probe::Advice& advice : report.advice) {
        paragraph(advice.text, color::text);
        paragraph(engine_advice_for(ui.editor.pane(), advice.code), color::accent_hover);
    }
    for (const std::string& note : report.notes) paragraph(note);
    text("Evidence", color::text, Font::strong);
    for (const probe::Evidence& evidence : report.evidence) {
        std::vector<std::string> expected(evidence.expected.size());
        std::ranges::transform(evidence.expected, expected.begin(), [](const probe::Expectation& one) {
            return fmt::format("{} {:.0f}", one.label, one.value);
        });
        paragraph(fmt::format("{}: seen {:.0f}. Expected: {}", capitalized(evidence.test), evidence.seen,
                              join(expected, ", ")));
    }
}

class ProbePanel : public Panel {
public:
    explicit ProbePanel(ProbeUses ui) : ui_(ui) {}

    void draw(Rect area) override {
        const std::shared_ptr<const ProbeReport> report = ui_.opener.probing().report;
        if (!report) {
            notice(area,
                   "To learn what an engine does, show it the probe card: upright, over a flat colour, "
                   "enlarged or reduced. Then open a screenshot of that here.",
                   buttons_width());
            return draw_buttons(ui_);
        }
        draw_header(ui_, area.cut_top(control_height(), px(8)), *report);
        if (report->status != probe::Status::read) return notice(area, report->message);
        draw_answers(*report, area.cut_left(std::floor(area.width * 0.46F), px(20)));
        draw_advice_and_evidence(ui_, *report, area);
    }

private:
    ProbeUses ui_;
};

}  // namespace

std::unique_ptr<Panel> make_probe_panel(ProbeUses ui) {
    return std::make_unique<ProbePanel>(ui);
}

}  // namespace fringe::ui
