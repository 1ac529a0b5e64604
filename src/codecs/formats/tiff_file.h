// An open libtiff handle, with its errors kept for this file alone.
#pragma once

#include <tiffio.h>

#include <functional>
#include <memory>
#include <string>

#include "codecs/formats/loaders.h"

namespace fringe {

class TiffFile {
public:
    // Copies `size` bytes, all within the file, from `offset` to `out`.
    using ReadAt = std::function<void(std::uint64_t offset, void* out, std::size_t size)>;

    // Opens the first image. Throws Error, with the cause alone.
    TiffFile(std::uint64_t size, ReadAt read_at);
    TiffFile(const TiffFile&) = delete;
    TiffFile& operator=(const TiffFile&) = delete;

    TIFF* handle() const { return tiff_.get(); }
    Size extent() const;

    // The tag's value, or TIFF's default for it, or `fallback`. Value must be the tag's own type.
    template <class Value>
    Value field(std::uint32_t tag, Value fallback = {}) const {
        TIFFGetFieldDefaulted(handle(), tag, &fallback);
        return fallback;
    }

    // Throws Error if a call failed, or found the data short or damaged and carried on.
    void check(bool succeeded) const;

private:
    static tmsize_t read(thandle_t self, void* out, tmsize_t size);
    static toff_t seek(thandle_t self, toff_t offset, int origin);
    static int on_error(TIFF*, void* self, const char* module, const char* format, va_list arguments);
    static int on_warning(TIFF*, void* self, const char* module, const char* format, va_list arguments);

    std::uint64_t size_;
    ReadAt read_at_;
    std::uint64_t position_ = 0;
    bool cut_off_ = false;
    bool damaged_ = false;
    std::string message_;
    std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
};

}  // namespace fringe
