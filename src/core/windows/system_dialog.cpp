#include "core/system_dialog.h"

#include <algorithm>
#include <thread>

#include "core/error.h"
#include "core/file_system.h"
#include "core/text.h"
#include "core/windows/win32.h"

// These need windows.h first.
#include <shobjidl.h>
#include <wrl/client.h>

namespace fringe {
namespace {

using Microsoft::WRL::ComPtr;

void require(HRESULT result) {
    if (FAILED(result))
        fail("Windows could not show its file dialog (error {:#x})", static_cast<DWORD>(result));
}

HWND visible_window() {
    HWND found = nullptr;
    const auto take_if_visible = [](HWND window, LPARAM result) -> BOOL {
        if (!IsWindowVisible(window)) return TRUE;
        *reinterpret_cast<HWND*>(result) = window;  // NOLINT(performance-no-int-to-ptr)
        return FALSE;
    };
    EnumThreadWindows(GetCurrentThreadId(), take_if_visible, reinterpret_cast<LPARAM>(&found));
    return found;
}

void set_types(IFileDialog& dialog, const FileQuestion& question) {
    const std::vector<std::string>& extensions = question.extensions;
    const bool saving = question.kind == FileQuestion::Kind::save;
    std::vector<std::pair<std::wstring, std::wstring>> texts;
    if (saving) {
        for (const std::string& extension : extensions)
            texts.emplace_back(win32::folded(widen(extension.substr(1))), widen("*" + extension));
    } else {
        texts = {{L"Files that Fringe reads", widen("*" + join(extensions, ";*"))}, {L"All files", L"*.*"}};
    }
    std::vector<COMDLG_FILTERSPEC> filters;
    filters.reserve(texts.size());
    for (const auto& [label, patterns] : texts) filters.push_back({label.c_str(), patterns.c_str()});
    require(dialog.SetFileTypes(static_cast<UINT>(filters.size()), filters.data()));
    if (!saving) return;
    const auto suggested = std::ranges::find(
        extensions, lowercase(path_text(question.with_extension(question.name).extension())));
    dialog.SetFileTypeIndex(static_cast<UINT>(suggested - extensions.begin()) + 1);
    // Once there is one, it follows the type that is chosen.
    dialog.SetDefaultExtension(widen(suggested->substr(1)).c_str());
}

Path show_dialog(const FileQuestion& question, HWND owner) {
    require(CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED | COINIT_DISABLE_OLE1DDE));
    const std::shared_ptr<void> com(nullptr, [](void*) { CoUninitialize(); });
    const bool saving = question.kind == FileQuestion::Kind::save;
    const bool wants_folder = question.kind == FileQuestion::Kind::folder;
    ComPtr<IFileDialog> dialog;
    require(CoCreateInstance(saving ? CLSID_FileSaveDialog : CLSID_FileOpenDialog, nullptr,
                             CLSCTX_INPROC_SERVER, IID_PPV_ARGS(dialog.GetAddressOf())));
    FILEOPENDIALOGOPTIONS options = FOS_FORCEFILESYSTEM | FOS_NOCHANGEDIR | FOS_PATHMUSTEXIST;
    if (saving) options |= FOS_OVERWRITEPROMPT | FOS_NOREADONLYRETURN;
    if (!saving) options |= wants_folder ? FOS_PICKFOLDERS : FOS_FILEMUSTEXIST;
    require(dialog->SetOptions(options));
    dialog->SetTitle(widen(question.title).c_str());
    if (!wants_folder) set_types(*dialog.Get(), question);
    dialog->SetFileName(question.name.c_str());
    ComPtr<IShellItem> folder;
    // With no folder of its own to offer, it starts where the user last was.
    if (SUCCEEDED(SHCreateItemFromParsingName(whole_path(question.folder).c_str(), nullptr,
                                              IID_PPV_ARGS(folder.GetAddressOf()))))
        question.folder.empty() ? dialog->SetDefaultFolder(folder.Get()) : dialog->SetFolder(folder.Get());

    const HRESULT shown = dialog->Show(owner);
    if (shown == HRESULT_FROM_WIN32(ERROR_CANCELLED)) return {};
    require(shown);
    ComPtr<IShellItem> chosen;
    require(dialog->GetResult(chosen.GetAddressOf()));
    PWSTR name = nullptr;
    require(chosen->GetDisplayName(SIGDN_FILESYSPATH, &name));
    const std::unique_ptr<void, decltype(&CoTaskMemFree)> owned(name, CoTaskMemFree);
    return name;
}

}  // namespace

bool has_system_dialog() {
    return true;
}

std::future<Path> ask_system(const FileQuestion& question, const std::function<void()>& on_answer) {
    std::packaged_task<Path()> task(
        [question, owner = visible_window()] { return show_dialog(question, owner); });
    std::future<Path> answer = task.get_future();
    // Detached: the dialog sends messages to its owner, whose thread therefore must never wait for it.
    std::thread([task = std::move(task), on_answer]() mutable {
        task();
        on_answer();
    }).detach();
    return answer;
}

}  // namespace fringe
