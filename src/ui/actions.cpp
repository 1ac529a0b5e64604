#include "ui/actions.h"

#include "ui/action_table.h"
#include "ui/kit/frame.h"

namespace fringe::ui {
namespace {

void run(Workspace& workspace, const Action& action) {
    workspace.history.commit(workspace.document);
    workspace.attempt([&] { action.run(workspace); });
    workspace.selected = std::min(workspace.selected, workspace.document.panes.size() - 1);
    request_frame();
}

}  // namespace

std::span<const Action> actions() {
    static const std::vector<Action> rows = [] {
        ActionTable table;
        add_file_actions(table);
        add_edit_actions(table);
        add_view_actions(table);
        add_inspect_actions(table);
        add_help_actions(table);
        return table.rows;
    }();
    return rows;
}

const Action& find_action(std::string_view id) {
    for (const Action& action : actions()) {
        if (action.id == id) return action;
    }
    throw std::logic_error("no action named " + std::string(id));
}

bool is_enabled(const Action& action, const Workspace& workspace) {
    return !action.enabled || action.enabled(workspace);
}

std::string label_with_key(std::string_view id) {
    const Action& action = find_action(id);
    return action.keys.empty() ? action.label : fmt::format("{} ({})", action.label, action.keys.front());
}

void run_action(Workspace& workspace, std::string_view id) {
    if (is_enabled(find_action(id), workspace)) run(workspace, find_action(id));
}

void run_shortcut(Workspace& workspace, const std::string& key) {
    for (const Action& action : actions()) {
        if (std::ranges::count(action.keys, key) > 0 && is_enabled(action, workspace))
            return run(workspace, action);
    }
}

}  // namespace fringe::ui
