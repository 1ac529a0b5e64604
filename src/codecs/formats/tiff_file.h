// An open libtiff handle, with its errors kept for this file alone.
#pragma once

#include <tiffio.h>

#include <cstdio>
#include <functional>
#include <memory>
#include <string>

#include "codecs/formats/loaders.h"
#include "core/text.h"

namespace fringe {

class TiffFile {
public:
    // Copies `size` bytes, all within the file, from `offset` to `out`.
    using ReadAt = std::function<void(std::uint64_t offset, void* out, std::size_t size)>;

    // Opens the first image. Throws Error, with the cause alone.
    TiffFile(std::uint64_t size, ReadAt read_at) : size_(size), read_at_(std::move(read_at)) {
        const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(TIFFOpenOptionsAlloc(),
                                                                                       TIFFOpenOptionsFree);
        if (!options) throw std::bad_alloc();
        TIFFOpenOptionsSetErrorHandlerExtR(options.get(), on_error, this);
        TIFFOpenOptionsSetWarningHandlerExtR(options.get(), on_warning, this);
        const auto never_write = [](thandle_t, void*, tmsize_t) -> tmsize_t { return -1; };
        const auto close = [](thandle_t) { return 0; };
        const auto file_size = [](thandle_t self) -> toff_t { return static_cast<TiffFile*>(self)->size_; };
        tiff_.reset(TIFFClientOpenExt("TIFF", "rm", this, read, never_write, seek, close, file_size, nullptr,
                                      nullptr, options.get()));
        if (tiff_) extent();
        check(tiff_ != nullptr);
        message_.clear();
    }
    TiffFile(const TiffFile&) = delete;
    TiffFile& operator=(const TiffFile&) = delete;

    TIFF* handle() const { return tiff_.get(); }
    Size extent() const {
        return checked_size(field<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
                            field<std::uint32_t>(TIFFTAG_IMAGELENGTH));
    }

    // The tag's value, or TIFF's default for it, or `fallback`. Value must be the tag's own type.
    template <class Value>
    Value field(std::uint32_t tag, Value fallback = {}) const {
        TIFFGetFieldDefaulted(handle(), tag, &fallback);
        return fallback;
    }

    // Throws Error if a call failed, or found the data short or damaged and carried on.
    void check(bool succeeded) const {
        if (cut_off_) fail_cut_off();
        if (!succeeded || damaged_)
            fail_damaged(message_.empty() ? "it cannot be decoded" : printable(message_));
    }

private:
    static tmsize_t read(thandle_t self, void* out, tmsize_t size) {
        TiffFile& file = *static_cast<TiffFile*>(self);
        if (size <= 0) return 0;
        if (file.position_ > file.size_ || static_cast<std::uint64_t>(size) > file.size_ - file.position_) {
            file.cut_off_ = true;
            return 0;
        }
        file.read_at_(file.position_, out, static_cast<std::size_t>(size));
        file.position_ += size;
        return size;
    }

    static toff_t seek(thandle_t self, toff_t offset, int origin) {
        TiffFile& file = *static_cast<TiffFile*>(self);
        return file.position_ = offset + (origin == SEEK_CUR   ? file.position_
                                          : origin == SEEK_END ? file.size_
                                                               : 0);
    }

    static int on_error(TIFF*, void* self, const char*, const char* format, va_list arguments) {
        char text[200];
        std::vsnprintf(text, sizeof text, format, arguments);
        std::string& message = static_cast<TiffFile*>(self)->message_;
        if (message.empty()) message = text;
        return 1;
    }

    // Most warnings are about tags that do not matter here. These decoders warn of bad pixels and carry on.
    static int on_warning(TIFF* tiff, void* self, const char* module, const char* format, va_list arguments) {
        const std::string_view source = module ? module : "";
        if (source != "JPEGLib" && source != "PackBitsDecode" && !source.starts_with("Fax")) return 1;
        static_cast<TiffFile*>(self)->damaged_ = true;
        return on_error(tiff, self, module, format, arguments);
    }

    std::uint64_t size_;
    ReadAt read_at_;
    std::uint64_t position_ = 0;
    bool cut_off_ = false;
    bool damaged_ = false;
    std::string message_;
    std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
};

}  // namespace fringe
