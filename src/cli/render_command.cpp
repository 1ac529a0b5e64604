#include <cstdio>

#include "cli/command.h"
#include "cli/error_json.h"
#include "cli/scene_flags.h"
#include "cli/scene_notes.h"
#include "document/loading/samples.h"
#include "document/scene_file.h"
#include "gl/context.h"
#include "pipeline/linked_options.h"
#include "render/figure/screenshot.h"
#include "world/scene_kind.h"

namespace fringe {
namespace {

Path output_of(const Arguments& arguments, const Document& document) {
    Path output = arguments.value("output").value_or("");
    if (output.empty()) fail("-o OUT.png is missing; see 'fringe render --help'");
    if (output.has_extension() && format_of_extension(output) != FileFormat::png)
        fail("{}: render writes PNG; name the file .png", display_name(output));
    refuse_overwriting_inputs(document, output);
    for (const std::string& operand : arguments.operands) {
        if (same_file(operand, output))
            fail("{}: this is the file being read; choose another name", display_name(output));
    }
    return output;
}

void print_notes(const Document& document, const Assets& assets) {
    print_scene_notes(document.scene, assets);
    for (const Pane& pane : document.panes) {
        const std::string mismatch = describe_mismatch(pane.pipeline);
        if (!mismatch.empty()) fmt::print(stderr, "note: {}: {}\n", pane_spec(pane), mismatch);
        print_storage_notes(pane, assets);
    }
}

Json report_of(const Screenshot& screenshot, const Document& document, const Arguments& arguments,
               const GlLimits& limits, std::span<const std::optional<std::string>> driver_faults) {
    const std::vector<std::string> typed = arguments.values("pane");
    Json panes = Json::array();
    for (std::size_t i = 0; i < document.panes.size(); ++i) {
        const PaneFigures& figures = screenshot.figures[i];
        panes.push_back({{"spec", typed.empty() ? pane_spec(document.panes[i]) : typed[i]},
                         {"error", error_json(figures.error)},
                         {"total_error", error_json(figures.total_error)},
                         {"estimate", figures.estimate},
                         {"driver_fault", text_or_null(driver_faults[i])}});
    }
    return {{"renderer", limits.renderer},
            {"width", screenshot.frames[0].width()},
            {"height", screenshot.frames[0].height()},
            {"panes", panes}};
}

int run_render(const Arguments& arguments) {
    const Document document = document_from(arguments);
    const Path output = output_of(arguments, document);
    check_sheet_size(document);
    const Assets assets = load_assets(document.scene);

    const HeadlessContext context;
    TextureCache cache;
    OffscreenRenderer offscreen(cache);
    const bool json = arguments.has("json");
    const Screenshot screenshot =
        take_screenshot(offscreen, document, assets, json ? Measuring::always : Measuring::when_shown);
    write_file(output, encode_screenshot(screenshot, document, output));
    print_notes(document, assets);
    const auto faults = note_driver_faults(document.panes, offscreen.renderer());
    if (json) print_json(report_of(screenshot, document, arguments, offscreen.renderer().limits(), faults));
    return exit_done;
}

}  // namespace

Command render_command() {
    std::vector<Flag> flags{
        {.name = "output", .value_name = "FILE", .help = "The PNG to write", .letter = 'o'},
        {"json", "", "Print each pane's error as JSON"}};
    for (Flag& flag : scene_flags(SceneFlags::sheet)) flags.push_back(std::move(flag));
    return {
        .name = "render",
        .summary = "Draw a comparison as a labelled PNG, with no display",
        .operand_name = "[FILE|SCENE.json ...]",
        .max_operands = any_number,
        .flags = flags,
        .examples = {"fringe render leaf.png -o halo.png",
                     "fringe render leaf.png --scene flat --zoom 4 --pane naive --pane linear -o edge.png",
                     "fringe render lesson:gamma --theme light -o gamma.png"},
        .run = run_render};
}

}  // namespace fringe
