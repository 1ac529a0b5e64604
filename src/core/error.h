#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace fringe {

// Bad input or a failed file operation. The message is for the user and names the file and the cause.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) {
    throw Error(fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace fringe
