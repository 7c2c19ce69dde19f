//! What APIs call the parts of paging. A word is a key in lower case, without its punctuation.

pub(super) fn word(key: &str) -> String {
    let kept = key.chars().filter(char::is_ascii_alphanumeric);
    kept.map(|it| it.to_ascii_lowercase()).collect()
}

/// A header's word, less the prefixes that say nothing.
pub(super) fn header_word(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    let prefixes = ["x-", "ms-", "wp-", "opc-", "pagination-", "paging-"];
    let strip = |name, prefix| str::strip_prefix(name, prefix).unwrap_or(name);
    word(prefixes.into_iter().fold(&*name, strip))
}

/// A parameter's word. Of `paging[cursor]` or `options.page` it is that of the last part.
pub(super) fn parameter_word(key: &str) -> String {
    match key.rsplit_once(['[', '.']) {
        Some((outer, inner)) if holds_inputs(&word(outer)) => nested_word(outer, inner),
        _ => word(key),
    }
}

/// The word for a key inside an object, which `number` and `size` need to mean anything.
pub(super) fn nested_word(outer: &str, inner: &str) -> String {
    match word(inner) {
        inner if word(outer) == "page" && is(&inner, "number num index size") => {
            format!("page{inner}")
        }
        inner => inner,
    }
}

/// Whether a word is one of those in `list`.
pub(super) fn is(word: &str, list: &str) -> bool {
    list.split_ascii_whitespace().any(|it| it == word)
}

/// Whether a text has one of the words in `list` anywhere in it. An underscore is a space.
pub(super) fn has(text: &str, list: &str) -> bool {
    let mut parts = list.split_ascii_whitespace();
    parts.any(|it| match it.bytes().any(|it| it == b'_') {
        _ if it.len() > text.len() => false,
        true => text.contains(&it.replace('_', " ")),
        false => text.contains(it),
    })
}

/// Whether a sentence has one of these signs of paging, and does not deny it.
pub(super) fn affirms(prose: &str, signs: &str) -> bool {
    let denials = "no_pag not_pag not_be_pag not_support n't_ unpag non-pag without_pag";
    prose
        .split(". ")
        .any(|it| has(it, signs) && !has(it, denials))
}

/// Whether a description has this key as a whole word.
pub(super) fn cites(prose: &str, key: &str) -> bool {
    let mut words = prose.split(|it: char| !it.is_alphanumeric() && it != '_');
    words.any(|it| it.eq_ignore_ascii_case(key))
}

/// Whether a word is a prefix from one list and then a suffix from another. A dash is nothing.
pub(super) fn joins(word: &str, prefixes: &str, suffixes: &str) -> bool {
    let mut prefixes = prefixes.split_ascii_whitespace();
    prefixes.any(
        |prefix| match word.strip_prefix(if prefix == "-" { "" } else { prefix }) {
            Some("") => is("-", suffixes),
            Some(rest) => is(rest, suffixes),
            None => false,
        },
    )
}

/// What items are called in a name such as `total_records`.
const THINGS: &str = "result results item items record records row rows element elements entry \
    entries hit hits object objects matches";

/// An object in a request that may hold its position.
pub(super) fn holds_inputs(word: &str) -> bool {
    is_about_pages(word)
        || has(word, "option criteria param")
        || is(word, "query search request range")
}

fn is_about_pages(word: &str) -> bool {
    has(word, "pagina paging pageable pager")
        || joins(word, "page", "- s info details request meta data")
}

/// An object in a page that says something about the list.
pub(super) fn is_envelope(word: &str) -> bool {
    is_about_pages(word)
        || joins(
            word,
            "- response result results list query search",
            "meta metadata info",
        )
        || is(word, "links link cursor cursors next nextpage navigation")
}

/// An object that stands around the page itself.
pub(super) fn is_wrapper(word: &str) -> bool {
    is(
        word,
        "data result results response embedded body payload content d hits collection",
    )
}

pub(super) fn is_usual_items(word: &str) -> bool {
    is(word, THINGS)
        || is(
            word,
            "data value values content list resources edges nodes docs collection",
        )
}

/// An array that comes with the items.
pub(super) fn is_aside(word: &str) -> bool {
    has(
        word,
        "error warning unreachable fail facet aggregation unprocessed",
    ) || is(
        word,
        "links link include included includes sort sorts order orderby filters schemas",
    ) || is(
        word,
        "columns fields headers columnheaders metadata meta messages next previous prev",
    )
}

/// An input that limits the length of a page.
pub(super) fn is_size(word: &str) -> bool {
    has(word, "limit")
        || is_page_size(word)
        || is(
            word,
            "size count max top take rows num n length per amount results number batchsize",
        )
        || joins(word, "max maximum num numberof", THINGS)
        || joins(word, THINGS, "count")
        || is(word, "maxcount rpp")
}

