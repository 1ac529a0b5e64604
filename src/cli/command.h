// Commands as data. The parser, --help, the man page and shell completion all read this description.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fringe {

inline constexpr int exit_done = 0;
inline constexpr int exit_warnings = 1;
inline constexpr int exit_failed = 2;

struct Flag {
    std::string name;        // without dashes
    std::string value_name;  // "FILE", "WxH"; empty for a switch
    std::string help;
    std::vector<std::string> suggestions;  // for shell completion; the command checks the value
    char letter = 0;
    bool repeats = false;
};

struct Arguments {
    std::vector<std::string> operands;
    std::map<std::string, std::vector<std::string>, std::less<>> flags;  // only those given

    bool has(std::string_view flag) const { return flags.contains(flag); }
    std::vector<std::string> values(std::string_view flag) const {
        const auto found = flags.find(flag);
        return found == flags.end() ? std::vector<std::string>() : found->second;
    }
    std::optional<std::string> value(std::string_view flag) const {
        const std::vector<std::string> given = values(flag);
        return given.empty() ? std::nullopt : std::optional(given.back());
    }
};

inline constexpr int any_number = -1;

struct Command {
    std::string name;  // "fix", "probe read"; empty for the viewer
    std::string summary;
    std::string operand_name;  // "FILE|DIR"
    int min_operands = 0;
    int max_operands = 0;  // or any_number
    std::vector<Flag> flags;
    std::vector<std::string> examples;
    // Returns the exit status. A thrown Error is printed and exits with exit_failed.
    std::function<int(const Arguments&)> run;
};

Command view_command();
Command render_command();
Command check_command();
Command fix_command();
Command explain_command();
Command code_command();
Command probe_card_command();
Command probe_read_command();
Command list_command();
Command doctor_command();

// In the order of --help.
inline std::vector<Command> all_commands() {
    return {view_command(), render_command(),     check_command(),      fix_command(),  explain_command(),
            code_command(), probe_card_command(), probe_read_command(), list_command(), doctor_command()};
}

}  // namespace fringe
