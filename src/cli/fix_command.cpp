#include "cli/fix_command.h"

#include <algorithm>
#include <cstdio>
#include <new>

#include "cli/batch.h"
#include "cli/fix_plan.h"
#include "cli/json_output.h"
#include "codecs/png_extras.h"
#include "core/color.h"
#include "texture/recipe_names.h"

namespace fringe {
namespace {

struct Outcome {
    RepairedFile repair;  // without its bytes
    bool written = false;
    std::string error;
};

void make_folder_for(const Path& file) {
    std::error_code error;
    if (file.has_parent_path()) std::filesystem::create_directories(file.parent_path(), error);
    if (error) fail("{}: cannot make its folder: {}", display_name(file), error.message());
}

// Empty if writing over the file would lose nothing but its old texels.
std::string obstacle_to_replacing(const ImageFile& file, const PngExtras& extras) {
    if (!own_format(file))
        return fmt::format("it is {}, and only PNG and TGA are written in place", file.format);
    return extras.animated ? "it is animated, and only its first frame would be kept" : "";
}

Outcome fix_file(const FixJob& job, const FixOptions& options) {
    ImageFile file = read_input(job.input, options.input);
    const std::optional<OutputFormat> own = own_format(file);
    PngExtras extras = own == OutputFormat::png ? read_png_extras(job.input) : PngExtras();
    const std::string obstacle = options.in_place() ? obstacle_to_replacing(file, extras) : "";

    RepairFileOptions repair = options.repair;
    repair.format = job.format.value_or(own.value_or(OutputFormat::png));
    repair.png_metadata = std::move(extras.portable);
    if (options.input.alpha == InputAlpha::premultiplied && own == OutputFormat::tga &&
        !repair.unpremultiply) {
        repair.unpremultiply = MixSpace::encoded;
    }
    Outcome outcome{repair_file(std::move(file), repair)};
    const Bytes bytes = std::move(outcome.repair.bytes);
    if (bytes.empty()) return outcome;
    if (!obstacle.empty()) fail("{}: not replaced: {}; use -o", display_name(job.input), obstacle);
    make_folder_for(job.output);
    write_file(job.output, bytes);
    outcome.written = true;
    if (!options.input.opacity_file.empty()) {
        std::vector<std::string>& changes = outcome.repair.changes;
        changes.insert(changes.begin(), "took alpha from " + display_name(options.input.opacity_file));
    }
    return outcome;
}

Outcome try_to_fix(const FixJob& job, const FixOptions& options) {
    if (!job.error.empty()) return {.error = job.error};
    try {
        return fix_file(job, options);
    } catch (const Error& error) {
        return {.error = valid_utf8(error.what())};
    } catch (const std::bad_alloc&) {
        return {.error = display_name(job.input) + ": out of memory"};
    } catch (const std::exception& error) {
        return {.error = fmt::format("{}: {}", display_name(job.input), printable(error.what()))};
    }
}

Json to_json(const FixJob& job, const Outcome& outcome) {
    Json json{{"path", path_text(job.input)}};
    if (!outcome.error.empty()) {
        json["status"] = "failed";
        json["error"] = outcome.error;
        return json;
    }
    json["status"] = outcome.written ? "written" : "unchanged";
    json["output"] = path_text(job.output);
    json["changes"] = outcome.repair.changes;
    json["notes"] = outcome.repair.notes;
    const MatteReport& matte = outcome.repair.matte;
    if (!matte.evidence.empty()) json["matte"] = {{"found", matte.found}, {"evidence", matte.evidence}};
    if (matte.found) {
        json["matte"]["color"] = format_rgb(matte.backdrop);
        json["matte"]["varies"] = matte.varies;
        json["matte"]["space"] = mix_space_names[matte.space];
    }
    return json;
}

void print_outcome(const FixJob& job, const Outcome& outcome) {
    const RepairedFile& repair = outcome.repair;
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
    std::vector<Outcome> outcomes(jobs.size());
    run_batch(inputs, [&](std::size_t i) { return (outcomes[i] = try_to_fix(jobs[i], options)).error; });

    const auto failed =
        std::ranges::count_if(outcomes, [](const Outcome& one) { return !one.error.empty(); });
    if (arguments.has("json")) {
        Json files = Json::array();
        for (std::size_t i = 0; i < jobs.size(); ++i) files.push_back(to_json(jobs[i], outcomes[i]));
        print_json({{"files", std::move(files)}});
    } else {
        for (std::size_t i = 0; i < jobs.size(); ++i) {
            if (outcomes[i].error.empty()) print_outcome(jobs[i], outcomes[i]);
        }
        const auto written = std::ranges::count_if(outcomes, &Outcome::written);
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
