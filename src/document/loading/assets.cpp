#include "document/loading/assets.h"

#include <algorithm>
#include <atomic>
#include <deque>
#include <map>

#include "core/error.h"
#include "core/resources.h"
#include "core/text.h"
#include "document/loading/samples.h"
#include "document/loading/sprites.h"

namespace fringe {

// What one source gave.
struct SourceReading {
    std::vector<TexturePtr> textures;
    std::shared_ptr<const LoadedModel> model;
};

namespace {

template <class Picture>
Picture crop_to_cell(const Picture& picture, const AtlasCell& cell) {
    const int column = cell.index % cell.columns;
    const int row = cell.index / cell.columns;
    const int left = picture.width() * column / cell.columns;
    const int top = picture.height() * row / cell.rows;
    Picture part(picture.width() * (column + 1) / cell.columns - left,
                 picture.height() * (row + 1) / cell.rows - top);
    for (int y = 0; y < part.height(); ++y)
        std::copy_n(&picture.at(left, top + y), part.width(), &part.at(0, y));
    return part;
}

TexturePtr read_texture(const TextureSource& source) {
    ImageFile file = read_source(source);
    const Content content = recognize_content(file, source.input);
    Cutout cutout = cell_of(to_cutout(std::move(file)), source);
    std::optional<Cutout> clean;
    // With other input options the file no longer shows what the master does.
    if (!source.builtin.empty() && find_sample(source.builtin).has_clean_master &&
        source.input == InputOptions()) {
        const std::string name = "assets/clean/" + source.builtin + ".png";
        clean = cell_of(to_cutout(decode_image(resource(name), name)), source);
    }
    return make_texture(std::move(cutout), source, std::move(clean), content);
}

SourceReading read_with_textures(const TextureSource& source) {
    auto loaded = std::make_shared<LoadedModel>(LoadedModel{read_model_source(source)});
    const Model& model = loaded->model;
    loaded->material_textures.resize(model.materials.size());
    SourceReading reading{.model = loaded};
    std::map<int, TexturePtr> images;
    for (const ModelPart& part : model.parts) {
        const ModelMaterial& material = model.materials.at(part.material);
        TexturePtr& texture = images[material.image];
        if (!texture) {
            texture = make_texture(material.image < 0 ? Cutout{Image8(1, 1, Rgba8{255, 255, 255, 255})}
                                                      : base_color_cutout(model, material.image),
                                   source);
        }
        loaded->material_textures[part.material] = texture;
        if (material.alpha_mode != AlphaMode::opaque && std::ranges::count(reading.textures, texture) == 0)
            reading.textures.push_back(texture);
    }
    // The flat scene shows the first, which had better be a picture.
    std::stable_partition(reading.textures.begin(), reading.textures.end(),
                          [&](const TexturePtr& texture) { return texture != images[-1]; });
    return reading;
}

// The flat scene shows the first. A number that the model has since lost changes nothing.
void put_image_first(const std::string& number, Assets& assets) {
    const std::vector<ModelMaterial>& materials = assets.model->model.materials;
    for (std::size_t i = 0; i < materials.size(); ++i) {
        if (std::to_string(materials[i].image) != number) continue;
        const auto found = std::ranges::find(assets.textures, assets.model->material_textures[i]);
        if (found != assets.textures.end()) std::iter_swap(assets.textures.begin(), found);
    }
}

std::vector<FileFacts> stamps_of(const TextureSource& source, const SourceReading& reading) {
    std::vector<FileFacts> stamps{facts_of(source.path), facts_of(source.input.opacity_file),
                                  facts_of(source.atlas.description)};
    if (!reading.model) return stamps;
    for (const Path& file : reading.model->model.files) stamps.push_back(facts_of(file));
    return stamps;
}

}  // namespace

TextureSource image_source_of(const TextureSource& source) {
    return {
        source.builtin, source.path, source.input, source.cell, {.description = source.atlas.description}};
}

std::vector<Piece> pieces_of(const Assets& assets) {
    if (!assets.pieces.empty()) return assets.pieces;
    std::vector<Piece> pieces;
    for (std::size_t index = 0; index < std::min<std::size_t>(assets.textures.size(), max_textures); ++index)
        pieces.push_back(pieces_from({}, {}, assets.textures[index]->size(), index).front());
    return pieces;
}

Size flat_size(const Assets& assets) {
    if (!assets.pieces.empty()) return assets.pieces.front().upright_size();
    return assets.textures.empty() ? Size{1, 1} : assets.textures.front()->size();
}

Cutout cell_of(Cutout cutout, const TextureSource& source) {
    const AtlasCell& cell = source.cell;
    if (cell == AtlasCell()) return cutout;
    if (cell.columns > width_of(cutout.color) || cell.rows > height_of(cutout.color)) {
        fail("{}: {}x{} texels cannot hold {}x{} cells", texture_name(source), width_of(cutout.color),
             height_of(cutout.color), cell.columns, cell.rows);
    }
    std::visit([&](auto& color) { color = crop_to_cell(color, cell); }, cutout.color);
    if (cutout.glow) cutout.glow = crop_to_cell(*cutout.glow, cell);
    return cutout;
}

bool has_glow(const Assets& assets) {
    return std::any_of(assets.textures.begin(), assets.textures.end(),
                       [](const TexturePtr& texture) { return texture->cutout.glow.has_value(); });
}

TexturePtr make_texture(Cutout cutout, TextureSource source, std::optional<Cutout> clean, Content content) {
    static std::atomic<std::uint64_t> last_id = 0;
    return std::make_shared<const LoadedTexture>(
        LoadedTexture{++last_id, std::move(source), std::move(cutout), std::move(clean), content});
}

struct AssetLoader::Entry {
    TextureSource source;
    bool in_use = false;
    std::vector<FileFacts> stamps;  // of its files when they were last read
    SourceReading reading;
    std::string problem;
    std::deque<std::pair<AtlasOptions, std::vector<Sprite>>> sprites;  // finding islands takes a while

