// Work off the UI thread. Only the UI thread calls these classes.
#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "core/progress.h"

namespace fringe::ui {

struct Ticket {
    std::atomic<bool> cancelled = false;  // the work is skipped, or stopped at its next progress report
    std::atomic<bool> done = false;
    std::atomic<float> progress = 0;
    std::string error;  // what the work threw; read it once done
};

// One thread that does what is posted, in order.
class Worker {
public:
    // Both run on the thread: after each piece of work, and last of all.
    explicit Worker(std::function<void()> after_each, std::function<void()> at_exit = {});
    // Finishes whatever has not been cancelled.
    ~Worker();

    std::shared_ptr<Ticket> post(std::function<void(const Progress&)> work);
    bool idle() const;

private:
    struct Task {
        std::shared_ptr<Ticket> ticket;
        std::function<void(const Progress&)> work;
    };

    std::optional<Task> next_task();

    mutable std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Task> tasks_;
    std::shared_ptr<Ticket> last_;
    bool stopping_ = false;
    std::thread thread_;
};

// A value that a worker computes from a key. A request for another key supersedes the one under way.
template <class Key, class Value>
class Computed {
public:
    Computed() = default;
    ~Computed() { cancel(); }
    Computed(const Computed&) = delete;
    Computed& operator=(const Computed&) = delete;

    // The value for `key`, or null until `make` has given it. Call it each frame.
    const Value* get(Worker& worker, const Key& key, std::function<Value(const Progress&)> make) {
        if (const Value* ready = find(key)) return ready;
        if (ticket_ || key_ == key) return nullptr;
        pending_key_ = key;
        pending_ = std::make_shared<Value>();
        ticket_ = worker.post(
            [result = pending_, make = std::move(make)](const Progress& p) { *result = make(p); });
        return nullptr;
    }

    // Likewise, but starts nothing. Work for any other key is cancelled.
    const Value* find(const Key& key) {
        if (ticket_ && !(pending_key_ == key)) cancel();
        if (ticket_ && ticket_->done) {
            error_ = ticket_->error;
            value_ = error_.empty() ? pending_ : nullptr;
            key_ = pending_key_;
            ++revision_;
            cancel();
        }
        return key_ == key ? value_.get() : nullptr;
    }

    void cancel() {
        if (ticket_) ticket_->cancelled = true;
        ticket_.reset();
        pending_.reset();
        pending_key_.reset();
    }

    void forget() {
        cancel();
        key_.reset();
        value_.reset();
        error_.clear();
    }

    // The last value, whatever its key, to show while the next is on its way.
    const Value* latest() const { return value_.get(); }
    int revision() const { return revision_; }
    std::string error() const { return ticket_ ? "" : error_; }
    std::optional<float> progress() const {
        return ticket_ ? std::optional<float>(ticket_->progress) : std::nullopt;
    }

private:
    std::optional<Key> key_;
    std::shared_ptr<Value> value_;
    std::string error_;
    int revision_ = 0;
    std::optional<Key> pending_key_;
    std::shared_ptr<Value> pending_;
    std::shared_ptr<Ticket> ticket_;
};

// What was thrown, fit to show.
std::string describe(const std::exception& error);

}  // namespace fringe::ui
