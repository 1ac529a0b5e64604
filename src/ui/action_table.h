// Builds the rows of the action table, a menu at a time.
#pragma once

#include "ui/actions.h"

namespace fringe::ui {

using W = Workspace&;
using ConstW = const Workspace&;

class ActionTable {
public:
    std::vector<Action> rows;

    void group(std::string menu) {
        menu_ = std::move(menu);
        starts_group_ = true;
    }

    Action& add(std::string id, std::string label, std::vector<std::string> keys,
                std::function<void(W)> run) {
        return rows.emplace_back(Action{menu_,
                                        std::move(id),
                                        std::move(label),
                                        std::move(keys),
                                        std::move(run),
                                        {},
                                        {},
                                        std::exchange(starts_group_, false)});
    }

    Action& key_only(std::string id, const std::string& family, std::string key, std::function<void(W)> run) {
        Action& action = add(std::move(id), family, {std::move(key)}, std::move(run));
        action.in_menu = false;
        action.family = family;
        return action;
    }

    Action& flag(std::string id, std::string label, std::vector<std::string> keys, bool Workspace::*member) {
        Action& action =
            add(std::move(id), std::move(label), std::move(keys), [=](W w) { w.*member = !(w.*member); });
        action.checked = [=](ConstW w) { return w.*member; };
        return action;
    }

private:
    std::string menu_;
    bool starts_group_ = false;
};

void add_file_actions(ActionTable& table);
void add_edit_actions(ActionTable& table);
void add_view_actions(ActionTable& table);
void add_inspect_actions(ActionTable& table);
void add_help_actions(ActionTable& table);

}  // namespace fringe::ui
