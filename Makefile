export PATH := $(CURDIR)/.tools/bin:$(PATH)

# What the specs of shell integration and persistence run, beside the bash and tmux of the system.
PROGRAMS := zsh fish3 fish4 bash4 starship tmux-old tmux-new

.PHONY: build demo test test-newest test-plenary soak lint lint-systems format bench dist

build:
	@scripts/build

demo: build
	@scripts/tools nvim
	@scripts/isolated nvim -u scripts/demo.lua

# SPECS="spec/a_spec.lua spec/b" runs only those files and folders; FILTER is a Lua pattern on names.
test: build
	@scripts/tools nvim busted tmux $(PROGRAMS)
	@scripts/isolated nvim --clean -l spec/support/runner.lua $(SPECS)

# The same specs on the newest Neovim that is known to pass them.
test-newest: build
	@scripts/tools nvim busted tmux $(PROGRAMS) newest_nvim
	@PATH="$(CURDIR)/.tools/newest/bin:$$PATH" \
		scripts/isolated nvim --clean -l spec/support/runner.lua $(or $(SPECS),spec)

# The same specs under plenary.nvim's runner. PLENARY is its checkout.
test-plenary: build
	@test -d "$(PLENARY)/lua/plenary" || { echo "usage: make test-plenary PLENARY=dir" >&2; exit 2; }
	@scripts/tools nvim tmux $(PROGRAMS)
	@scripts/isolated nvim --clean -l spec/support/plenary.lua "$(PLENARY)" $(SPECS)

STEPS ?= 10000
SEED ?= 1
soak: build
	@scripts/tools nvim busted tmux
	@SOAK_STEPS=$(STEPS) SOAK_SEED=$(SEED) \
		scripts/isolated nvim --clean -l spec/support/runner.lua spec/soak/soak_spec.lua

lint:
	@scripts/tools nvim stylua luacheck emmylua_check actionlint
	cargo fmt --check
	cargo clippy --locked --all-targets -- --deny warnings
	stylua --check .
	luacheck --quiet .
	scripts/typecheck
	if command -v actionlint >/dev/null; then actionlint; else echo "The workflow is left unchecked." >&2; fi

# Clippy for macOS and Windows, and a check with the oldest Rust. It needs Linux and micromamba.
lint-systems:
	scripts/cross clippy aarch64-apple-darwin
	scripts/cross clippy x86_64-pc-windows-msvc
	scripts/cross check oldest-rust

format:
	@scripts/tools stylua
	cargo fmt
	stylua .

# PEERS is a folder of checkouts (snacks.nvim, baleia.nvim, harpoon, plenary.nvim) to compare with.
# ONLY names one file of bench/, such as ONLY=toggle.
bench: build
	@scripts/tools nvim zsh fish3 fish4
	@for bench in bench/$(or $(ONLY),*)_bench.lua; do \
		PEERS="$(PEERS)" scripts/isolated nvim --clean --cmd 'set rtp^=.' -l $$bench || exit; \
	done

# An archive with the built library, to unpack into pack/*/start where there is no Rust. It is for
# this system, or for TARGET, which is one of those in docs/platforms.md.
dist:
	@scripts/tools nvim
	@scripts/dist $(TARGET)
