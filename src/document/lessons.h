// The built-in lessons: plain scene files under assets/lessons, each with a title and a note.
#pragma once

#include <span>

#include "document/document.h"

namespace fringe {

// How the command line names a lesson: "lesson:matte".
inline constexpr std::string_view lesson_prefix = "lesson:";

struct Lesson {
    std::string name;
    Document document;
};

// In teaching order.
std::span<const Lesson> lessons();

// Throws Error with the nearest name.
const Lesson& find_lesson(std::string_view name);

}  // namespace fringe
