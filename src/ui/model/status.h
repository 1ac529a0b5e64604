// The status bar's message.
#pragma once

#include "ui/kit/frame.h"
#include "ui/model/worker.h"

namespace fringe::ui {

class Status {
public:
    enum class Kind { remark, saved, error };  // an error stays until it is dismissed or replaced

    void say(std::string text, Kind kind = Kind::remark) {
        text_ = std::move(text);
        kind_ = kind;
        time_ = now();
        request_frame();
    }
    void clear() { *this = {}; }

    // What `step` throws becomes the message.
    void attempt(const std::function<void()>& step) {
        try {
            step();
        } catch (const std::exception& error) {
            say(describe(error), Kind::error);
        }
    }

    const std::string& text() const { return text_; }
    double age() const { return now() - time_; }
    bool is_error() const { return kind_ == Kind::error; }
    bool just_saved() const { return kind_ == Kind::saved && age() < 2; }

private:
    std::string text_;
    Kind kind_{};
    double time_ = 0;
};

}  // namespace fringe::ui
