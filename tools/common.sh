# shellcheck shell=bash
# Shared by the scripts in this folder: installing what is missing, and building.
# All of it writes to standard error, so that the product's own output can be piped.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${VENUESIM_BUILD:-$root/build}

product_packages=(g++ cmake ninja-build libcctz-dev libcli11-dev libconcurrentqueue-dev libedit-dev libfmt-dev libpcap0.8-dev libquickfix-dev libspdlog-dev libzstd-dev nlohmann-json3-dev tzdata zlib1g-dev)

# shellcheck disable=SC2034 # The scripts that source this use it.
python_packages=(python3-dev python3-pybind11 python3-pandas python3-tqdm python3-distributed python3-pytest)

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

has_boost() {
    local version
    version=$(sed -n 's/^#define BOOST_VERSION //p' /usr/include/boost/version.hpp 2>/dev/null)
    [ "${version:-0}" -ge 108100 ]
}

# Installs the product's Debian packages, and those given.
install_packages() {
    local wanted=("${product_packages[@]}" "$@") missing=() package
    if ! command -v apt-get >/dev/null; then
        [ -f "$build/build.ninja" ] ||
            echo "This system has no apt-get. Install Boost 1.81 or later and its equivalents of: ${wanted[*]}" >&2
        return 0
    fi
    for package in "${wanted[@]}"; do
        [ "$(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
    done
    if [ ${#missing[@]} -eq 0 ] && has_boost; then return 0; fi

    if [ "$(id -u)" -ne 0 ] && ! command -v sudo >/dev/null; then
        echo "There is no sudo here. Ask an administrator to install Boost 1.81 or later and: ${missing[*]}" >&2
        return 1
    fi
    as_root apt-get update -qq >&2 </dev/null
    if ! has_boost; then
        # Debian 12's default Boost is too old, so it has 1.81 as a package of its own.
        if apt-cache show libboost1.81-dev >/dev/null 2>&1; then missing+=(libboost1.81-dev); else missing+=(libboost-dev); fi
    fi
    echo "Installing ${missing[*]}" >&2
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# Installs the npm packages that a folder's lock file names, and Node.js if there is none.
install_node_packages() {
    command -v npm >/dev/null || install_packages nodejs npm
    [ "$1/node_modules/.package-lock.json" -nt "$1/package-lock.json" ] ||
        (cd "$1" && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >&2 </dev/null)
}

# build_targets OPTION TARGET...: builds with the CMake option on. OPTION may be empty.
build_targets() {
    local option=$1 flags log
    shift
    read -ra flags <<<"${VENUESIM_CMAKE_FLAGS:-}"
    [ -z "$option" ] || flags+=("-D$option=ON")
    if [ ! -f "$build/build.ninja" ] || [ ${#flags[@]} -gt 0 ]; then
        log=$(cmake -S "$root" -B "$build" -G Ninja "${flags[@]}" 2>&1 </dev/null) || { echo "$log" >&2; return 1; }
    fi
    if [ -t 2 ] || [ ! -x "$build/venuesim" ]; then
        ninja -C "$build" -j "$(getconf _NPROCESSORS_ONLN)" "$@" >&2 </dev/null
    else
        log=$(ninja -C "$build" -j "$(getconf _NPROCESSORS_ONLN)" "$@" 2>&1 </dev/null) || { echo "$log" >&2; return 1; }
    fi
}