/// A length that is plainly a page's, and no mere limit.
pub(super) fn is_page_size(word: &str) -> bool {
    has(word, "perpage pagesize pagelen")
}

/// A name that nothing but a cursor has.
pub(super) fn is_cursor(word: &str) -> bool {
    let is_backward = has(word, "prev before backward sync");
    let stems =
        "page next nextpage paging pagination skip start starting continue scroll nextforward";
    !is_backward
        && (has(word, "cursor continuation bookmark exclusivestart")
            || joins(word, stems, "token key marker state handle id")
                && !is(word, "pageid startid startingid skipid")
            || word.ends_with("marker")
            || is(word, "continue searchafter iterator"))
}

/// An input that names the item to go on after.
pub(super) fn is_after(word: &str) -> bool {
    joins(word, "- starting start starts page", "after afterid") || is(word, "lastid lastseenid")
}

/// Whether `other` asks for what stands before a place, as `forward` does for what is after it.
pub(super) fn is_mirror(forward: &str, other: &str) -> bool {
    forward.contains("after")
        && (other == forward.replace("after", "before") || is(other, "endingbefore endbefore"))
}

/// An input that takes a cursor only if the page has one to match.
pub(super) fn may_take_cursor(word: &str) -> bool {
    is_after(word)
        || is(
            word,
            "next nextpage position token from since sinceid maxid fromid startid",
        )
}

/// The cursor that leads on, whatever the input is called.
pub(super) fn is_next_cursor(word: &str) -> bool {
    (is_cursor(word) && has(word, "next after") && !has(word, "url uri link"))
        || word.starts_with("lastevaluated")
        || is(word, "endcursor lastcursor")
}

pub(super) fn is_next_url(word: &str) -> bool {
    let stems = "next nextpage odatanext nextrecords nextresults nextbatch";
    joins(word, stems, "link url uri href path") || joins(word, "link url uri", "next nextpage")
}

pub(super) fn is_offset(word: &str) -> bool {
    joins(word, "- page start starting paging pagination", "offset")
        || joins(word, THINGS, "offset")
        || joins(
            word,
            "start starting first from",
            "index row record result item",
        )
        || is(word, "limitstart pagestart")
        || is_skip(word)
}

pub(super) fn is_skip(word: &str) -> bool {
    joins(word, "skip", "- count") || joins(word, "skip", THINGS)
}

/// An offset in some APIs, and a time or a place in others.
pub(super) fn may_be_offset(word: &str) -> bool {
    is(
        word,
        "start from first index begin startat startfrom startposition position",
    ) || joins(word, THINGS, "index")
}

pub(super) fn is_page_number(word: &str) -> bool {
    joins(
        word,
        "page currentpage startpage requestedpage",
        "- number num no nr nbr index idx",
    )
}

pub(super) fn is_total(word: &str) -> bool {
    let rest = word.strip_suffix("count").unwrap_or(word);
    joins(rest, "total", "- size")
        || joins(rest, "total totalnumberof totalnum", THINGS)
        || joins(word, THINGS, "total")
        || is(word, "numfound nbhits counttotal totalnumber")
}

pub(super) fn is_page_count(word: &str) -> bool {
    joins(
        word,
        "- total num nb numberof totalnumberof",
        "pages pagecount pagescount",
    )
}

/// Whether a description is of a number of pages, and not of what they hold.
pub(super) fn counts_only_pages(prose: &str) -> bool {
    has(
        prose,
        "number_of_pages total_pages count_of_pages page_count",
    ) && !has(prose, "across all_pages")
}

pub(super) fn is_more(word: &str) -> bool {
    joins(word, "more hasmore", THINGS)
        || joins(
            word,
            "more hasmore",
            "- available data page pages after content values itemsincollection",
        )
        || is(word, "hasnext hasnextpage istruncated")
}

pub(super) fn is_last(word: &str) -> bool {
    joins(word, "- is", "last lastpage") || is(word, "endofstream")
}

/// A verb that says that an operation changes nothing.
pub(super) fn is_reading(verb: &str) -> bool {
    is(
        verb,
        "list lists search searches query queries filter find finds get gets read browse",
    ) || is(
        verb,
        "describe describes fetch retrieve retrieves lookup scan paginate select returns",
    )
}

pub(super) fn is_writing(verb: &str) -> bool {
    let verb = verb.strip_suffix('s').unwrap_or(verb);
    is(
        verb,
        "create add update set delete remove send start upload put insert submit cancel",
    ) || is(
        verb,
        "import receive pop claim consume append move copy save modify replace purge",
    ) || is(
        verb,
        "register assign attach mark edit generate merge upsert publish archive",
    )
}
