// The first frame of a GIF, through giflib. The transparent index keeps its colour, which is what an
// engine's filter would show.
#include <gif_lib.h>

#include <algorithm>
#include <memory>

#include "codecs/formats/texel_layout.h"
#include "core/texel_math.h"

namespace fringe {
namespace {

class GifReader {
public:
    explicit GifReader(ByteView bytes) : rest_(bytes), gif_(DGifOpen(this, read, nullptr)) {
        check(gif_ != nullptr);
    }

    // Walks to the trailer, so that a cut-off file is noticed.
    ImageFile run() {
        checked_size(gif_->SWidth, gif_->SHeight);
        std::optional<ImageFile> file;
        for (GifRecordType record = next_record(); record != TERMINATE_RECORD_TYPE; record = next_record()) {
            if (record == EXTENSION_RECORD_TYPE) {
                read_extension();
            } else if (check(DGifGetImageHeader(gif_.get())); !file) {
                file = read_frame();
            } else {
                file->form.animated = true;
                GifByteType* block = nullptr;
                do {
                    check(DGifGetCodeNext(gif_.get(), &block));
                } while (block);
            }
        }
        if (!file) fail_damaged("it has no frame");
        return std::move(*file);
    }

private:
    struct Close {
        void operator()(GifFileType* gif) const { DGifCloseFile(gif, nullptr); }
    };

    static int read(GifFileType* gif, GifByteType* out, int size) {
        GifReader& self = *static_cast<GifReader*>(gif->UserData);
        self.cut_off_ |= size > std::ssize(self.rest_);
        if (self.cut_off_) return 0;
        std::copy_n(self.rest_.begin(), size, out);
        self.rest_ = self.rest_.subspan(size);
        return size;
    }

    void check(int succeeded) const {
        if (succeeded) return;
        if (cut_off_) fail_cut_off();
        if (gif_ && (gif_->Error == D_GIF_ERR_EOF_TOO_SOON || gif_->Error == D_GIF_ERR_IMAGE_DEFECT))
            fail_too_few_pixels();
        fail_damaged("its blocks are not in order");
    }

    GifRecordType next_record() {
        while (!rest_.empty() && rest_[0] == 0) rest_ = rest_.subspan(1);  // some writers pad
        GifRecordType record{};
        check(DGifGetRecordType(gif_.get(), &record));
        return record;
    }

    void read_extension() {
        int code = 0;
        GifByteType* block = nullptr;
        check(DGifGetExtension(gif_.get(), &code, &block));
        if (code == GRAPHICS_EXT_FUNC_CODE && block && block[0] == 4)
            transparent_ = block[1] & 1 ? block[4] : -1;
        while (block) check(DGifGetExtensionNext(gif_.get(), &block));
    }

    std::vector<Rgba8> palette() const {
        const ColorMapObject* map = gif_->Image.ColorMap ? gif_->Image.ColorMap : gif_->SColorMap;
        std::vector<Rgba8> colors(std::max(map ? map->ColorCount : 0, transparent_ + 1), {0, 0, 0, 255});
        for (int i = 0; map && i < map->ColorCount; ++i)
            colors[i] = {map->Colors[i].Red, map->Colors[i].Green, map->Colors[i].Blue, 255};
        if (transparent_ >= 0) colors[transparent_].a = 0;
        return colors;
    }

    ImageFile read_frame() {
        const GifImageDesc& frame = gif_->Image;
        const auto [width, height] = checked_size(frame.Width, frame.Height);
        // As in browsers, a first frame that overhangs the canvas enlarges it.
        const Size canvas = checked_size(std::max(gif_->SWidth, frame.Left + width),
                                         std::max(gif_->SHeight, frame.Top + height));
        Bytes indices;
        for (int y = 0; y < height; ++y) {
            indices.resize(indices.size() + width);
            check(DGifGetLine(gif_.get(), &indices[indices.size() - width], width));
        }
        auto image = large_image<Stored8>(width, height);
        auto index = indices.begin();
        using Passes = std::vector<std::pair<int, int>>;
        for (const auto& [first, step] :
             frame.Interlace ? Passes{{0, 8}, {4, 8}, {2, 4}, {1, 2}} : Passes{{0, 1}}) {
            for (int y = first; y < height; y += step) {
                for (Rgba8& texel : image.row(y)) texel.r = *index++;
            }
        }
        apply_palette(image, palette());
        return {.samples = place_on_canvas(std::move(image), frame.Left, frame.Top, canvas),
                .has_alpha = transparent_ >= 0 || indices.size() < canvas.area()};
    }

    ByteView rest_;
    bool cut_off_ = false;
    int transparent_ = -1;
    std::unique_ptr<GifFileType, Close> gif_;
};

}  // namespace

ImageFile load_gif(ByteView bytes) {
    return GifReader(bytes).run();
}

}  // namespace fringe
