// The container, the JSON, and the bytes of buffers, views and images. tinygltf is given none of this work:
// it copies every buffer, knows no WebP data URI, and reads a plus in a file name as a space.
#include "model/gltf_file.h"

#include <algorithm>
#include <map>
#include <optional>

#include "codecs/byte_reader.h"
#include "core/naming_errors.h"
#include "core/text.h"
#include "model/uri.h"

namespace fringe {
namespace {

constexpr int max_json_depth = 200;
constexpr std::size_t max_json_values = 20'000'000;

constexpr std::string_view extensions_understood[] = {
    "EXT_mesh_gpu_instancing",
    "EXT_texture_webp",
    "KHR_lights_punctual",
    "KHR_materials_emissive_strength",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_unlit",
    "KHR_mesh_quantization",
    "KHR_texture_transform",
};

SharedBytes shared_bytes(Bytes bytes) {
    auto owner = std::make_shared<const Bytes>(std::move(bytes));
    return {owner, *owner};
}

// Gives the binary chunk, if there is one.
std::optional<ByteView> split_glb(GltfFile& file) {
    ByteReader header(file.whole.view, Endian::little);
    const std::uint32_t version = header.skip(4).u32();
    if (version != 2) fail("this is version {} of binary glTF, and Fringe reads version 2", version);
    const std::uint32_t length = header.u32();
    ByteReader chunks(header.seek(0).take(length), Endian::little);

    const std::uint32_t text_length = chunks.skip(12).u32();
    if (chunks.u32() != glb_json_chunk) fail_damaged("its first chunk is not JSON");
    file.text = as_text(chunks.take(text_length));
    file.later_chunks = chunks.rest();
    std::optional<ByteView> binary;
    for (bool second = true; chunks.remaining() > 0; second = false) {
        const std::uint32_t size = chunks.u32();
        const std::uint32_t type = chunks.u32();
        const ByteView data = chunks.take(size);
        if (!second || type != glb_binary_chunk) continue;
        binary = data;
        file.later_chunks = chunks.rest();
    }
    return binary;
}

// Copying and writing JSON recurse, and a value of two bytes takes dozens once parsed.
void check_json_extent(std::string_view text) {
    int depth = 0;
    std::size_t values = 0;
    bool quoted = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        if (letter == '\\') ++i;
        if (letter == '"') quoted = !quoted;
        if (quoted) continue;
        const bool opens = letter == '[' || letter == '{';
        if (letter == ']' || letter == '}') depth = std::max(depth - 1, 0);
        if (opens && ++depth > max_json_depth) fail("its JSON is nested more than {} deep", max_json_depth);
        if ((opens || letter == ',') && ++values > max_json_values) {
            fail("the model is too large: the limit is {} JSON values", max_json_values);
        }
    }
}

GltfJson parse_gltf_json(std::string_view text) {
    if (text.empty()) fail("the file is empty");
    if (text.starts_with("version https://git-lfs")) {
        fail("this is a Git LFS pointer, not the model itself; fetch it with 'git lfs pull'");
    }
    const std::size_t start = text.find_first_not_of(" \t\r\n\xef\xbb\xbf");
    if (start == std::string_view::npos || text[start] != '{') fail("this is not a glTF model");
    check_json_extent(text);
    try {
        return GltfJson::parse(text);
    } catch (const GltfJson::parse_error& error) {
        if (error.byte > text.size()) fail_cut_off();
        fail_damaged(fmt::format("its JSON goes wrong at byte {}", error.byte));
    } catch (const GltfJson::out_of_range&) {
        fail_damaged("its JSON holds too large a number");
    }
}

// Before the schema, since another version or a required extension may change what is valid.
void check_version_and_extensions(const GltfJson& root) {
    const GltfJson& version = member(member(root, "asset"), "version");
    if (!version.is_string()) fail("this is not a glTF model: it has no asset.version");
    const GltfJson& least = member(member(root, "asset"), "minVersion");
    const std::string needed = (least.is_string() ? least : version).get<std::string>();
    if (least.is_string() ? needed != "2.0" : !needed.starts_with("2.")) {
        fail("this is glTF {}, and Fringe reads 2.0", printable(needed.substr(0, 20)));
    }
    std::vector<std::string> lacking;
    for (const GltfJson& required : member(root, "extensionsRequired")) {
        if (!required.is_string()) continue;
        const auto& name = required.get_ref<const std::string&>();
        if (std::ranges::count(extensions_understood, name) > 0 || lacking.size() == 8) continue;
        lacking.push_back(printable(name.substr(0, 80)));
    }
    if (!lacking.empty()) {
        fail("the model requires {}, which Fringe does not read; export it again without",
             join(lacking, " and "));
    }
}

// Reads each file once, however often and by whatever path it is named.
class UriReader {
public:
    UriReader(GltfFile& file, Path model)
        : file_(file), model_(std::move(model)), total_(file.whole.view.size()) {}

