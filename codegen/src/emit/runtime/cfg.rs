//! Settles `cfg` attributes in source text, as far as their options are known.

use proc_macro2::TokenStream;
use syn::punctuated::Punctuated;
use syn::{Expr, Lit, Meta, Token};

/// What is known of a predicate.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Truth {
    Known(bool),
    /// The compiler decides, by this predicate.
    Unknown(String),
}

/// Gives the truth of an option, such as `test`, or of `feature` with its value.
pub(super) type Options<'a> = &'a dyn Fn(&str, Option<&str>) -> Option<bool>;

/// The text without the items that are off, and without the attributes of those that are on.
///
/// It must be laid out as rustfmt does: an attribute starts its line, and an item ends one.
pub(super) fn settle(text: &str, options: Options<'_>) -> String {
    let mut kept: Vec<String> = Vec::new();
    let mut lines = text.lines();
    while let Some(first) = lines.next() {
        let code = first.trim_start();
        if !code.starts_with("#[cfg") && !code.starts_with("#![cfg") {
            // An item that stood between empty lines leaves only one.
            if !first.is_empty() || kept.last().is_some_and(|it| !it.is_empty()) {
                kept.push(first.to_owned());
            }
            continue;
        }
        let whole = take(first, &mut lines, |line| line.ends_with(']'));
        let (start, indent) = (first.find('[').unwrap_or(0), first.len() - code.len());
        let inside = whole[start + 1..whole.len() - 1].trim();
        let (name, arguments) = inside.split_once('(').unwrap_or_default();
        let (predicate, attribute) = split(arguments.strip_suffix(')').unwrap_or_default());
        let parsed = syn::parse_str(predicate)
            .ok()
            .filter(|_| !predicate.contains('$'));
        let truth = parsed.map(|it| evaluate(&it, options));
        let open = &first[..=start];
        match (truth, name) {
            // It has an argument of a macro.
            (None, _) => kept.push(whole),
            (Some(Truth::Unknown(rest)), "cfg") => kept.push(format!("{open}cfg({rest})]")),
            (Some(Truth::Unknown(rest)), _) => {
                kept.push(format!("{open}{name}({rest}, {attribute})]"))
            }
            (Some(Truth::Known(false)), "cfg") => {
                while kept.last().is_some_and(|it| is_preamble(it)) {
                    kept.pop();
                }
                skip_item(indent, &mut lines);
            }
            (Some(Truth::Known(true)), "cfg_attr") => kept.push(format!("{open}{attribute}]")),
            (Some(Truth::Known(_)), _) => {}
        }
    }
    kept.join("\n").trim_end().to_owned() + "\n"
}

/// The lines from `first` to one that `may_end` the code, and leaves no bracket open.
fn take<'a>(
    first: &str,
    rest: &mut impl Iterator<Item = &'a str>,
    may_end: impl Fn(&str) -> bool,
) -> String {
    let (mut code, mut is_end) = (first.to_owned(), may_end(first));
    while !(is_end && code.parse::<TokenStream>().is_ok()) {
        let Some(line) = rest.next() else { break };
        code.extend(["\n", line]);
        is_end = may_end(line);
    }
    code
}

fn skip_item<'a>(indent: usize, lines: &mut impl Iterator<Item = &'a str>) {
    take("", lines, |line| {
        let code = line.trim_start();
        let is_outermost = line.len() - code.len() == indent;
        !code.starts_with("//")
            && (code.ends_with(';') || is_outermost && code.ends_with([',', '}']))
    });
}

/// Whether a line belongs to the item that follows it.
fn is_preamble(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("#[") && line.ends_with(']')
        || line.starts_with("//") && !line.starts_with("//!")
}

/// Splits at the first comma that is in no brackets.
fn split(arguments: &str) -> (&str, &str) {
    let mut depth = 0;
    let parts = arguments.split_once(|it| {
        depth += i32::from(it == '(') - i32::from(it == ')');
        it == ',' && depth == 0
    });
    parts.map_or((arguments, ""), |(first, rest)| (first, rest.trim()))
}

