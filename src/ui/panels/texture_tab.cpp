// The selected texture: what is wrong with it, and how its file is read.
#include "codecs/input_names.h"
#include "document/loading/samples.h"
#include "pipeline/options.h"
#include "pipeline/spec.h"
#include "ui/model/edits.h"
#include "ui/opening.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

using SourceEdit = std::function<void(TextureSource&)>;

void change_source(Document& document, std::size_t index, const SourceEdit& edit) {
    std::vector<TextureSource>& textures = own_textures(document.scene);
    edit(textures[std::min(index, textures.size() - 1)]);
}

void edit_source(Workspace& workspace, const SourceEdit& edit) {
    edit_images(workspace,
                [edit, index = workspace.selected_texture](Document& d) { change_source(d, index, edit); });
}

void draw_texture_list(Workspace& workspace) {
    const std::vector<TextureSource> sources = effective_textures(workspace.document.scene);
    std::size_t& selected = workspace.selected_texture;
    selected = std::min(selected, sources.size() - 1);
    const float width = ImGui::GetContentRegionAvail().x - 2 * control_height() - px(2);
    if (begin_combo("texture", texture_name(sources[selected]), width,
                    display_name(sources[selected].path))) {
        for (std::size_t i = 0; i < sources.size(); ++i) {
            if (list_item(fmt::format("texture/{}", i + 1), {texture_name(sources[i]), "", i == selected}))
                selected = i;
        }
        end_list();
    }
    ImGui::SameLine(0, px(2));
    action_icon(workspace, "add-texture", Icon::plus);
    ImGui::SameLine(0, 0);
    ImGui::BeginDisabled(sources.size() < 2);
    if (icon_button("remove-texture", Icon::minus, "Take this texture out of the scene")) {
        std::vector<TextureSource>& own = own_textures(workspace.document.scene);
        own.erase(own.begin() + static_cast<std::ptrdiff_t>(selected));
    }
    ImGui::EndDisabled();
}

void draw_finding(Workspace& workspace, const Finding& finding, const Examination& examined) {
    Rect row = take_row(px(20));
    name_rect("finding/" + problem_names[finding.code], row);
    draw_icon(row.cut_left(px(8)), Icon::dot,
              finding.severity == Severity::warning ? color::warning : color::faint);
    row.cut_left(px(7));
    draw_text(row, finding.title);
    ImGui::Indent(px(15));
    paragraph(finding.message, color::muted, Font::caption);
    const std::string cure = cure_text(finding, examined.findings, examined.target);
    paragraph(cure, color::text, Font::caption);
    tooltip("Click to copy");
    if (ImGui::IsItemClicked()) {
        ImGui::SetClipboardText(cure.c_str());
        workspace.say("Copied");
    }
    paragraph(engine_advice_for(workspace, finding.code), color::accent_hover, Font::caption);
    const std::optional<Pipeline> cured = with_options(workspace.pane().pipeline, finding.cure.options);
    if (cured && *cured != workspace.pane().pipeline) {
        if (button("try/" + problem_names[finding.code], "Try in this pane", Look::plain))
            set_pipeline(workspace.pane(), *cured);
        tooltip("Sets " + option_changes(workspace.pane().pipeline, *cured));
    }
    ImGui::Unindent(px(15));
    gap(2);
}

void draw_findings(Workspace& workspace) {
    const Examination* examined = workspace.examined;
    if (examined == nullptr) {
        const std::string error = workspace.examination.error();
        return paragraph(!workspace.texture() ? "It has not been read."
                         : error.empty()      ? "Examining…"
                                              : error,
                         color::muted, Font::caption);
    }
    if (const Path offer = examined->opacity_offer; !offer.empty()) {
        if (button("use-opacity", "Use " + display_name(offer.filename()), Look::lit,
                   ImGui::GetContentRegionAvail().x)) {
            edit_source(workspace, [offer](TextureSource& source) { source.input.opacity_file = offer; });
        }
        tooltip("This neighbour is named like the texture's opacity map.");
    }
    if (examined->findings.empty())
        paragraph("Nothing is wrong with this texture.", color::muted, Font::caption);
    for (const Finding& finding : examined->findings) draw_finding(workspace, finding, *examined);
    for (const std::string& note : examined->notes) paragraph(note, color::faint, Font::caption);
}

