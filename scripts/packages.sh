# shellcheck shell=bash disable=SC2034
# The Debian packages that the project needs, and how they are installed. Source this file.

build_packages=(g++ cmake ninja-build libcadical-dev libboost-dev libboost-context-dev
  libcli11-dev libfmt-dev libpugixml-dev nlohmann-json3-dev doctest-dev
  zlib1g-dev libbz2-dev liblzma-dev libzstd-dev libutf8proc-dev)
python_packages=(python3-dev python3-venv)
test_packages=(clasp graphviz libgecode-dev minizinc python3 libopenmpi-dev openmpi-bin parallel strace)
packaging_packages=(git make pkg-config dpkg-dev file)
lint_packages=(clang-format-14 clang-tidy-22 shellcheck mypy python3-venv)
sanitizer_packages=(clang-22 libclang-rt-22-dev mold)
benchmark_packages=(libgecode-dev python3 time python3-matplotlib clasp cryptominisat picosat 4ti2 gap-core cliquer)

# Installs those of the packages that are missing. Where it cannot, it names them.
need_packages() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    local tool
    for tool in c++ cmake ninja flock; do
      command -v "$tool" >/dev/null && continue
      echo "$tool is missing. Install this system's equivalents of the Debian packages: $*" >&2
      return 2
    done
    return 0 # CMake names any library that is missing
  fi

  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  ((EUID == 0)) || as_root=(sudo)
  echo "Installing: ${missing[*]}" >&2
  if ! {
    "${as_root[@]}" apt-get -qq update || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get -qq -y -o DPkg::Lock::Timeout=300 install --no-install-recommends "${missing[@]}"
  } >&2 </dev/null; then
    echo "These packages are missing and could not be installed: ${missing[*]}" >&2
    return 2
  fi
}

# Installs these packages from PyPI into build/venv, in the versions of constraints.txt.
need_python_packages() {
  local scripts venv
  scripts=$(dirname "${BASH_SOURCE[0]}")
  venv=$scripts/../build/venv
  [[ -x $venv/bin/pip ]] || /usr/bin/python3 -m venv "$venv"
  "$venv/bin/pip" install --quiet --no-compile --constraint "$scripts/constraints.txt" "$@" >&2 </dev/null
}
