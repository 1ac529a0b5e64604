#pragma once

#include "image/byte_reader.h"

namespace fringe {

// Builds a header field by field.
class ByteWriter {
public:
    explicit ByteWriter(Endian endian) : endian_(endian) {}

    ByteWriter& u8(std::int64_t value) { return number(value, 1); }
    ByteWriter& u16(std::int64_t value) { return number(value, 2); }
    ByteWriter& u32(std::int64_t value) { return number(value, 4); }
    ByteWriter& text(std::string_view text) { return append(as_bytes(text)); }
    ByteWriter& append(ByteView more) {
        for (const std::uint8_t byte : more) bytes_.push_back(byte);
        return *this;
    }
    ByteWriter& zeros(std::size_t count) { return append(Bytes(count)); }

    const Bytes& bytes() const { return bytes_; }

private:
    ByteWriter& number(std::int64_t value, int size) {
        for (int i = 0; i < size; ++i) {
            bytes_.push_back(
                static_cast<std::uint8_t>(value >> 8 * (endian_ == Endian::big ? size - 1 - i : i)));
        }
        return *this;
    }

    Endian endian_;
    Bytes bytes_;
};

}  // namespace fringe
