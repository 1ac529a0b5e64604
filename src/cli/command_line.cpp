#include "cli/command_line.h"

#include <fmt/format.h>
#include <CLI/CLI.hpp>

#include <cstdio>
#include <new>
#include <sstream>

#include "cli/command.h"
#include "core/error.h"
#include "core/platform.h"
#include "core/resources.h"
#include "core/terminal.h"
#include "core/text.h"

namespace fringe {
namespace {

using Words = std::vector<std::string>;

std::string invocation(const Command& command) {
    return command.name.empty() ? "fringe" : "fringe " + command.name;
}

// Removes the command's name from the front of `words`. Anything else is for the viewer.
const Command& take_command(const std::vector<Command>& commands, Words& words) {
    Words siblings;
    for (const Command& command : commands) {
        if (command.name.empty()) continue;
        const std::vector<std::string_view> name = split(command.name, ' ');
        if (words.size() >= name.size() && std::equal(name.begin(), name.end(), words.begin())) {
            words.erase(words.begin(), words.begin() + static_cast<std::ptrdiff_t>(name.size()));
            return command;
        }
        if (!words.empty() && words[0] == name[0]) siblings.push_back("'" + invocation(command) + "'");
    }
    if (!siblings.empty()) fail("use {}", join(siblings, " or "));
    return *std::ranges::find(commands, "", &Command::name);
}

std::string help_footer(const Command& command, const std::vector<Command>& commands) {
    std::string footer;
    if (command.name.empty()) {
        footer += "Commands (each has its own --help):\n";
        for (const Command& other : commands) {
            if (!other.name.empty()) footer += fmt::format("  {:<12}{}\n", other.name, other.summary);
        }
        footer += "\n";
    }
    if (!command.examples.empty()) footer += "Examples:\n  " + join(command.examples, "\n  ");
    return footer;
}

CLI::Option* add_flag(CLI::App& parser, const Flag& flag) {
    const std::string names = (flag.letter != 0 ? fmt::format("-{},--", flag.letter) : "--") + flag.name;
    if (flag.value_name.empty()) return parser.add_flag(names, flag.help)->disable_flag_override();
    CLI::Option* option = parser.add_option(names, flag.help)->type_name(flag.value_name);
    return option->multi_option_policy(flag.repeats ? CLI::MultiOptionPolicy::TakeAll
                                                    : CLI::MultiOptionPolicy::Throw);
}

void refuse_unknown_flags(const Command& command, const Words& leftovers) {
    Words valid{"--help"};
    for (const Flag& flag : command.flags) valid.push_back("--" + flag.name);
    for (const std::string& word : leftovers) {
        if (word == "--") return;
        if (word.size() > 1 && word[0] == '-') fail("{}", unknown_word("flag", split(word, '=')[0], valid));
    }
}

Words operands_from(const Command& command, Words leftovers) {
    refuse_unknown_flags(command, leftovers);
    const auto separator = std::find(leftovers.begin(), leftovers.end(), "--");
    if (separator != leftovers.end()) leftovers.erase(separator);
    Words operands;
    for (const std::string& word : leftovers)
        std::ranges::move(expand_wildcards(word), std::back_inserter(operands));
    return operands;
}

void check_operand_count(const Command& command, const Words& operands) {
    const auto count = static_cast<int>(operands.size());
    if (count < command.min_operands) {
        fail("{} is missing; see '{} --help'", command.operand_name, invocation(command));
    }
    if (command.max_operands != any_number && count > command.max_operands) {
        fail("unexpected '{}'; see '{} --help'", printable(operands.back()), invocation(command));
    }
}

int parse_and_run(Words words) {
    if (words.size() == 1 && words[0] == "--version") {
        fmt::print("fringe {}\n", version());
        return exit_done;
    }
    if (on_windows) std::ranges::replace(words, "/?", "--help");
    const std::vector<Command> commands = all_commands();
    const Command& command = take_command(commands, words);
    if (command.name.empty()) leave_own_console();

    CLI::App parser(command.summary, fmt::format("{} {}", invocation(command), command.operand_name));
    parser.footer(help_footer(command, commands));
    parser.allow_windows_style_options(false);
    // Operands are taken as leftovers: a CLI11 positional would split a file named "[a,b]".
    parser.allow_extras();
    if (command.name.empty()) parser.set_version_flag("--version", fmt::format("fringe {}", version()));
    std::vector<CLI::Option*> options;
    options.reserve(command.flags.size());
    for (const Flag& flag : command.flags) options.push_back(add_flag(parser, flag));

    try {
        std::reverse(words.begin(), words.end());
        parser.parse(words);
    } catch (const CLI::Success& request) {
        std::ostringstream help;
        const int status = parser.exit(request, help);
        fmt::print("{}", help.str());  // which, unlike std::cout, speaks Unicode to a Windows console
        return status;
    } catch (const CLI::ParseError& error) {
        fail("{}; see '{} --help'", printable(error.what()), invocation(command));
    }

    Arguments arguments{.operands = operands_from(command, parser.remaining())};
    check_operand_count(command, arguments.operands);
    for (std::size_t i = 0; i < options.size(); ++i) {
        if (options[i]->count() == 0) continue;
        const Flag& flag = command.flags[i];
        if (options[i]->count() > 1 && !flag.repeats && !flag.value_name.empty()) {
            fail("--{} was given more than once", flag.name);
        }
        arguments.flags[flag.name] = options[i]->results();
    }
    return command.run(arguments);
}

}  // namespace

int run_command_line(int argc, char** argv) {
    prepare_streams();
    try {
        const int status = parse_and_run(Words(argv + 1, argv + argc));
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) fail("cannot write to standard output");
        return status;
    } catch (const std::bad_alloc&) {
        report_failure("out of memory");
    } catch (const std::exception& error) {
        report_failure(valid_utf8(error.what()));
    }
    return exit_failed;
}

}  // namespace fringe
