#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <map>
#include <string>

#include "gl/handles.h"

namespace fringe {

inline void gen_program(GLsizei, GLuint* name) {
    *name = glCreateProgram();
}
inline void delete_program(GLsizei, const GLuint* name) {
    glDeleteProgram(*name);
}
using GlProgram = GlHandle<gen_program, delete_program>;

// A linked pair of the files in shaders/.
class Program {
public:
    // `defines` is GLSL put after the #version line. Throws Error with the driver's log.
    Program(std::string_view vertex_file, std::string_view fragment_file, std::string_view defines);

    void use() const { glUseProgram(program_); }

    // The program must be in use. A uniform that this variant lacks is skipped.
    void set(const char* uniform, int value) const { glUniform1i(location(uniform), value); }
    void set(const char* uniform, float value) const { glUniform1f(location(uniform), value); }
    void set(const char* uniform, glm::vec2 value) const { glUniform2fv(location(uniform), 1, &value.x); }
    void set(const char* uniform, glm::vec3 value) const { glUniform3fv(location(uniform), 1, &value.x); }
    void set(const char* uniform, glm::vec4 value) const { glUniform4fv(location(uniform), 1, &value.x); }
    void set_texture(const char* uniform, int unit, GLuint texture, GLenum target = GL_TEXTURE_2D) const;

    GLint location(const char* uniform) const { return glGetUniformLocation(program_, uniform); }

private:
    GlProgram program_;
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
