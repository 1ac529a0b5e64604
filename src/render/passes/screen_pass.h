#pragma once

#include "gl/program.h"

namespace fringe {

// Runs a fragment shader over the whole of the bound target.
class ScreenPass {
public:
    explicit ScreenPass(Programs& programs) : programs_(programs) {}

    const Program& use(std::string_view fragment_file, std::string_view defines = {}) {
        return programs_.use("screen.vert", fragment_file, defines);
    }

    // `vertices` other than 3 is for vertex shaders that also need no attributes.
    void draw(int vertices = 3) const {
        glBindVertexArray(no_attributes_);
        glDrawArrays(GL_TRIANGLES, 0, vertices);
    }

private:
    Programs& programs_;
    GlVertexArray no_attributes_;
};

}  // namespace fringe
