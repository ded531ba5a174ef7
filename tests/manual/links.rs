//! No page points to a file that is not there, and the README points to every page.

use crate::pages;

#[test]
fn every_relative_link_leads_to_a_file() {
    let mut count = 0;
    for (path, text) in pages() {
        let targets = text
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.contains("://")) {
            assert!(
                path.parent().unwrap().join(target).exists(),
                "{}: {target}",
                path.display()
            );
            count += 1;
        }
    }
    assert!(count >= pages().len(), "only {count} links were found");
}

#[test]
fn the_readme_lists_every_page() {
    let pages = pages();
    for (path, _) in &pages[1..] {
        let link = format!("(docs/{})", path.file_name().unwrap().display());
        assert!(pages[0].1.contains(&link), "{link}");
    }
}
