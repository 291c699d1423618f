# shellcheck shell=bash
# The Python package's part of ./run. Source it after packages.sh, with $root and $build set.
: "${root:?}" "${build:?}"
venv=$build/venv

# Builds the extension on the library in build/, and copies all that they link into the wheel.
# Prints the wheel's path.
make_wheel() {
  local work=$build/python
  need_packages "${python_packages[@]:?}"
  need_python_packages scikit-build-core nanobind auditwheel patchelf
  rm -rf "$work/bare" "$build/wheel"
  cmake --install "$build" --component core --prefix "$work/library" >/dev/null
  "$venv/bin/pip" wheel "$root" --quiet --no-deps --no-build-isolation --wheel-dir "$work/bare" \
    --config-settings "build-dir=$work/extension" \
    --config-settings "cmake.define.polyclone_ROOT=$work/library" \
    --config-settings "cmake.define.POLYCLONE_REQUIRE_NOTICES=ON" \
    --config-settings "cmake.define.CMAKE_EXPORT_COMPILE_COMMANDS=ON" \
    --config-settings "cmake.define.CMAKE_COMPILE_WARNING_AS_ERROR=$(sed -n 's/^POLYCLONE_WERROR:BOOL=//p' "$build/CMakeCache.txt")" >&2
  PATH=$venv/bin:$PATH auditwheel repair --wheel-dir "$build/wheel" "$work"/bare/*.whl 2>"$work/log" ||
    { cat "$work/log" >&2 && return 1; }
  echo "$build"/wheel/*.whl
}

# Installs the wheel into build/venv, with these packages beside it.
install_wheel() {
  local wheel
  wheel=$(make_wheel)
  need_python_packages numpy "$@"
  "$venv/bin/pip" install --quiet --force-reinstall --no-deps "$wheel" >&2
}

test_python() {
  install_wheel pytest scipy pandas networkx mlxtend concepts python-sat cpmpy ddnnife pyganak \
    igraph pyfim narwhals polars pyarrow
  (cd "$root" && "$venv/bin/python" -B -m pytest -q -p no:cacheprovider "$@")
}

# What benchmarks/from_python.py measures against.
install_wheel_and_peers() {
  install_wheel pandas pyarrow scipy networkx mlxtend igraph pyfim statsmodels
  need_python_packages --no-deps pysubgroup # which asks for NumPy 1, and runs on 2
}
