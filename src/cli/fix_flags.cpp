#include "cli/fix_flags.h"

#include "cli/input_flags.h"
#include "texture/recipe_options.h"

namespace fringe {
namespace {

template <class Enum, class Target>
void read_name(const Arguments& arguments, std::string_view flag, const EnumNames<Enum>& names,
               Target& target) {
    if (const auto name = arguments.value(flag)) target = names.parse(*name, fmt::format("--{}", flag));
}

void require(const Arguments& arguments, std::string_view flag, bool condition, std::string_view what) {
    if (arguments.has(flag) && !condition) fail("--{} needs {}", flag, what);
}

bool is_for_dds(const RecipeOption& option) {
    return (option.stage == Stage::upload && option.key != "premultiply") || option.stage == Stage::shade;
}

Flag flag_for(const RecipeOption& option) {
    Flag flag{option.key, "VALUE", "", option.values};
    std::erase(flag.suggestions, mips_names[Mips::driver]);
    OptionInfo offered = option;
    offered.values = flag.suggestions;
    flag.help = fmt::format("{}{} [{}; default {}]", is_for_dds(option) ? "For DDS. " : "", option.help,
                            describe_values(offered), option.get({full_repair}));
    return flag;
}

void parse_recipe(const Arguments& arguments, FixOptions& options) {
    TextureRecipe& recipe = options.repair.recipe;
    for (const RecipeOption& option : recipe_options()) {
        const std::optional<std::string> text = arguments.value(option.key);
        if (!text) continue;
        option.parse(recipe, *text, "--" + option.key);
        require(arguments, option.key, option.has_needs(recipe), option.needs);
        if (is_for_dds(option)) options.dds_flag = option.key;
    }
    if (recipe.mips == Mips::driver) fail("--mips: a file has no driver; use box, off, weighted or coverage");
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
        {"json", "", "Print the results as JSON"},
        {"unpremultiply", "SPACE", "The input is premultiplied, encoded or linear: divide by alpha first",
         mix_space_names.all()},
    };
    for (const RecipeOption& option : recipe_options()) flags.push_back(flag_for(option));
    for (Flag& flag : input_flags()) flags.push_back(std::move(flag));
    return flags;
}

FixOptions parse_fix_flags(const Arguments& arguments) {
    FixOptions options{.inputs = {arguments.operands.begin(), arguments.operands.end()}};
    parse_destination(arguments, options);
    options.input = parse_input_flags(arguments);
    parse_recipe(arguments, options);
    read_name(arguments, "unpremultiply", mix_space_names, options.repair.unpremultiply);
    require(arguments, "unpremultiply", options.input.alpha != InputAlpha::straight,
            "premultiplied input, and --input-alpha says straight");
    options.repair.keep_premultiplied = !arguments.has("premultiply") && !arguments.has("unpremultiply");
    return options;
}

}  // namespace fringe
