#include "fix/repair_file.h"

#include <algorithm>

#include "codecs/dds_writer.h"
#include "codecs/png_extras.h"
#include "codecs/png_writer.h"
#include "codecs/tga_writer.h"
#include "core/color.h"
#include "core/progress.h"
#include "core/texel_math.h"
#include "fix/fingerprint.h"
#include "repair/premultiply.h"
#include "texture/recipe_options.h"

namespace fringe {
namespace {

MixSpace space_of(Premultiply premultiply) {
    return premultiply == Premultiply::linear ? MixSpace::linear : MixSpace::encoded;
}

StraightImage as_straight(StoredImage samples) {
    if (auto* narrow = std::get_if<Stored<std::uint8_t>>(&samples))
        return std::move(*narrow).relabel<Image8>();
    return std::get<Stored<std::uint16_t>>(std::move(samples)).relabel<Image16>();
}

StoredImage as_stored(StraightImage image) {
    if (auto* narrow = std::get_if<Image8>(&image)) return std::move(*narrow).relabel<Stored<std::uint8_t>>();
    return std::get<Image16>(std::move(image)).relabel<Stored<std::uint16_t>>();
}

Image8 to_8_bits(const Image16& wide) {
    Image8 narrow(wide.width(), wide.height());
    std::ranges::transform(wide.texels(), narrow.texels().begin(), [](const Rgba16& texel) {
        return rounded_texel<std::uint8_t>(unit_texel(texel));
    });
    return narrow;
}

std::string matte_removed(Rgba8 color, bool varies, MixSpace space) {
    return fmt::format("removed a matte of {}{} ({})", varies ? "about " : "", format_rgb(color),
                       mix_space_names[space]);
}

class FileRepair {
public:
    FileRepair(ImageFile file, RepairFileOptions options)
        : file_(std::move(file)), options_(std::move(options)) {
        result_.notes = std::exchange(file_.notes, {});
        if (options_.unpremultiply) {
            file_.alpha = Alpha::premultiplied;
            file_.multiplied_in =
                options_.unpremultiply == MixSpace::linear ? Transfer::linear : Transfer::encoded;
        } else if (file_.alpha == Alpha::premultiplied && own_format(file_) == options_.format) {
            respect_declaration();
        }
    }

    RepairedFile run(const Progress& progress) && {
        if (options_.format == OutputFormat::dds) {
            write_dds(progress);
        } else if (is_premultiplied_as_asked()) {
            result_.notes.emplace_back(
                "The file is already premultiplied, so its texels are left alone. --unpremultiply SPACE "
                "undoes that first.");
            write_samples(std::move(file_.samples));
        } else {
            Cutout cutout = straighten();
            repair(cutout, part_of(progress, 0, 0.6F));
            write_samples(wants_premultiplied() ? multiply(cutout) : as_stored(std::move(cutout.color)));
        }
        report(progress, 1);
        return {std::move(bytes_), std::move(result_)};
    }

private:
    bool wants_premultiplied() const { return options_.recipe.premultiply != Premultiply::off; }
    bool holds_floats() const { return std::holds_alternative<Stored<float>>(file_.samples); }
    MixSpace stored_space() const {
        return file_.multiplied_in == Transfer::linear ? MixSpace::linear : MixSpace::encoded;
    }

    void respect_declaration() {
        Premultiply& wanted = options_.recipe.premultiply;
        const bool tga = options_.format == OutputFormat::tga;
        // Apple's PNGs are premultiplied too, but for no engine's sake.
        if (options_.keep_premultiplied && !wants_premultiplied() &&
            (tga || file_.multiplied_in != Transfer::as_stored)) {
            wanted = stored_space() == MixSpace::linear ? Premultiply::linear : Premultiply::encoded;
        }
        // A TGA does not say in which space, and this may well be a second run.
        if (tga && wanted == Premultiply::linear) file_.multiplied_in = Transfer::linear;
    }

    // Samples that are linear already are multiplied as they stand.
    MixSpace on_samples(MixSpace space) const {
        return file_.space.curve == Curve::linear ? MixSpace::encoded : space;
    }

    // A round trip through straight alpha would only add rounding.
    bool is_premultiplied_as_asked() const {
        const RepairRecipe& repair = options_.recipe.repair;
        const bool fits = options_.format == OutputFormat::png
                              ? !holds_floats()
                              : std::holds_alternative<Stored<std::uint8_t>>(file_.samples);
        return fits && file_.alpha == Alpha::premultiplied && wants_premultiplied() &&
               stored_space() == space_of(options_.recipe.premultiply) &&
               repair.unmatte != UnmatteMode::color && repair.defringe == 0;
    }

    Cutout converted_to_srgb() {
        Cutout cutout =
            to_cutout(std::exchange(file_, {.has_alpha = file_.has_alpha, .color_chunks = {srgb_chunk()}}));
        std::ranges::move(cutout.notes, std::back_inserter(result_.notes));
        return cutout;
    }

    // Straight alpha at a depth that the output can hold, in the file's own colour space if it can hold that.
    Cutout straighten() {
        if (file_.alpha == Alpha::premultiplied) result_.changes.emplace_back("divided colour by alpha");
        Cutout cutout;
        if (holds_floats()) {
            result_.changes.emplace_back("converted floating point to sRGB");
            cutout = converted_to_srgb();
        } else if (file_.alpha == Alpha::premultiplied) {
            cutout = unpremultiply(std::move(file_.samples), on_samples(stored_space()));
        } else {
            cutout.color = as_straight(std::move(file_.samples));
        }
        if (const auto* wide = std::get_if<Image16>(&cutout.color);
            wide && options_.format == OutputFormat::tga) {
            result_.notes.emplace_back(
                "The samples are rounded to 8 bits, all that TGA holds. PNG would keep 16.");
            cutout.color = to_8_bits(*wide);
        }
        return cutout;
    }

