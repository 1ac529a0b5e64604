#include "ui/model/worker.h"

#include "core/text.h"

namespace fringe::ui {
namespace {

void run(Ticket& ticket, const Work& work) {
    const Progress progress = [&ticket](float fraction) {
        if (ticket.cancelled) throw Cancelled();
        ticket.progress = fraction;
    };
    try {
        progress(0);
        ticket.finish = work(progress);
    } catch (const Cancelled&) {
        ticket.error = "cancelled";
    } catch (const std::exception& error) {
        ticket.error = describe(error);
    }
}

}  // namespace

Worker::Worker(std::function<void()> after_each, std::function<void()> at_exit)
    : thread_([this, after_each = std::move(after_each), at_exit = std::move(at_exit)] {
          while (std::optional<Task> task = next_task()) {
              run(*task->ticket, task->work);
              task->work = nullptr;
              task->ticket->done = true;
              --unfinished_;
              if (after_each) after_each();
          }
          if (at_exit) at_exit();
      }) {}

Worker::~Worker() {
    {
        const std::lock_guard lock(mutex_);
        stopping_ = true;
    }
    changed_.notify_one();
    thread_.join();
}

std::shared_ptr<Ticket> Worker::post(Work work) {
    const std::lock_guard lock(mutex_);
    // A slider supersedes a request every frame, and each holds on to its inputs.
    unfinished_ -= std::erase_if(tasks_, [](const Task& task) { return task.ticket->cancelled.load(); });
    ++unfinished_;
    tasks_.push_back({std::make_shared<Ticket>(), std::move(work)});
    changed_.notify_one();
    return tasks_.back().ticket;
}

std::optional<Worker::Task> Worker::next_task() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return stopping_ || !tasks_.empty(); });
    if (tasks_.empty()) return std::nullopt;
    Task task = std::move(tasks_.front());
    tasks_.pop_front();
    return task;
}

std::string describe(const std::exception& error) {
    return dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? "out of memory" : printable(error.what());
}

}  // namespace fringe::ui
