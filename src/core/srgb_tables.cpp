#include "core/srgb_tables.h"

namespace fringe {

SrgbTables::SrgbTables() {
    for (std::uint32_t i = 0; i < decoded_bytes_.size(); ++i) {
        decoded_bytes_[i] = srgb_decode(static_cast<float>(i) / 255.0F);
    }
    for (std::uint32_t i = 0; i < decoded_.size(); ++i) {
        decoded_[i] = srgb_decode(static_cast<float>(i) / decode_steps);
    }
    for (std::uint32_t i = 0; i < encoded_.size(); ++i) {
        encoded_[i] = srgb_encode(std::bit_cast<float>(first_encoded_bits + i * encode_step));
    }
    encoded_[encoded_.size() - 2] = 1.0F;  // in floats the formula falls just short
}

const SrgbTables& srgb_tables() {
    static const SrgbTables tables;
    return tables;
}

}  // namespace fringe
