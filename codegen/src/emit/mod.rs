//! From the IR to the text of a crate's files.

mod client;
mod examples;
mod fitting;
mod job;
mod manifest;
mod markdown;
mod models;
mod operations;
mod options;
mod root;
mod source;
mod types;

use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::ir::Api;
use job::Job;
#[cfg(test)]
pub(crate) use manifest::Dependency;
pub(crate) use manifest::Manifest;
pub(crate) use options::{Layout, Options};
use source::Source;

#[derive(Debug)]
pub(crate) struct Output {
    /// By relative path, with forward slashes.
    pub files: BTreeMap<String, String>,
    pub manifest: Manifest,
}

/// An error means a fault in the generator: no document should cause one.
pub(crate) fn emit(api: &Api, options: &Options) -> Result<Output, String> {
    let uses = root::Uses::of(api);
    let mut jobs = root::jobs(api, &uses);
    jobs.extend(operations::jobs(api));
    jobs.extend(models::jobs(api));

    let run = |job: &Job<'_>, folder: &str| {
        let mut source = Source::new(options);
        (job.write)(&mut source);
        let text = source
            .finish()
            .map_err(|error| format!("{}: {error}", job.path))?;
        Ok((format!("{folder}{}", job.path), text))
    };
    let folder = match options.layout {
        Layout::Crate => "src/generated/",
        Layout::Module => "",
    };
    let files = jobs.par_iter().with_max_len(1).map(|job| run(job, folder));
    let mut files: BTreeMap<_, _> = files.collect::<Result<_, String>>()?;
    fitting::fit(
        &mut files,
        &format!("{folder}runtime/"),
        api,
        options.layout,
    );
    if options.layout == Layout::Crate {
        files.extend([run(&root::library(api), "src/")?]);
    }
    let manifest = manifest::manifest(api, &uses, options.layout)?;
    Ok(Output { files, manifest })
}
