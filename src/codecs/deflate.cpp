#include "codecs/deflate.h"

#include <libdeflate.h>

#include <algorithm>
#include <new>

#include "codecs/byte_reader.h"
#include "core/large_vector.h"

namespace fringe {

Inflated inflate(ByteView stream, std::size_t limit, std::string_view what, Wrapper wrapper) {
    const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> decompressor(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!decompressor) throw std::bad_alloc();
    const std::size_t room = std::min(limit, stream.size() * max_deflate_ratio);
    std::unique_ptr<std::uint8_t[]> memory(new std::uint8_t[room]);
    prefer_huge_pages(memory.get(), room);

    const auto decompress =
        wrapper == Wrapper::zlib ? libdeflate_zlib_decompress_ex : libdeflate_deflate_decompress_ex;
    std::size_t consumed = 0;
    std::size_t size = 0;
    const libdeflate_result result =
        decompress(decompressor.get(), stream.data(), stream.size(), memory.get(), room, &consumed, &size);
    if (result == LIBDEFLATE_INSUFFICIENT_SPACE)
        fail_damaged(fmt::format("{} expands to more than {} bytes", what, room));
    if (result != LIBDEFLATE_SUCCESS)
        fail_damaged(fmt::format("{} does not decompress, or fails its checksum", what));
    const std::span<std::uint8_t> bytes(memory.get(), size);
    return {std::move(memory), bytes};
}

Bytes deflate(ByteView bytes, int level, Wrapper wrapper) {
    const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
        libdeflate_alloc_compressor(level), libdeflate_free_compressor);
    if (!compressor) throw std::bad_alloc();
    const auto compress = wrapper == Wrapper::zlib ? libdeflate_zlib_compress : libdeflate_deflate_compress;
    const std::size_t room = libdeflate_zlib_compress_bound(compressor.get(), bytes.size());
    const std::unique_ptr<std::uint8_t[]> memory(new std::uint8_t[room]);
    return {memory.get(),
            memory.get() + compress(compressor.get(), bytes.data(), bytes.size(), memory.get(), room)};
}

}  // namespace fringe
