"""The other end of the clipboard and of drag and drop, which xdotool lacks, through Xlib."""

import ctypes
import os
from ctypes import byref, c_char_p, c_int, c_long, c_ulong, c_void_p
from urllib.parse import quote

SELECTION_REQUEST, SELECTION_NOTIFY, CLIENT_MESSAGE = 30, 31, 33
# On 64-bit systems an XEvent's fields are each one long: type, serial, send_event, display, then its own.
Event = c_long * 24


class Peer:
    def __init__(self, viewer):
        self.viewer = viewer
        self.xlib = ctypes.CDLL("libX11.so.6")
        self.xlib.XOpenDisplay.restype = c_void_p
        self.display = c_void_p(self.xlib.XOpenDisplay(viewer.screen.display.encode()))
        self.window = self.call("XCreateSimpleWindow", self.call("XDefaultRootWindow"), 0, 0, 1, 1, 0, 0, 0)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.call("XCloseDisplay")

    def call(self, name, *arguments):
        return getattr(self.xlib, name)(
            self.display, *(c_long(a) if isinstance(a, int) else a for a in arguments)
        )

    def atom(self, name):
        return self.call("XInternAtom", name.encode(), 0)

    def send(self, window, kind, *fields):
        self.call("XSendEvent", window, 0, 0, Event(kind, 0, 0, 0, *fields))
        self.call("XSync", 0)

    def receive(self, kind):
        event = Event()
        self.viewer.until(lambda: self.call("XCheckTypedEvent", kind, event), "an X event")
        return event

    def clipboard(self):
        place = self.atom("PASTED")
        self.call(
            "XConvertSelection", self.atom("CLIPBOARD"), self.atom("UTF8_STRING"), place, self.window, 0
        )
        self.receive(SELECTION_NOTIFY)
        text = c_char_p()
        unused = [byref(kind()) for kind in (c_ulong, c_int, c_ulong, c_ulong)]
        self.call("XGetWindowProperty", self.window, place, 0, 1 << 20, 1, 0, *unused, byref(text))
        return text.value.decode()

    def drop(self, *paths):
        target = int(self.viewer.screen.xdotool("search", "--onlyvisible", "--class", "fringe"))
        self.call("XSetSelectionOwner", self.atom("XdndSelection"), self.window, 0)
        self.send(
            target,
            CLIENT_MESSAGE,
            target,
            self.atom("XdndEnter"),
            32,
            self.window,
            5 << 24,
            self.atom("text/uri-list"),
        )
        self.send(target, CLIENT_MESSAGE, target, self.atom("XdndDrop"), 32, self.window)
        requestor, selection, kind, place, time = self.receive(SELECTION_REQUEST)[5:10]
        uris = "".join(f"file://{quote(os.fsencode(path))}\r\n" for path in paths).encode()
        self.call("XChangeProperty", requestor, place, kind, 8, 0, uris, len(uris))
        self.send(requestor, SELECTION_NOTIFY, requestor, selection, kind, place, time)
