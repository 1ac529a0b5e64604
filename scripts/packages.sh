# shellcheck shell=bash disable=SC2034
# The Debian 12 and 13 packages Fringe needs, and install_packages to get the missing ones. Source this file.

build_packages=(
    g++ cmake ninja-build pkg-config python3 python3-glad fonts-inter
    libcli11-dev libdeflate-dev libegl-dev libfmt-dev libfreetype-dev libglfw3-dev libglm-dev libimgui-dev
    liblcms2-dev libsquish-dev libstb-dev libtbb-dev libtiff-dev libwebp-dev nlohmann-json3-dev
    libgif-dev libimath-dev libjpeg-dev libopenexr-dev libtinygltf-dev libwayland-dev
    libegl-mesa0 libgl1-mesa-dri libglx-mesa0 libdecor-0-plugin-1-cairo
)
test_packages=(
    libgtest-dev libgl-dev libopengl-dev libbenchmark-dev python3-pytest python3-numpy python3-pil python3-png
    python3-scipy xvfb xdotool locales openexr time desktop-file-utils groff-base fish zsh libvulkan-dev mingw-w64-common
)
packaging_packages=(dpkg-dev file)
wayland_packages=(weston xvfb xdotool python3-numpy python3-pil)
zink_packages=(mesa-vulkan-drivers)
fuzz_packages=(clang libclang-rt-dev python3-numpy python3-pil)
windows_packages=(g++-mingw-w64-x86-64-posix libz-mingw-w64-dev nasm nsis dpkg-dev python3-pil)
wine_packages=(wine wine64)
lint_packages=(git clang-format clang-tidy glslang-tools shellcheck)
engine_packages=(
    chromium godot3 imagemagick libsdl2-dev libvips-tools love python3-numpy python3-pil xauth xvfb
)

install_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        echo "No apt here, so nothing is installed. docs/install.md says how to get the libraries." >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing: ${missing[*]}" >&2
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. Install those packages as root, then run this again." >&2
            return 2
        fi
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
