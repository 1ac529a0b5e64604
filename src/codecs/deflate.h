// DEFLATE, a whole buffer at a time.
#pragma once

#include <memory>

#include "core/bytes.h"

namespace fringe {

enum class Wrapper { zlib, none };

// No deflate stream expands by more than this.
inline constexpr std::size_t max_deflate_ratio = 1032;

struct Inflated {
    std::unique_ptr<std::uint8_t[]> memory;
    std::span<std::uint8_t> bytes;
};

// Throws Error, naming `what`, if the stream or its checksum is damaged or it holds more than `limit` bytes.
// Only the memory that the stream fills is touched.
Inflated inflate(ByteView stream, std::size_t limit, std::string_view what, Wrapper wrapper = Wrapper::zlib);

Bytes deflate(ByteView bytes, int level = 6, Wrapper wrapper = Wrapper::zlib);

}  // namespace fringe
