// The strip above a pane: which it is, what it does, and how wrong it is.
#include "pipeline/engines/engines.h"
#include "pipeline/linked_options.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

std::string summary_of(const Comparison& comparison, const Pane& pane, EdgeRepairs made) {
    std::string words = summarize(pane.pipeline, made);
    if (const Engine* engine = find_engine(pane.preset)) words += " · " + provenance(*engine);
    if (comparison.channel == PaneChannel::alpha && !comparison.is_map()) {
        words.insert(0, "destination alpha · ");
    }
    return words;
}

std::string figures_of(const Measurement* measurement) {
    if (measurement == nullptr) return {};
    return format_error(measurement->error) + (measurement->estimate ? " · estimate" : "");
}

// What takes the summary's place, in full and for a narrow pane. Both are empty if nothing does.
struct LabelWarning {
    std::string words;
    std::string_view brief;
};

LabelWarning warning_of(const Pane& pane, const std::optional<DriverFault>& fault) {
    if (fault) {
        return {fault->in_pane ? "This graphics driver draws this pane wrongly"
                               : "This graphics driver draws the reference wrongly",
                "driver fault"};
    }
    const std::string mismatch = describe_mismatch(pane.pipeline);
    return {mismatch, mismatch.empty() ? "" : "mismatch"};
}

std::string label_tip(const Pane& pane, const Measurement* measurement,
                      const std::optional<DriverFault>& fault) {
    std::string tip = fmt::format("{}\n{}{}", pane_spec(pane), fault ? fault->reason + "\n" : "",
                                  describe_mismatch(pane.pipeline));
    if (measurement == nullptr) return tip;
    tip += fmt::format(
        "\n{}: the error against the reference, in 8-bit code values, over the pixels that a cutout changes.",
        format_error(measurement->error));
    if (measurement->yardstick == Yardstick::shared) tip += fmt::format(" {}", shared_yardstick_note);
    if (measurement->estimate)
        tip += " It is an estimate, since the reference is this file with its backdrop taken out.";
    return tip;
}

}  // namespace

void draw_pane_label(LabelUses ui, std::size_t index, Rect area) {
    const Pane& pane = ui.editor.document().panes[index];
    const Measurement* measurement = ui.measurer.pane(index).latest();
    if (hit_area(fmt::format("label/{}", index + 1), area)) ui.editor.select(index);
    const std::optional<DriverFault>& fault = ui.measurer.driver_fault(index);
    tooltip(label_tip(pane, measurement, fault));
    if (fault) name_rect(fmt::format("driver-fault/{}", index + 1), area);
    if (measurement != nullptr) name_rect(fmt::format("figures/{}", index + 1), area);
    const bool selected = index == ui.editor.selected();

    const Rect underline = area.cut_bottom(px(2));
    if (const std::optional<float> progress = ui.panes.progress(index)) progress_bar(underline, *progress);
    area.cut_top(px(7));
    Rect first = area.cut_top(px(18));
    Rect second = area.cut_top(px(17));
    const Rect badge = first.cut_left(px(18));
    fill(badge, selected ? color::accent : ImGui::IsItemHovered() ? color::pressed : color::hover, px(4));
    draw_text(badge, std::to_string(index + 1), selected ? color::on_accent : color::muted, Font::strong,
              Align::centre);
    first.cut_left(px(8));

    // Figures that the view has moved on from are faint until the next arrive.
    const std::string figures = figures_of(measurement);
    const ImU32 ink = ui.measurer.pane(index).current() != nullptr ? color::text : color::faint;
    const Yardstick yardstick = yardstick_of(ui.editor.document());
    const std::string name(error_name(yardstick));
    const float figures_width = text_width(name + "  " + figures, Font::caption) + px(24);
    const bool wide =
        first.width >= figures_width + std::min(text_width(pane_title(pane), Font::strong), px(150));
    second.cut_left(area.width >= px(300) ? px(26) : 0);
    second.cut_right(px(8));
    if (wide && !figures.empty()) {
        Rect slot = first.cut_right(figures_width).inset(px(12), 0);
        draw_caption(slot.cut_right(text_width(figures, Font::caption)), figures, ink);
        draw_caption(slot, name, color::faint);
    }
    draw_text(first, pane_title(pane), color::text, Font::strong);
    const LabelWarning warning = warning_of(pane, fault);
    if (!wide && measurement != nullptr) {
        // In a narrow pane the figures lose their names, but still say when they are a total or an estimate.
        const bool total = yardstick == Yardstick::shared;
        const std::string whole = (total ? "total " : "") + figures;
        const bool fits = second.width >= std::max(text_width(whole, Font::caption), px(170));
        const PaneError& error = measurement->error;
        const char* estimate = total ? "total est." : "est.";
        const char* exact = total ? "total" : "error";
        const std::string least =
            fmt::format("{} {:.1f} · {:.0f} · {:.0f}", measurement->estimate ? estimate : exact, error.mean,
                        error.p99, error.max);
        if (!warning.words.empty())
            return draw_caption(second, fmt::format("{} · {}", warning.brief, least), color::warning);
        return draw_caption(second, fits ? whole : least, ink);
    }
    if (!warning.words.empty()) return draw_caption(second, warning.words, color::warning);
    draw_caption(second, summary_of(ui.editor.document().comparison, pane, ui.panes.repairs_made(index)));
}

}  // namespace fringe::ui
