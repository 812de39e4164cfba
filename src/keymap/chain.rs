//! A chain: steps that are tried in order until one of them takes the key.

use crate::error::{Error, Result};

const FALLBACK: &str = "fallback";
const FALLBACK_TO_MAPPINGS: &str = "fallback_to_mappings";

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Command(String),
    /// One of the caller's functions, by the number that the caller gave it.
    Function(usize),
    /// Runs the command `then` if the command `test` applies, and `otherwise` if it does not.
    Branch {
        test: &'static str,
        then: &'static str,
        otherwise: &'static str,
    },
    Fallback,
    /// Falls back to another mapping of the key, but never to the key's built-in meaning.
    FallbackToMappings,
}

impl Step {
    pub fn named(name: &str) -> Self {
        match name {
            FALLBACK => Self::Fallback,
            FALLBACK_TO_MAPPINGS => Self::FallbackToMappings,
            _ => Self::Command(name.to_owned()),
        }
    }

    /// Like [`Self::named`], but a user's own command called `fallback_to_mappings` is kept.
    pub fn among(name: &str, commands: &[String]) -> Self {
        match Self::named(name) {
            Self::FallbackToMappings if commands.iter().any(|command| command == name) => {
                Self::Command(name.to_owned())
            }
            step => step,
        }
    }

    /// Refuses a command that is not among `commands`.
    pub fn check(&self, commands: &[String]) -> Result<()> {
        match self {
            Self::Command(name) if !commands.contains(name) => {
                let mut valid = commands.to_vec();
                valid.extend([FALLBACK, FALLBACK_TO_MAPPINGS].map(String::from));
                valid.sort();
                valid.dedup();
                Err(Error::Unknown {
                    what: "command",
                    name: name.clone(),
                    valid,
                })
            }
            _ => Ok(()),
        }
    }
}

/// A key as the user spelled it, and the steps of its chain. With no steps, the key is disabled.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub lhs: Vec<u8>,
    pub steps: Vec<Step>,
}

/// What a running chain asks its caller to call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call<'a> {
    Command(&'a str),
    Function(usize),
}

/// The result of a [`Call`]. `K` is the caller's type for keys.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reply<K> {
    /// The step does not apply, so the next one runs.
    Pass,
    /// The step returned keys to type, which ends the chain.
    Keys(K),
    /// The step handled the key, which ends the chain.
    Stop,
}

#[derive(Debug, PartialEq)]
pub enum Outcome<K> {
    Handled,
    Keys(K),
    Fallback,
    FallbackToMappings,
    /// Every step passed, and the chain has no fallback.
    Exhausted,
}

#[derive(Debug, PartialEq)]
pub struct Chain {
    steps: Vec<Step>,
}

impl Chain {
    /// `commands` are the names that a step may have, besides the two fallbacks.
    pub fn new(steps: Vec<Step>, commands: &[String]) -> Result<Self> {
        steps.iter().try_for_each(|step| step.check(commands))?;
        Ok(Self { steps })
    }

    pub fn run<K, E>(
        &self,
        mut call: impl FnMut(Call) -> std::result::Result<Reply<K>, E>,
    ) -> std::result::Result<Outcome<K>, E> {
        for step in &self.steps {
            let next = match step {
                Step::Fallback => return Ok(Outcome::Fallback),
                Step::FallbackToMappings => return Ok(Outcome::FallbackToMappings),
                Step::Command(name) => Call::Command(name),
                Step::Function(number) => Call::Function(*number),
                Step::Branch {
                    test,
                    then,
                    otherwise,
                } => match call(Call::Command(test))? {
                    Reply::Pass => Call::Command(otherwise),
                    _ => Call::Command(then),
                },
            };
            match call(next)? {
                Reply::Pass => {}
                Reply::Keys(keys) => return Ok(Outcome::Keys(keys)),
                Reply::Stop => return Ok(Outcome::Handled),
            }
        }
        Ok(Outcome::Exhausted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Runs `steps`, where a command's name is its reply. Gives the outcome and the calls made.
    fn run(steps: Vec<Step>) -> (Option<Outcome<&'static str>>, Vec<String>) {
        let commands = ["pass", "keys", "stop", "fail"].map(String::from);
        let mut calls = Vec::new();
        let outcome = Chain::new(steps, &commands).unwrap().run(|call| {
            calls.push(match call {
                Call::Command(name) => name.to_owned(),
                Call::Function(number) => number.to_string(),
            });
            match call {
                Call::Command("keys") => Ok(Reply::Keys("abc")),
                Call::Command("stop") => Ok(Reply::Stop),
                Call::Command("fail") => Err(()),
                _ => Ok(Reply::Pass),
            }
        });
        (outcome.ok(), calls)
    }

    fn named(names: &str) -> Vec<Step> {
        names.split_whitespace().map(Step::named).collect()
    }

    #[test]
    fn the_first_step_that_does_not_pass_decides() {
        for (steps, expected, called) in [
            ("pass stop keys", Some(Outcome::Handled), "pass stop"),
            ("pass keys stop", Some(Outcome::Keys("abc")), "pass keys"),
            ("pass fallback stop", Some(Outcome::Fallback), "pass"),
            (
                "fallback_to_mappings stop",
                Some(Outcome::FallbackToMappings),
                "",
            ),
            ("pass pass", Some(Outcome::Exhausted), "pass pass"),
            ("", Some(Outcome::Exhausted), ""),
            ("fail stop", None, "fail"),
        ] {
            let (outcome, calls) = run(named(steps));
            assert_eq!((outcome, calls.join(" ").as_str()), (expected, called));
        }
    }

    #[test]
    fn a_branch_runs_one_side_and_its_test_decides_nothing_else() {
        let branch = |test| Step::Branch {
            test,
            then: "pass",
            otherwise: "keys",
        };
        let (outcome, calls) = run(vec![branch("stop"), Step::Function(7)]);
        assert_eq!(outcome, Some(Outcome::Exhausted));
        assert_eq!(calls, ["stop", "pass", "7"]);

        let (outcome, calls) = run(vec![branch("pass"), Step::Function(7)]);
        assert_eq!(outcome, Some(Outcome::Keys("abc")));
        assert_eq!(calls, ["pass", "keys"]);
    }

    #[test]
    fn an_unknown_command_is_refused_even_behind_the_fallback() {
        let commands = ["show", "accept"].map(String::from);
        let error = Chain::new(named("fallback shwo"), &commands).unwrap_err();
        assert_eq!(
            error.to_string(),
            r#"unknown command "shwo"; valid: accept, fallback, fallback_to_mappings, show"#
        );
    }
}
