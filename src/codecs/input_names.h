#pragma once

#include "codecs/cutout.h"
#include "core/enum_names.h"

namespace fringe {

inline constexpr EnumNames<InputAlpha> input_alpha_names{"auto|straight|premultiplied"};
inline constexpr EnumNames<InputSpace> input_space_names{"auto|srgb|linear"};
inline constexpr EnumNames<TreatAs> treat_as_names{"auto|cutout|data"};
inline constexpr EnumNames<OpacityChannel> opacity_channel_names{"auto|luminance|red|green|blue|alpha"};

}  // namespace fringe
