#include "check/atlas/description.h"

#include "codecs/image_file.h"
#include "core/error.h"
#include "core/terminal.h"
#include "core/text.h"
#include "core/text_encoding.h"

namespace fringe {
namespace {

constexpr std::uintmax_t max_description_size = 64 << 20;

struct Description {
    std::string text;
    bool is_json = false;
    std::vector<AtlasPage> pages;

    explicit Description(const Path& path) : text(to_utf8_text(read_file(path, max_description_size))) {
        try {
            if (text.find('\0') != std::string::npos)
                fail("it is not text, so it is no description of an atlas");
            const std::size_t first = text.find_first_not_of(" \t\r\n");
            if (first == std::string::npos) fail("the file is empty");
            if (text[first] == '<') fail("XML is not read; export the atlas as JSON, or for libGDX or Spine");
            is_json = text[first] == '{' || text[first] == '[';
            pages = is_json ? parse_json_pages(text) : parse_gdx_pages(text);
        } catch (const Error& error) {
            fail("{}: {}", display_name(path), error.what());
        }
    }
};

std::optional<Description> description_if_any(const Path& path) {
    if (!is_file(path)) return {};
    try {
        return Description(path);
    } catch (const Error&) {
        return {};
    }
}

Path page_path(const AtlasPage& page) {
    std::string name = page.image;
    std::ranges::replace(name, '\\', '/');
    // Windows would sign in to a server that a stranger's file names.
    return name.starts_with("//") ? Path(name).filename() : Path(name);
}

// How a description names an image.
std::string page_name(const Path& image, const Path& description) {
    return valid_utf8(path_text(way_to(image, folder_of(description))));
}

// By the best of: the same file, the same name, the same name in another format. Several may tie.
std::vector<std::size_t> pages_naming(const Description& read, const Path& description, const Path& image) {
    const auto alike = [](const Path& a, const Path& b) {
        return lowercase(path_text(a)) == lowercase(path_text(b));
    };
    std::vector<std::size_t> found;
    int best = 1;
    for (std::size_t i = 0; i < read.pages.size(); ++i) {
        const Path named = page_path(read.pages[i]);
        const int match = same_file(description.parent_path() / named, image) ? 3
                          : alike(named.filename(), image.filename())         ? 2
                                                                      : alike(named.stem(), image.stem());
        if (match > best) found.clear();
        if (match >= best) found.push_back(i);
        best = std::max(best, match);
    }
    // Of a/page.png and b/page.png, out/b/page.png is the second.
    std::vector<std::size_t> by_folder = found;
    std::erase_if(by_folder, [&](std::size_t i) {
        return !alike(page_path(read.pages[i]).parent_path().filename(), image.parent_path().filename());
    });
    return by_folder.empty() ? found : by_folder;
}

// A page that states no size has that of the file that it names. Throws Error if `image` has another.
void check_page_size(const AtlasPage& page, const Path& description, const Path& image, Size image_size) {
    Size size = page.size;
    const Path named = description.parent_path() / page_path(page);
    if (size.area() == 0 && is_file(named) && !same_file(named, image)) {
        try {
            const ImageFile other = read_image(named);
            size = {width_of(other.samples), height_of(other.samples)};
        } catch (const Error&) {
            return;  // an engine's own format, of which `image` may be the source
        }
    }
    if (size.area() == 0 || size == image_size) return;
    fail("{}: it describes {} of {}x{}, but {} is {}x{}", display_name(description),
         page.size.area() > 0 ? "an image" : display_name(named) + ", an image", size.width, size.height,
         display_name(image), image_size.width, image_size.height);
}

// An only page serves a renamed copy of its image too.
std::size_t page_for(const Description& read, const Path& description, const Path& image) {
    if (read.pages.size() == 1) return 0;
    const std::vector<std::size_t> found = pages_naming(read, description, image);
    if (found.size() == 1) return found[0];
    if (!found.empty()) {
        fail("{}: {} could be its page {} or its page {}", display_name(description), display_name(image),
             printable(read.pages[found[0]].image), printable(read.pages[found[1]].image));
    }
    std::vector<std::string> names;
    for (const AtlasPage& page : read.pages) {
        if (names.size() < 8) names.push_back(printable(page.image));
    }
    fail("{}: none of its {} pages is {}; they are {}{}", display_name(description), read.pages.size(),
         display_name(image.filename()), join(names, ", "), names.size() < read.pages.size() ? ", ..." : "");
}

}  // namespace

Atlas read_atlas_description(const Path& description, const Path& image, Size image_size) {
    Description read(description);
    AtlasPage& page = read.pages[page_for(read, description, image)];
    check_page_size(page, description, image, image_size);
    std::erase_if(page.atlas.sprites, [](const Sprite& sprite) { return sprite.rect.empty(); });
    if (page.atlas.sprites.empty())
        fail("{}: it lists no sprites for {}", display_name(description), display_name(image));
    for (const Sprite& sprite : page.atlas.sprites) {
        if (intersection(sprite.rect, {0, 0, image_size.width, image_size.height}) == sprite.rect) continue;
        fail("{}: '{}' at {} does not lie within the {}x{} texels of {}", display_name(description),
             printable(sprite.name), format_rect(sprite.rect), image_size.width, image_size.height,
             display_name(image));
    }
    return std::move(page.atlas);
}

std::string point_to_description(const Path& image, bool only_if_premultiplied) {
    for (const char* extension : {".json", ".atlas", ".atlas.txt"}) {
        const Path beside = Path(image).replace_extension(extension);
        const std::optional<Description> read = description_if_any(beside);
        if (!read) continue;
        const std::vector<std::size_t> pages = pages_naming(*read, beside, image);
        if (pages.size() != 1) continue;
        const bool premultiplied = read->pages[pages[0]].atlas.premultiplied == true;
        if (only_if_premultiplied && !premultiplied) continue;
        return fmt::format(
            "A description beside it lists its sprites{}. To take that into account, add --atlas {}",
            premultiplied ? " and says that they are premultiplied" : "", shell_quote(display_name(beside)));
    }
    return {};
}

std::vector<std::optional<std::size_t>> find_pages(const Path& description, std::span<const Path> images) {
    std::vector<std::optional<std::size_t>> pages(images.size());
    const std::optional<Description> read = description_if_any(description);
    if (!read || read->pages.size() < 2) return pages;
    for (std::size_t i = 0; i < images.size(); ++i) {
        const std::vector<std::size_t> found = pages_naming(*read, description, images[i]);
        if (found.size() == 1) pages[i] = found[0];
    }
    return pages;
}

bool is_earlier_copy(const Path& copy, const Path& description, std::span<const Path> new_images) {
    const std::optional<Description> read = description_if_any(copy);
    const auto same_names = [](const AtlasPage& a, const AtlasPage& b) {
        return std::ranges::equal(a.atlas.sprites, b.atlas.sprites, {}, &Sprite::name, &Sprite::name);
    };
    if (!read || !std::ranges::equal(read->pages, Description(description).pages, same_names)) return false;
    return std::ranges::any_of(read->pages, [&](const AtlasPage& page) {
        return std::ranges::any_of(new_images,
                                   [&](const Path& image) { return page_name(image, copy) == page.image; });
    });
}

EditedDescription edited_description(const Path& description, const Path& copy,
                                     std::span<const NewPage> pages) {
    const Description read(description);
    std::vector<PageEdit> edits(read.pages.size());
    for (const NewPage& page : pages) {
        PageEdit& edit = edits[page_for(read, description, page.image)] = page.edit;
        edit.image = page_name(page.new_image, copy);
    }
    EditedDescription edited;
    for (std::size_t i = 0; i < edits.size(); ++i) {
        if (!edits[i].image.empty()) continue;
        edits[i].image = page_name(description.parent_path() / page_path(read.pages[i]), copy);
        edited.kept.push_back(printable(edits[i].image));
    }
    edited.text = read.is_json ? edit_json_pages(read.text, edits) : edit_gdx_pages(read.text, edits);
    return edited;
}

}  // namespace fringe
