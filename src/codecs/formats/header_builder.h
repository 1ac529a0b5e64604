#pragma once

#include "codecs/byte_reader.h"

namespace fringe {

// Builds a header field by field.
class HeaderBuilder {
public:
    explicit HeaderBuilder(Endian endian) : endian_(endian) {}

    HeaderBuilder& u8(std::int64_t value) { return number(value, 1); }
    HeaderBuilder& u16(std::int64_t value) { return number(value, 2); }
    HeaderBuilder& u32(std::int64_t value) { return number(value, 4); }
    HeaderBuilder& text(std::string_view text) { return append(as_bytes(text)); }
    HeaderBuilder& zeros(std::size_t count);
    HeaderBuilder& append(ByteView more);

    const Bytes& bytes() const { return bytes_; }

private:
    HeaderBuilder& number(std::int64_t value, int size);

    Endian endian_;
    Bytes bytes_;
};

}  // namespace fringe