    const std::vector<Sprite>& sprites_for(const AtlasOptions& options) {
        for (const auto& [asked, found] : sprites) {
            if (asked == options) return found;
        }
        if (sprites.size() > max_textures) sprites.pop_front();
        return sprites.emplace_back(options, sprites_in(*reading.textures[0], options)).second;
    }
};

AssetLoader::AssetLoader() = default;
AssetLoader::~AssetLoader() = default;

AssetLoader::Entry& AssetLoader::read(const TextureSource& source, Assets& assets) {
    const auto known = std::ranges::find(entries_, source, &Entry::source);
    Entry& entry = known != entries_.end() ? *known : entries_.emplace_back(Entry{source});
    entry.in_use = true;

    // Stamped before reading, so that a write during the read is seen the next time.
    const std::vector<FileFacts> stamps = stamps_of(source, entry.reading);
    if (entry.stamps != stamps) {
        entry.stamps = stamps;
        try {
            const SourceReading before =
                std::exchange(entry.reading, is_model(source) ? read_with_textures(source)
                                                              : SourceReading{{read_texture(source)}});
            entry.problem.clear();
            entry.sprites.clear();
            // Only now is it known which files a model names.
            if (entry.reading.model &&
                (!before.model || before.model->model.files != entry.reading.model->model.files))
                entry.stamps = stamps_of(source, entry.reading);
        } catch (const Error& error) {
            entry.problem = error.what();
            // A writer may finish within one tick of the file clock, or only drop its lock.
            if (std::ranges::any_of(stamps, &FileFacts::is_recent)) entry.stamps.clear();
        }
    }
    if (!entry.problem.empty()) assets.problems.push_back(entry.problem);
    return entry;
}

void AssetLoader::add_cutouts(const TextureSource& source, Assets& assets) {
    Entry& entry = read(image_source_of(source), assets);
    const std::vector<TexturePtr>& textures = entry.reading.textures;
    assets.textures.insert(assets.textures.end(), textures.begin(), textures.end());
    assets.model = entry.reading.model;
    if (assets.model) return put_image_first(source.sprite, assets);
    if (textures.empty()) return;
    const auto add_pieces = [&](const std::vector<Sprite>& sprites) {
        for (const Piece& piece :
             pieces_from(source, sprites, textures[0]->size(), assets.textures.size() - 1))
            assets.pieces.push_back(piece);
    };
    try {
        add_pieces(entry.sprites_for(source.atlas));
    } catch (const Error& error) {
        assets.problems.emplace_back(error.what());
        add_pieces({});
    }
}

TexturePtr AssetLoader::picture(const TextureSource& source, Assets& assets) {
    if (source.path.empty()) return nullptr;
    const SourceReading& reading = read(source, assets).reading;
    if (reading.model) assets.problems.push_back(texture_name(source) + ": this is a model, not a picture");
    return reading.model || reading.textures.empty() ? nullptr : reading.textures.front();
}

Assets AssetLoader::load(const Scene& scene) {
    Assets assets;
    const std::vector<TextureSource> sources = effective_textures(scene);
    try {
        check_model_is_alone(sources);
        for (const TextureSource& source : sources) add_cutouts(source, assets);
    } catch (const Error& error) {
        assets.problems.emplace_back(error.what());
    }
    const Environment& environment = scene.environment;
    if (scene.background.kind == BackgroundKind::picture)
        assets.background = picture({.path = scene.background.picture}, assets);
    assets.ground = picture({.path = environment.ground_texture}, assets);
    // Heights are numbers, not colours, whatever the file's tags say.
    assets.heights = picture({.path = environment.height_map, .input = {.space = InputSpace::srgb}}, assets);
    assets.sky = picture({.path = environment.sky_picture}, assets);
    assets.panorama = picture({.path = environment.panorama}, assets);
    assets.wall = picture({.path = environment.wall_texture}, assets);
    std::erase_if(entries_, [](const Entry& entry) { return !entry.in_use; });
    for (Entry& entry : entries_) entry.in_use = false;
    return assets;
}

void AssetLoader::invalidate() {
    for (Entry& entry : entries_) entry.stamps.clear();
}

Assets load_assets(const Scene& scene) {
    Assets assets = AssetLoader().load(scene);
    if (!assets.problems.empty()) throw Error(assets.problems.front());
    return assets;
}

}  // namespace fringe
