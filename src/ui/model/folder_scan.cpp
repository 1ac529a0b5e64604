#include "ui/model/folder_scan.h"

#include <algorithm>

#include "document/loading/samples.h"
#include "ui/model/examination.h"
#include "ui/model/texel_view.h"

namespace fringe::ui {
namespace {

// Null for a file that cannot be read; its summary says why.
FolderScan::Thumbnail thumbnail_of(const TextureSource& source, Size size) {
    try {
        const auto image = std::make_shared<const StraightImage>(to_cutout(read_source(source)).color);
        return std::make_shared<Image8>(view_texels(texels_of(image), {}, size, TexelChannels::composite));
    } catch (const std::exception&) {
        return nullptr;
    }
}

FileSummary summary_of(const TextureSource& source, const FileFacts& stamp) {
    try {
        const ImageFile file = read_source(source);
        return {describe_file(file),
                {width_of(file.samples), height_of(file.samples)},
                stamp.modified,
                findings_of(source, file)};
    } catch (const std::exception& error) {
        return {.modified = stamp.modified, .error = describe(error)};
    }
}

}  // namespace

FolderScan::FolderScan(std::function<void()> wake, std::size_t budget)
    : wake_(std::move(wake)), budget_(budget), thread_([this] { run(); }) {}

FolderScan::~FolderScan() {
    {
        const std::lock_guard lock(mutex_);
        stopping_ = true;
    }
    changed_.notify_one();
    thread_.join();
}

void FolderScan::open(std::span<const FoundFile> files, const TextureSource& reading) {
    const std::lock_guard lock(mutex_);
    files_.clear();
    for (const FoundFile& file : files) files_.push_back({file.path});
    reading_ = reading;
    focus_ = {};
    ++opening_;
    first_unexamined_ = left_to_recheck_ = 0;
    kept_.clear();
    news_.clear();
}

void FolderScan::set_focus(Focus focus) {
    const std::lock_guard lock(mutex_);
    if (focus == focus_) return;
    if (focus.picture != focus_.picture) {
        for (const std::size_t file : kept_) files_[file].pictured = false;
    }
    focus_ = std::move(focus);
    changed_.notify_one();
}

void FolderScan::recheck() {
    const std::lock_guard lock(mutex_);
    left_to_recheck_ = files_.size();
    changed_.notify_one();
}

FolderScan::News FolderScan::take_news() {
    const std::lock_guard lock(mutex_);
    return std::exchange(news_, {});
}

FolderScan::Thumbnail FolderScan::picture(std::size_t file) const {
    const std::lock_guard lock(mutex_);
    return files_[file].picture;
}

bool FolderScan::idle() const {
    const std::lock_guard lock(mutex_);
    return !busy_ && news_.empty() && !next_task();
}

std::optional<FolderScan::Task> FolderScan::next_task() const {
    if (left_to_recheck_ > 0) return Task{Step::restamp, left_to_recheck_ - 1};
    for (const std::size_t file : focus_.in_sight) {
        if (!files_[file].pictured) return Task{Step::picture, file};
    }
    if (!focus_.examining) return std::nullopt;
    for (const std::size_t file : focus_.in_sight) {
        if (!files_[file].examined) return Task{Step::examine, file};
    }
    if (first_unexamined_ < files_.size()) return Task{Step::examine, first_unexamined_};
    return std::nullopt;
}

void FolderScan::keep_picture(std::size_t file, Thumbnail picture) {
    std::erase(kept_, file);
    kept_.push_back(file);
    files_[file].picture = std::move(picture);
    files_[file].pictured = true;
    const std::size_t each = std::max<std::size_t>(focus_.picture.area(), 1) * sizeof(Rgba8);
    while (kept_.size() > budget_ / each + focus_.in_sight.size()) {
        const auto oldest = std::ranges::find_if(
            kept_, [&](std::size_t kept) { return std::ranges::count(focus_.in_sight, kept) == 0; });
        files_[*oldest].picture.reset();
        files_[*oldest].pictured = false;
        kept_.erase(oldest);
    }
}

void FolderScan::perform(Task task, std::unique_lock<std::mutex>& lock) {
    const int opening = opening_;
    const Size size = focus_.picture;
    TextureSource source = reading_;
    source.path = files_[task.file].path;
    lock.unlock();
    // Stamped before reading, so that a write during the read is seen the next time.
    const FileFacts stamp = facts_of(source.path);
    Thumbnail picture = task.step == Step::picture ? thumbnail_of(source, size) : nullptr;
    FileSummary summary = task.step == Step::examine ? summary_of(source, stamp) : FileSummary();
    lock.lock();
    if (opening != opening_) return;

    File& file = files_[task.file];
    if (std::exchange(file.stamp, stamp) != stamp) {
        file.pictured = file.examined = false;
        first_unexamined_ = std::min(first_unexamined_, task.file);
    }
    if (task.step == Step::picture && size == focus_.picture) keep_picture(task.file, std::move(picture));
    if (task.step == Step::examine) {
        file.examined = true;
        news_.emplace_back(task.file, std::move(summary));
    }
    while (first_unexamined_ < files_.size() && files_[first_unexamined_].examined) ++first_unexamined_;
}

void FolderScan::run() {
    using Clock = std::chrono::steady_clock;
    using namespace std::chrono_literals;
    Clock::time_point woken;
    Clock::time_point watched;
    std::unique_lock lock(mutex_);
    while (!stopping_) {
        if (Clock::now() >= watched + 1s) {
            for (std::size_t i = 0; i < focus_.in_sight.size(); ++i)
                perform({Step::restamp, focus_.in_sight[i]}, lock);
            watched = Clock::now();
        } else if (const std::optional<Task> task = next_task()) {
            busy_ = true;
            if (task->step == Step::restamp) --left_to_recheck_;
            perform(*task, lock);
            busy_ = false;
            // A frame for each small file would cost more than reading it.
            if (next_task() && Clock::now() < woken + (task->step == Step::picture ? 40ms : 200ms)) continue;
            woken = Clock::now();
            wake_();
        } else {
            focus_.in_sight.empty() ? changed_.wait(lock) : void(changed_.wait_until(lock, watched + 1s));
        }
    }
}

}  // namespace fringe::ui
