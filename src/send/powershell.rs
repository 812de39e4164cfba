//! Reshapes a script for PowerShell's line editor, which does not ask for bracketed paste.
//!
//! There a line feed opens a line above the current one, and a tab completes. A carriage return
//! runs the statement if it is complete, so `else` must be on the line of the `}` before it.

use super::lines::{self, first_word};

/// Keywords that continue a statement which would be complete without them.
const CLAUSES: [&[u8]; 4] = [b"else", b"elseif", b"catch", b"finally"];

/// The keys that type `text`, without a last Enter.
pub fn keys(text: &[u8]) -> Vec<u8> {
    let mut keys = Vec::with_capacity(text.len());
    let (mut in_here_string, mut after_brace) = (false, false);
    for (index, line) in lines::split(text).into_iter().enumerate() {
        let code = line.trim_ascii();
        let is_clause = CLAUSES.contains(&&*first_word(code).to_ascii_lowercase());
        if index > 0 {
            keys.push(if after_brace && is_clause {
                b' '
            } else {
                b'\r'
            });
        }
        keys.extend(line.iter().map(|&it| if it == b'\t' { b' ' } else { it }));
        in_here_string = match in_here_string {
            true => !line.starts_with(b"\"@") && !line.starts_with(b"'@"),
            false => code.ends_with(b"@\"") || code.ends_with(b"@'"),
        };
        after_brace = !in_here_string && code.ends_with(b"}") && !code.starts_with(b"#");
    }
    keys
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_end_in_a_carriage_return() {
        assert_eq!(keys(b"echo 1\necho\t2"), b"echo 1\recho 2");
    }

    #[test]
    fn a_clause_joins_the_brace_before_it_except_in_a_here_string() {
        assert_eq!(keys(b"if (1) {\n}\nElse {\n}"), b"if (1) {\r} Else {\r}");
        assert_eq!(keys(b"$a = @'\n}\nelse\n'@"), b"$a = @'\r}\relse\r'@");
    }
}
