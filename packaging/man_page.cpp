#include <fmt/format.h>

#include "codecs/image_file.h"
#include "core/resources.h"
#include "core/text.h"
#include "describe.h"

namespace fringe {
namespace {

// Text that roff prints as it stands, so that commands can be copied from the page.
std::string roff(std::string_view text) {
    std::string result = text.starts_with('.') ? "\\&" : "";
    for (const char32_t code : decode_utf8(text)) {
        switch (code) {
            case '\\': result += "\\e"; break;
            case '-': result += "\\-"; break;
            case '\'': result += "\\(aq"; break;
            case '"': result += "\\(dq"; break;
            case '\n': result += ' '; break;
            default:
                result += code < 0x80 ? std::string(1, static_cast<char>(code))
                                      : fmt::format("\\[u{:04X}]", static_cast<unsigned>(code));
        }
    }
    return result;
}

std::string invocation(const Command& command) {
    return command.name.empty() ? "fringe" : "fringe " + command.name;
}

std::string synopsis(const Command& command) {
    std::string operands;
    if (command.max_operands != 0) {
        const bool several =
            command.max_operands != 1 && command.operand_name.find("...") == std::string::npos;
        operands = fmt::format("\\fI{}\\fR{}", roff(command.operand_name), several ? " ..." : "");
        if (command.min_operands == 0 && !command.operand_name.starts_with('['))
            operands = "[" + operands + "]";
        operands += " ";
    }
    return fmt::format("\\fB{}\\fR {}[\\fIflags\\fR]\n", roff(invocation(command)), operands);
}

std::string flag_entry(const Flag& flag) {
    const std::string letter = flag.letter != 0 ? fmt::format("\\fB\\-{}\\fR, ", flag.letter) : "";
    const std::string value =
        flag.value_name.empty() ? "" : fmt::format(" \\fI{}\\fR", roff(flag.value_name));
    return fmt::format(".TP\n{}\\fB\\-\\-{}\\fR{}\n{}\n", letter, roff(flag.name), value, roff(flag.help));
}

// The earlier command that has this very flag, if any.
const Command* first_with(const Flag& flag, Commands earlier) {
    for (const Command& command : earlier) {
        for (const Flag& other : command.flags) {
            if (other.name == flag.name && other.help == flag.help) return &command;
        }
    }
    return nullptr;
}

std::string command_section(const Command& command, Commands earlier) {
    constexpr std::size_t few_flags = 4;  // so few are easier to read again than to look up
    std::string text = fmt::format(".SS {}\n{}\n", roff(invocation(command)), roff(command.summary));
    std::map<const Command*, std::vector<std::string>> repeated;
    for (const Flag& flag : command.flags) {
        if (flag.name == "help") continue;
        const Command* first = command.flags.size() > few_flags ? first_with(flag, earlier) : nullptr;
        if (first) {
            repeated[first].push_back(fmt::format("\\fB\\-\\-{}\\fR", roff(flag.name)));
        } else {
            text += flag_entry(flag);
        }
    }
    for (const auto& [first, flags] : repeated) {
        text += fmt::format(".PP\nAs for \\fB{}\\fR: {}.\n", roff(invocation(*first)), join(flags, ", "));
    }
    if (command.examples.empty()) return text;
    text += ".PP\nExamples:\n.RS 4\n.EX\n";
    for (const std::string& example : command.examples) text += roff(example) + "\n";
    return text + ".EE\n.RE\n";
}

constexpr std::string_view opening = R"(.TH FRINGE 1 "" "Fringe {}" "User Commands"
.nr HY 0
.nh
.ad l
.SH NAME
fringe \- show why a cutout has a halo, and remove it
.SH SYNOPSIS
.nf
{}.fi
.SH DESCRIPTION
Fringe draws an alpha texture in several panes, each through a different OpenGL pipeline,
measures each against a reference, names the cause of a halo, and repairs the texture.
With no command it opens the viewer.
.PP
A pane is written \fIPRESET\fR[,\fIkey\fR=\fIvalue\fR...], for example \fBnaive,bleed=1,filter=nearest\fR.
\fBfringe list\fR prints the presets, keys and values.
.PP
Images may be PNG, TGA, JPEG, EXR, Radiance HDR, PSD, TIFF, WebP, BMP or GIF, up to {} texels on a side.
Results go to standard output; messages and progress go to standard error.
.SH COMMANDS
Each also takes \fB\-h\fR or \fB\-\-help\fR.
)";

constexpr std::string_view closing = R"(.SH EXIT STATUS
.TP
.B {}
Done.
.TP
.B {}
\fBfringe check\fR has warnings, or \fBfringe doctor\fR finds a fault.
.TP
.B {}
Wrong usage, or a file could not be read or written.
.SH SEE ALSO
The manual, in \fIshare/doc/fringe\fR under the prefix that Fringe is installed in.
)";

}  // namespace

std::string man_page(Commands commands) {
    std::string synopses;
    std::string sections;
    for (std::size_t i = 0; i < commands.size(); ++i) {
        synopses += synopsis(commands[i]);
        sections += command_section(commands[i], commands.first(i));
    }
    return fmt::format(opening, version(), synopses, max_image_side) + sections +
           fmt::format(closing, exit_done, exit_warnings, exit_failed);
}

}  // namespace fringe
