#include "cli/command.h"
#include "cli/scene_flags.h"
#include "core/error.h"
#include "core/text.h"
#include "document/lessons.h"
#include "document/loading/samples.h"
#include "ui/viewer.h"

namespace fringe {
namespace {

bool is_built_in(const std::string& operand) {
    return operand.starts_with(sample_prefix) || operand.starts_with(lesson_prefix);
}

// Said before any window is tried, and with a word for those who misspelt a command.
[[noreturn]] void refuse_missing(const std::string& operand) {
    if (operand.find_first_of("./\\") != std::string::npos)
        fail("{}: no such file or folder", printable(operand));
    fail("'{}' is neither a file nor a command; see 'fringe --help'", printable(operand));
}

int run(const Arguments& given) {
    ui::ViewerStart start{.panes_named = given.has("pane"), .exact_size = given.has("size")};
    Arguments arguments = given;
    for (const std::string& operand : given.operands) {
        if (is_built_in(operand)) continue;
        const FileKind kind = facts_of(operand).kind;
        if (kind == FileKind::missing) refuse_missing(operand);
        if (kind == FileKind::folder) {
            if (!start.folder.empty())
                fail("{}: only one folder can be opened at a time", printable(operand));
            start.folder = operand;
            std::erase(arguments.operands, operand);
        } else if (start.named_file.empty()) {
            start.named_file = operand;
        }
    }
    start.document = document_from(arguments);
    for (std::size_t i = 0; i < lessons().size() && !given.has("note"); ++i) {
        if (std::ranges::count(given.operands, std::string(lesson_prefix) + lessons()[i].name) > 0)
            start.lesson = i;
    }
    for (const TextureSource& texture : start.document.scene.textures) {
        start.textures_named |= std::ranges::count(arguments.operands, path_text(texture.path)) > 0;
    }
    if (start.textures_named && !start.folder.empty()) fail("open either textures or a folder, not both");
    if (given.has("alpha") && !start.folder.empty()) fail("--alpha goes with one texture, not a folder");
    ui::run_viewer(std::move(start));
    return exit_done;
}

}  // namespace

Command view_command() {
    return {
        .summary = "Shows why a cutout has a halo, and what removes it. With no command, opens the viewer",
        .operand_name = "[FILE|DIR|SCENE.json ...]",
        .max_operands = any_number,
        .flags = scene_flags(SceneFlags::sheet),
        .examples = {"fringe", "fringe leaf.png --background night",
                     "fringe leaf.png --pane naive --pane bleed --pane best", "fringe textures/"},
        .run = run};
}

}  // namespace fringe
