"""notices.py [--windows] OUTPUT FOLDER...: gathers the licences of what Fringe is built from.

Debian and vcpkg both keep them as FOLDER/PACKAGE/copyright, so the texts are those of the versions in use.
"""

import re
import sys
from pathlib import Path

# Each with its Debian package, then its vcpkg port.
COMPILED_IN = {
    "Inter (the font)": ("fonts-inter",),
    "CLI11": ("libcli11-dev", "cli11"),
    "Dear ImGui": ("libimgui-dev", "imgui"),
    "{fmt}": ("libfmt-dev", "fmt"),
    "glad": ("python3-glad",),
    "GLM": ("libglm-dev", "glm"),
    "JSON for Modern C++": ("nlohmann-json3-dev", "nlohmann-json"),
    "stb": ("libstb-dev", "stb"),
}
LINKED = {
    "FreeType": ("libfreetype-dev", "freetype"),
    "GIFLIB": ("libgif-dev", "giflib"),
    "GLFW": ("libglfw3-dev", "glfw3"),
    "Imath": ("libimath-dev", "imath"),
    "libdeflate": ("libdeflate-dev", "libdeflate"),
    "libjpeg-turbo": ("libjpeg-dev", "libjpeg-turbo"),
    "libsquish": ("libsquish-dev", "libsquish"),
    "LibTIFF": ("libtiff-dev", "tiff"),
    "libwebp": ("libwebp-dev", "libwebp"),
    "Little CMS": ("liblcms2-dev", "lcms"),
    "oneTBB": ("libtbb-dev", "tbb"),
    "OpenEXR": ("libopenexr-dev", "openexr"),
    "TinyGLTF": ("libtinygltf-dev", "tinygltf"),
}
# Linux has these as part of the system.
IN_WINDOWS_PROGRAM = {
    "GCC's runtime libraries": ("gcc-mingw-w64-base",),
    "liblzma": ("liblzma-dev",),
    "MinGW-w64 and winpthreads": ("mingw-w64-common",),
    "zlib": ("libz-mingw-w64-dev",),
    "Zstandard": ("libzstd-dev",),
}

PREFACE = """Fringe contains or links to the work below, each under its own terms.

This software is based in part on the work of the Independent JPEG Group, and on the work of the
FreeType Team.
"""
NOT_FOUND = "The licence text was not found where this was built."


def section(title: str, text: str) -> str:
    rule = "=" * 78
    return f"\n{rule}\n{title}\n{rule}\n\n{text.strip()}\n"


def find_licence(name: str, packages: tuple[str, ...], folders: list[Path]) -> str:
    for path in (folder / package / "copyright" for folder in folders for package in packages):
        if path.is_file():
            return path.read_text("utf-8", "replace")
    print(f"warning: no licence text for {name}; add it before distributing this build", file=sys.stderr)
    return NOT_FOUND


def cited_licences(text: str) -> list[Path]:
    """Debian's files cite the common licences by path, which means nothing on another system."""
    paths = {Path(match.rstrip(".")) for match in re.findall(r"/usr/share/common-licenses/[\w.-]+", text)}
    return sorted(path for path in paths if path.is_file())


def notices(folders: list[Path], windows: bool) -> str:
    text = PREFACE
    roles = {"compiled in": COMPILED_IN, "linked": LINKED}
    for role, works in ({"compiled in": COMPILED_IN | LINKED | IN_WINDOWS_PROGRAM} if windows else roles).items():
        for name, packages in works.items():
            text += section(f"{name}: {role}", find_licence(name, packages, folders))
    return text + "".join(section(f"{path}, cited above", path.read_text("utf-8")) for path in cited_licences(text))


if __name__ == "__main__":
    output, *searched = (Path(word) for word in sys.argv[1:] if word != "--windows")
    output.write_text(notices(searched, "--windows" in sys.argv), "utf-8")
