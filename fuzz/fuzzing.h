// What every fuzz target shares. Refusing an input with an Error is fine; anything else is a finding.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <optional>

#include "codecs/cutout.h"
#include "core/error.h"

namespace fringe {

inline void require(bool holds, const char* claim) {
    if (holds) return;
    std::fprintf(stderr, "It is not true that %s.\n", claim);
    std::abort();
}

template <class Parse>
auto unless_refused(Parse parse) -> std::optional<decltype(parse())> {
    try {
        return parse();
    } catch (const Error&) {
        return std::nullopt;
    }
}

inline void fuzz_image(ByteView bytes) {
    std::optional<ImageFile> file = unless_refused([&] { return decode_image(bytes, "input"); });
    if (!file) return;
    const int width = width_of(file->samples);
    const int height = height_of(file->samples);
    require(width >= 1 && width <= max_image_side && height >= 1 && height <= max_image_side,
            "the size is within the limits");
    if (width * height > 1 << 16) return;
    const Cutout cutout = to_cutout(std::move(*file));
    require(width_of(cutout.color) == width && height_of(cutout.color) == height,
            "the cutout has the file's size");
}

}  // namespace fringe
