#include <algorithm>

#include "cli/command.h"
#include "cli/engine_flag.h"
#include "cli/json_output.h"
#include "codecs/cutout.h"
#include "codecs/png_writer.h"
#include "core/color.h"
#include "core/error.h"
#include "core/text.h"
#include "pipeline/engines/engines.h"
#include "probe/probe.h"

namespace fringe {
namespace {

Json card_json(const ProbeReport& report) {
    if (report.status == probe::Status::no_card) return nullptr;
    const probe::Placement& card = report.card;
    return {{"left", rounded(card.left, 100)},     {"top", rounded(card.top, 100)},
            {"width", rounded(card.width, 100)},   {"height", rounded(card.height, 100)},
            {"scale", rounded(card.scale, 10000)}, {"flipped_x", card.flipped_x},
            {"flipped_y", card.flipped_y}};
}

Json report_json(const ProbeReport& report, const std::string& engine) {
    const probe::Reading& reading = report.reading;
    const bool read = report.status == probe::Status::read;
    Json evidence = Json::array();
    for (const probe::Evidence& row : report.evidence) {
        Json expected = Json::object();
        for (const probe::Expectation& rival : row.expected) expected[rival.label] = rounded(rival.value, 10);
        evidence.push_back({{"test", row.test}, {"seen", rounded(row.seen, 10)}, {"expected", expected}});
    }
    Json advice = Json::array();
    for (const probe::Advice& item : report.advice) {
        advice.push_back({{"code", problem_names[item.code]}, {"message", item.text}});
        const std::string setting = engine_advice(engine, item.code);
        if (!setting.empty()) advice.back()["engine_setting"] = setting;
    }
    return {{"status", probe::status_names[report.status]},
            {"message", report.message},
            {"blend_space", probe::space_names[reading.blend_space]},
            {"filter_space", probe::space_names[reading.filter_space]},
            {"filter_alpha", probe::filter_alpha_names[reading.filter_alpha]},
            {"filter", probe::filtering_names[reading.filter]},
            {"hidden_color", probe::hidden_color_names[reading.hidden_color]},
            {"faint_color", probe::faint_color_names[reading.faint_color]},
            {"blending", probe::switch_state_names[reading.blending]},
            {"alpha_test", probe::switch_state_names[reading.alpha_test]},
            {"cutoff", reading.cutoff ? Json(rounded(*reading.cutoff, 10000)) : Json()},
            {"multiplication", probe::multiplication_names[reading.multiplication]},
            {"order", probe::order_names[reading.order]},
            {"pane", read ? Json(report.pane) : Json()},
            {"pane_exact", report.pane_exact},
            {"card", card_json(report)},
            {"background", read ? Json(format_rgb(report.background)) : Json()},
            {"evidence", evidence},
            {"advice", advice},
            {"notes", report.notes}};
}

void print_report(const ProbeReport& report, const std::string& engine) {
    fmt::print("Card at {:.0f}, {:.0f}, shown at {:.2f}x over {}\n\n", rounded(report.card.left, 1),
               rounded(report.card.top, 1), report.card.scale, format_rgb(report.background));
    for (const probe::Answer& answer : probe_answers(report.reading)) {
        fmt::print("{:<21}{}\n", answer.topic, answer.text);
    }
    fmt::print("{:<21}{}\n\n{:<29}seen  expected\n", "Pane", report.pane, "Evidence (luma)");
    for (const probe::Evidence& row : report.evidence) {
        std::vector<std::string> expected(row.expected.size());
        std::transform(row.expected.begin(), row.expected.end(), expected.begin(),
                       [](const auto& rival) { return fmt::format("{} {:.0f}", rival.label, rival.value); });
        fmt::print("  {:<27}{:>4.0f}  {}\n", row.test, row.seen, join(expected, ", "));
    }
    fmt::print("\n{}\n",
               report.advice.empty() ? "This screenshot shows nothing to change." : "What to change");
    for (const probe::Advice& item : report.advice) {
        fmt::print("  {}: {}\n", problem_names[item.code], item.text);
        const std::string setting = engine_advice(engine, item.code);
        if (!setting.empty()) fmt::print("    {}: {}\n", find_engine(engine)->title, setting);
    }
    if (!report.notes.empty()) fmt::print("\nNotes\n");
    for (const std::string& note : report.notes) fmt::print("  {}\n", note);
}

int write_card(const Arguments& arguments) {
    const std::optional<std::string> output = arguments.value("output");
    if (!output) fail("probe card needs a file to write: -o CARD.png");
    if (format_of_extension(*output) != FileFormat::png) {
        fail("{}: the card is a PNG, so its name must end in .png", display_name(*output));
    }
    // Untagged, so that colour management leaves it as alone as it would any other texture.
    write_file(*output, encode_png(probe_card()));
    fmt::print(stderr,
               "Wrote {}. Show it upright at about 2.5x over a flat mid-gray, take a screenshot, and run:\n"
               "  fringe probe read SCREENSHOT\n",
               display_name(*output));
    return exit_done;
}

int read_screenshot(const Arguments& arguments) {
    const std::string engine = parse_engine_flag(arguments);
    const Path path = arguments.operands.front();
    const ProbeReport report = probe_read(to_cutout(read_input(path, {})).color);
    if (arguments.has("json")) print_json(report_json(report, engine));
    if (report.status != probe::Status::read) fail("{}: {}", display_name(path), report.message);
    if (!arguments.has("json")) print_report(report, engine);
    return exit_done;
}

}  // namespace

Command probe_card_command() {
    return {.name = "probe card",
            .summary = "Write a test texture that reveals how an engine filters and blends",
            .flags = {{.name = "output", .value_name = "FILE", .help = "The PNG to write", .letter = 'o'}},
            .examples = {"fringe probe card -o card.png"},
            .run = write_card};
}

Command probe_read_command() {
    return {.name = "probe read",
            .summary = "Tell from a screenshot of the probe card how it was filtered and blended",
            .operand_name = "SCREENSHOT",
            .min_operands = 1,
            .max_operands = 1,
            .flags = {engine_flag(), {.name = "json", .help = "Print the result as JSON"}},
            .examples = {"fringe probe read screenshot.png",
                         "fringe probe read screenshot.jpg --engine godot-2d"},
            .run = read_screenshot};
}

}  // namespace fringe