    SharedBytes read(const std::string& uri) {
        if (is_data_uri(uri)) return shared_bytes(decode_data_uri(uri));
        const Path path = model_.parent_path() / relative_path_of_uri(uri);
        if (model_.empty()) fail("it is in another file, {}", display_name(path));
        const auto [known, is_new] = read_.try_emplace(identity(path));
        if (is_new) file_.files.push_back(path);
        if (!known->second.owner) {
            known->second =
                shared_bytes(read_file(path, max_model_bytes - std::min(total_, max_model_bytes)));
            total_ += known->second.view.size();
        }
        return known->second;
    }

private:
    GltfFile& file_;
    Path model_;
    std::uint64_t total_;
    std::map<Path, SharedBytes> read_;
};

void read_buffers(GltfFile& file, const std::optional<ByteView>& binary, UriReader& uris) {
    for (const GltfJson& buffer : member(file.json, "buffers")) {
        file.buffers.push_back(naming_errors(fmt::format("buffers[{}]", file.buffers.size()), [&] {
            const GltfJson& uri = member(buffer, "uri");
            if (uri.is_null() && !(binary && file.buffers.empty())) fail("it has no URI and no binary chunk");
            SharedBytes bytes = uri.is_null() ? SharedBytes{file.whole.owner, *binary}
                                              : uris.read(uri.get_ref<const std::string&>());
            const auto length = buffer["byteLength"].get<std::size_t>();
            if (length > bytes.view.size()) fail("it is cut off: {} bytes of {}", bytes.view.size(), length);
            bytes.view = bytes.view.first(length);
            return bytes;
        }));
    }
    for (const GltfJson& view : member(file.json, "bufferViews")) {
        const SharedBytes& buffer = file.buffers[view["buffer"].get<std::size_t>()];
        const auto offset = member_or<std::size_t>(view, "byteOffset", 0);
        const auto length = view["byteLength"].get<std::size_t>();
        if (offset + length > buffer.view.size()) {
            fail("bufferViews[{}] ends at byte {} of a buffer of {}", file.views.size(), offset + length,
                 buffer.view.size());
        }
        file.views.push_back({buffer.owner, buffer.view.subspan(offset, length)});
    }
}

ModelImage read_encoded_image(const GltfFile& file, const GltfJson& source, UriReader& uris) {
    const std::string numbered = fmt::format("images[{}]", file.images.size());
    const auto uri = member_or<std::string>(source, "uri", "");
    if (source.contains("uri") == source.contains("bufferView")) {
        fail("{} must have either a URI or a bufferView", numbered);
    }
    ModelImage image;
    image.name = printable(member_or<std::string>(source, "name", "").substr(0, 200));
    try {
        if (source.contains("bufferView")) {
            image.encoded = file.views[source["bufferView"].get<std::size_t>()];
        } else {
            if (!is_data_uri(uri)) image.name = display_name(relative_path_of_uri(uri));
            image.encoded = uris.read(uri);
        }
    } catch (const Error& error) {
        image.error = fmt::format("{}: {}", numbered, error.what());
    }
    if (image.name.empty()) image.name = fmt::format("image {}", file.images.size());
    return image;
}

}  // namespace

GltfFile open_gltf(Bytes bytes, const std::string& name, const Path& path) {
    return naming_errors(name, [&] {
        GltfFile file;
        file.name = name;
        file.whole = shared_bytes(std::move(bytes));
        file.text = as_text(file.whole.view);
        if (!path.empty()) file.files.push_back(path);
        file.is_binary = file.text.starts_with("glTF");
        const std::optional<ByteView> binary = file.is_binary ? split_glb(file) : std::nullopt;
        file.json = parse_gltf_json(file.text);
        check_version_and_extensions(file.json);
        if (const std::size_t nodes = member(file.json, "nodes").size(); nodes > max_model_nodes) {
            fail("the model is too large: {} nodes, and the limit is {}", nodes, max_model_nodes);
        }
        check_gltf_schema(file.json);

        UriReader uris(file, path);
        read_buffers(file, binary, uris);
        for (const GltfJson& image : member(file.json, "images")) {
            file.images.push_back(read_encoded_image(file, image, uris));
        }
        return file;
    });
}

}  // namespace fringe
