#include "gl/program.h"

#include <array>

#include "core/error.h"
#include "core/resources.h"
#include "core/text.h"

namespace fringe {
namespace {

// GLSL has no #include of its own.
std::string with_includes(std::string_view file) {
    std::string source;
    for (const std::string_view line : split(as_text(resource(fmt::format("shaders/{}", file))), '\n')) {
        source += line.starts_with("#include") ? with_includes(split(line, '"').at(1)) : std::string(line);
        source += '\n';
    }
    return source;
}

void attach_shader(GLuint program, GLenum stage, std::string_view file, std::string_view defines) {
    std::string source = with_includes(file);
    source.insert(source.find('\n') + 1, defines);
    const char* text = source.c_str();
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);

    GLint compiled = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled == GL_TRUE) return;
    std::array<char, 4096> log{};
    glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    fail("the graphics driver cannot compile {}: {}", file, log.data());
}

}  // namespace

Program::Program(std::string_view vertex_file, std::string_view fragment_file, std::string_view defines) {
    attach_shader(program_, GL_VERTEX_SHADER, vertex_file, defines);
    attach_shader(program_, GL_FRAGMENT_SHADER, fragment_file, defines);
    glLinkProgram(program_);
    GLint linked = GL_FALSE;
    glGetProgramiv(program_, GL_LINK_STATUS, &linked);
    if (linked == GL_TRUE) return;
    std::array<char, 4096> log{};
    glGetProgramInfoLog(program_, log.size(), nullptr, log.data());
    fail("the graphics driver cannot link {} with {}: {}", vertex_file, fragment_file, log.data());
}

void Program::set_texture(const char* uniform, int unit, GLuint texture, GLenum target) const {
    glActiveTexture(GL_TEXTURE0 + static_cast<GLenum>(unit));
    glBindTexture(target, texture);
    glActiveTexture(GL_TEXTURE0);
    set(uniform, unit);
}

const Program& Programs::use(std::string_view vertex_file, std::string_view fragment_file,
                             std::string_view defines) {
    const std::string key = fmt::format("{} {} {}", vertex_file, fragment_file, defines);
    const Program& program = compiled_.try_emplace(key, vertex_file, fragment_file, defines).first->second;
    program.use();
    return program;
}

std::string define_if(std::string_view name, bool condition) {
    return condition ? fmt::format("#define {}\n", name) : "";
}

}  // namespace fringe
