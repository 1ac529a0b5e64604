// inspect_image [KEY=VALUE...] -- FILE...
// Reads all the files at once, on every core, and prints what came of each as fields: a line
// "NAME SIZE", then that many bytes. The field "end" closes a file.
#include <cstdio>

#include "codecs/cutout.h"
#include "codecs/palette.h"
#include "codecs/png_chunks.h"
#include "core/parallel.h"
#include "core/terminal.h"

namespace fringe {
namespace {

struct Request {
    InputOptions options;
    std::string text_keyword;
    std::optional<FileFormat> rewrite_as;
    Path new_samples;  // an image whose samples stand for a repair's result
};

void add(std::string& out, std::string_view name, std::string_view value) {
    out += fmt::format("{} {}\n", name, value.size());
    out += value;
}

template <class AnyImage>
void add_image(std::string& out, std::string_view name, const AnyImage& image) {
    const std::size_t sample_size = sizeof(typename AnyImage::Sample);
    add(out, fmt::format("{}:{}:{}", name, image.width(), sample_size),
        {reinterpret_cast<const char*>(image.texels().data()), image.texels().size_bytes()});
}

void rewrite(std::string& out, ImageFile& file, const Request& request) {
    if (!request.new_samples.empty()) {
        StoredImage samples = read_image(request.new_samples).samples;
        add(out, "fit",
            EnumNames<PaletteFit>{"exact|approximate|crowded|abandoned"}[fit_palette(file, samples)]);
        file.samples = std::move(samples);
    }
    const EncodedImage encoded = encode_image(file, *request.rewrite_as);
    add(out, "written", as_text(encoded.bytes));
    add(out, "write_notes", join(encoded.notes, "\n"));
}

std::string inspect(const Path& path, const Request& request) {
    std::string out;
    if (!request.text_keyword.empty()) {
        const auto text = read_png_text(read_file(path, max_image_file_size), request.text_keyword);
        if (text) add(out, "text", *text);
        return out;
    }
    ImageFile file = read_input(path, request.options);
    if (request.rewrite_as) rewrite(out, file, request);
    add(out, "format", format_name(file.format));
    add(out, "alpha",
        !file.has_alpha                 ? "none"
        : file.alpha == Alpha::straight ? "straight"
                                        : "premultiplied");
    add(out, "color_note", file.color_note);
    add(out, "listed", has_image_extension(path) ? "yes" : "");
    for (const PngChunk& chunk : file.color_chunks)
        add(out, "chunk", chunk.type + std::string(as_text(chunk.data)));
    std::visit([&](const auto& image) { add_image(out, "samples", image); }, file.samples);

    const Cutout cutout = to_cutout(std::move(file));
    std::visit([&](const auto& image) { add_image(out, "color", image); }, cutout.color);
    if (cutout.glow) add_image(out, "glow", *cutout.glow);
    add(out, "notes", join(cutout.notes, "\n"));
    return out;
}

void set_option(Request& request, std::string_view setting) {
    const std::string_view key = setting.substr(0, setting.find('='));
    const std::string_view value = setting.substr(key.size() + 1);
    if (key == "alpha") request.options.alpha = input_alpha_names.parse(value, key);
    if (key == "space") request.options.space = input_space_names.parse(value, key);
    if (key == "opacity") request.options.opacity_file = value;
    if (key == "channel") request.options.opacity_channel = opacity_channel_names.parse(value, key);
    if (key == "invert") request.options.invert_opacity = true;
    if (key == "write") request.rewrite_as = format_of_extension(fmt::format("name.{}", value));
    if (key == "samples") request.new_samples = value;
    if (key == "text") request.text_keyword = value;
}

void run(std::span<char*> words) {
    Request request;
    for (; std::string_view(words[0]) != "--"; words = words.subspan(1)) set_option(request, words[0]);
    words = words.subspan(1);
    std::vector<std::string> results(words.size());
    parallel_for(static_cast<int>(words.size()), 1, [&](int begin, int end) {
        for (int i = begin; i < end; ++i) {
            try {
                results[i] = inspect(words[i], request);
            } catch (const Error& error) {
                add(results[i], "error", error.what());
            }
            add(results[i], "end", "");
        }
    });
    for (const std::string& result : results) std::fwrite(result.data(), 1, result.size(), stdout);
}

}  // namespace
}  // namespace fringe

// NOLINTNEXTLINE(bugprone-exception-escape): anything but an Error should abort, and so fail the test.
int main(int count, char** words) {
    fringe::prepare_streams();
    fringe::run(std::span(words, count).subspan(1));
}
