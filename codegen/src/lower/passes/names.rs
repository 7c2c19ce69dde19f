//! Makes the names in `models` differ. Components keep theirs; inline types give way.

use foldhash::HashSet;

use crate::ir::Struct;
use crate::lower::draft::{Drafts, NameOrigin};
use crate::lower::ident::{Case, Names};
use crate::lower::report::Report;
use crate::order::Order;

pub(super) fn settle(drafts: &mut Drafts, report: &Report) {
    let mut names = Names::new(Case::Pascal, &[]);
    for draft in &drafts.aliases {
        if draft.origin == NameOrigin::Component {
            names.claim(&draft.alias.name, []);
        }
    }

    let mut order: Vec<_> = drafts.ids().collect();
    order.retain(|id| drafts.origin(*id) != NameOrigin::Merged);
    order.order_by_key(|id| match drafts.origin(*id) {
        // A name that is built on another must wait for it.
        NameOrigin::Input(whole) if drafts.origin(whole) == NameOrigin::Inline => {
            NameOrigin::Merged
        }
        origin => origin,
    });
    for id in order {
        let (stem, suffixes) = match drafts.origin(id) {
            NameOrigin::Input(whole) => (whole, ["Input", "ToSend"]),
            _ => (id, ["", "Inline"]),
        };
        let [wanted, otherwise] = suffixes.map(|it| drafts.model(stem).name.clone() + it);
        let draft = &mut drafts.models[id.0];
        draft.model.name = names.claim(&wanted, [otherwise]);
        if draft.origin == NameOrigin::Shared && draft.model.name != wanted {
            let message = format!("`share.{wanted}` has the name of a component");
            report.config_error(&["share", &wanted], message, "choose another name");
        }
    }

    drafts.structs_mut().for_each(name_setters);

    // An inline place's alias is a courtesy, which a type of that name outranks.
    let mut seen = HashSet::default();
    drafts.aliases.retain(|it| match it.origin {
        NameOrigin::Component => seen.insert(it.alias.name.clone()),
        _ => names.try_claim(&it.alias.name),
    });
    let mut tests = Names::new(Case::Snake, &[]);
    for draft in &mut drafts.examples {
        draft.example.name = tests.claim(&draft.example.name, []);
    }
}

/// A setter has its field's name, unless every struct has a method of that name.
fn name_setters(object: &mut Struct) {
    for index in 0..object.fields.len() {
        if matches!(&*object.fields[index].name, "new" | "clone") {
            let mut setter = format!("with_{}", object.fields[index].name);
            while object.fields.iter().any(|other| other.name == setter) {
                setter.insert_str(0, "with_");
            }
            object.fields[index].setter = setter;
        }
    }
}
