#!/bin/sh
# Builds libuv, Jansson and cmocka from Debian's source packages, with the toolchain file of
# the given name, into build/cross/NAME. Run it from the top of the source tree.
set -eu
[ $# = 1 ] || { echo "usage: $0 windows|musl|aarch64" >&2 && exit 2; }
toolchain=$PWD/packaging/cross/$1.cmake
sources=$PWD/build/cross/sources
prefix=$PWD/build/cross/$1

# With lists of its own, so that it needs neither root nor a change to the system's sources.
own_apt() {
  apt-get -qq -o Dir::Etc::SourceList="$sources/list" -o Dir::Etc::SourceParts=- \
    -o Dir::State::Lists="$sources/lists" -o Dir::Cache="$sources/cache" \
    -o APT::Sandbox::User="$(id -un)" "$@"
}

if [ ! -e "$sources/done" ]; then
  rm -rf "$sources"
  mkdir -p "$sources/lists/partial" "$sources/cache"
  # shellcheck disable=SC2016 # apt fills these in
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Label: Debian' |
    sort -u >"$sources/list"
  own_apt update
  (cd "$sources" && own_apt source libuv1 jansson cmocka >/dev/null)
  touch "$sources/done"
fi

build() {
  name=$1
  shift
  cmake -S "$sources/$name"-*/ -B "$prefix/build/$name" --log-level=ERROR -Wno-dev -Wno-deprecated \
    --toolchain "$toolchain" --install-prefix "$prefix" -DCMAKE_INSTALL_LIBDIR=lib \
    -DCMAKE_BUILD_TYPE=Release -DCMAKE_POSITION_INDEPENDENT_CODE=ON -DCMAKE_C_FLAGS=-w \
    --no-warn-unused-cli "$@" >/dev/null
  cmake --build "$prefix/build/$name" -j "${JOBS:-2}" --target "$target" >/dev/null
}

[ ! -e "$prefix/done" ] || exit 0
target=install
build jansson -DJANSSON_BUILD_DOCS=OFF -DJANSSON_EXAMPLES=OFF -DJANSSON_WITHOUT_TESTS=ON
build cmocka -DWITH_EXAMPLES=OFF
# This libuv installs its static library only along with the shared one, under another name.
target=uv_a
build libuv1 -DLIBUV_BUILD_TESTS=OFF
cp "$prefix/build/libuv1/libuv_a.a" "$prefix/lib"
cp -R "$sources"/libuv1-*/include "$prefix"
cp "$prefix/build/libuv1/libuv-static.pc" "$prefix/lib/pkgconfig/libuv.pc"
touch "$prefix/done"
