#include "core/terminal.h"

#include <fcntl.h>
#include <io.h>

#include <array>

#include "core/error.h"
#include "core/file_system.h"
#include "core/naming_errors.h"
#include "core/system_calls.h"
#include "core/text.h"
#include "core/windows/win32.h"

// The C library would expand patterns in the values of flags too, and never inside quotes.
extern "C" {
int _dowildcard = 0;
}

namespace fringe {
namespace {

bool nobody_reads_errors = false;

HANDLE handle_of(std::FILE* stream) {
    return GetStdHandle(stream == stdout ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
}

// FindFirstFile would match short names too, so that *.tif found leaf.tiff.
bool matches(std::wstring_view name, std::wstring_view pattern) {
    if (pattern.empty()) return name.empty();
    if (pattern[0] == '*')
        return matches(name, pattern.substr(1)) || (!name.empty() && matches(name.substr(1), pattern));
    return !name.empty() && (pattern[0] == '?' || pattern[0] == name[0]) &&
           matches(name.substr(1), pattern.substr(1));
}

void add_matches(const std::string& pattern, std::size_t start, std::vector<std::string>& found) {
    const std::size_t wild = pattern.find_first_of("*?", start);
    if (wild == std::string::npos) {
        if (is_taken(pattern)) found.push_back(pattern);
        return;
    }
    const std::string folder = pattern.substr(0, pattern.find_last_of("/:", wild) + 1);
    const std::string rest = pattern.substr(std::min(pattern.find('/', wild), pattern.size()));
    const std::wstring part =
        win32::folded(widen(pattern.substr(folder.size(), pattern.size() - folder.size() - rest.size())));
    if (!is_folder(folder + ".")) return;
    try {
        for (const FolderEntry& entry : entries_of(folder + ".")) {
            const std::wstring name = win32::folded(entry.name.native());
            if ((name[0] == '.' && part[0] != '.') || !matches(name, part)) continue;
            const std::string reached = folder + path_text(entry.name);
            add_matches(reached + rest, reached.size(), found);
        }
    } catch (const std::system_error& error) {
        fail("{}: cannot list: {}", printable(folder + "."), error.code().message());
    }
}

}  // namespace

void prepare_streams() {
    for (std::FILE* stream : {stdout, stderr}) {
        // With no console the number is negative, which the C library takes for a fatal mistake.
        if (_fileno(stream) >= 0) _setmode(_fileno(stream), _O_BINARY);
    }
    std::setvbuf(stderr, nullptr, _IONBF, 0);
}

// _isatty is true of NUL as well.
bool is_terminal(std::FILE* stream) {
    DWORD mode = 0;
    return GetConsoleMode(handle_of(stream), &mode) != 0;
}

bool shows_color(std::FILE* stream) {
    DWORD mode = 0;
    return GetConsoleMode(handle_of(stream), &mode) &&
           SetConsoleMode(handle_of(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

// Double quotes suit both cmd and PowerShell. What PowerShell would act on inside them gets its backtick:
// in cmd such a name is then not found, but in neither does it run.
std::string shell_quote(std::string_view word) {
    constexpr std::string_view plain =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=./:";
    if (!word.empty() && word.find_first_not_of(plain) == std::string_view::npos) return std::string(word);
    std::u32string quoted = U"\"";
    for (const char32_t letter : decode_utf8(printable(word))) {
        if (std::u32string_view(U"$`“”„").find(letter) != std::u32string_view::npos) quoted += '`';
        quoted.append(letter == '"' ? 2 : 1, letter);
    }
    return encode_utf8(quoted) + '"';
}

// No name on Windows holds * or ?, so quotes need not turn them off.
std::vector<std::string> expand_wildcards(const std::string& operand) {
    std::string pattern = path_text(operand);
    // "my art\" arrives as my art", with all that followed it on the line.
    if (!pattern.empty() && pattern.find('"') == pattern.size() - 1) pattern.back() = '/';
    if (pattern.find('"') != std::string::npos)
        naming_errors(printable(operand), [&] { system_calls::check_name(pattern); });
    const std::size_t start = pattern.starts_with("//?/") ? 4 : 0;
    if (pattern.find_first_of("*?", start) == std::string::npos) return {pattern};
    std::vector<std::string> found;
    add_matches(pattern, start, found);
    if (found.empty()) fail("{}: no file matches", printable(operand));
    return found;
}

// A console takes UTF-16 whatever its code page is. fmt::print does the same.
void write_error_stream(const std::string& text) {
    const std::wstring wide = widen(text);
    DWORD written = 0;
    if (!is_terminal(stderr) ||
        !WriteConsoleW(handle_of(stderr), wide.data(), static_cast<DWORD>(wide.size()), &written, nullptr))
        std::fputs(text.c_str(), stderr);
}

// From Windows 11 24H2 on, the manifest keeps such a console from opening at all.
void leave_own_console() {
    std::array<DWORD, 2> users{};
    const bool alone = is_terminal(stderr) && GetConsoleProcessList(users.data(), 2) == 1;
    nobody_reads_errors = alone || GetFileType(handle_of(stderr)) == FILE_TYPE_UNKNOWN;
    if (!nobody_reads_errors) return;
    // Notes are still printed, and must go somewhere.
    for (std::FILE* stream : {stdout, stderr}) std::freopen("NUL", "wb", stream);
    if (alone) FreeConsole();
}

void report_failure(const std::string& message) {
    if (!nobody_reads_errors) return write_error_stream("fringe: " + message + "\n");
    MessageBoxW(nullptr, widen(message).c_str(), L"Fringe", MB_ICONERROR | MB_SETFOREGROUND);
}

}  // namespace fringe
