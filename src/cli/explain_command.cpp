#include "cli/command.h"
#include "cli/error_json.h"
#include "cli/scene_flags.h"
#include "gl/context.h"
#include "pipeline/engines/engines.h"
#include "pipeline/spec.h"
#include "render/measure/explain.h"

namespace fringe {
namespace {

// With an engine's preset, that engine's own setting follows the general cure.
std::string fix_for(const Cause& cause, const Pane& pane) {
    const std::string advice = engine_advice(pane.preset, cause.code);
    return advice.empty() ? cause.fix
                          : fmt::format("{} In {}: {}", cause.fix, find_engine(pane.preset)->title, advice);
}

Json report_of(const Explanation& explanation, const Pane& pane, const GlLimits& limits) {
    Json causes = Json::array();
    for (const Cause& cause : explanation.causes) {
        causes.push_back({{"code", problem_names[cause.code]},
                          {"share", rounded(cause.share)},
                          {"message", cause.message},
                          {"fix", fix_for(cause, pane)},
                          {"pane", format_spec(cause.cured, pane.preset)}});
    }
    return {{"renderer", limits.renderer},
            {"spec", pane_spec(pane)},
            {"error", error_json(explanation.error)},
            {"estimate", explanation.estimate},
            {"causes", causes},
            {"remaining", error_json(explanation.remaining)}};
}

void print_report(const Explanation& explanation, const Pane& pane) {
    fmt::print("{}\nError: {}{}\n\n", pane_spec(pane), format_error(explanation.error),
               explanation.estimate ? " (against an estimated reference)" : "");
    if (explanation.causes.empty()) return fmt::print("{}\n", without_causes(explanation));
    for (const Cause& cause : explanation.causes) {
        fmt::print("{:3.0f}%  {}\n      {}\n      Fix: {}\n      Try: --pane {}\n\n", 100 * cause.share,
                   problem_names[cause.code], cause.message, fix_for(cause, pane),
                   shell_quote(format_spec(cause.cured, pane.preset)));
    }
    fmt::print("With all of them cured: {}\n", format_error(explanation.remaining));
}

int run_explain(const Arguments& arguments) {
    const Document document = document_from(arguments);
    const Assets assets = load_assets(document.scene);
    const Pane& pane = document.panes.front();

    const HeadlessContext context;
    TextureCache cache;
    OffscreenRenderer offscreen(cache);
    offscreen.set_scene(document.scene, assets, document.sheet.pane_size);
    const Explanation explanation = explain(offscreen, pane.pipeline);
    arguments.has("json") ? print_json(report_of(explanation, pane, offscreen.renderer().limits()))
                          : print_report(explanation, pane);
    return exit_done;
}

}  // namespace

Command explain_command() {
    std::vector<Flag> flags{{"json", "", "Print the causes as JSON"}};
    for (Flag& flag : scene_flags(SceneFlags::view)) flags.push_back(std::move(flag));
    return {.name = "explain",
            .summary = "Rank the causes of one pane's halo, each with its cure",
            .operand_name = "[FILE|SCENE.json ...]",
            .max_operands = any_number,
            .flags = flags,
            .examples = {"fringe explain leaf.png --pane naive",
                         "fringe explain leaf.png --pane godot-2d --zoom 3 --background '#203040'"},
            .run = run_explain};
}

}  // namespace fringe
