#include "cli/fix_command.h"

#include <algorithm>

#include "cli/batch.h"
#include "cli/fix_flags.h"
#include "cli/json_output.h"
#include "core/color.h"
#include "fix/fix_file.h"
#include "texture/recipe_options.h"

namespace fringe {
namespace {

Json to_json(const FixJob& job, const FixReport& report, const std::string& error) {
    Json json{{"path", path_text(job.input)}};
    if (!error.empty()) {
        json["status"] = "failed";
        json["error"] = error;
        return json;
    }
    json["status"] = report.written ? "written" : "unchanged";
    json["output"] = path_text(job.output);
    json["changes"] = report.changes;
    json["notes"] = report.notes;
    const MatteReport& matte = report.matte;
    if (!matte.evidence.empty()) json["matte"] = {{"found", matte.found}, {"evidence", matte.evidence}};
    if (matte.found) {
        json["matte"]["color"] = format_rgb(matte.backdrop);
        json["matte"]["varies"] = matte.varies;
        json["matte"]["space"] = mix_space_names[matte.space];
    }
    return json;
}

void print_outcome(const FixJob& job, const FixReport& repair) {
    fmt::print("{}{}: {}\n", display_name(job.input),
               job.output == job.input ? "" : " -> " + display_name(job.output),
               repair.changes.empty() ? "nothing to repair" : join(repair.changes, ", "));
    if (!repair.matte.evidence.empty()) {
        fmt::print("  {}: {}\n", repair.matte.found ? "matte" : "no matte removed", repair.matte.evidence);
    }
    for (const std::string& note : repair.notes) fmt::print("  note: {}\n", note);
}

int run_fix(const Arguments& arguments) {
    const FixOptions options = parse_fix_flags(arguments);
    const std::vector<FixJob> jobs = plan_fix(options);
    std::vector<Path> inputs(jobs.size());
    std::ranges::transform(jobs, inputs.begin(), &FixJob::input);
    std::vector<FixReport> reports(jobs.size());
    const std::vector<std::string> errors = run_batch(inputs, [&](std::size_t i) {
        if (!jobs[i].error.empty()) throw Error(jobs[i].error);
        reports[i] = fix_file(read_image(jobs[i].input), jobs[i], options);
    });

    const auto failed = std::ssize(errors) - std::ranges::count(errors, "");
    if (arguments.has("json")) {
        Json files = Json::array();
        for (std::size_t i = 0; i < jobs.size(); ++i)
            files.push_back(to_json(jobs[i], reports[i], errors[i]));
        print_json({{"files", std::move(files)}});
    } else {
        for (std::size_t i = 0; i < jobs.size(); ++i) {
            if (errors[i].empty()) print_outcome(jobs[i], reports[i]);
        }
        const auto written = std::ranges::count_if(reports, &FixReport::written);
        if (jobs.size() > 1) {
            fmt::print("{} files: {} written, {} unchanged, {} failed\n", jobs.size(), written,
                       std::ssize(jobs) - written - failed, failed);
        }
    }
    return failed > 0 ? exit_failed : exit_done;
}

}  // namespace

Command fix_command() {
    return {
        .name = "fix",
        .summary = "Repair textures: remove mattes, bleed colour, premultiply, build mips",
        .operand_name = "FILE|DIR ...",
        .min_operands = 1,
        .max_operands = any_number,
        .flags = fix_flags(),
        .examples = {"fringe fix palm.png -o palm-fixed.png", "fringe fix textures --in-place",
                     "fringe fix palm.png -o palm.tga --unmatte '#ffffff' --premultiply encoded",
                     "fringe fix fern.png -o fern.dds --storage bc3 --mips coverage"},
        .run = run_fix,
    };
}

}  // namespace fringe
