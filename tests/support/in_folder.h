#pragma once

#include <gtest/gtest.h>

#include <random>

#include "core/files.h"

namespace fringe {

class InFolder : public testing::Test {
protected:
    void SetUp() override { std::filesystem::create_directories(folder); }
    void TearDown() override {
        std::error_code ignored;
        std::filesystem::remove_all(folder, ignored);
    }

    Path put(const Path& name, std::string_view text = "") const {
        make_folder_for(folder / name);
        write_file(folder / name, as_bytes(text));
        return folder / name;
    }
    static std::string text_of(const Path& file) { return std::string(as_text(read_file(file, 1 << 20))); }

    Path folder = Path(testing::TempDir()) / ("fringe-test-" + std::to_string(std::random_device()()));
};

}  // namespace fringe
