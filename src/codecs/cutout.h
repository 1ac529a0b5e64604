// Reading a file as the user asks, and making a Cutout of it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codecs/image_file.h"
#include "core/cutout.h"
#include "core/enum_names.h"

namespace fringe {

// `declared` is what the file says, never a guess from its pixels.
enum class InputAlpha { declared, straight, premultiplied };
enum class InputSpace { declared, srgb, linear };
// `automatic` is the alpha channel if it varies, else luminance.
enum class OpacityChannel { automatic, luminance, red, green, blue, alpha };
// Whether alpha is opacity. It changes no sample, only which findings and repairs apply.
enum class TreatAs { automatic, cutout, data };

struct InputOptions {
    InputAlpha alpha = InputAlpha::declared;
    InputSpace space = InputSpace::declared;
    Path opacity_file;  // if not empty, alpha comes from this image
    OpacityChannel opacity_channel = OpacityChannel::automatic;
    bool invert_opacity = false;
    TreatAs treat_as = TreatAs::automatic;

    bool operator==(const InputOptions&) const = default;
};

// Reads the file and the opacity file, and applies the overrides to what the file declares.
ImageFile read_input(const Path& path, const InputOptions& options);

// Applies `options` to a file that came from decode_image.
void apply_input_options(ImageFile& file, const InputOptions& options);

// Straight sRGB samples are moved, not copied. The colour is 8-bit for 8-bit sRGB input, and otherwise
// 16-bit. The notes include the file's colour note.
Cutout to_cutout(ImageFile file);

inline constexpr EnumNames<InputAlpha> input_alpha_names{"auto|straight|premultiplied"};
inline constexpr EnumNames<InputSpace> input_space_names{"auto|srgb|linear"};
inline constexpr EnumNames<TreatAs> treat_as_names{"auto|cutout|data"};
inline constexpr EnumNames<OpacityChannel> opacity_channel_names{"auto|luminance|red|green|blue|alpha"};

}  // namespace fringe
