// Fringe's controls. A `name` is the control's ImGui ID and its name in the layout report, so it is never
// the user's text. Each returns whether it was used. A width of 0 fits the label, or else fills the row.
#pragma once

#include <span>
#include <vector>

#include "ui/kit/paint.h"

namespace fringe::ui {

enum class Look { plain, flat, primary, lit };

float control_height();

// A fixed, transparent part of the window. The cursor starts `padding` inside it.
void begin_region(const char* name, Rect rect, ImVec2 padding = {0, 0});
void end_region();

// A part of a region that scrolls.
void begin_scroll(const char* name, Rect rect, ImVec2 padding = {0, 0}, ImGuiWindowFlags flags = 0);
void end_scroll();

// An unseen control over `rect`.
bool hit_area(const std::string& name, Rect rect, ImGuiButtonFlags flags = 0);

// Puts the next control at the left of `rect`, centred in its height.
void place(Rect rect);

float button_width(std::string_view label);
bool button(const std::string& name, std::string_view label, Look look = Look::plain, float width = 0);
bool icon_button(const std::string& name, Icon icon, std::string_view tip, Look look = Look::flat);
bool checkbox(const std::string& name, std::string_view label, bool& value);
bool switch_row(const std::string& name, std::string_view label, bool& value);

// Each item is named NAME/LABEL.
float segmented_width(const std::vector<std::string>& labels);
bool segmented(const std::string& name, const std::vector<std::string>& labels, int& chosen);
bool tabs(const std::string& name, Rect bar, const std::vector<std::string>& labels, int& chosen);

// A heading that folds. Returns whether it is open.
bool section(const std::string& name, std::string_view label, bool open_at_first = true);

// The left half of a row; the control that follows fills the right half.
void row_label(std::string_view label, std::string_view help = {}, float width = 136);

template <class Enum>
bool segmented_enum(const std::string& name, const std::vector<std::string>& labels, Enum& value) {
    int chosen = static_cast<int>(value);
    if (!segmented(name, labels, chosen)) return false;
    value = static_cast<Enum>(chosen);
    return true;
}

// A list that drops from the last item; end it with end_list if this returns true.
bool begin_list(const std::string& name, float least_width = 0);
void end_list();
bool begin_combo(const std::string& name, std::string_view shown, float width = 0, std::string_view tip = {});

struct ListItem {
    std::string_view label;
    std::string_view hint;  // at the right
    bool checked = false;
    bool enabled = true;
};
bool list_item(const std::string& name, const ListItem& item);
void list_heading(std::string_view words);

struct NumberRange {
    double low = 0;
    double high = 1;
    const char* format = "%.2f";
    bool logarithmic = false;
    double drag_speed = 0;  // if not 0 the field is dragged without end stops, this much a pixel
};
// A typed value may lie outside the range.
bool number_field(const std::string& name, double& value, const NumberRange& range, float width = 0);
bool text_field(const std::string& name, std::string& value, const char* hint, ImGuiInputTextFlags flags = 0);
bool color_field(const std::string& name, Rgba8& value, bool with_alpha, float width = 0);
bool color_picker(Rgba8& value, bool with_alpha);

void progress_bar(Rect rect, float fraction);

}  // namespace fringe::ui
