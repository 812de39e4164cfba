//! Makefiles and justfiles.

use super::Project;

fn names(files: &[(&str, &str)]) -> Vec<String> {
    let listing = Project::new(files).list(None);
    assert_eq!(listing.faults, [""; 0]);
    listing.tasks.into_iter().map(|task| task.name).collect()
}

#[test]
fn only_plain_targets_are_tasks() {
    let makefile = r"
# comment: no
CC := gcc
URL = http://host:80
A ::= 1
B ?= a:b
export PATH := bin:$(PATH)
$(info note: no)
.PHONY: all \
  clean
.c.o:
%.o: %.c
$(OBJECTS) ${OUT}/x: config.h
all: main.o # a = b
	echo recipe: no \
continued: no
debug: CFLAGS += -g
clean distclean:: ; rm -f a=b
one \
  two &: $(SOURCES:.c=.o)
ifeq ($(A),a:b)
  inside:
endif
vpath %.c src:lib
override define RULE
define INNER
endef
templated: no
endef
test\:unit docs/index.html:
a.o: %.o: %.c
include: all
all: again
";
    assert_eq!(
        names(&[("Makefile", makefile)]).join(" "),
        "all clean distclean one two inside test:unit docs/index.html a.o include"
    );
}

#[test]
fn a_makefile_may_choose_its_recipe_prefix() {
    let makefile = ".RECIPEPREFIX := >\nall:\n> echo a: b\n";
    assert_eq!(names(&[("Makefile", makefile)]), ["all"]);
}

#[test]
fn included_files_are_read_once() {
    let files = [
        ("GNUmakefile", "-include mk/a.mk missing $(DEPS)\nall:\n"),
        ("Makefile", "hidden:\n"),
        ("mk/a.mk", "include GNUmakefile mk/../mk/a.mk mk/b.mk\na:\n"),
        ("mk/b.mk", "b:\n"),
    ];
    assert_eq!(names(&files), ["all", "a", "b"]);
}

#[test]
fn a_target_is_one_word_for_the_shell() {
    let project = Project::new(&[("Makefile", "`id` a\\ b --eval:\n")]);
    assert_eq!(project.commands(None), ["make '`id`'", "make 'a b'"]);
}

#[test]
fn only_public_recipes_are_tasks() {
    let justfile = r#"
set shell := [
"bash", "-c"]
alias b := build
export URL := "http://host:80"
text := '''
quoted: no
'''
import? 'more.just'
mod tools

# Don't: no
build target="a:=b" *flags='\': (_setup "x")
    echo it's: no

@test-all $MODE="\"": build # it's fine
_setup name:
[private]
[group('x')]
helper:
[doc("private"), unix]
open:
[windows]
open:
"#;
    assert_eq!(
        names(&[("justfile", justfile), ("more.just", "lint:\n")]),
        ["build", "test-all", "open", "lint"]
    );
}