fn evaluate(predicate: &Meta, options: Options<'_>) -> Truth {
    let name = predicate.path().get_ident().map(ToString::to_string);
    let name = name.unwrap_or_default();
    let option = |value: Option<String>| match (options(&name, value.as_deref()), value) {
        (Some(truth), _) => Truth::Known(truth),
        (None, Some(value)) => Truth::Unknown(format!("{name} = {value:?}")),
        (None, None) => Truth::Unknown(name.clone()),
    };
    let list = match predicate {
        Meta::List(list) => list,
        Meta::NameValue(pair) => match &pair.value {
            Expr::Lit(syn::ExprLit {
                lit: Lit::Str(value),
                ..
            }) => return option(Some(value.value())),
            _ => return option(None),
        },
        Meta::Path(_) => return option(None),
    };
    let parts = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
    // One such part settles `any`, and one of the other truth settles `all`.
    let (decisive, mut open) = (name == "any", Vec::new());
    for part in parts.unwrap_or_default() {
        match evaluate(&part, options) {
            Truth::Known(truth) if name == "not" => return Truth::Known(!truth),
            Truth::Known(truth) if truth == decisive => return Truth::Known(truth),
            Truth::Known(_) => {}
            Truth::Unknown(rest) => open.push(rest),
        }
    }
    match &open[..] {
        [] => Truth::Known(!decisive),
        [only] if name != "not" => Truth::Unknown(only.clone()),
        _ => Truth::Unknown(format!("{name}({})", open.join(", "))),
    }
}

#[cfg(test)]
mod tests {
    fn settle(text: &str) -> String {
        super::settle(text, &|name, value| match value.unwrap_or(name) {
            "on" => Some(true),
            "off" | "test" => Some(false),
            _ => None,
        })
    }

    #[test]
    fn an_item_that_is_off_goes_whole_with_its_comments() {
        let text = r#"//! About `#[cfg(feature = "off")]`.

/// Far, {
#[inline]
#[cfg(feature = "off")]
#[must_use]
fn far<T>(it: T)
where
    T: Copy,
{
    let _ = "}";
}

#[cfg(feature = "on")]
fn run(it: Way) {
    #[cfg(test)]
    let it = it
        .turned();
    match it {
        #[cfg(not(feature = "on"))]
        Way::Far => {
            far();
        }
        Way::Near => near(),
    }
}
"#;
        let rest = "fn run(it: Way) {\n    match it {\n        Way::Near => near(),\n    }\n}\n";
        let about = "//! About `#[cfg(feature = \"off\")]`.";
        assert_eq!(settle(text), format!("{about}\n\n{rest}"));
    }

    #[test]
    fn what_is_not_known_is_left_to_the_compiler() {
        for (attribute, rest) in [
            ("#[cfg(any(test, unix))]", "#[cfg(unix)]\n"),
            ("#[cfg(any(unix, feature = \"on\"))]", ""),
            (
                "#[cfg(all(\n    feature = \"on\",\n    not(any(test, unix, feature = \"a\"))\n))]",
                "#[cfg(not(any(unix, feature = \"a\")))]\n",
            ),
            ("#[cfg(all($tls, unix))]", "#[cfg(all($tls, unix))]\n"),
            ("#[cfg_attr(not(test), doc(hidden))]", "#[doc(hidden)]\n"),
            ("#![cfg_attr(all(unix, test), doc = \"a, b\")]", ""),
            (
                "#[cfg_attr(any(unix, test), inline)]",
                "#[cfg_attr(unix, inline)]\n",
            ),
        ] {
            let text = settle(&format!("{attribute}\nmod a;\n"));
            assert_eq!(text, format!("{rest}mod a;\n"), "{attribute}");
        }
    }
}
