// What is wrong with the selected texture, with buttons that show it and mend it.
#include "document/loading/samples.h"
#include "pipeline/spec.h"
#include "ui/model/model_images.h"
#include "ui/model/sighting.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

// A seam shows whatever its cure may be.
bool has_a_spot(const Finding& finding) {
    return changes_picture(finding.cure) || finding.code == Problem::seam;
}

std::string describe_sighting(const Sighting& sighting, bool sought) {
    if (sighting.strength == 0) {
        return sought ? "No spot stands out in this pane, so this is the whole texture" : "The whole texture";
    }
    const double zoom = sighting.view.zoom.value_or(1);
    return fmt::format("The worst spot, {} over {}{}",
                       sighting.is_distant() ? fmt::format("at 1/{:.0f} size", 1 / zoom) : "close up",
                       sighting.background.color.r == 0 ? "black" : "white",
                       sighting.opacity > 1 ? fmt::format(", with opacity × {}", sighting.opacity) : "");
}

// Returns the pane in which the fault now shows. If every pane is rid of it, a plain one is added.
std::size_t expose_in_a_pane(Editor& editor, const Finding& finding) {
    Document& document = editor.document();
    const std::size_t selected = editor.selected();
    const std::optional<std::size_t> found = pane_with_fault(document, selected, finding);
    const std::size_t pane = found.value_or(selected);
    if (!found && document.panes.size() < max_panes) {
        insert_pane(document, selected, parse_pane("naive"));
        editor.select(selected + 1);
    }
    set_pipeline(document.panes[pane], exposing(document.panes[pane].pipeline, finding.code));
    // The pane that is being mended stays selected, since that is what would be saved.
    if (found && (!usual_way(document, selected) || document.comparison.is_of_a_pair())) editor.select(pane);
    return pane;
}

void take_view_to(TextureTabUses ui, const Finding& finding, const Sighting& sighting,
                  const std::string& sprite) {
    Editor& editor = ui.editor;
    editor.commit();
    std::vector<TextureSource>& textures = own_textures(editor.scene());
    std::swap(textures.front(), textures[editor.selected_texture()]);
    editor.select_texture(0);
    textures.front().sprite = sprite;
    const std::size_t pane = expose_in_a_pane(editor, finding);
    go_to(editor.document(), sighting);
    editor.commit();
    if (sighting.is_distant()) ui.modes.drawer = Drawer::loupe;
    ui.status.say(fmt::format("{}, in pane {}. Ctrl+Z goes back.",
                              describe_sighting(sighting, has_a_spot(finding)), pane + 1));
}

// The texture in the pane, with the fault and without it.
std::pair<Specimen, Specimen> specimens_of(const TexturePtr& texture, const Pipeline& pane,
                                           const Finding& finding) {
    Specimen faulty{texture, exposing(pane, finding.code)};
    Specimen sound{texture, with_cure(faulty.pipeline, finding.cure)};
    const Remedy remedy = remedy_for(finding.cure);
    if (finding.code == Problem::seam) {
        faulty.pipeline = sound.pipeline = reference_for(pane);
        faulty.pipeline.exact.borders = false;
    } else if (remedy == Remedy::saving || (remedy == Remedy::reading && is_model(texture->source))) {
        sound.pipeline = reference_for(faulty.pipeline);
    } else if (remedy == Remedy::reading) {
        Scene reread{.textures = {texture->source}};
        reread.textures[0].input = with_cure(texture->source.input, finding.cure);
        sound.texture = load_assets(reread).textures.at(0);
    }
    return {faulty, sound};
}

void show_finding(TextureTabUses ui, const Finding& finding, int image) {
    const TextureSource source = ui.editor.source();
    const auto model = model_read_from(ui.images.loaded().assets, source);
    const TexturePtr texture = model ? texture_of_image(*model, image) : ui.images.find(source);
    if (!texture) return;
    const Document& document = ui.editor.document();
    const std::optional<std::size_t> pane = pane_with_fault(document, ui.editor.selected(), finding);
    const Pipeline pipeline = pane ? document.panes[*pane].pipeline : Pipeline();
    ui.jobs.start(ui.measurer.worker(), "Finding the worst spot", [=](const Progress& progress) {
        Sighting sighting;
        std::string sprite = model ? std::to_string(image) : source.sprite;
        if (has_a_spot(finding)) {
            const auto [faulty, sound] = specimens_of(texture, pipeline, finding);
            const auto [pieces, numbers] = pieces_to_search(source, *texture, finding);
            sighting = find_sighting(ui.measurer.offscreen(), faulty, sound, exposing_opacity(finding.code),
                                     pieces, progress);
            if (!numbers.empty()) sprite = std::to_string(numbers.at(sighting.piece));
        }
        return [=] {
            if (ui.editor.source() == source) take_view_to(ui, finding, sighting, sprite);
        };
    });
}

void mend_in_a_pane(TextureTabUses ui, const Finding& finding) {
    Editor& editor = ui.editor;
    editor.select(pane_with_fault(editor.document(), editor.selected(), finding).value_or(editor.selected()));
    const Pipeline before = editor.pane().pipeline;
    set_pipeline(editor.pane(), with_cure(exposing(before, finding.code), finding.cure));
    ui.status.say(fmt::format("Pane {} now has {}", editor.selected() + 1,
                              option_changes(before, editor.pane().pipeline)));
}

void mend_finding(TextureTabUses ui, const Finding& finding, Remedy remedy, int image) {
    if (remedy == Remedy::saving) {
        ui.saver.save_repaired_texture(finding, image);
    } else if (remedy == Remedy::reading) {
        edit_source(ui, [cure = finding.cure](TextureSource& s) { s.input = with_cure(s.input, cure); });
    } else if (remedy == Remedy::mask) {
        ui.dialogs.ask_for_file("Opacity file", Wanted::image, [ui](const Path& file) {
            edit_source(ui, [file](TextureSource& source) { source.input.opacity_file = file; });
        });
    } else {
        mend_in_a_pane(ui, finding);
    }
}

