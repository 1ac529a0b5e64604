#pragma once

#include <glm/fwd.hpp>
#include <map>
#include <string>

#include "gl/handles.h"

namespace fringe {

// A linked pair of the files in shaders/.
class Program {
public:
    // `defines` is GLSL put after the #version line. Throws Error with the driver's log.
    Program(std::string_view vertex_file, std::string_view fragment_file, std::string_view defines);

    void use() const { glUseProgram(program_); }

    // The program must be in use. A uniform that this variant lacks is skipped.
    void set(const char* uniform, int value) const;
    void set(const char* uniform, float value) const;
    void set(const char* uniform, const glm::vec2& value) const;
    void set(const char* uniform, const glm::vec3& value) const;
    void set(const char* uniform, const glm::vec4& value) const;
    void set_texture(const char* uniform, int unit, GLuint texture) const;

    GLint location(const char* uniform) const { return glGetUniformLocation(program_, uniform); }

private:
    GlHandle<GlKind::program> program_;
};

// Compiles each variant once.
class Programs {
public:
    // Also puts it in use.
    const Program& use(std::string_view vertex_file, std::string_view fragment_file,
                       std::string_view defines = {});

private:
    std::map<std::string, Program> compiled_;
};

// A line that defines `name`, or nothing.
std::string define_if(std::string_view name, bool condition = true);

}  // namespace fringe
