// Fringe's controls. A `name` is the control's ImGui ID and its name in the layout report, so it is never
// the user's text. Each returns whether it was used.
#pragma once

#include <vector>

#include "ui/kit/paint.h"

namespace fringe::ui {

enum class Look { plain, flat, primary, lit };

// Ends what was begun, on going out of scope. False if nothing was, as for a list that is closed.
class [[nodiscard]] Scope {
public:
    explicit Scope(void (*end)() = nullptr) : end_(end) {}
    ~Scope() {
        if (end_ != nullptr) end_();
    }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    explicit operator bool() const { return end_ != nullptr; }

private:
    void (*end_)();
};

// A fixed, transparent part of the window. The cursor starts `padding` inside it.
Scope region(const char* name, Rect rect, ImVec2 padding = {0, 0});
// A part of a region that scrolls.
Scope scroll(const char* name, Rect rect, ImVec2 padding = {0, 0}, ImGuiWindowFlags flags = 0);
Scope disabled_if(bool condition);
Scope item_spacing(float across, float down);

// Where a control goes: at the cursor, or on a strip that it cuts off one end of a row. A width of 0 fits the
// label, or else fills the room there is.
struct Slot {
    float width = 0;
    Rect* row = nullptr;
    bool from_right = false;
    float gap = 0;

    Rect take(float natural_width) const;  // and moves the cursor there
};
Slot at_left(Rect& row, float width = 0, float gap = 0);
Slot at_right(Rect& row, float width = 0, float gap = 0);

float control_height();
float column_width(std::size_t columns, float gap, float whole = room());

// An unseen control over `rect`.
bool hit_area(const std::string& name, Rect rect, ImGuiButtonFlags flags = 0);

float button_width(std::string_view label);
bool button(const std::string& name, std::string_view label, const Slot& slot = {}, Look look = Look::plain);
bool icon_button(const std::string& name, Icon icon, std::string_view tip, const Slot& slot = {},
                 Look look = Look::flat);
bool checkbox(const std::string& name, std::string_view label, bool& value);
bool switch_row(const std::string& name, std::string_view label, bool& value);

// These return the place of the label that is chosen now. Each item is named NAME/LABEL.
using Labels = std::vector<std::string>;
int segmented(const std::string& name, const Labels& labels, int chosen, const Slot& slot);
int tabs(const std::string& name, const Labels& labels, int chosen, Rect bar);

template <class Enum>
void choose(const std::string& name, const Labels& labels, Enum& value, const Slot& slot = {}) {
    value = static_cast<Enum>(segmented(name, labels, static_cast<int>(value), slot));
}

// A heading that folds. Returns whether it is open.
bool section(const std::string& name, std::string_view label, bool open_at_first = true);

// The left half of a row; the control that follows fills the right half.
void row_label(std::string_view label, std::string_view help = {}, float width = 136);

// A list that drops from the last item, and a field that opens one.
Scope drop_list(const std::string& name, float least_width = 0);
Scope combo(const std::string& name, std::string_view shown, const Slot& slot = {},
            std::string_view tip = {});

// Returns the place of a label that was clicked. Items are named NAME/1 and on, so labels may be the user's.
std::optional<int> dropdown(const std::string& name, const Labels& labels, int shown, const Slot& slot = {},
                            std::string_view tip = {});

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
bool number_field(const std::string& name, double& value, const NumberRange& range, const Slot& slot = {});
// A typed value is kept within the range, or up to `most` if that is more.
bool whole_field(const std::string& name, int& value, const NumberRange& range, const Slot& slot = {},
                 double most = 0);
bool text_field(const std::string& name, std::string& value, const char* hint, ImGuiInputTextFlags flags = 0);
bool color_field(const std::string& name, Rgba8& value, bool with_alpha);
bool color_picker(Rgba8& value, bool with_alpha);

void progress_bar(Rect rect, float fraction);

}  // namespace fringe::ui
