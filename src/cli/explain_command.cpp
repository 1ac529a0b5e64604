#include "cli/command.h"
#include "cli/error_json.h"
#include "cli/scene_flags.h"
#include "cli/scene_notes.h"
#include "core/terminal.h"
#include "gl/context.h"
#include "pipeline/engines/engines.h"
#include "pipeline/spec.h"
#include "render/measure/explain.h"

namespace fringe {
namespace {

// With an engine's preset, that engine's own setting follows the general cure.
std::string fix_for(const Cause& cause, const Pane& pane) {
    const std::string advice = cause.takes_engine_advice ? engine_advice(pane.preset, cause.code) : "";
    return advice.empty() ? cause.fix
                          : fmt::format("{} In {}: {}", cause.fix, find_engine(pane.preset)->title, advice);
}

Json outcome_json(const Outcome& outcome, const Pane& pane) {
    return {{"pane", format_spec(outcome.pipeline, pane.preset)},
            {"error_after", error_json(outcome.error)},
            {"total_error_after", error_json(outcome.total_error)}};
}

Json cause_json(const Cause& cause, const Pane& pane) {
    Json json{{"code", problem_names[cause.code]},
              {"kind", cause_kind_names[cause.kind]},
              {"share", rounded(cause.share)},
              {"message", cause.message},
              {"fix", fix_for(cause, pane)}};
    json.update(outcome_json(cause.cured, pane));
    json["cancels"] = nullptr;
    if (cause.cancels) {
        json["cancels"] = {{"code", problem_names[cause.cancels->code]}};
        json["cancels"].update(outcome_json(cause.cancels->both_cured, pane));
    }
    return json;
}

Json report_of(const Explanation& explanation, const Pane& pane, const GlLimits& limits,
               const std::optional<std::string>& driver_fault) {
    Json causes = Json::array();
    for (const Cause& cause : explanation.causes) causes.push_back(cause_json(cause, pane));
    return {{"renderer", limits.renderer},
            {"spec", pane_spec(pane)},
            {"error", error_json(explanation.pane.error)},
            {"total_error", error_json(explanation.pane.total_error)},
            {"estimate", explanation.estimate},
            {"lead", explanation.lead ? Json(problem_names[*explanation.lead]) : Json()},
            {"causes", causes},
            {"cure_faults", outcome_json(explanation.faults_cured, pane)},
            {"cure_all", outcome_json(explanation.all_cured, pane)},
            {"remaining", error_json(explanation.remaining)},
            {"driver_fault", text_or_null(driver_fault)}};
}

void print_try(const Outcome& outcome, const Pane& pane) {
    fmt::print("      Try: --pane {}\n", shell_quote(format_spec(outcome.pipeline, pane.preset)));
}

void print_cause(const Explanation& explanation, const Cause& cause, const Pane& pane) {
    const bool has_cure = cause.cured.pipeline != pane.pipeline;
    fmt::print(
        "{:>4}  {}{}\n      {}\n      Fix: {}\n",
        cause.yardstick == Yardstick::own ? fmt::format("{:.0f}%", 100 * cause.share) : "",
        problem_names[cause.code],
        has_cure ? " (cured: " + describe_change(explanation.pane, cause.cured, cause.yardstick) + ")" : "",
        cause.message, fix_for(cause, pane));
    if (has_cure) print_try(cause.cured, pane);
    if (const std::string setback = describe_setback(explanation, cause); !setback.empty())
        fmt::print("      {}\n", setback);
    if (cause.cancels) print_try(cause.cancels->both_cured, pane);
    fmt::print("\n");
}

void print_report(const Explanation& explanation, const Pane& pane) {
    fmt::print("{}\nError: {}{}\nTotal error, with blur and aliasing: {}\n\n", pane_spec(pane),
               format_error(explanation.pane.error),
               explanation.estimate ? " (against an estimated reference)" : "",
               format_error(explanation.pane.total_error));
    if (explanation.causes.empty()) return fmt::print("{}\n", without_causes(explanation));
    const std::vector<const Cause*> faults = causes_of_kind(explanation, CauseKind::fault);
    const std::vector<const Cause*> choices = causes_of_kind(explanation, CauseKind::choice);
    if (explanation.lead && !faults.empty() && faults.front()->code != *explanation.lead)
        fmt::print("Start with {}: curing a fault changes little here until then.\n\n",
                   problem_names[*explanation.lead]);
    fmt::print("{}\n", faults.empty() ? "No fault shows in this view.\n" : "Faults");
    for (const Cause* cause : faults) print_cause(explanation, *cause, pane);
    if (!choices.empty()) fmt::print("Choices, and what they cost\n");
    for (const Cause* cause : choices) print_cause(explanation, *cause, pane);

    const auto print_together = [&](std::string_view what, const Outcome& outcome) {
        fmt::print("With {} cured: {}\n", what,
                   describe_change(explanation.pane, outcome, yardstick_of(explanation)));
        print_try(outcome, pane);
    };
    if (faults.size() > 1 && !choices.empty()) print_together("the faults", explanation.faults_cured);
    if (explanation.causes.size() > 1) print_together("all of them", explanation.all_cured);
}

int run_explain(const Arguments& arguments) {
    const Document document = document_from(arguments);
    const Assets assets = load_assets(document.scene);
    const Pane& pane = document.panes.front();
    print_scene_notes(document.scene, assets);
    print_storage_notes(pane, assets);

    const HeadlessContext context;
    TextureCache cache;
    OffscreenRenderer offscreen(cache);
    offscreen.set_scene(document.scene, assets, document.sheet.pane_size);
    const Explanation explanation = explain(offscreen, pane.pipeline, pane.preset);
    const auto faults = note_driver_faults({&pane, 1}, offscreen.renderer());
    arguments.has("json") ? print_json(report_of(explanation, pane, offscreen.renderer().limits(), faults[0]))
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
