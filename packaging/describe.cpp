// fringe_describe FOLDER: writes the man page and the shell completions there.
#include "describe.h"

#include <cstdio>

#include "core/files.h"

namespace fringe {

std::string escaped(std::string_view text, std::string_view special) {
    std::string result;
    for (const char letter : text) {
        if (special.find(letter) != std::string_view::npos) result += '\\';
        result += letter;
    }
    return result;
}

namespace {

void describe(const Path& folder) {
    std::vector<Command> commands = all_commands();
    for (Command& command : commands) {
        if (command.name.empty()) command.flags.push_back({"version", "", "Print the version"});
        command.flags.push_back({.name = "help", .help = "Print the flags and examples", .letter = 'h'});
    }
    write_file(folder / "fringe.1", as_bytes(man_page(commands)));
    write_file(folder / "fringe.bash", as_bytes(bash_completion(commands)));
    write_file(folder / "_fringe", as_bytes(zsh_completion(commands)));
    write_file(folder / "fringe.fish", as_bytes(fish_completion(commands)));
}

}  // namespace
}  // namespace fringe

int main(int argc, char** argv) {
    try {
        fringe::describe(argc > 1 ? argv[1] : ".");
        return fringe::exit_done;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return fringe::exit_failed;
    }
}
