#include "ui/model/examination.h"

#include <algorithm>
#include <map>

#include "check/diagnosis.h"
#include "check/models/model_diagnosis.h"
#include "check/sets/map_name.h"
#include "ui/model/listing.h"
#include "ui/model/model_images.h"

namespace fringe::ui {
namespace {

BleedOptions bleed_layout_of(const TextureSource& source) {
    const Grid grid = source.atlas.any() ? source.atlas.grid : Grid{source.cell.columns, source.cell.rows};
    return {.columns = grid.columns, .rows = grid.rows};
}

// A sample has no file, so its commands name the one that `ending` would make of it.
std::vector<FindingFacts> facts_about(std::span<const Finding> findings, const TextureSource& source,
                                      const char* ending) {
    const Path path = source.builtin.empty() ? source.path : Path(source.builtin + ending);
    const CureTarget target{path, fixed_names({&path, 1})[0],
                            texture_flags(source.input, bleed_layout_of(source), source.atlas)};
    std::vector<FindingFacts> facts;
    std::map<Problem, int> seen;
    for (const Finding& finding : findings) {
        const int number = ++seen[finding.code];
        facts.push_back({problem_names[finding.code] + (number > 1 ? fmt::format("/{}", number) : ""),
                         cure_text(finding, findings, target)});
    }
    return facts;
}

// "4,210 triangles"
std::string count_in_words(std::size_t count, std::string_view thing) {
    std::string digits = std::to_string(count);
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
    return fmt::format("{} {}{}", digits, thing, count == 1 ? "" : "s");
}

}  // namespace

Path find_opacity_file(const Path& color_file) {
    std::vector<MapName> own = read_map_name(color_file);
    std::erase_if(own, [](const MapName& name) { return name.role != MapRole::color; });
    // A plain leaf.png is the colour of "leaf".
    own.push_back(read_map_name(color_file.stem() += "_albedo.png").at(0));
    std::optional<std::tuple<bool, Wording, Path>> best;
    for (const Entry& entry : list_folder(color_file.parent_path()).entries) {
        const Path file = folder_of(color_file) / entry.name;
        if (!has_image_extension(file)) continue;
        for (const MapName& name : read_map_name(file)) {
            const auto color = std::ranges::find(own, name.set, &MapName::set);
            if (name.role != MapRole::mask || name.wording == Wording::letter || color == own.end() ||
                name.lod != color->lod)
                continue;
            const std::tuple rank(name.resolution != color->resolution, name.wording, file);
            if (!best || rank < *best) best = rank;
        }
    }
    return best ? std::get<Path>(*best) : Path();
}

std::string describe_file(const ImageFile& file) {
    constexpr std::array depths{"8-bit", "16-bit", "float"};
    return fmt::format("{} · {} × {} · {}", format_name(file.format), width_of(file.samples),
                       height_of(file.samples), depths.at(file.samples.index()));
}

std::vector<Finding> findings_of(const TextureSource& source, const ImageFile& file) {
    return diagnose(file, source.input, bleed_layout_of(source), source.atlas);
}

Examination examine(const TextureSource& source, const ImageFile& file) {
    Examination examination{describe_file(file), findings_of(source, file), {}, file.notes};
    examination.facts = facts_about(examination.findings, source, ".png");
    if (source.cell != AtlasCell())
        examination.notes.emplace_back("Findings are about the whole atlas, not this cell alone.");
    if (source.builtin.empty() && source.input.opacity_file.empty())
        examination.opacity_offer = find_opacity_file(source.path);
    return examination;
}

Examination examine(const TextureSource& source, const LoadedModel& loaded) {
    const Model& model = loaded.model;
    const ModelDiagnosis diagnosis = diagnose_model(model);
    Examination examination{
        .summary = fmt::format("glTF · {} · {}", count_in_words(triangle_count(model), "triangle"),
                               count_in_words(model.images.size(), "texture")),
        .notes = diagnosis.notes};
    for (const ModelFinding& one : diagnosis.findings) examination.findings.push_back(one.finding);
    examination.facts = facts_about(examination.findings, source, ".glb");
    const std::vector<int> shown = cutout_images(loaded);
    for (std::size_t i = 0; i < diagnosis.findings.size(); ++i) {
        const ModelFinding& one = diagnosis.findings[i];
        FindingFacts& facts = examination.facts[i];
        facts.subject = one.image >= 0 ? fmt::format("Texture '{}'", model.images.at(one.image).name)
                                       : fmt::format("Material '{}'", model.materials.at(one.material).name);
        if (std::ranges::count(shown, one.image) > 0) facts.image = one.image;
        // That flag is for the command alone: a pane treats all of a model's cutouts alike.
        std::erase_if(examination.findings[i].cure.options,
                      [](const OptionValue& option) { return option.key == "image"; });
    }
    return examination;
}

std::size_t count_warnings(const Examination& examination) {
    return std::ranges::count(examination.findings, Severity::warning, &Finding::severity);
}

std::string headline(const Examination& examination) {
    const std::vector<Finding>& findings = examination.findings;
    if (findings.empty()) return "Nothing found";
    const std::string& first = findings.front().title;
    return findings.size() == 1 ? first : fmt::format("{}, and {} more", first, findings.size() - 1);
}

}  // namespace fringe::ui
