//! Page links of each configured style, as programs saved them with the release.

mod canned;

use service_configured as api;

const BASE: &str = "https://books.example.test/v1";
const LAST_PAGE: &str = r#"{"books": []}"#;

macro_rules! resumes {
    ($list:ident, $target:literal, $page:expr) => {
        let link = format!("{BASE}{}", $target);
        canned::assert_resumes(BASE, &link, $page, async |client| {
            client.lists().$list().resume(&link).all().await
        });
    };
}

fn main() {
    resumes!(list_by_link, "/lists/link?all=true&page=2", "[]");
    resumes!(list_by_cursor, "/lists/cursor?genre=a%20b&after=c%2B%3D", LAST_PAGE);
    resumes!(list_by_url, "/elsewhere?token=x", LAST_PAGE);
    resumes!(list_by_offset, "/lists/offset?skip=40", LAST_PAGE);
    resumes!(list_by_page, "/lists/page?page=3", LAST_PAGE);
}
