#include "core/terminal.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>

#include "core/text.h"

namespace fringe {

void prepare_streams() {}

bool is_terminal(std::FILE* stream) {
    return isatty(fileno(stream)) != 0;
}

bool shows_color(std::FILE* stream) {
    const char* kind = std::getenv("TERM");
    return is_terminal(stream) && kind != nullptr && std::string_view(kind) != "dumb";
}

std::string shell_quote(std::string_view word) {
    constexpr std::string_view plain =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@";
    if (!word.empty() && word.find_first_not_of(plain) == std::string_view::npos) return std::string(word);
    // Bytes that cannot be shown need the $'\ooo' form, or the pasted command would name another file.
    const bool escaped = printable(word) != word;
    std::string result = escaped ? "$'" : "'";
    for (const char letter : word) {
        const auto byte = static_cast<unsigned char>(letter);
        if (escaped && (byte < 0x20 || byte >= 0x7F || letter == '\'' || letter == '\\')) {
            result += fmt::format("\\{:03o}", byte);
        } else if (letter == '\'') {
            result += "'\\''";
        } else {
            result += letter;
        }
    }
    return result + "'";
}

std::vector<std::string> expand_wildcards(const std::string& operand) {
    return {operand};
}

void leave_own_console() {}

void report_failure(const std::string& message) {
    write_error_stream("fringe: " + message + "\n");
}

void write_error_stream(const std::string& text) {
    std::fputs(text.c_str(), stderr);
}

}  // namespace fringe
