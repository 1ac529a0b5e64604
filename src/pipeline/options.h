// The one table of pane options. Parsing, scene files, widgets, tooltips and `fringe list` all read it.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "pipeline/pipeline.h"

namespace fringe {

enum class Stage { repair, upload, sample, shade, blend, target };
inline constexpr EnumNames<Stage> stage_names{"repair|upload|sample|shade|blend|target"};

// What an option takes besides its named values.
enum class FreeValue { none, texels, whole_number, number, rgb, rgba };

struct Option {
    Stage stage{};
    std::string key;
    std::string label;
    std::string help;
    std::vector<std::string> values;  // named values, the default first
    FreeValue free_value = FreeValue::none;
    double minimum = 0;  // range of a numeric free value
    double maximum = 0;
    // `blend` gives "custom" when the factors are no named mode's.
    std::function<std::string(const Pipeline&)> get;
    std::function<void(Pipeline&, std::string_view)> set;  // throws Error
    std::function<bool(const Pipeline&)> matters;          // false while other options make it idle
};

std::span<const Option> pane_options();

// Throws Error with the nearest key.
const Option& find_option(std::string_view key);

// Such as "off, full, 1..16384".
std::string describe_values(const Option& option);

}  // namespace fringe
