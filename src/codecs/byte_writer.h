#pragma once

#include <initializer_list>

#include "core/bytes.h"

namespace fringe {

inline void append_bytes(Bytes& bytes, ByteView more) {
    bytes.insert(bytes.end(), more.begin(), more.end());
}

// Each value takes `size` bytes.
inline void append_little_endian(Bytes& bytes, int size, std::initializer_list<std::int64_t> values) {
    for (const std::int64_t value : values) {
        for (int i = 0; i < size; ++i) bytes.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
    }
}

inline void append_big_endian(Bytes& bytes, int size, std::initializer_list<std::int64_t> values) {
    for (const std::int64_t value : values) {
        for (int i = size - 1; i >= 0; --i) bytes.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
    }
}

}  // namespace fringe
