#include "cli/check_report.h"

#include <algorithm>

#include "check/common_notes.h"
#include "cli/skipped.h"
#include "core/terminal.h"
#include "pipeline/engines/engines.h"

namespace fringe {
namespace {

constexpr std::size_t line_width = 80;
constexpr std::string_view indent = "           ";

enum class Ink { bold = 1, dim = 2, green = 32, yellow = 33, cyan = 36 };

std::string inked(Ink ink, std::string_view text) {
    static const char* const refusal = std::getenv("NO_COLOR");
    static const bool in_color = (refusal == nullptr || *refusal == '\0') && shows_color(stdout);
    return in_color ? fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(ink), text) : std::string(text);
}

// Later lines are indented; the caller has indented the first.
std::string wrapped(const std::string& text) {
    std::string lines;
    std::size_t column = indent.size();
    for (const std::string_view word : split(text, ' ')) {
        if (!lines.empty()) {
            const bool fits = column + 1 + word.size() <= line_width;
            lines += fits ? " " : fmt::format("\n{}", indent);
            column = fits ? column + 1 : indent.size();
        }
        lines += word;
        column += word.size();
    }
    return lines;
}

void print_engine_advice(std::string_view engine, Problem code) {
    const std::string setting = engine_advice(engine, code);
    if (setting.empty()) return;
    fmt::print("   {}  {}\n", inked(Ink::green, "engine"),
               wrapped(find_engine(engine)->title + ": " + setting));
}

bool is_common(const Finding& finding, std::span<const CommonNote> common) {
    return std::ranges::any_of(common, [&](const CommonNote& note) { return note.covers(finding); });
}

bool takes_one_line(const CheckedFile& file, std::span<const CommonNote> common) {
    return std::ranges::all_of(file.findings,
                               [&](const Finding& finding) { return is_common(finding, common); });
}

void print_common_note(const CommonNote& note, std::size_t files, std::string_view engine) {
    fmt::print("{} of {} files: {} {} {}\n", note.files, files, inked(Ink::bold, note.title + "."),
               note.advice.empty() ? "Check one alone for its cure." : note.advice,
               inked(Ink::dim, fmt::format("[{}]", problem_names[note.code])));
    print_engine_advice(engine, note.code);
}

void print_finding(const Finding& finding, const CheckedFile& file, std::string_view engine) {
    const Ink ink = finding.severity == Severity::warning ? Ink::yellow : Ink::cyan;
    fmt::print("  {}  {} {}\n", inked(ink, fmt::format("{:7}", severity_names[finding.severity])),
               inked(Ink::bold, finding.title),
               inked(Ink::dim, fmt::format("[{}]", problem_names[finding.code])));
    fmt::print("{}{}\n", indent, wrapped(printable(finding.message)));
    // A command stays on one line, to be pasted.
    const std::string fix = printable(cure_text(finding, file.findings, file.target));
    fmt::print("      {}  {}\n", inked(Ink::green, "fix"), finding.cure.advice.empty() ? fix : wrapped(fix));
    print_engine_advice(engine, finding.code);
}

void print_file(const CheckedFile& file, std::span<const CommonNote> common, std::string_view engine) {
    std::string heading = inked(Ink::bold, display_name(file.target.input));
    if (file.findings.empty()) heading += ": " + inked(Ink::green, "ok");
    if (file.guide && file.guide->role != MapRole::unknown)
        heading += inked(Ink::dim, fmt::format(" ({})", map_role_names[file.guide->role]));
    for (const Finding& finding : file.findings) {
        if (is_common(finding, common))
            heading += inked(Ink::dim, fmt::format(" [{}]", problem_names[finding.code]));
    }
    fmt::print("{}\n", heading);
    if (file.model) {
        for (const auto& [label, line] : list_model(*file.model))
            fmt::print(" {}  {}\n", inked(Ink::dim, fmt::format("{:>8}", label)), wrapped(line));
    }
    for (const Finding& finding : file.findings) {
        if (!is_common(finding, common)) print_finding(finding, file, engine);
    }
    for (const std::string& note : file.notes)
        fmt::print("  {}  {}\n", inked(Ink::dim, "as read"), wrapped(printable(note)));
}

void print_summary(std::span<const CheckedFile> files, std::span<const PassedOver> skipped,
                   std::string_view fix_all) {
    const auto warned = std::ranges::count_if(files, &CheckedFile::warns);
    const auto failed =
        std::ranges::count_if(files, [](const CheckedFile& file) { return !file.error.empty(); });
    const auto noted =
        std::ranges::count_if(files, [](const CheckedFile& file) { return !file.findings.empty(); }) - warned;
    fmt::print("\n{} files: {} with warnings, {} with notes only, {} ok{}{}\n", files.size() + skipped.size(),
               warned, noted, std::ssize(files) - warned - noted - failed,
               failed > 0 ? fmt::format(", {} unreadable", failed) : "", skipped_count(skipped));
    if (warned > 1) fmt::print("To cure every warning, in copies: {}\n", printable(fix_all));
}

}  // namespace

void print_check_report(std::span<const CheckedFile> files, std::span<const PassedOver> skipped,
                        std::string_view fix_all, std::string_view check_sets, std::string_view engine) {
    std::vector<std::span<const Finding>> findings;
    for (const CheckedFile& file : files) {
        if (file.error.empty()) findings.emplace_back(file.findings);
    }
    const std::vector<CommonNote> common = common_notes(findings);
    const CheckedFile* previous = nullptr;
    for (const CheckedFile& file : files) {
        if (!file.error.empty()) continue;
        if (previous && !(takes_one_line(*previous, common) && takes_one_line(file, common)))
            fmt::print("\n");
        print_file(file, common, engine);
        previous = &file;
    }
    if (!common.empty()) fmt::print("\n");
    for (const CommonNote& note : common) print_common_note(note, findings.size(), engine);
    if (previous && !skipped.empty()) fmt::print("\n");
    print_skipped(skipped);
    if (files.size() + skipped.size() > 1) print_summary(files, skipped, fix_all);
    if (!check_sets.empty())
        fmt::print("To judge texture sets under their masks: {}\n", printable(check_sets));
}

}  // namespace fringe
