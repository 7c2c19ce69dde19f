//! Whether the validator can enforce a pattern.

use regex_syntax::ast::ErrorKind;

/// The validator's own translation of ECMA-262 decides.
pub(super) fn is_enforceable(pattern: &str) -> bool {
    // JavaScript's `/^a$/i`, slashes and all, would refuse every value.
    if pattern.starts_with("/^") {
        return false;
    }
    let Ok(translated) = jsonschema_regex::to_rust_regex(pattern) else {
        return false;
    };
    match regex_syntax::ast::parse::Parser::new().parse(&translated) {
        // This also finds one that is too large to compile.
        Ok(_) => regex::Regex::new(&translated).is_ok(),
        // Those need the engine that backtracks, which the generator does not have.
        Err(error) => {
            let kind = error.kind();
            let may_backtrack = matches!(
                kind,
                ErrorKind::UnsupportedLookAround
                    | ErrorKind::UnsupportedBackreference
                    | ErrorKind::RepetitionMissing
                    | ErrorKind::FlagUnrecognized
            );
            may_backtrack && jsonschema_regex::is_valid_ecma_regex(pattern)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ecma_patterns_are_enforceable_and_those_of_other_dialects_are_not() {
        for pattern in [
            r"^\d{3}-\w+$",
            r"^(?=.*\d)(?!.*\s).{8,}$",
            r"^(a|b)\1$",
            r"\cJ",
            r"^\p{L}+$",
        ] {
            assert!(is_enforceable(pattern), "{pattern}");
        }
        for pattern in [
            "[a-",
            "(",
            r"\p{Nonsense}",
            r"(?=a)(",
            "/^a$/i",
            r"^\p{L}{1,9000}$",
        ] {
            assert!(!is_enforceable(pattern), "{pattern}");
        }
    }
}
