// What a screenshot of the probe card says about the software that drew it.
#include "probe/probe.h"
#include "ui/model/edits.h"
#include "ui/opening.h"
#include "ui/panels/file_dialog.h"
#include "ui/panels/parts.h"
#include "ui/saving.h"

namespace fringe::ui {
namespace {

void draw_buttons(Workspace& workspace) {
    if (button("probe-save", "Save the card…")) save_probe_card(workspace);
    ImGui::SameLine();
    if (button("probe-read", "Read a screenshot…")) {
        ask_for_file(workspace, "Read a screenshot of the probe card", Wanted::image, open_probe_screenshot);
    }
}

float buttons_width() {
    return button_width("Save the card…") + button_width("Read a screenshot…") +
           ImGui::GetStyle().ItemSpacing.x;
}

void draw_header(Workspace& workspace, Rect row, const ProbeReport& report) {
    place(row.cut_right(buttons_width()));
    draw_buttons(workspace);
    row.cut_right(px(6));
    if (report.pane.empty()) {
        place(row.cut_right(button_width("Open as a texture")));
        if (button("probe-as-texture", "Open as a texture"))
            open_textures(workspace, {{.path = workspace.probing.file}});
    } else {
        place(row.cut_right(px(130)));
        ImGui::BeginDisabled(workspace.document.panes.size() >= max_panes);
        if (button("probe-pane", "Add as a pane", Look::primary, px(130))) {
            workspace.attempt([&] {
                insert_pane(workspace.document, 0, parse_pane(report.pane));
                workspace.select_pane(0);
            });
        }
        tooltip(fmt::format(
            "{} {}",
            report.pane_exact ? "This draws the card as the screenshot shows it:" : "The closest pane is",
            report.pane));
        ImGui::EndDisabled();
    }
    draw_text(row, display_name(workspace.probing.file.filename()), color::text, Font::strong);
}

void draw_answers(const ProbeReport& report) {
    const auto line = [](std::string_view topic, std::string_view answer) {
        text(topic, color::muted, Font::caption);
        ImGui::SameLine(px(120));
        paragraph(answer, color::text, Font::caption);
    };
    for (const probe::Answer& answer : probe_answers(report.verdict))
        line(capitalized(answer.topic), answer.text);
    line(report.pane_exact ? "Pane" : "Closest pane", report.pane);
}

void draw_advice_and_evidence(const Workspace& workspace, const ProbeReport& report) {
    if (!report.advice.empty()) text("What to change", color::text, Font::strong);
    for (const probe::Advice& advice : report.advice) {
        paragraph(advice.text, color::text, Font::caption);
        paragraph(engine_advice_for(workspace, advice.code), color::accent_hover, Font::caption);
    }
    for (const std::string& note : report.notes) paragraph(note, color::muted, Font::caption);
    text("Evidence", color::text, Font::strong);
    for (const probe::Evidence& evidence : report.evidence) {
        std::vector<std::string> expected(evidence.expected.size());
        std::ranges::transform(evidence.expected, expected.begin(), [](const probe::Expectation& one) {
            return fmt::format("{} {:.0f}", one.label, one.value);
        });
        paragraph(fmt::format("{}: seen {:.0f}. Expected: {}", capitalized(evidence.test), evidence.seen,
                              join(expected, ", ")),
                  color::muted, Font::caption);
    }
}

class ProbePanel : public Panel {
public:
    void draw(Workspace& workspace, Rect area) override {
        const std::shared_ptr<const ProbeReport> report = workspace.probing.report;
        if (!report) {
            notice(area,
                   "To learn what an engine does, show it the probe card: upright, over a flat colour, "
                   "enlarged or "
                   "reduced. Then open a screenshot of that here.",
                   buttons_width());
            return draw_buttons(workspace);
        }
        draw_header(workspace, area.cut_top(control_height()), *report);
        area.cut_top(px(8));
        if (report->status != probe::Status::read) return notice(area, report->message);
        begin_scroll("probe-answers", area.cut_left(std::floor(area.width * 0.46F)));
        draw_answers(*report);
        end_scroll();
        area.cut_left(px(20));
        begin_scroll("probe-evidence", area);
        draw_advice_and_evidence(workspace, *report);
        end_scroll();
    }
};

}  // namespace

std::unique_ptr<Panel> make_probe_panel() {
    return std::make_unique<ProbePanel>();
}

}  // namespace fringe::ui
