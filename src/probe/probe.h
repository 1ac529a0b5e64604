// A test card, and what a screenshot of it says about the software that drew it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/problem.h"
#include "core/enum_names.h"
#include "core/image.h"

namespace fringe {

Image8 probe_card();

// The answers. Each is `unknown` unless the screenshot settles it.
namespace probe {

enum class Status {
    read,
    no_card,
    cropped,
    covered,
    tilted,
    too_small,
    transparent,
    altered,
    uneven,
    unexplained
};
enum class Space { unknown, encoded, linear };
enum class FilterAlpha { unknown, straight, premultiplied };
enum class Filtering { unknown, nearest, smooth };
enum class Switch { unknown, off, on };
// How often colour is multiplied by alpha on its way to the screen.
enum class Multiplication { unknown, missing, once, twice };
// `wrong` if colour is multiplied by alpha in one space, and then filtered or blended in the other.
enum class Order { unknown, right, wrong };
// What became of the colour of invisible texels. `unused` if filtering weighs by alpha.
enum class HiddenColor { unknown, kept, bled, cleared, unused };
// Whether the colour of barely visible texels is replaced too, as some importers' bleed does.
enum class FaintColor { unknown, kept, recolored };

inline constexpr EnumNames<Status> status_names{
    "read|no-card|cropped|covered|tilted|too-small|transparent|altered|uneven-background|unexplained"};
inline constexpr EnumNames<Space> space_names{"unknown|encoded|linear"};
inline constexpr EnumNames<FilterAlpha> filter_alpha_names{"unknown|straight|premultiplied"};
inline constexpr EnumNames<Filtering> filtering_names{"unknown|nearest|smooth"};
inline constexpr EnumNames<Switch> switch_state_names{"unknown|off|on"};
inline constexpr EnumNames<Multiplication> multiplication_names{"unknown|missing|once|twice"};
inline constexpr EnumNames<Order> order_names{"unknown|right|wrong"};
inline constexpr EnumNames<HiddenColor> hidden_color_names{"unknown|kept|bled|cleared|unused"};
inline constexpr EnumNames<FaintColor> faint_color_names{"unknown|kept|recolored"};

struct Reading {
    Space blend_space{};
    Space filter_space{};
    FilterAlpha filter_alpha{};
    Filtering filter{};
    Switch blending{};
    Switch alpha_test{};
    std::optional<float> cutoff;  // if alpha_test is on
    Multiplication multiplication{};
    Order order{};
    HiddenColor hidden_color{};
    FaintColor faint_color{};
};

// In pixels of the screenshot.
struct Placement {
    float left = 0, top = 0, width = 0, height = 0;
    float scale = 0;  // pixels per texel, across
    bool flipped_x = false, flipped_y = false;
};

struct Expectation {
    std::string label;  // "linear"
    float value = 0;
};

// Values are mean luma, 0..255.
struct Evidence {
    std::string test;  // "white at alpha 128"
    float seen = 0;
    std::vector<Expectation> expected;
};

struct Advice {
    Problem code{};
    std::string text;
};

// A question and its answer in words, for display.
struct Answer {
    std::string topic;
    std::string text;
};

// For every status but `read` and `altered`, whose message names the patch.
std::string failure_message(Status status);

std::vector<Advice> advice_for(const Reading& reading);

}  // namespace probe

struct ProbeReport {
    probe::Status status = probe::Status::no_card;
    std::string message;    // why, unless the status is `read`
    probe::Placement card;  // unless the status is `no_card`
    Rgba8 background{};
    probe::Reading reading;
    std::string pane;         // draws the card as the screenshot shows it; empty unless the status is `read`
    bool pane_exact = false;  // otherwise it is the closest, and a note says where it differs
    std::vector<probe::Evidence> evidence;
    std::vector<probe::Advice> advice;  // what to change in the software
    std::vector<std::string> notes;     // limits of this reading, and how to take a better screenshot
};

// Never throws for a picture's content. Reads every third row of a picture that has no card.
ProbeReport probe_read(const StraightImage& picture);

std::vector<probe::Answer> probe_answers(const probe::Reading& reading);

}  // namespace fringe
