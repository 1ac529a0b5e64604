#pragma once

#include <cstdlib>
#include <filesystem>

namespace fringe::test {

// Other people's pictures, which the repository does not hold. Tests skip where the folder is absent.
inline std::filesystem::path sample_data() {
    if (const char* folder = std::getenv("FRINGE_TEST_DATA")) return folder;
    return std::filesystem::path(FRINGE_SOURCE_DIR).parent_path() / "shared" / "data";
}

}  // namespace fringe::test
