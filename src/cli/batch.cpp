#include "cli/batch.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <map>
#include <mutex>

#include "codecs/file_format.h"
#include "core/error.h"
#include "core/parallel.h"
#include "core/terminal.h"
#include "core/text.h"

namespace fringe {
namespace {

constexpr double memory_budget = 1 << 30;

// The size of a file's decoded texels: from the header of a PNG or TGA, else a generous guess.
double decoded_size(const Path& path) {
    Bytes head = peek_file(path, 25);
    head.resize(25);
    const auto number = [&](int high, int low) { return 256.0 * head[high] + head[low]; };
    if (as_text(head).substr(12, 4) == "IHDR")
        return number(18, 19) * number(22, 23) * (head[24] == 16 ? 8 : 4);
    if (format_of_extension(path) == FileFormat::tga) return number(13, 12) * number(15, 14) * 4;
    return 100 * static_cast<double>(facts_of(path).size);
}

// How many files of this one's size may be open at once. A repair needs up to four times the texels' size.
int allowed_at_once(const Path& path) {
    const double fitting = memory_budget / (4 * decoded_size(path) + 1);
    return static_cast<int>(std::clamp<double>(fitting, 1, core_count()));
}

// On a terminal, one line that is rewritten; in a log, a line for each file.
class ProgressMeter {
public:
    explicit ProgressMeter(std::size_t total) : total_(total) {}

    void finished(const Path& file, const std::string& error) {
        const std::lock_guard lock(mutex_);
        ++done_;
        std::string text = line_.empty() ? "" : fmt::format("\r{:{}}\r", "", line_.size());
        if (!error.empty()) text += fmt::format("fringe: {}\n", error);
        if (terminal_) {
            line_ = done_ < total_ ? fmt::format("[{}/{}] {}%", done_, total_, 100 * done_ / total_) : "";
            text += line_;
        } else if (total_ > 1) {
            text += fmt::format("[{}/{}] {}\n", done_, total_, display_name(file));
        }
        write_error_stream(text);
    }

private:
    std::size_t total_;
    std::size_t done_ = 0;
    bool terminal_ = is_terminal(stderr);
    std::string line_;
    std::mutex mutex_;
};

std::string error_of(const Path& file, const std::function<void()>& work) {
    try {
        work();
        return {};
    } catch (const Error& error) {
        return valid_utf8(error.what());
    } catch (const std::bad_alloc&) {
        return display_name(file) + ": out of memory";
    } catch (const std::exception& error) {
        return fmt::format("{}: {}", display_name(file), printable(error.what()));
    }
}

}  // namespace

std::vector<std::string> run_batch(std::span<const Path> files,
                                   const std::function<void(std::size_t)>& task) {
    std::vector<std::string> errors(files.size());
    std::map<int, std::vector<std::size_t>> groups;
    for (std::size_t i = 0; i < files.size(); ++i) groups[allowed_at_once(files[i])].push_back(i);

    // Cores that get no file of their own help with the loops inside the others' files.
    ProgressMeter meter(files.size());
    for (const auto& group : groups) {
        const std::vector<std::size_t>& queue = group.second;
        std::atomic<std::size_t> taken = 0;
        parallel_for(group.first, 1, [&](int, int) {
            for (std::size_t i = taken++; i < queue.size(); i = taken++) {
                const std::size_t index = queue[i];
                errors[index] = error_of(files[index], [&] { task(index); });
                meter.finished(files[index], errors[index]);
            }
        });
    }
    return errors;
}

}  // namespace fringe
