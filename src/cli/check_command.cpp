#include <algorithm>

#include "check/diagnosis.h"
#include "cli/batch.h"
#include "cli/check_report.h"
#include "cli/command.h"
#include "cli/engine_flag.h"
#include "cli/fix_flags.h"
#include "cli/input_flags.h"
#include "cli/skipped.h"
#include "pipeline/engines/engines.h"

namespace fringe {
namespace {

Json to_json(const CheckedFile& file, std::string_view engine) {
    Json json{{"path", path_text(file.target.input)}, {"findings", Json::array()}, {"notes", file.notes}};
    for (const Finding& finding : file.findings) {
        json["findings"].push_back({{"code", problem_names[finding.code]},
                                    {"severity", severity_names[finding.severity]},
                                    {"title", finding.title},
                                    {"message", finding.message},
                                    {"fix", cure_text(finding, file.findings, file.target)}});
        const std::string setting = engine_advice(engine, finding.code);
        if (!setting.empty()) json["findings"].back()["engine_setting"] = setting;
    }
    if (!file.error.empty()) json["error"] = file.error;
    return json;
}

std::string fix_all_command(std::span<const Path> operands, const OptionValues& flags) {
    std::string command = "fringe fix";
    for (const Path& operand : operands) command += " " + path_word(operand);
    return fmt::format("{} -o fixed/{}", command, flag_words(flags));
}

int run_check(const Arguments& arguments) {
    const InputOptions options = parse_input_flags(arguments);
    const std::string engine = parse_engine_flag(arguments);
    const std::vector<Path> operands(arguments.operands.begin(), arguments.operands.end());
    const BleedOptions layout = parse_layout_flags(arguments);
    std::vector<PassedOver> skipped;
    const std::vector<FoundFile> found = find_images(operands, {}, &skipped);
    if (found.empty()) fail_for_no_images(operands[0], skipped);

    std::vector<Path> paths(found.size());
    std::ranges::transform(found, paths.begin(), &FoundFile::path);
    std::vector<CheckedFile> files(found.size());
    const std::vector<std::string> errors = run_batch(paths, [&](std::size_t i) {
        if (!found[i].error.empty()) throw Error(found[i].error);
        const ImageFile file = read_input(paths[i], options);
        files[i] = {.findings = diagnose(file, options, layout), .notes = file.notes};
    });
    const OptionValues flags = texture_flags(options, layout);
    const std::vector<Path> outputs = fixed_names(paths);
    for (std::size_t i = 0; i < files.size(); ++i) {
        files[i].target = {paths[i], outputs[i], flags};
        files[i].error = errors[i];
    }

    if (arguments.has("json")) {
        Json list = Json::array();
        for (const CheckedFile& file : files) list.push_back(to_json(file, engine));
        print_files_json(std::move(list), skipped);
    } else {
        print_check_report(files, skipped, fix_all_command(operands, flags), engine);
    }
    if (std::ranges::any_of(files, [](const CheckedFile& file) { return !file.error.empty(); }))
        return exit_failed;
    return std::ranges::any_of(files, &CheckedFile::warns) ? exit_warnings : exit_done;
}

}  // namespace

Command check_command() {
    std::vector<Flag> flags = input_flags();
    flags.insert(flags.begin(), {{"json", "", "Print the findings as JSON"}, engine_flag()});
    std::ranges::move(layout_flags(), std::back_inserter(flags));
    return {
        .name = "check",
        .summary = "Say what is wrong with textures, and what cures it",
        .operand_name = "FILE|DIR ...",
        .min_operands = 1,
        .max_operands = any_number,
        .flags = std::move(flags),
        .examples = {"fringe check palm.png", "fringe check textures --json"},
        .run = run_check,
    };
}

}  // namespace fringe
