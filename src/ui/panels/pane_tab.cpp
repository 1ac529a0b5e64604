// Every option of the selected pane, made from the option table.
#include "core/color.h"
#include "pipeline/options.h"
#include "ui/model/edits.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

using Choice = std::optional<std::string>;

// Why the driver cannot have this value; empty if it can.
std::string refusal(const Option& option, const std::string& value, const GlLimits& limits) {
    Pipeline alone;
    option.set(alone, value);
    return unsupported_reason(alone, limits);
}

// `other` is the list's entry for a free value, and `starting` the value that it gives.
Choice named_values(const Option& option, const std::string& current, const GlLimits& limits, float width = 0,
                    const std::string& other = {}, const std::string& starting = {}) {
    const std::string name = "option/" + option.key;
    const bool is_free = !other.empty() && std::ranges::count(option.values, current) == 0;
    Choice chosen;
    constexpr std::string_view complement = "one-minus-";
    const std::string brief =
        current.starts_with(complement) ? "1 − " + current.substr(complement.size()) : current;
    if (!begin_combo(name, is_free ? other : brief, width, option.help)) return chosen;
    for (const std::string& value : option.values) {
        const std::string reason = refusal(option, value, limits);
        if (list_item(fmt::format("{}/{}", name, value), {value, reason.empty() ? "" : "not on this driver",
                                                          value == current, reason.empty()})) {
            chosen = value;
        }
        tooltip(reason);
    }
    if (!other.empty() && list_item(name + "/" + other, {other, "", is_free}) && !is_free) chosen = starting;
    end_list();
    return chosen;
}

Choice texels_control(const Option& option, const std::string& current, const GlLimits& limits) {
    std::optional<double> texels = parse_number(current);
    Choice chosen = named_values(option, current, limits, texels ? px(74) : 0, "texels", "2");
    if (!texels) return chosen;
    ImGui::SameLine();
    if (number_field("option/" + option.key + "/value", *texels,
                     {option.minimum, option.maximum, "%.0f", false, 0.1})) {
        chosen = fmt::format("{:.0f}", std::clamp(*texels, option.minimum, option.maximum));
    }
    return chosen;
}

Choice number_control(const Option& option, const std::string& current, const GlLimits& limits) {
    const bool whole = option.free_value == FreeValue::whole_number;
    const double most = option.key == "aniso"      ? limits.max_aniso
                        : option.key == "lod-bias" ? limits.max_lod_bias
                                                   : option.maximum;
    const double low = std::max(option.minimum, -most);
    const double high = std::min(option.maximum, most);
    // The slider covers what is useful; more can be typed.
    const double reach = whole ? high : 4;
    double value = parse_number(current).value_or(low);
    const bool lacking = high <= low && value == low;
    ImGui::BeginDisabled(lacking);
    const bool changed =
        number_field("option/" + option.key, value,
                     {std::max(low, -reach), std::min(high, reach), whole ? "%.0f" : "%.2f"});
    tooltip(lacking ? refusal(option, fmt::format("{}", option.maximum), limits) : option.help);
    ImGui::EndDisabled();
    return changed ? Choice(fmt::format("{}", std::clamp(whole ? std::round(value) : value, low, high)))
                   : std::nullopt;
}

Choice matte_control(Workspace& workspace, const Option& option, const std::string& current,
                     const GlLimits& limits) {
    const float width = ImGui::GetContentRegionAvail().x - control_height() - px(2);
    Choice chosen = named_values(option, current, limits, width, "a colour",
                                 format_rgb(workspace.pane().pipeline.texture.repair.matte));
    ImGui::SameLine(0, px(2));
    action_icon(workspace, "eyedropper", Icon::dropper);
    if (std::optional<Rgba8> color = parse_color(current)) {
        row_label("Matte colour", "The backdrop that the picture was made on.");
        if (color_field("option/" + option.key + "/value", *color, false)) chosen = format_rgb(*color);
    }
    return chosen;
}

Choice option_control(Workspace& workspace, const Option& option, const std::string& current) {
    const GlLimits& limits = workspace.deck.renderer().limits();
    switch (option.free_value) {
        case FreeValue::texels: return texels_control(option, current, limits);
        case FreeValue::whole_number:
        case FreeValue::number: return number_control(option, current, limits);
        case FreeValue::rgb: return matte_control(workspace, option, current, limits);
        case FreeValue::rgba: {
            Rgba8 color = parse_color(current).value_or(Rgba8{});
            return color_field("option/" + option.key, color, true) ? Choice(format_rgba(color))
                                                                    : std::nullopt;
        }
        case FreeValue::none: break;
    }
    if (option.values != std::vector<std::string>{"off", "on"}) return named_values(option, current, limits);
    bool on = current == "on";
    const bool clicked = checkbox("option/" + option.key, "", on);
    tooltip(option.help);
    return clicked ? Choice(on ? "on" : "off") : std::nullopt;
}

void draw_option(Workspace& workspace, const Option& option) {
    Pipeline pipeline = workspace.pane().pipeline;
    if (!option.matters(pipeline)) return;
    row_label(option.label,
              fmt::format("{}\n\nIn a spec: {}={}", option.help, option.key, option.get(pipeline)));
    const Choice chosen = option_control(workspace, option, option.get(pipeline));
    if (!chosen) return;
    workspace.attempt([&] { option.set(pipeline, *chosen); });
    set_pipeline(workspace.pane(), pipeline);
}

void draw_formulas(const Blend& blend) {
    paragraph("rgb = " + blend_formula(blend, BlendPart::rgb), color::accent_hover, Font::caption);
    paragraph("a = " + blend_formula(blend, BlendPart::alpha), color::accent_hover, Font::caption);
}

void draw_caption_and_copy(Workspace& workspace) {
    gap(4);
    rule();
    gap(4);
    row_label("Caption", "Your own label for this pane, in the window and in screenshots.");
    text_field("caption", workspace.pane().caption, "its spec");
    if (button("copy", "Copy code", Look::plain, ImGui::GetContentRegionAvail().x)) ImGui::OpenPopup("copy");
    tooltip("The upload, sampler, shader and blend state that draw this pane.");
    if (!begin_list("copy")) return;
    for (const char* id : {"copy-gl", "copy-webgl2", "copy-spec"}) action_item(workspace, id);
    end_list();
}

}  // namespace

void draw_pane_tab(Workspace& workspace) {
    for (const std::string& name : stage_names.all()) {
        const Stage stage = stage_names.parse(name, "stage");
        if (!section("section/" + name, stage == Stage::blend ? "Blend lab" : capitalized(name),
                     stage <= Stage::upload))
            continue;
        if (stage == Stage::blend) draw_formulas(workspace.pane().pipeline.blend);
        for (const Option& option : pane_options()) {
            // The blend mode has its place above, and nothing more to offer here.
            if (option.stage == stage && option.key != "blend") draw_option(workspace, option);
        }

        if (stage == Stage::target) {
            ImGui::PushID("target");
            action_button(workspace, "alpha", "Show destination alpha", Look::plain,
                          ImGui::GetContentRegionAvail().x);
            ImGui::PopID();
        }
    }
    draw_caption_and_copy(workspace);
}

}  // namespace fringe::ui
