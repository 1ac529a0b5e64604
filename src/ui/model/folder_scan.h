// Reads a folder's files on a thread of its own: pictures of those in sight, then their findings, then the
// findings of the rest. No call waits for the disk.
#pragma once

#include <chrono>

#include "document/scene.h"
#include "ui/model/catalog.h"
#include "ui/model/worker.h"

namespace fringe::ui {

class FolderScan {
public:
    using Thumbnail = std::shared_ptr<const Image8>;
    using News = std::vector<std::pair<std::size_t, FileSummary>>;

    struct Focus {
        std::vector<std::size_t> in_sight;  // these are also read again when they change on disk
        Size picture;
        bool examining = false;

        bool operator==(const Focus&) const = default;
    };

    // `wake` runs on the thread. Pictures that are out of sight are kept up to `budget` bytes.
    explicit FolderScan(std::function<void()> wake, std::size_t budget = 32 << 20);
    ~FolderScan();

    // `reading` says how each file is read.
    void open(std::span<const FoundFile> files, const TextureSource& reading);
    void set_focus(Focus focus);
    void recheck();  // whatever has changed on disk is read again

    News take_news();
    Thumbnail picture(std::size_t file) const;  // null if there is none yet
    bool idle() const;

private:
    enum class Step { picture, examine, restamp };
    struct Task {
        Step step{};
        std::size_t file = 0;
    };
    struct File {
        Path path;
        FileFacts stamp;
        Thumbnail picture;
        bool pictured = false;  // these two are as of the stamp
        bool examined = false;
    };

    // All with the lock held.
    std::optional<Task> next_task() const;
    void perform(Task task, std::unique_lock<std::mutex>& lock);
    void keep_picture(std::size_t file, Thumbnail picture);
    void run();

    std::function<void()> wake_;
    std::size_t budget_;
    mutable std::mutex mutex_;  // for all below
    std::condition_variable changed_;
    std::vector<File> files_;
    TextureSource reading_;
    Focus focus_;
    int opening_ = 0;  // work begun for another folder is dropped
    std::size_t first_unexamined_ = 0;
    std::size_t left_to_recheck_ = 0;
    std::deque<std::size_t> kept_;  // the files that have pictures, oldest first
    News news_;
    bool busy_ = false;
    bool stopping_ = false;
    std::thread thread_;
};

}  // namespace fringe::ui
