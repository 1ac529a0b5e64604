#include "cli/fix_flags.h"
#include "core/ranges.h"

#include "cli/input_flags.h"
#include "core/ranges.h"
#include "texture/recipe_names.h"

namespace fringe {
namespace {

constexpr EnumNames<bool> wrap_names{"clamp|repeat"};
constexpr EnumNames<bool> switch_names{"off|on"};
constexpr EnumNames<int> extra_neighbor_names{"1|2|3"};

template <class Enum, class Target>
void read_name(const Arguments& arguments, std::string_view flag, const EnumNames<Enum>& names,
               Target& target) {
    if (const auto name = arguments.value(flag)) target = names.parse(*name, fmt::format("--{}", flag));
}

void require(const Arguments& arguments, std::string_view flag, bool condition, std::string_view what) {
    if (arguments.has(flag) && !condition) fail("--{} needs {}", flag, what);
}

void parse_grid(const std::string& text, BleedOptions& bleed) {
    const std::vector<std::string_view> parts = split(text, 'x');
    const auto count = [&](std::size_t index) {
        const int value = parts.size() == 2 ? parse_integer(parts[index]).value_or(0) : 0;
        if (value < 1 || value > max_image_side) {
            fail("--grid: '{}' is not COLUMNSxROWS, each 1 to {}", printable(text), max_image_side);
        }
        return value;
    };
    bleed.columns = count(0);
    bleed.rows = count(1);
}

void parse_repair(const Arguments& arguments, RepairRecipe& repair) {
    if (const auto text = arguments.value("unmatte")) parse_unmatte(*text, "--unmatte", repair);
    read_name(arguments, "unmatte-space", mix_space_names, repair.matte_space);
    require(arguments, "unmatte-space", repair.unmatte == UnmatteMode::color, "--unmatte '#rrggbb'");
    if (const auto text = arguments.value("defringe")) repair.defringe = parse_defringe(*text, "--defringe");

    BleedOptions& bleed = repair.bleed;
    if (const auto text = arguments.value("bleed")) bleed.distance = parse_bleed_distance(*text, "--bleed");
    read_name(arguments, "bleed-method", bleed_method_names, bleed.method);
    if (const auto name = arguments.value("bleed-neighbors")) {
        bleed.neighbors = 1 + extra_neighbor_names.parse(*name, "--bleed-neighbors");
    }
    require(arguments, "bleed-neighbors", bleed.method == BleedMethod::grow, "--bleed-method grow");
    if (const auto text = arguments.value("bleed-threshold"))
        repair.bleed_threshold = parse_in_range(*text, "--bleed-threshold", 1, 255);
    read_name(arguments, "wrap", wrap_names, bleed.wrap);
    if (const auto text = arguments.value("grid")) parse_grid(*text, bleed);
}

void parse_dds(const Arguments& arguments, FixOptions& options) {
    TextureRecipe& recipe = options.repair.recipe;
    read_name(arguments, "storage", storage_names, recipe.storage);
    read_name(arguments, "srgb-texture", switch_names, recipe.srgb);
    read_name(arguments, "mips", mips_names, recipe.mips);
    if (recipe.mips == Mips::driver) fail("--mips: a file has no driver; use box, off, weighted or coverage");
    if (const auto text = arguments.value("cutoff")) {
        recipe.cutoff = parse_in_range(*text, "--cutoff", 0.0F, 1.0F);
    }
    require(arguments, "cutoff", recipe.mips == Mips::coverage, "--mips coverage");
    for (const char* flag : {"storage", "srgb-texture", "mips"}) {
        if (arguments.has(flag)) options.dds_flag = flag;
    }
}

void parse_destination(const Arguments& arguments, FixOptions& options) {
    if (arguments.has("output") == arguments.has("in-place")) {
        fail("give either -o FILE|DIR or --in-place; see 'fringe fix --help'");
    }
    options.output = arguments.value("output").value_or("");
    require(arguments, "output", !options.output.empty(), "a name");
    read_name(arguments, "format", output_format_names, options.format);
    require(arguments, "format", !options.in_place(), "-o: --in-place keeps each file's format");
}

}  // namespace

std::vector<Flag> fix_flags() {
    std::vector<Flag> flags{
        {"output", "FILE|DIR", "Where to write; a file's extension chooses its format", {}, 'o'},
        {"in-place", "", "Replace each PNG or TGA that needs repair"},
        {"format", "FORMAT",
         "For a folder: png, tga or dds. By default TGA stays TGA and the rest become PNG",
         output_format_names.all()},
        {"unmatte",
         "MATTE",
         "Take the backdrop out of soft edges: auto (default), off or '#rrggbb'",
         {"auto", "off"}},
        {"unmatte-space", "SPACE", "Where that colour was mixed in: encoded (default) or linear",
         mix_space_names.all()},
        {"defringe",
         "TEXELS",
         "Recolour a rim this wide from further inside, opaque texels too",
         {"off", "1", "2"}},
        {"bleed",
         "DISTANCE",
         "Colour the hidden texels: full (default), off or a distance in texels",
         {"full", "off"}},
        {"bleed-method", "METHOD", "smooth (default), nearest or grow", bleed_method_names.all()},
        {"bleed-neighbors", "N", "For grow: coloured neighbours that a texel needs, 1 (default), 2 or 3",
         extra_neighbor_names.all()},
        {"bleed-threshold", "ALPHA",
         "Also recolour texels with less alpha than this, of 255; 1 (default) changes only hidden ones"},
        {"wrap", "MODE", "clamp (default), or repeat to bleed round the edges of a tiling texture",
         wrap_names.all()},
        {"grid", "CxR", "An atlas of C columns and R rows: each cell bleeds on its own"},
        {"premultiply", "SPACE", "Multiply colour by alpha: off, encoded or linear", premultiply_names.all()},
        {"unpremultiply", "SPACE", "The input is premultiplied, encoded or linear: divide by alpha first",
         mix_space_names.all()},
        {"storage", "KIND", "For DDS: 8 (default), 16 (half floats), bc1 or bc3", storage_names.all()},
        {"mips",
         "KIND",
         "For DDS: box (default), off, weighted or coverage",
         {"box", "off", "weighted", "coverage"}},
        {"cutoff", "ALPHA", "The alpha test that --mips coverage is for (default 0.5)"},
        {"srgb-texture", "off|on", "For DDS: on averages mips in linear light and marks the texture sRGB",
         switch_names.all()},
        {"json", "", "Print the results as JSON"},
    };
    for (Flag& flag : input_flags()) flags.push_back(std::move(flag));
    return flags;
}

FixOptions parse_fix_flags(const Arguments& arguments) {
    FixOptions options{.inputs = {arguments.operands.begin(), arguments.operands.end()}};
    parse_destination(arguments, options);
    options.input = parse_input_flags(arguments);
    // An override is a change in itself, since the new file records it.
    options.repair.encode_unchanged = !options.in_place() || options.input != InputOptions();
    parse_repair(arguments, options.repair.recipe.repair);
    parse_dds(arguments, options);

    read_name(arguments, "premultiply", premultiply_names, options.repair.recipe.premultiply);
    read_name(arguments, "unpremultiply", mix_space_names, options.repair.unpremultiply);
    require(arguments, "unpremultiply", options.input.alpha != InputAlpha::straight,
            "premultiplied input, and --input-alpha says straight");
    options.repair.keep_premultiplied = !arguments.has("premultiply") && !arguments.has("unpremultiply") &&
                                        options.input.alpha == InputAlpha::declared;
    return options;
}

}  // namespace fringe
