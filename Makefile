# CMake does the building; each target first installs the Debian packages that it lacks.
PREFIX ?= /usr/local
JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)
FUZZ_SECONDS ?= 1200
MAKEFLAGS += --no-print-directory

# $(call build,FOLDER,OPTIONS,TARGET)
build = cmake -S . -B $(1) --log-level=WARNING $(2) && cmake --build $(1) -j $(JOBS) --target $(3)
ctest = ctest --test-dir $(1) -j $(JOBS) --output-on-failure --no-tests=error
TESTS = -DDOMBREAK_TESTS=ON
ASAN = -DDOMBREAK_SANITIZE=address,undefined
FUZZ = -DCMAKE_C_COMPILER=clang -DCMAKE_C_FLAGS=-DFZ_IMPLIED_BITS=12 \
  -DDOMBREAK_SANITIZE=fuzzer-no-link,address,undefined

.PHONY: all demo test test-long lint fuzz bench bench-full install package dist clean
.NOTPARALLEL:

all: need-build
	$(call build,build,,product)

demo: all need-solve
	@scripts/demo

test: need-test tests/npm/node_modules/minizinc lint
	$(call build,build/asan,$(TESTS) $(ASAN),all)
	$(call ctest,build/asan)
	$(call build,build/tsan,$(TESTS) -DDOMBREAK_SANITIZE=thread,test_threads)
	$(call ctest,build/tsan) -R test_threads
	$(call build,build,$(TESTS) -DDOMBREAK_WERROR=ON,all)
	$(call ctest,build)

test-long: need-test
	$(call build,build/long,$(TESTS) -DDOMBREAK_ASSERTIONS=ON,all)
	$(call ctest,build/long) -C long -L long --verbose

lint: need-test
	cmake -S . -B build --log-level=WARNING $(TESTS)
	JOBS=$(JOBS) scripts/lint

fuzz: need-fuzz
	$(call build,build/fuzz,$(TESTS) $(FUZZ),fuzzer)
	mkdir -p build/fuzz/corpus
	build/fuzz/tests/fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=20 \
	  -dict=tests/fuzz/words.dict -artifact_prefix=tests/fuzz/findings/ \
	  build/fuzz/corpus tests/flatzinc tests/regressions tests/fuzz/findings

bench: need-bench all
	$(call build,build,,bench_shortcuts)
	python3 bench/run.py

bench-full: need-bench all
	$(call build,build,,bench_shortcuts)
	python3 bench/run.py --full

install: all
	cmake --install build --prefix "$(PREFIX)"

package: need-package all
	cpack --config build/CPackConfig.cmake -B build

dist: need-build
	$(call build,build,,archive)

clean:
	rm -rf build

# MiniZinc 2.10 with Chuffed, HiGHS and CBC, which Debian lacks.
tests/npm/node_modules/minizinc: | need-test
	cd tests/npm && npm install --no-audit --no-fund --no-package-lock --ignore-scripts

need-%:
	@scripts/install-packages $*

-include packaging/cross/cross.mk
