# Builds for other systems, and their tests; see docs/platforms.md. Needs Debian.
CROSS = $(CURDIR)/build/cross
SYSTEMS = windows musl aarch64
windows_packages = gcc-mingw-w64-x86-64-posix
musl_packages = musl-tools
aarch64_packages = gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
windows_runner = wine
aarch64_runner = qemu-aarch64 -L /usr/aarch64-linux-gnu
windows_options = -DDOMBREAK_ARCHIVES="$(CURDIR)/build" \
  -DNOTICE_LIBUV="$$(echo "$(CROSS)"/sources/libuv1-*/LICENSE)" \
  -DNOTICE_JANSSON="$$(echo "$(CROSS)"/sources/jansson-*/LICENSE)"

# $(call cross_build,SYSTEM,TARGET)
cross_build = export PKG_CONFIG_LIBDIR="$(CROSS)/$(1)/lib/pkgconfig" && \
  $(call build,build/$(1),--toolchain "$(CURDIR)/packaging/cross/$(1).cmake" $(TESTS) \
    -DDOMBREAK_WERROR=ON $($(1)_options),$(2))
# The scripts among the tests run Linux's MiniZinc, so tests/platforms/compare.py stands for them.
c_tests = $(call ctest,build/$(1)) -E '\.py$$'
compare = python3 -B tests/platforms/compare.py build/$(1) $($(1)_runner)

.PHONY: dist-windows test-clang $(SYSTEMS:%=test-%)

dist-windows: libraries-windows
	$(call cross_build,windows,archive)

test-windows: export WINEPREFIX = $(CROSS)/wine
test-windows: export WINEPATH = $(CROSS)/windows/bin
test-windows: export WINEDEBUG = -all
test-windows: export LC_ALL = C.UTF-8
test-windows: dist-windows all need-solve
	@scripts/install-packages --named wine wine64 clang-tidy
	clang-tidy -p build/windows --quiet --extra-arg=--target=x86_64-w64-mingw32 \
	  --extra-arg=-Qunused-arguments --extra-arg=-fno-integrated-as \
	  --extra-arg=-fno-caret-diagnostics src/cli/platform/windows/*.c
	$(call cross_build,windows,all)
	@# Otherwise Wine starts anew for each command, which takes seconds.
	mkdir -p "$$WINEPREFIX" && { wineserver -p30; wineboot --init; } >/dev/null 2>&1
	$(call c_tests,windows)
	$(call compare,windows)

test-musl test-aarch64: test-%: libraries-% all need-solve
	$(call cross_build,$*,all)
	$(call c_tests,$*)
	$(call compare,$*)

test-clang: all need-test
	@scripts/install-packages --named clang
	$(call build,build/clang,-DCMAKE_C_COMPILER=clang $(TESTS) -DDOMBREAK_WERROR=ON,all)
	$(call c_tests,clang)
	$(call compare,clang)

libraries-%: need-build
	@scripts/install-packages --named dpkg-dev python3 $($*_packages)
	JOBS=$(JOBS) packaging/cross/libraries.sh $*