template <class Enum>
void input_choice(Workspace& workspace, const char* name, EnumNames<Enum> names, Enum InputOptions::*member) {
    if (const auto chosen = choice_combo(name, names.all(), names[workspace.source().input.*member])) {
        edit_source(workspace, [member, value = names.parse(*chosen, name)](TextureSource& s) {
            s.input.*member = value;
        });
    }
}

void draw_input_options(Workspace& workspace) {
    const InputOptions input = workspace.source().input;
    row_label("Alpha is", "auto is what the file declares, never a guess from its pixels.");
    input_choice(workspace, "input-alpha", input_alpha_names, &InputOptions::alpha);
    row_label("Colours are", "auto follows the file's colour tags, and takes an untagged file as sRGB.");
    input_choice(workspace, "input-space", input_space_names, &InputOptions::space);
    row_label("Opacity file", "Takes alpha from a second image.");
    image_field(workspace, "opacity-file", "Opacity file", input.opacity_file,
                [index = workspace.selected_texture](Document& document, const Path& path) {
                    change_source(document, index, [&](TextureSource& source) {
                        source.input = {source.input.alpha, source.input.space, path};
                    });
                });
    if (input.opacity_file.empty()) return;
    row_label("Its channel", "auto is its alpha if that varies, or else its luminance.");
    input_choice(workspace, "opacity-channel", opacity_channel_names, &InputOptions::opacity_channel);
    row_label("Invert it", "For a map in which white is transparent.");
    if (bool invert = input.invert_opacity; checkbox("invert-opacity", "", invert)) {
        edit_source(workspace, [invert](TextureSource& source) { source.input.invert_opacity = invert; });
    }
}

// Returns whether it changed.
bool stepper(const char* name, const char* label, const char* help, int& value, int most) {
    const int before = value;
    row_label(label, help);
    if (icon_button(fmt::format("{}/less", name), Icon::left, "", Look::plain)) --value;
    ImGui::SameLine(0, px(3));
    double typed = value;
    number_field(name, typed, {1, static_cast<double>(most), "%.0f", false, 0.05},
                 ImGui::GetContentRegionAvail().x - control_height() - px(3));
    value = static_cast<int>(std::clamp<double>(typed, 1, most));
    ImGui::SameLine(0, px(3));
    if (icon_button(fmt::format("{}/more", name), Icon::right, "", Look::plain))
        value = std::min(value + 1, most);
    return value != before;
}

void draw_atlas_cell(Workspace& workspace) {
    constexpr int most_a_side = 1024;
    AtlasCell cell = workspace.source().cell;
    int number = cell.index + 1;
    bool changed = stepper("atlas-columns", "Columns", "Cuts the texture into a grid, to show one cell.",
                           cell.columns, most_a_side);
    changed |= stepper("atlas-rows", "Rows", "", cell.rows, most_a_side);
    changed |=
        stepper("atlas-cell", "Cell", "Counted from 1 along the rows.", number, cell.columns * cell.rows);
    cell.index = number - 1;
    // Directly, since a field that is being dragged must see its own value in the next frame.
    if (changed)
        change_source(workspace.document, workspace.selected_texture,
                      [&](TextureSource& s) { s.cell = cell; });
}

}  // namespace

void draw_texture_tab(Workspace& workspace) {
    draw_texture_list(workspace);
    const float half = std::floor((ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2);
    action_button(workspace, "repair", "Before and after", Look::plain, half);
    ImGui::SameLine();
    action_button(workspace, "save-repaired", "Save repaired…", Look::plain, half);
    if (section("section/findings", "Findings")) draw_findings(workspace);
    if (section("section/input", "Reading the file", false)) draw_input_options(workspace);
    if (section("section/atlas", "Atlas cell", false)) draw_atlas_cell(workspace);
}

}  // namespace fringe::ui
