// Completion for bash, zsh and fish. Each script finds the command from the first words, as the parser does.
#include <fmt/format.h>

#include <algorithm>

#include "core/terminal.h"
#include "core/text.h"
#include "describe.h"

namespace fringe {
namespace {

using Words = std::vector<std::string>;

// A point in the tree of commands: the root, a group such as "probe", or a command.
struct Node {
    std::string name;
    const Command* command = nullptr;
    std::vector<std::pair<std::string, std::string>> children;  // a word and what it does
};

// Children come before their parents, so the first node that matches is the right one.
std::vector<Node> command_tree(Commands commands) {
    std::map<std::string, Node, std::greater<>> nodes;
    for (const Command& command : commands) {
        std::string name;
        for (const std::string_view word :
             command.name.empty() ? std::vector<std::string_view>() : split(command.name, ' ')) {
            auto& siblings = nodes[name].children;
            name += fmt::format("{}{}", name.empty() ? "" : " ", word);
            if (!nodes.try_emplace(name, Node{name}).second) continue;
            siblings.emplace_back(word, name == command.name ? command.summary : "");
        }
        nodes[name].command = &command;
    }
    std::vector<Node> tree;
    tree.reserve(nodes.size());
    for (const auto& [name, node] : nodes) tree.push_back(node);
    return tree;
}

std::span<const Flag> flags_of(const Node& node) {
    return node.command ? node.command->flags : std::span<const Flag>();
}

std::size_t depth_of(const Node& node) {
    return node.name.empty() ? 0 : split(node.name, ' ').size();
}

bool names_files(std::string_view value_name) {
    constexpr std::string_view signs[] = {"FILE", "DIR", "IMAGE", "SCREENSHOT", ".png", ".json"};
    return std::any_of(std::begin(signs), std::end(signs), [&](std::string_view sign) {
        return value_name.find(sign) != std::string_view::npos;
    });
}

bool takes_files(const Flag& flag) {
    return names_files(flag.value_name) || flag.help.find("image file") != std::string::npos;
}

bool takes_files(const Node& node) {
    return node.command && node.command->max_operands != 0 && names_files(node.command->operand_name);
}

// Matches the words after "fringe", each followed by a space.
std::string shell_pattern(const Node& node) {
    return node.name.empty() ? "*" : shell_quote(node.name + " ") + "*";
}

Words spellings(const Flag& flag) {
    Words names{"--" + flag.name};
    if (flag.letter != 0) names.push_back({'-', flag.letter});
    return names;
}

// Enough of a help text for one line of a menu.
std::string_view brief(std::string_view help) {
    return help.substr(0, std::min({help.find(": "), help.find("; "), help.find(". "), help.find('\n')}));
}

// The words, for a shell that will expand the list once more.
std::string word_list(const Words& words) {
    Words safe;
    for (const std::string& word : words) safe.push_back(escaped(word, " #:|&;()<>[]*?$'\"\\"));
    return join(safe, " ");
}

std::string bash_case(const Node& node) {
    Words flags;
    std::string values;
    for (const Flag& flag : flags_of(node)) {
        flags.push_back("--" + flag.name);
        if (flag.value_name.empty()) continue;
        values += fmt::format("            {}) offer={} files={} flags= ;;\n", join(spellings(flag), "|"),
                              shell_quote(word_list(flag.suggestions)), takes_files(flag) ? "yes" : "");
    }
    Words children;
    for (const auto& [word, summary] : node.children) children.push_back(word);
    std::string text = fmt::format("    {})\n        flags={} files={}\n", shell_pattern(node),
                                   shell_quote(join(flags, " ")), takes_files(node) ? "yes" : "");
    if (!children.empty()) {
        text += fmt::format("        ((COMP_CWORD == {})) && offer={}\n", depth_of(node) + 1,
                            shell_quote(join(children, " ")));
    }
    if (!values.empty()) text += fmt::format("        case $previous in\n{}        esac\n", values);
    return text + "        ;;\n";
}

std::string zsh_flag(const Flag& flag, const std::string& spelling) {
    std::string spec = (flag.repeats ? "*" : "") + spelling;
    if (!flag.value_name.empty()) spec += spelling.size() == 2 ? "+" : "=";
    spec += fmt::format("[{}]", escaped(brief(flag.help), "[]:\\"));
    if (flag.value_name.empty()) return spec;
    Words actions;
    if (!flag.suggestions.empty()) actions.push_back("compadd -- " + word_list(flag.suggestions));
    if (takes_files(flag)) actions.emplace_back("_files");
    const std::string action = actions.empty() ? " " : "{" + join(actions, "; ") + "}";
    return fmt::format("{}:{}:{}", spec, escaped(flag.value_name, ":"), action);
}

std::string zsh_case(const Node& node) {
    std::string text = fmt::format("{})\n", shell_pattern(node));
    if (depth_of(node) > 0)
        text += fmt::format("    shift {0} words && ((CURRENT -= {0}))\n", depth_of(node));
    if (!node.children.empty()) {
        text += "    local -a children=(\n";
        for (const auto& [word, summary] : node.children) {
            text +=
                fmt::format("        {}\n",
                            shell_quote(summary.empty() ? word : fmt::format("{}:{}", word, brief(summary))));
        }
        text += "    )\n    ((CURRENT == 2)) && _describe command children && result=0\n";
    }
    if (node.command) {
        text += "    _arguments -S";
        for (const Flag& flag : flags_of(node)) {
            for (const std::string& name : spellings(flag))
                text += " \\\n        " + shell_quote(zsh_flag(flag, name));
        }
        text += takes_files(node) ? " '*:file:_files' && result=0\n" : " '*:operand: ' && result=0\n";
    }
    return text + "    ;;\n";
}

std::string fish_quote(std::string_view text) {
    return "'" + escaped(text, "'\\") + "'";
}

std::string fish_lines(const Node& node) {
    const std::string start = fmt::format("complete -c fringe -n \"__fringe_in '{}'\"", node.name);
    std::string text = takes_files(node) ? start + " -F\n" : "";
    for (const auto& [word, summary] : node.children) {
        text += fmt::format("{} -n 'test (count (commandline -opc)) = {}' -a {} -d {}\n", start,
                            depth_of(node) + 1, word, fish_quote(brief(summary)));
    }
    for (const Flag& flag : flags_of(node)) {
        text += fmt::format("{} -l {}", start, flag.name);
        if (flag.letter != 0) text += fmt::format(" -s {}", flag.letter);
        if (!flag.value_name.empty()) {
            text += takes_files(flag) ? " -rF" : " -x";
            if (!flag.suggestions.empty()) text += " -a " + fish_quote(word_list(flag.suggestions));
        }
        text += fmt::format(" -d {}\n", fish_quote(brief(flag.help)));
    }
    return text;
}

constexpr std::string_view bash_script = R"(# bash completion for fringe
_fringe() {{
    local word=$2 previous=$3 offer= flags= files=
    # Readline splits --flag=value at the sign.
    [[ $previous == = ]] && previous=${{COMP_WORDS[COMP_CWORD - 2]}}
    case "${{COMP_WORDS[*]:1:COMP_CWORD-1}} " in
{}    esac
    [[ $word == -* ]] && offer=$flags files=
    mapfile -t COMPREPLY < <(compgen -W "$offer" -- "$word"; [[ $files ]] && compgen -f -- "$word")
}}
complete -o filenames -F _fringe fringe
)";

constexpr std::string_view zsh_script = R"(#compdef fringe
local result=1
case "${{words[2,CURRENT-1]}} " in
{}esac
return result
)";

constexpr std::string_view fish_script = R"(# fish completion for fringe
function __fringe_in --argument-names wanted
    set -l typed (commandline -opc)
    for name in {}
        if string match -q -- "$name *" "$typed[2..] "
            test "$name" = "$wanted"
            return
        end
    end
    test -z "$wanted"
end
complete -c fringe -f
{})";

}  // namespace

std::string bash_completion(Commands commands) {
    std::string cases;
    for (const Node& node : command_tree(commands)) cases += bash_case(node);
    return fmt::format(bash_script, cases);
}

std::string zsh_completion(Commands commands) {
    std::string cases;
    for (const Node& node : command_tree(commands)) cases += zsh_case(node);
    return fmt::format(zsh_script, cases);
}

std::string fish_completion(Commands commands) {
    Words names;
    std::string lines;
    for (const Node& node : command_tree(commands)) {
        if (!node.name.empty()) names.push_back(fish_quote(node.name));
        lines += fish_lines(node);
    }
    return fmt::format(fish_script, join(names, " "), lines);
}

}  // namespace fringe
