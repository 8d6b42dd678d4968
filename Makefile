# `make` builds target/release/aoc. The tests use the same profile, so Cranelift is built only once.

CARGO ?= cargo
PREFIX ?= /usr/local
TARGET_DIR := $(or $(CARGO_TARGET_DIR),target)
AOC := $(TARGET_DIR)/release/aoc
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
PACKAGE := aoc-$(VERSION)-$(shell uname -m)-linux

# The runtime's tests are built apart: their dependencies turn on features that would make Cranelift build again.
COMPILER := --release --workspace --exclude aoc-rtl

.PHONY: all test test-programs test-aarch64 fuzz lint conformance modules docs bench install uninstall dist clean

all:
	$(CARGO) build $(COMPILER)

test:
	$(CARGO) test $(COMPILER) --no-fail-fast
	$(CARGO) test --release --package aoc-rtl

# make test-programs [ONLY='parts of paths under tests/']
test-programs:
	for part in $(or $(ONLY),""); do $(CARGO) test $(COMPILER) --test programs -- "$$part" || exit; done

test-aarch64:
	AOC_TEST_TARGET=aarch64-linux $(MAKE) test-programs

# In the compiler's own crates, arithmetic overflow then counts as a crash too.
CHECK_OVERFLOW := $(foreach crate,aoc aoc-syntax aoc-check aoc-ir aoc-codegen, \
	--config profile.release.package.$(crate).overflow-checks=true)

# make fuzz [DURATION=seconds] [SEED=number]
fuzz:
	AOC_FUZZ_SECONDS=$(or $(DURATION),1800) AOC_FUZZ_SEED=$(or $(SEED),1) \
		$(CARGO) test $(COMPILER) $(CHECK_OVERFLOW) --test mutation -- --nocapture

lint:
	$(CARGO) fmt --all --check
	$(CARGO) clippy --workspace --all-targets -- -D warnings

# make conformance SUITES=folder [FLAGS=--debug]
conformance: all
	$(if $(SUITES),,$(error name a folder of .Test files: make conformance SUITES=folder))
	$(AOC) test "$(SUITES)" --dialect 2019 --expected-failures tests/expected-failures.txt $(FLAGS)

modules: all
	$(AOC) compile --bundled -o $(TARGET_DIR)/modules

docs: all
	$(AOC) generate library > $(TARGET_DIR)/library-reference.md
	mv $(TARGET_DIR)/library-reference.md docs/library-reference.md

# make bench [FLAGS='names of benchmarks']
bench: all
	AOC="$(abspath $(AOC))" tests/bench/run $(FLAGS)

INSTALLED := bin/aoc share/man/man1/aoc.1 share/bash-completion/completions/aoc \
	share/zsh/site-functions/_aoc share/fish/vendor_completions.d/aoc.fish

# Puts the files of INSTALLED under the folder $(1).
define install_into
	mkdir -p $(foreach file,$(INSTALLED),"$(1)/$(dir $(file))")
	install -m 755 $(AOC) "$(1)/bin/aoc"
	$(AOC) generate man > "$(1)/share/man/man1/aoc.1"
	$(AOC) generate bash > "$(1)/share/bash-completion/completions/aoc"
	$(AOC) generate zsh > "$(1)/share/zsh/site-functions/_aoc"
	$(AOC) generate fish > "$(1)/share/fish/vendor_completions.d/aoc.fish"
endef

# Not every shell expands the tilde in PREFIX=~/.local.
DESTINATION = $(DESTDIR)$(if $(filter ~/%,$(firstword $(PREFIX))),$(subst ~/,$(HOME)/,$(PREFIX)),$(PREFIX))

# Cargo is seldom on root's path, so `sudo make install` takes what `make` has built.
install: $(if $(and $(SUDO_USER),$(wildcard $(AOC))),,all)
	$(call install_into,$(DESTINATION))

uninstall:
	rm -f $(foreach file,$(INSTALLED),"$(DESTINATION)/$(file)")

dist: all
	rm -rf dist/$(PACKAGE)
	$(call install_into,dist/$(PACKAGE))
	cp -R README.md LICENSE docs examples dist/$(PACKAGE)
	tar -C dist --sort=name --owner=0 --group=0 -czf dist/$(PACKAGE).tar.gz $(PACKAGE)
	rm -rf dist/$(PACKAGE)

clean:
	$(CARGO) clean
	rm -rf dist
