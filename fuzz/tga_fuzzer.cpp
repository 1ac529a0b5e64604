#include "codecs/formats/tga_header.h"
#include "fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (fringe::looks_like_tga({data, size})) fringe::fuzz_image({data, size});
    return 0;
}
