//! `[read-as]`: methods that read loosely declared fields as what they hold.

use crate::config::ReadAs;
use crate::ir::{Field, Reader, Scalar, Type};
use crate::lower::draft::Drafts;
use crate::lower::report::Report;

/// One key of the table.
struct Rule<'a> {
    key: &'static str,
    patterns: &'a [String],
    /// The type of the fields that it applies to, and that type in words.
    declared: (Scalar, &'static str),
    read: Scalar,
    suffix: &'static str,
}

pub(in crate::lower) fn add_readers(drafts: &mut Drafts, config: &ReadAs, report: &Report) {
    let rules = [
        Rule {
            key: "integer",
            patterns: &config.integer,
            declared: (Scalar::Float, "a number that is not an integer"),
            read: Scalar::Integer("i64"),
            suffix: "as_i64",
        },
        Rule {
            key: "time",
            patterns: &config.time,
            declared: (Scalar::String, "a plain string"),
            read: Scalar::DateTime,
            suffix: "as_time",
        },
    ];
    for rule in &rules {
        let mut unused: Vec<_> = rule.patterns.iter().collect();
        for object in drafts.structs_mut() {
            apply(rule, &mut object.fields, &mut unused);
        }
        for pattern in unused {
            let message = format!("no property `{pattern}` is declared as {}", rule.declared.1);
            let hint = "write a property's name, or `*` and its end, or its start and `*`";
            report.config_error(&["read-as", rule.key], message, hint);
        }
    }
}

fn apply(rule: &Rule<'_>, fields: &mut [Field], unused: &mut Vec<&String>) {
    for index in 0..fields.len() {
        let field = &fields[index];
        let is_declared_so = *field.ty.non_null() == Type::Scalar(rule.declared.0);
        if !is_declared_so || !rule.patterns.iter().any(|it| matches(it, &field.key)) {
            continue;
        }
        unused.retain(|it| !matches(it, &field.key));
        // A field of that name has a setter, which keeps it.
        let mut name = format!("{}_{}", field.name, rule.suffix);
        while fields.iter().any(|it| it.name == name) {
            name.insert_str(0, "read_");
        }
        let ty = Type::Scalar(rule.read);
        fields[index].reader = Some(Box::new(Reader { name, ty }));
    }
}

fn matches(pattern: &str, key: &str) -> bool {
    match pattern.split_once('*') {
        Some((start, end)) => key.strip_prefix(start).is_some_and(|it| it.ends_with(end)),
        None => pattern == key,
    }
}
