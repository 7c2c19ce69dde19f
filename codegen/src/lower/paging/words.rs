//! What APIs call the parts of paging. A word is a key in lower case, without its punctuation.

pub(super) use self::Words::{All, Any, Ends, Has, Is, Joins, Not, Starts};

/// A set of words. Each string is a list, with spaces between its entries.
#[derive(Clone, Copy)]
pub(super) enum Words {
    Is(&'static str),
    Has(&'static str),
    Starts(&'static str),
    Ends(&'static str),
    /// An entry of each list, one after the other. A dash is nothing.
    Joins(&'static [&'static str]),
    Any(&'static [Words]),
    All(&'static [Words]),
    Not(&'static Words),
}

impl From<&'static str> for Words {
    fn from(list: &'static str) -> Self {
        Is(list)
    }
}

pub(super) trait Text {
    /// Whether this word is one of these.
    fn is(&self, words: impl Into<Words>) -> bool;
    /// Whether an entry of `list` is anywhere in this text. An underscore is a space.
    fn has(&self, list: &str) -> bool;
}

impl Text for str {
    fn is(&self, words: impl Into<Words>) -> bool {
        match words.into() {
            Is(list) => list.split(' ').any(|it| it == self),
            Has(list) => self.has(list),
            Starts(list) => list.split(' ').any(|it| self.starts_with(it)),
            Ends(list) => list.split(' ').any(|it| self.ends_with(it)),
            Joins(lists) => joins(self, lists),
            Any(sets) => sets.iter().any(|it| self.is(*it)),
            All(sets) => sets.iter().all(|it| self.is(*it)),
            Not(set) => !self.is(*set),
        }
    }

    fn has(&self, list: &str) -> bool {
        list.split(' ').any(|it| match it.contains('_') {
            _ if it.len() > self.len() => false,
            true => self.contains(&it.replace('_', " ")),
            false => self.contains(it),
        })
    }
}

fn joins(word: &str, lists: &[&str]) -> bool {
    let [first, others @ ..] = lists else {
        return word.is_empty();
    };
    let prefixes = first.split(' ').map(|it| if it == "-" { "" } else { it });
    (prefixes.filter_map(|it| word.strip_prefix(it))).any(|rest| joins(rest, others))
}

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
        Some((outer, inner)) if word(outer).is(HOLDS_INPUTS) => nested_word(outer, inner),
        _ => word(key),
    }
}

/// The word for a key inside an object, which `number` and `size` need to mean anything.
pub(super) fn nested_word(outer: &str, inner: &str) -> String {
    match word(inner) {
        inner if word(outer) == "page" && inner.is("number num index size") => {
            format!("page{inner}")
        }
        inner => inner,
    }
}

/// Whether a sentence has one of these signs of paging, and does not deny it.
pub(super) fn affirms(prose: &str, signs: &str) -> bool {
    let denials = "no_pag not_pag not_be_pag not_support n't_ unpag non-pag without_pag";
    (prose.split(". ")).any(|it| it.has(signs) && !it.has(denials))
}

/// Whether a description has this key as a whole word.
pub(super) fn cites(prose: &str, key: &str) -> bool {
    let mut words = prose.split(|it: char| !it.is_alphanumeric() && it != '_');
    words.any(|it| it.eq_ignore_ascii_case(key))
}

pub(super) const ANYTHING: Words = All(&[]);
pub(super) const PAGING: Words = Has("pagina paging");
pub(super) const NEXT: Words = Is("next nextpage");
pub(super) const LINKS: Words = Is("links link");

// Objects and arrays.

/// What items are called in a name such as `total_records`.
const THINGS: &str = "result results item items record records row rows element elements entry \
    entries hit hits object objects matches";

const ABOUT_PAGES: Words = Any(&[
    Has("pagina paging pageable pager"),
    Joins(&["page", "- s info details request meta data"]),
]);

/// An object in a request that may hold its position.
pub(super) const HOLDS_INPUTS: Words = Any(&[
    ABOUT_PAGES,
    Has("option criteria param"),
    Is("query search request range"),
]);

/// An object in a page that says something about the list.
pub(super) const ENVELOPE: Words = Any(&[
    ABOUT_PAGES,
    Joins(&[
        "- response result results list query search",
        "meta metadata info",
    ]),
    Is("links link cursor cursors next nextpage navigation"),
]);

/// An object that stands around the page itself.
pub(super) const WRAPPER: Words =
    Is("data result results response embedded body payload content d hits collection");

pub(super) const USUAL_ITEMS: Words = Any(&[
    Is(THINGS),
    Is("data value values content list resources edges nodes docs collection"),
]);

/// An array that comes with the items.
pub(super) const ASIDE: Words = Any(&[
    Has("error warning unreachable fail facet aggregation unprocessed"),
    Is("links link include included includes sort sorts order orderby filters schemas"),
    Is("columns fields headers columnheaders metadata meta messages next previous prev"),
]);

// Lengths and positions.

/// An input that limits the length of a page.
pub(super) const SIZE: Words = Any(&[
    Has("limit"),
    PAGE_SIZE,
    Is("size count max top take rows num n length per amount results number batchsize"),
    Is("maxcount rpp"),
    Joins(&["max maximum num numberof", THINGS]),
    Joins(&[THINGS, "count"]),
]);

/// A length that is plainly a page's, and no mere limit.
pub(super) const PAGE_SIZE: Words = Has("perpage pagesize pagelen");

/// A name that nothing but a cursor has.
pub(super) const CURSOR: Words = All(&[
    Any(&[
        Has("cursor continuation bookmark exclusivestart"),
        Joins(&[CURSOR_STEMS, "token key marker state handle id"]),
        Ends("marker"),
        Is("continue searchafter iterator"),
    ]),
    Not(&Has("prev before backward sync")),
    Not(&Is("pageid startid startingid skipid")),
]);
const CURSOR_STEMS: &str =
    "page next nextpage paging pagination skip start starting continue scroll nextforward";

/// An input that names the item to go on after.
pub(super) const AFTER: Words = Any(&[
    Joins(&["- starting start starts page", "after afterid"]),
    Is("lastid lastseenid"),
]);

/// An input that takes a cursor only if the page has one to match.
pub(super) const MAYBE_CURSOR: Words = Any(&[
    AFTER,
    Is("next nextpage position token from since sinceid maxid fromid startid"),
]);

pub(super) const OFFSET: Words = Any(&[
    Joins(&["- page start starting paging pagination", "offset"]),
    Joins(&[THINGS, "offset"]),
    Joins(&["start starting first from", "index row record result item"]),
    Is("limitstart pagestart"),
    SKIP,
]);

pub(super) const SKIP: Words = Any(&[Is("skip skipcount"), Joins(&["skip", THINGS])]);

/// An offset in some APIs, and a time or a place in others.
pub(super) const MAYBE_OFFSET: Words = Any(&[
    Is("start from first index begin startat startfrom startposition position"),
    Joins(&[THINGS, "index"]),
]);

pub(super) const PAGE_NUMBER: Words = Joins(&[
    "page currentpage startpage requestedpage",
    "- number num no nr nbr index idx",
]);

/// A position that the client works out.
pub(super) const COUNTER: Words = Any(&[PAGE_NUMBER, OFFSET]);
pub(super) const MAYBE_COUNTER: Words = Any(&[COUNTER, MAYBE_OFFSET]);
pub(super) const POSITION: Words = Any(&[CURSOR, COUNTER]);
pub(super) const PAGING_INPUT: Words = Any(&[SIZE, POSITION]);

// What a page says of its list.

/// The cursor that leads on, whatever the input is called.
pub(super) const NEXT_CURSOR: Words = Any(&[
    All(&[Has("next after"), CURSOR, Not(&Has("url uri link"))]),
    Starts("lastevaluated"),
    Is("endcursor lastcursor"),
]);

pub(super) const NEXT_URL: Words = Any(&[
    Joins(&[URL_STEMS, "link url uri href path"]),
    Joins(&["link url uri", "next nextpage"]),
]);
const URL_STEMS: &str = "next nextpage odatanext nextrecords nextresults nextbatch";

pub(super) const TOTAL: Words = Any(&[
    Joins(&["total", "- size", "- count"]),
    Joins(&["total totalnumberof totalnum", THINGS, "- count"]),
    Joins(&[THINGS, "total"]),
    Is("numfound nbhits counttotal totalnumber"),
]);

pub(super) const PAGE_COUNT: Words = Joins(&[
    "- total num nb numberof totalnumberof",
    "pages pagecount pagescount",
]);

pub(super) const MORE: Words = Any(&[
    Joins(&["- has", "more", THINGS]),
    Joins(&["- has", "more", "- available data page pages after"]),
    Joins(&["- has", "more", "content values itemsincollection"]),
    Is("hasnext hasnextpage istruncated"),
]);

pub(super) const LAST: Words = Is("last lastpage islast islastpage endofstream");

/// A flag that is false if the server left items out.
pub(super) const COMPLETE: Words = Joins(&["job query search", "complete"]);

/// A flag that is true if it did.
pub(super) const INCOMPLETE: Words = Any(&[
    Joins(&["incomplete partial", "results search"]),
    Is("timedout"),
]);

// Verbs.

/// A verb that says that an operation changes nothing.
pub(super) const READING: Words = Any(&[
    Is("list lists search searches query queries filter find finds get gets read browse"),
    Is("describe describes fetch retrieve retrieves lookup scan paginate select returns"),
]);

pub(super) const WRITING: Words = Joins(&[
    "create add update set delete remove send start upload put insert submit cancel \
     import receive pop claim consume append move copy save modify replace purge \
     register assign attach mark edit generate merge upsert publish archive",
    "- s",
]);
