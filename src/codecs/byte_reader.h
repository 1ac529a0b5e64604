// Reads a file's fields in order, and never past its end.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/bytes.h"
#include "core/error.h"

namespace fringe {

enum class Endian { big, little };

[[noreturn]] inline void fail_cut_off() {
    fail("the file is cut off");
}

[[noreturn]] inline void fail_too_few_pixels() {
    fail("the file is damaged or cut off (it holds too few pixels for its size)");
}

[[noreturn]] inline void fail_damaged(std::string_view detail) {
    fail("the file is damaged ({})", detail);
}

class ByteReader {
public:
    ByteReader(ByteView bytes, Endian endian) : bytes_(bytes), endian_(endian) {}

    std::size_t position() const { return position_; }
    std::size_t remaining() const { return bytes_.size() - position_; }
    ByteView rest() const { return bytes_.subspan(position_); }

    ByteReader& seek(std::uint64_t position) {
        if (position > bytes_.size()) fail_cut_off();
        position_ = static_cast<std::size_t>(position);
        return *this;
    }
    ByteView take(std::uint64_t count) {
        if (count > remaining()) fail_cut_off();
        const ByteView taken = rest().first(static_cast<std::size_t>(count));
        position_ += taken.size();
        return taken;
    }
    ByteReader& skip(std::uint64_t count) {
        take(count);
        return *this;
    }
    // Up to the next zero byte, which is consumed too.
    std::string_view c_string() {
        const std::string_view text = as_text(take(as_text(rest()).find('\0')));
        skip(1);
        return text;
    }

    std::uint8_t u8() { return take(1)[0]; }
    std::uint16_t u16() { return static_cast<std::uint16_t>(number(2)); }
    std::uint32_t u32() { return static_cast<std::uint32_t>(number(4)); }
    std::int32_t i32() { return static_cast<std::int32_t>(u32()); }

private:
    std::uint64_t number(std::size_t size) {
        const ByteView digits = take(size);
        std::uint64_t value = 0;
        for (std::size_t i = 0; i < size; ++i) {
            value = value << 8 | digits[endian_ == Endian::big ? i : size - 1 - i];
        }
        return value;
    }

    ByteView bytes_;
    Endian endian_;
    std::size_t position_ = 0;
};

}  // namespace fringe
