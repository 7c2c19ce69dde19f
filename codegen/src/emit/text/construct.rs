//! Has prettyplease lay out a part of an item, though it takes only whole files.

/// What a piece of code is. Each starts a line, and its layout depends only on its depth.
#[derive(Clone, Copy)]
pub(super) enum Construct {
    Item,
    Attribute,
    /// With its comma, as are a variant and a field's value.
    Field,
    Variant,
    /// In a struct expression that takes several lines.
    FieldValue,
    /// The same, as the body of a macro's call.
    MacroFields,
    /// Up to its opening brace.
    Signature,
    Method,
    Statement,
}

impl Construct {
    /// The code around it that makes it an item, and the lines that each side then takes.
    fn surroundings(self) -> [(&'static str, usize); 2] {
        match self {
            Self::Item => [("", 0), ("", 0)],
            Self::Attribute => [("", 0), ("struct S;", 1)],
            Self::Field => [("struct S {", 1), ("}", 1)],
            Self::Variant => [("enum E {", 1), ("}", 1)],
            Self::FieldValue => [
                ("fn f() { S {", 2),
                ("..too_long_for_the_struct_to_be_one_line } }", 3),
            ],
            Self::MacroFields => [
                ("const C: S = S {", 1),
                ("..too_long_for_the_struct_to_be_one_line };", 2),
            ],
            Self::Signature => [("impl S {", 1), ("x } }", 3)],
            Self::Method => [("impl S {", 1), ("}", 1)],
            Self::Statement => [("fn f() {", 1), ("}", 1)],
        }
    }

    /// The lines of `code`, as they are inside `depth` blocks.
    pub fn formatted(self, code: &str, depth: usize) -> syn::Result<String> {
        let [(before, above), (after, below)] = self.surroundings();
        let modules = depth.saturating_sub(above);
        let (open, close) = ("mod m {".repeat(modules), "}".repeat(modules));
        let file = syn::parse_str(&format!("{open}{before} {code} {after}{close}"))?;
        let text = prettyplease::unparse(&file);
        let lines = text.split_inclusive('\n');
        let own = (lines.clone().count()).saturating_sub(2 * modules + above + below);
        Ok(lines.skip(modules + above).take(own).collect())
    }
}
