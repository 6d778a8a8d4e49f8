# `make run`, `make test` and `make dist` install what they need first.

PREFIX ?= /usr/local
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
PYTHON := .venv/bin/python
# Each test mostly waits for its Krita, so three fit on two cores.
# The argument narrows the choice of tests, as in `every_krita and`.
krita_tests = sh -ec '$(PYTHON) -m pytest tests/krita -m "$(1) not alone" -n 3 --dist worksteal; \
    $(PYTHON) -m pytest tests/krita -m "$(1) alone"'
export PATH := $(PATH):$(HOME)/.cargo/bin
export CARGO_TARGET_DIR := $(CURDIR)/target

.PHONY: run test test-quick test-rust test-c test-python test-krita test-kritas test-install test-zips test-windows fuzz bench pictures lint build dist dist-all install header
.NOTPARALLEL:

run: dist
	@scripts/setup.sh run
	@python3 -m scripts.run

test: test-rust test-c test-python test-krita

# All that needs neither Krita nor a release build.
test-quick:
	@scripts/setup.sh test
	cargo test --locked --lib
	$(PYTHON) -m pytest tests/unit

test-rust:
	@scripts/setup.sh build
	cargo test --locked
	REPRISE_MODEL=$$(python3 -m scripts.model) cargo test --locked --lib model -- --ignored

test-c: build
	@scripts/setup.sh test
	$(MAKE) install PREFIX=$(CURDIR)/target/c/prefix DESTDIR=
	cmake -S tests/c -B target/c/build -DCMAKE_PREFIX_PATH=$(CURDIR)/target/c/prefix
	cmake --build target/c/build
	ctest --test-dir target/c/build --output-on-failure
	$(CC) tests/c/client.c -o target/c/by-pkg-config \
	    $$(PKG_CONFIG_PATH=target/c/prefix/lib/pkgconfig pkg-config --cflags --libs reprise) -lm

test-python: dist
	@scripts/setup.sh test
	$(PYTHON) -m pytest tests/unit tests/plugin

test-krita: dist
	@scripts/setup.sh test
	$(krita_tests)

# Each other Krita gets a Debian root of its own, which needs root and 2 GB.
test-kritas: test-krita $(addprefix test-whole-krita-,5.2 5.3 6.0)

test-whole-krita-%: dist
	@scripts/setup.sh test
	scripts/krita-root.sh build $*
	KRITA="$(CURDIR)/scripts/krita-root.sh run $*" $(krita_tests)

# Only what can differ from the system's Krita, and a smoke test of each feature.
test-krita-%: dist
	@scripts/setup.sh test
	scripts/krita-root.sh build $*
	KRITA="$(CURDIR)/scripts/krita-root.sh run $*" REPRISE_ACTIONS=$${REPRISE_ACTIONS:-200} \
	    $(call krita_tests,every_krita and)

test-install:
	@scripts/setup.sh build
	scripts/test-install.sh

# The zips for all systems: their libraries, each in Krita, and Windows' under Wine.
test-zips: test-windows
	$(PYTHON) -m pytest tests/zips
	REPRISE_ALL_ZIPS=1 $(PYTHON) -m pytest tests/krita/test_editions.py

test-windows: dist-all
	@scripts/setup.sh test
	@scripts/setup.sh zips
	scripts/test-windows.sh

fuzz:
	@scripts/setup.sh test
	scripts/fuzz.sh

bench: build dist
	@scripts/setup.sh bench
	PYTHONPATH=tests $(PYTHON) -m scripts.bench
	PYTHONPATH=tests:. $(PYTHON) benches/presets.py
	PYTHONPATH=. $(PYTHON) benches/photo.py
	PYTHONPATH=krita-plugin $(PYTHON) benches/tone.py
	$(PYTHON) benches/pencil.py
	cargo bench --quiet --features peers --bench ink

pictures: build dist
	@scripts/setup.sh bench
	PYTHONPATH=tests $(PYTHON) -m scripts.demo dist/screenshot.png docs/images
	PYTHONPATH=tests $(PYTHON) -m scripts.demo_film docs/images
	PYTHONPATH=tests $(PYTHON) -m scripts.demo_form docs/images
	PYTHONPATH=tests $(PYTHON) -m scripts.demo_tone docs/images
	PYTHONPATH=tests $(PYTHON) -m scripts.demo_map docs/images
	PYTHONPATH=tests $(PYTHON) -m scripts.demo_practice docs/images
	PYTHONPATH=tests $(PYTHON) -m scripts.demo_photo docs/images
	PYTHONPATH=tests $(PYTHON) -m scripts.demo_portrait docs/images
	$(PYTHON) -m scripts.demo_pencil docs/images
	$(PYTHON) -m scripts.demo_ink docs/images

lint:
	@scripts/setup.sh test
	cargo fmt --check
	cargo clippy --locked --all-targets --all-features -- -D warnings
	cargo clippy --locked --lib --no-default-features -- -D warnings
	$(PYTHON) -m ruff format --check
	$(PYTHON) -m ruff check
	$(PYTHON) -m mypy
	PYTHONPATH=krita-plugin .venv/bin/lint-imports --no-cache --no-logo

build:
	@scripts/setup.sh build
	cargo build --locked --release

dist:
	@scripts/setup.sh dist
	@$(PYTHON) -m scripts.dist

dist-all:
	@scripts/setup.sh dist-all
	@$(PYTHON) -m scripts.dist_all

install: build
	install -D target/release/reprise -t "$(DESTDIR)$(PREFIX)/bin"
	install -D target/release/libreprise.so -t "$(DESTDIR)$(PREFIX)/lib"
	install -D -m 644 include/reprise.h -t "$(DESTDIR)$(PREFIX)/include"
	install -D -m 644 cmake/RepriseConfig.cmake -t "$(DESTDIR)$(PREFIX)/lib/cmake/Reprise"
	sed 's/@VERSION@/$(VERSION)/' cmake/RepriseConfigVersion.cmake.in \
	    > "$(DESTDIR)$(PREFIX)/lib/cmake/Reprise/RepriseConfigVersion.cmake"
	install -d "$(DESTDIR)$(PREFIX)/lib/pkgconfig"
	sed 's/@VERSION@/$(VERSION)/' cmake/reprise.pc.in > "$(DESTDIR)$(PREFIX)/lib/pkgconfig/reprise.pc"

header:
	REPRISE_HEADER_COPY=include/reprise.h cargo check