std::string_view mend_tip(Remedy remedy) {
    switch (remedy) {
        case Remedy::reading: return "Reads the file another way. It is not changed until you save.";
        case Remedy::mask: return "Asks for an image to take the opacity from.";
        case Remedy::saving: return "No pane can show this cure, so it goes straight to saving a copy.";
        case Remedy::engine:
            return "Sets the cure in the pane. It is a setting of the engine, not of the file.";
        default: return "Sets the cure in the pane. The file is not changed until you save.";
    }
}

void draw_details(TextureTabUses ui, const Finding& finding, const FindingFacts& facts) {
    paragraph(finding.message);
    paragraph(facts.cure, color::text);
    name_item("cure/" + facts.name);
    tooltip("Click to copy");
    if (ImGui::IsItemClicked()) {
        ImGui::SetClipboardText(facts.cure.c_str());
        ui.status.say("Copied");
    }
    paragraph(
        fmt::format("{} {}", capitalized(severity_names[finding.severity]), problem_names[finding.code]),
        color::faint);
}

void draw_finding(TextureTabUses ui, const Finding& finding, const FindingFacts& facts) {
    const std::string& code = facts.name;
    const TextureSource source = ui.editor.source();
    Remedy remedy = remedy_for(finding.cure);
    // A model says itself how its images are read.
    if (is_model(source) && (remedy == Remedy::reading || remedy == Remedy::mask)) remedy = Remedy::none;
    // A cropped cell has no neighbours.
    const bool can_show =
        is_model(source) ? facts.image >= 0 : finding.code != Problem::seam || source.cell == AtlasCell();
    const Pipeline& pipeline = ui.editor.pane().pipeline;
    const bool in_pane =
        (remedy == Remedy::pane || remedy == Remedy::engine) && with_cure(pipeline, finding.cure) == pipeline;
    const bool mended = in_pane && remedy == Remedy::pane;

    Rect row = take_row(std::max(px(18), text_height(finding.title, room() - px(17))));
    name_rect("finding/" + code, row);
    draw_icon(row.cut_left(px(10), px(7)).cut_top(px(18)), mended ? Icon::check : Icon::dot,
              mended                                  ? color::accent
              : finding.severity == Severity::warning ? color::warning
                                                      : color::faint);
    draw_wrapped(row.min(), row.width, finding.title, color::text);
    ImGui::Indent(px(17));
    paragraph(facts.subject, color::faint);
    if (!can_show) paragraph(finding.cure.advice);
    if (mended)
        paragraph(fmt::format("Mended in pane {}, but not yet in the file.", ui.editor.selected() + 1));
    if (can_show) paragraph(engine_advice_for(ui.editor.pane(), finding.code), color::accent_hover);

    row = take_row(control_height());
    const ImVec2 below = ImGui::GetCursorScreenPos();
    if (can_show) {
        if (button("show/" + code, "Show me", at_left(row, 0, px(6)))) show_finding(ui, finding, facts.image);
        tooltip("Takes the view to where this shows most.");
    }
    if (mended) {
        if (button("save/" + code, "Save…", at_left(row, px(72)), Look::primary))
            ui.saver.save_repaired_texture();
    } else if (remedy != Remedy::none) {
        const Scope disabled = disabled_if(in_pane);
        if (button("mend/" + code, "Mend it", at_left(row, px(72))))
            mend_finding(ui, finding, remedy, facts.image);
        tooltip(in_pane ? "This pane has the cure already. It is a setting of the engine, not of the file."
                        : mend_tip(remedy));
    }
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    const ImGuiID id = ImGui::GetID(("details/" + code).c_str());
    const bool open = storage.GetBool(id);
    if (button("details/" + code, "Details", at_right(row), open ? Look::lit : Look::flat))
        storage.SetBool(id, !open);
    continue_at(below);
    if (open) draw_details(ui, finding, facts);
    ImGui::Unindent(px(17));
    gap(4);
}

}  // namespace

void draw_findings(TextureTabUses ui) {
    const Examination* examined = ui.examination.current();
    if (examined == nullptr) {
        const std::string error = ui.examination.error();
        const bool is_read = ui.images.find(ui.editor.source()) ||
                             model_read_from(ui.images.loaded().assets, ui.editor.source());
        return paragraph(!is_read ? "It has not been read." : error.empty() ? "Examining…" : error);
    }
    if (const Path offer = examined->opacity_offer; !offer.empty()) {
        if (button("use-opacity", "Use " + display_name(offer.filename()), {room()}, Look::lit))
            edit_source(ui, [offer](TextureSource& source) { source.input.opacity_file = offer; });
        tooltip("This neighbour is named like the texture's opacity map.");
    }
    // A cure of this kind takes its own finding off the list.
    const InputOptions input = ui.editor.source().input;
    if (input != InputOptions{.treat_as = input.treat_as}) {
        paragraph("It is read otherwise than the file says. Save repaired… puts that in the file.",
                  color::accent_hover);
    }
    if (examined->findings.empty())
        paragraph(fmt::format("Nothing is wrong with this {}.",
                              shows_model(ui.editor.scene()) ? "model" : "texture"));
    for (std::size_t i = 0; i < examined->findings.size(); ++i)
        draw_finding(ui, examined->findings[i], examined->facts[i]);
    for (const std::string& note : examined->notes) paragraph(note, color::faint);
}

}  // namespace fringe::ui
