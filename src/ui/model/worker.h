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

// Work runs on a worker, and returns its last step, which is for the UI thread.
using Finish = std::function<void()>;
using Work = std::function<Finish(const Progress&)>;

struct Ticket {
    std::atomic<bool> cancelled = false;  // the work is skipped, or stopped at its next progress report
    std::atomic<bool> done = false;
    std::atomic<float> progress = 0;
    Finish finish;      // what the work returned,
    std::string error;  // or threw; read them once done
};

// One thread that does what is posted, in order.
class Worker {
public:
    // Both run on the thread: after each piece of work, and last of all.
    explicit Worker(std::function<void()> after_each, std::function<void()> at_exit = {});
    // Finishes whatever has not been cancelled.
    ~Worker();

    std::shared_ptr<Ticket> post(Work work);
    bool idle() const { return unfinished_ == 0; }

private:
    struct Task {
        std::shared_ptr<Ticket> ticket;
        Work work;
    };

    std::optional<Task> next_task();

    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Task> tasks_;
    std::atomic<std::size_t> unfinished_ = 0;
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

    // Has `make` give the value for `key`, unless it is known or under way. Call it each frame.
    void request(Worker& worker, const Key& key, std::function<Value(const Progress&)> make) {
        poll(key);
        if (ticket_ || is_current_) return;
        asked_ = key;
        ticket_ = worker.post([this, make = std::move(make)](const Progress& progress) {
            return [this, value = std::make_shared<Value>(make(progress))] { value_ = value; };
        });
    }

    // Likewise, but starts nothing. Work for any other key is cancelled.
    void poll(const Key& key) {
        if (asked_ != key) cancel();
        if (ticket_ && ticket_->done) {
            error_ = ticket_->error;
            error_.empty() ? ticket_->finish() : value_.reset();
            key_ = key;
            ++revision_;
            cancel();
        }
        is_current_ = key_ == key;
    }

    void cancel() {
        if (ticket_) ticket_->cancelled = true;
        ticket_.reset();
        asked_.reset();
        is_current_ = false;
    }

    void forget() {
        cancel();
        key_.reset();
        value_.reset();
        error_.clear();
    }

    // For the key last requested or polled; null until it is known.
    const Value* current() const { return is_current_ ? value_.get() : nullptr; }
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
    bool is_current_ = false;
    std::optional<Key> asked_;
    std::shared_ptr<Ticket> ticket_;
};

// What was thrown, fit to show.
std::string describe(const std::exception& error);

}  // namespace fringe::ui