    void repair(Cutout& cutout, const Progress& progress) {
        if (cutout.glow && !wants_premultiplied()) {
            result_.notes.emplace_back(
                "Colour brighter than its alpha allows, such as fire, is clipped. --premultiply keeps it.");
        }
        RepairRecipe recipe = options_.recipe.repair;
        if (wants_premultiplied() && recipe.bleed_threshold == 1) recipe.bleed.distance = 0;
        if (recipe.unmatte == UnmatteMode::color && file_.space.curve == Curve::linear) {
            recipe.matte_space = MixSpace::encoded;
        }
        const Fingerprint before = fingerprint(cutout.color);
        result_.matte = apply_repair(cutout.color, recipe, progress);
        const Fingerprint after = fingerprint(cutout.color);

        if (after.visible != before.visible) {
            const MatteReport& found = result_.matte;
            if (found.found)
                result_.changes.push_back(matte_removed(found.backdrop, found.varies, found.space));
            if (recipe.unmatte == UnmatteMode::color) {
                result_.changes.push_back(
                    matte_removed(recipe.matte, false, options_.recipe.repair.matte_space));
            }
            if (recipe.defringe > 0) result_.changes.emplace_back("recoloured the rim");
        }
        if (after.hidden != before.hidden) result_.changes.emplace_back("bled colour into hidden texels");
    }

    StoredImage multiply(const Cutout& cutout) {
        const MixSpace space = space_of(options_.recipe.premultiply);
        if (file_.has_alpha)
            result_.changes.push_back(fmt::format("premultiplied ({})", mix_space_names[space]));
        return premultiply(cutout, on_samples(space));
    }

    void write_samples(StoredImage samples) {
        if (result_.changes.empty() && !options_.encode_unchanged) return;
        if (options_.format == OutputFormat::png) return write_png(as_straight(std::move(samples)));
        if (!file_.space.is_srgb()) {
            result_.notes.emplace_back(
                "The samples are not sRGB, and TGA cannot say so. PNG would keep the colour tags.");
        }
        if (options_.recipe.premultiply == Premultiply::linear) {
            result_.notes.emplace_back(
                "TGA cannot record that alpha was multiplied in linear light. To undo it, use "
                "--unpremultiply linear.");
        }
        const TgaAlpha alpha = wants_premultiplied() ? TgaAlpha::premultiplied : TgaAlpha::straight;
        bytes_ =
            encode_tga(std::get<Stored<std::uint8_t>>(samples), file_.has_alpha ? alpha : TgaAlpha::none);
    }

    void write_png(const StraightImage& image) {
        std::vector<PngChunk> chunks = std::move(file_.color_chunks);
        if (wants_premultiplied() && file_.has_alpha) {
            const std::string space = premultiply_names[options_.recipe.premultiply];
            chunks.push_back({std::string(premultiplied_chunk_type), Bytes(space.begin(), space.end())});
        }
        std::ranges::move(options_.png_metadata, std::back_inserter(chunks));
        const PngChannels channels = file_.has_alpha ? PngChannels::rgba : PngChannels::rgb;
        bytes_ = std::visit([&](const auto& held) { return encode_png(held, chunks, channels); }, image);
    }

    void write_dds(const Progress& progress) {
        if (file_.alpha == Alpha::premultiplied && !wants_premultiplied())
            result_.changes.emplace_back("divided colour by alpha");
        if (!file_.space.is_srgb()) result_.changes.emplace_back("converted to sRGB");
        Cutout cutout = converted_to_srgb();
        repair(cutout, part_of(progress, 0, 0.5F));
        TextureRecipe recipe = options_.recipe;
        recipe.repair = {};
        const PreparedTexture texture = prepare_texture(cutout, recipe, part_of(progress, 0.5F, 1));
        if (wants_premultiplied()) {
            result_.changes.push_back(
                fmt::format("premultiplied ({})", premultiply_names[recipe.premultiply]));
        }
        if (texture.levels.size() > 1) {
            result_.changes.push_back(
                fmt::format("made {} mip levels ({})", texture.levels.size(), mips_names[recipe.mips]));
        }
        bytes_ = encode_dds(texture.levels, texture.storage, texture.srgb, wants_premultiplied());
    }

    ImageFile file_;
    RepairFileOptions options_;
    Bytes bytes_;
    FixReport result_;
};

}  // namespace

std::optional<OutputFormat> output_format_of(const Path& path) {
    const std::string extension = lowercase(display_name(path.extension()));
    for (const OutputFormat format : {OutputFormat::png, OutputFormat::tga, OutputFormat::dds}) {
        if (extension == "." + output_format_names[format]) return format;
    }
    return std::nullopt;
}

std::optional<OutputFormat> own_format(const ImageFile& file) {
    if (file.format == FileFormat::png) return OutputFormat::png;
    if (file.format == FileFormat::tga) return OutputFormat::tga;
    return std::nullopt;
}

RepairedFile repair_file(ImageFile file, const RepairFileOptions& options, const Progress& progress) {
    return FileRepair(std::move(file), options).run(progress);
}

}  // namespace fringe
