#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "cli/command.h"
#include "cli/json_output.h"
#include "core/platform.h"
#include "core/resources.h"
#include "core/text.h"
#include "gl/context.h"
#include "gl/workarounds.h"
#include "render/doctor/doctor.h"

namespace fringe {
namespace {

struct Checkup {
    bool in_window = false;
    GlLimits limits;
    std::vector<Workaround> workarounds;
    std::vector<CheckResult> results;

    auto count(CheckOutcome outcome) const {
        return std::ranges::count(results, outcome, &CheckResult::outcome);
    }
};

Checkup examine_driver() {
    // The window's driver need not be the one that draws with no display.
    const HeadlessContext context(HeadlessContext::Prefer::window);
    DriverChecks all;
    for (const DriverCheck& check : driver_checks()) all.push_back(&check);
    return {context.is_window(), query_limits(), workarounds_in_use(), run_driver_checks(all)};
}

Json check_result_json(const CheckResult& result) {
    const auto codes = [](Rgba8 pixel) { return Json{pixel.r, pixel.g, pixel.b, pixel.a}; };
    const DriverCheck& check = *result.check;
    return {{"name", check.name},
            {"tests", check.tests},
            {"affects", check.affects.name},
            {"spec", check.spec},
            {"result", check_outcome_names[result.outcome]},
            {"expected", codes(check.expected)},
            {"got", result.got ? codes(*result.got) : Json()},
            {"tolerance", check.tolerance},
            {"problem", result.got ? Json() : Json(result.problem)}};
}

Json checkup_json(const Checkup& checkup) {
    const GlLimits& limits = checkup.limits;
    Json json{{"version", version()},
              {"system", operating_system()},
              {"built_with", Json::object()},
              {"context", checkup.in_window ? "window" : "egl"},
              {"renderer", limits.renderer},
              {"vendor", limits.vendor},
              {"gl_version", limits.gl_version},
              {"glsl_version", limits.glsl_version},
              {"limits",
               {{"texture_side", limits.max_texture_side},
                {"pane_side", limits.max_target_side},
                {"msaa", limits.sample_counts},
                {"aniso", limits.max_aniso},
                {"lod_bias", limits.max_lod_bias},
                {"s3tc", limits.s3tc},
                {"bptc", limits.bptc}}},
              {"workarounds", Json::array()},
              {"checks", Json::array()}};
    for (const BuiltWith& part : built_with()) json["built_with"][std::string(part.name)] = part.version;
    for (const Workaround& workaround : checkup.workarounds)
        json["workarounds"].push_back({{"name", workaround.name}, {"what", workaround.what}});
    for (const CheckResult& result : checkup.results) json["checks"].push_back(check_result_json(result));
    return json;
}

void print_fact(std::string_view name, std::string_view value) {
    fmt::print("{:<12}{}\n", name, printable(value));
}

void print_build() {
    constexpr std::size_t a_line = 6;
    print_fact("Fringe", version());
    print_fact("System", operating_system());
    std::vector<std::string> parts;
    for (const BuiltWith& part : built_with()) parts.push_back(fmt::format("{} {}", part.name, part.version));
    for (std::size_t first = 0; first < parts.size(); first += a_line) {
        print_fact(first == 0 ? "Built with" : "",
                   join(std::span(parts).subspan(first, std::min(a_line, parts.size() - first)), ", "));
    }
}

void print_driver(const Checkup& checkup) {
    const GlLimits& limits = checkup.limits;
    std::vector<std::string> counts(limits.sample_counts.size());
    std::ranges::transform(limits.sample_counts, counts.begin(), [](int n) { return std::to_string(n); });
    print_fact("Context", checkup.in_window ? "a window" : "EGL, with no display");
    print_fact("Renderer", limits.renderer);
    print_fact("Vendor", limits.vendor);
    print_fact("OpenGL", limits.gl_version);
    print_fact("GLSL", limits.glsl_version);
    print_fact("Limits", fmt::format("texture {}, pane {}, msaa {}, aniso {}, lod-bias {}, {}S3TC, {}BPTC",
                                     limits.max_texture_side, limits.max_target_side, join(counts, "/"),
                                     limits.max_aniso, limits.max_lod_bias, limits.s3tc ? "" : "no ",
                                     limits.bptc ? "" : "no "));
    if (checkup.workarounds.empty()) print_fact("Workaround", "none needed");
    for (const Workaround& workaround : checkup.workarounds)
        print_fact("Workaround", fmt::format("{}: {}", workaround.name, workaround.what));
}

void print_checks(const Checkup& checkup) {
    constexpr std::string_view row = "{:<18}{:<7}{:<13}{:<16}{:<8}{}\n";
    fmt::print("\n");
    fmt::print(row, "Check", "Result", "Expected", "Got", "Within", "Tests");
    for (const CheckResult& result : checkup.results) {
        const DriverCheck& check = *result.check;
        const bool fails = result.outcome == CheckOutcome::fails;
        fmt::print(row, check.name,
                   fails        ? "FAILS"
                   : result.got ? "holds"
                                : "n/a",
                   format_codes(check, check.expected),
                   result.got ? format_codes(check, *result.got) : "nothing", check.tolerance, check.tests);
        for (const std::string_view line : split(result.problem, '\n')) {
            if (!line.empty()) fmt::print("{:<18}{}\n", "", printable(line));
        }
        if (fails) fmt::print("{:<18}Affects: {}\n", "", check.affects.name);
    }
    fmt::print("\nOf {} checks: {} hold, {} fail, {} unavailable.\n", checkup.results.size(),
               checkup.count(CheckOutcome::holds), checkup.count(CheckOutcome::fails),
               checkup.count(CheckOutcome::unavailable));
}

int run_doctor(const Arguments& arguments) {
    const bool json = arguments.has("json");
    if (!json) {
        // First, so that there is something to report even if the driver will not start, or crashes.
        print_build();
        std::fflush(stdout);
    }
    const Checkup checkup = examine_driver();
    if (json) {
        print_json(checkup_json(checkup));
    } else {
        print_driver(checkup);
        print_checks(checkup);
    }
    return checkup.count(CheckOutcome::fails) > 0 ? exit_warnings : exit_done;
}

}  // namespace

Command doctor_command() {
    return {.name = "doctor",
            .summary = "Test the graphics driver, and describe it for a bug report",
            .flags = {{"json", "", "Print the report as JSON"}},
            .examples = {"fringe doctor"},
            .run = run_doctor};
}

}  // namespace fringe
