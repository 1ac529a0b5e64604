#include "ui/kit/imgui_versions.h"

#include "ui/kit/imgui_backends.h"

#if __has_include(<imgui_freetype.h>)
#include <imgui_freetype.h>
#define FRINGE_HINTED_FONTS
#endif

#include <algorithm>

namespace fringe::ui {

void configure_imgui() {
#if IMGUI_VERSION_NUM >= 18700
    // Window spreads events over frames itself, and must know that a frame has seen all that it let through.
    ImGui::GetIO().ConfigInputTrickleEventQueue = false;
#endif
#if IMGUI_VERSION_NUM >= 19120
    // This is a note to programmers, drawn over the user's window.
    ImGui::GetIO().ConfigDebugHighlightIdConflicts = false;
#endif
}

void give_input(const HeldInput& held) {
    ImGuiIO& io = ImGui::GetIO();
#if IMGUI_VERSION_NUM >= 18700
    io.AddMousePosEvent(held.pointer.x, held.pointer.y);
    for (int button = 0; button < 3; ++button) io.AddMouseButtonEvent(button, held.buttons[button]);
#else
    io.MousePos = held.pointer;
    std::ranges::copy(held.buttons, io.MouseDown);
#endif
#if IMGUI_VERSION_NUM >= 18900
    // The backend asks the keyboard instead, where a quick Ctrl+A has already been let go.
    io.AddKeyEvent(ImGuiMod_Ctrl, held.control);
    io.AddKeyEvent(ImGuiMod_Shift, held.shift);
    io.AddKeyEvent(ImGuiMod_Alt, held.alt);
    io.AddKeyEvent(ImGuiMod_Super, held.super);
#endif
}

void replace_fonts(const std::function<void()>& add_fonts) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
#if IMGUI_VERSION_NUM >= 19200
    // Glyphs are drawn and uploaded as they are needed.
    while (!atlas.Fonts.empty()) atlas.RemoveFont(atlas.Fonts.back());
#ifdef FRINGE_HINTED_FONTS
    atlas.SetFontLoader(ImGuiFreeType::GetFontLoader());
    atlas.FontLoaderFlags = ImGuiFreeTypeLoaderFlags_LightHinting;
#endif
    add_fonts();
#else
    atlas.Clear();
#ifdef FRINGE_HINTED_FONTS
    atlas.FontBuilderIO = ImGuiFreeType::GetBuilderForFreeType();
    atlas.FontBuilderFlags = ImGuiFreeTypeBuilderFlags_LightHinting;
#endif
    add_fonts();
    atlas.Build();
    // The first frame makes the first texture.
    if (ImGui::GetFrameCount() > 0) {
        ImGui_ImplOpenGL3_DestroyFontsTexture();
        ImGui_ImplOpenGL3_CreateFontsTexture();
    }
#endif
}

void push_font(ImFont* face, [[maybe_unused]] float size) {
#if IMGUI_VERSION_NUM >= 19200
    ImGui::PushFont(face, size);
#else
    ImGui::PushFont(face);
#endif
}

void begin_padded_child(const char* name, ImVec2 size, ImGuiWindowFlags flags) {
#if IMGUI_VERSION_NUM >= 19000
    ImGui::BeginChild(name, size, ImGuiChildFlags_AlwaysUseWindowPadding, flags);
#else
    ImGui::BeginChild(name, size, false, ImGuiWindowFlags_AlwaysUseWindowPadding | flags);
#endif
}

bool escape_pressed() {
#if IMGUI_VERSION_NUM >= 18700
    return ImGui::IsKeyPressed(ImGuiKey_Escape, false);
#else
    return ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape), false);
#endif
}

ImGuiCol keyboard_cursor_color() {
#if IMGUI_VERSION_NUM >= 19140
    return ImGuiCol_NavCursor;
#else
    return ImGuiCol_NavHighlight;
#endif
}

}  // namespace fringe::ui
