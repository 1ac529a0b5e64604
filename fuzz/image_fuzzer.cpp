// Every format, for the loaders that have no target of their own.
#include "fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    fringe::fuzz_image({data, size});
    return 0;
}
