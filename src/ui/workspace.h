// The state that panels share: the Document, what is selected and open, and the machinery behind them.
#pragma once

#include "codecs/file_walk.h"
#include "ui/kit/pictures.h"
#include "ui/kit/window.h"
#include "ui/model/examination.h"
#include "ui/model/history.h"
#include "ui/model/lab.h"
#include "ui/model/preferences.h"

namespace fringe {
struct ProbeReport;
}

namespace fringe::ui {

struct Workspace;

// A part of the window with state of its own, which lives while it is open.
class Panel {
public:
    virtual ~Panel() = default;
    virtual void draw(Workspace& workspace, Rect area) = 0;
};

class Dialog {
public:
    virtual ~Dialog() = default;
    virtual std::string title() const = 0;
    virtual ImVec2 size() const = 0;  // at 100% scale
    // Returns false once it is finished.
    virtual bool draw(Workspace& workspace, Rect area) = 0;
    // Called as it closes, unless another dialog takes its place.
    virtual void close(Workspace& /*workspace*/) {}
};

enum class Drawer { why, loupe, trace, uploaded, repair, folder, probe };
enum class InspectorTab { pane, scene, texture };

struct Message {
    std::string text;
    bool is_error = false;  // an error stays until it is dismissed or replaced
    double time = 0;
};

struct Folder {
    Path name;
    std::vector<FoundFile> files;
};

struct Probing {
    Path file;
    std::shared_ptr<const ProbeReport> report;
};

// Work that ends with a step on the UI thread.
using Finish = std::function<void(Workspace&)>;
struct Errand {
    std::string label;
    std::shared_ptr<Ticket> ticket;
    std::shared_ptr<Finish> finish;
};

struct Workspace {
    Workspace(Window& host, TextureCache& textures, Document start, FirstReading reading,
              Preferences remembered);

    Window& window;
    Document document;
    History history;
    Preferences preferences;
    Path last_folder;  // where the file dialog was left

    std::size_t selected = 0;
    std::size_t selected_texture = 0;
    bool linked = true;
    bool picking_matte = false;
    bool repairs_as_pane = false;  // rather than as `fringe fix` does
    bool seeking_worst = false;
    bool playing = false;
    std::optional<double> dolly;  // seconds into the move
    bool exact_size = false;      // panes keep the sheet's size
    double edit_open_until = 0;   // turns of the wheel until then are one undo step

    bool inspector_open = true;
    InspectorTab tab = InspectorTab::pane;
    std::optional<Drawer> drawer;
    Message message;
    std::shared_ptr<const Folder> folder;
    std::size_t folder_position = 0;
    TextureSource folder_reading;  // how its files are read: the command line's input options
    Probing probing;

    // Workers come before all that posts to them, so that pending work is cancelled before they stop.
    TextureCache& cache;
    AssetWatcher watcher;
    Loaded loaded;
    PaneDeck deck;
    Underlay underlay;
    Lab lab;
    Worker opener;
    Worker chores;
    Worker browser;  // thumbnails

    std::array<Answer<Measurement>, max_panes> measurements;
    std::array<const Measurement*, max_panes> measured{};  // null unless current
    Computed<std::uint64_t, Examination> examination;
    const Examination* examined = nullptr;  // of the selected texture; null until known
    std::vector<Errand> errands;
    std::shared_ptr<Ticket> opening;
    std::unique_ptr<Dialog> next_dialog;  // opens on the next frame

    Pane& pane() { return document.panes[selected]; }
    void select_pane(std::size_t index);
    TextureSource source() const;  // the selected texture's
    TexturePtr texture() const;    // null if it has not been read
    Size first_texture_size() const;
    Size pane_size() const { return deck.shot().size; }

    bool loupe_open() const { return drawer == Drawer::loupe || drawer == Drawer::trace; }
    std::optional<glm::ivec2> loupe_pixel() const;
    void set_loupe_pixel(glm::ivec2 pixel);

    // With the window's pane size, and the loupe only if it is open.
    Document document_as_seen() const;

    void say(std::string text);
    void complain(std::string text);
    // What `step` throws becomes a message.
    void attempt(const std::function<void()>& step);
    std::shared_ptr<Ticket> start_errand(Worker& worker, std::string label,
                                         std::function<Finish(const Progress&)> work);
};

}  // namespace fringe::ui
