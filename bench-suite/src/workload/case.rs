//! A workload together with the graph file that it runs on, if it needs one.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, anyhow, ensure};

use super::driver::Shrink;
use super::kinds::{Component, Input, Source, Workload};
use super::search::Searches;
use crate::graph::{self, Graph, Reading, Request};
use crate::message::tell;

/// A run that settles fewer vertices mostly measures the making of its heap and tables.
const FEWEST_TO_TIME: usize = 1000;

/// A graph that the user named.
#[derive(Debug)]
pub struct GraphFile {
    /// The file's name without its folder, which no result should give away.
    pub name: String,
    /// Where it was read from.
    pub(crate) path: PathBuf,
    searches: Rc<Searches>,
}

impl GraphFile {
    /// Reads the file, and prepares searches from the vertex that it calls `source`.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is empty or lacks `source`, or a distance overflows.
    pub fn load(
        path: &Path,
        request: impl Into<Request>,
        source: Option<&str>,
    ) -> anyhow::Result<Self> {
        let label = graph::label(path);
        let mut reading = Reading::load(path, &request.into())?;
        let names = &reading.graph.names;
        let find = |id| {
            let unknown = || format!("{label}: there is no vertex {id:?}; {}", names.hint(id));
            names.find(id).with_context(unknown)
        };
        let source = source.map(find).transpose()?;
        ensure!(names.count() > 0, "{label}: the graph has no vertices");
        reading.note_reach(source.unwrap_or_default());
        let graph = reading.graph;
        let messages = Vec::from_iter(graph.messages().map(|(kind, it)| (kind, it.clone())));
        let Graph { names, weights, .. } = graph;
        let searches = Searches::new(weights, source).map_err(|overflow| {
            let far = names.name(overflow.vertex).to_string();
            anyhow!("{label}: the distance to vertex {far:?} is too large for 64 bits")
        })?;
        for (kind, message) in messages {
            tell(kind, &message);
        }
        if let settled @ ..FEWEST_TO_TIME = searches.survey.settled {
            let text = format!(
                "{label}: the search reaches {settled} of {} vertices, too few to time; \
                 try another --source or none",
                names.count()
            );
            tell("warning", &text);
        }
        let name = Path::new(&label).file_name().unwrap_or_default();
        Ok(Self {
            name: name.to_string_lossy().into_owned(),
            path: path.to_owned(),
            searches: Rc::new(searches),
        })
    }
}

/// What one table of results is about.
#[derive(Clone, Copy, Debug)]
pub struct Case<'a> {
    /// The workload.
    pub workload: &'static Workload,
    /// Its graph file, if the workload needs one.
    pub file: Option<&'a GraphFile>,
    pub(crate) shrink: Shrink,
}

impl<'a> Case<'a> {
    /// One case for each built-in workload, and one a file for each of the others.
    /// Fails if a file's weights are too large for the peers' routines, which do not check sums.
    pub fn list(
        workloads: &[&'static Workload],
        files: &'a [GraphFile],
        shrink: Shrink,
    ) -> anyhow::Result<Vec<Self>> {
        let mut cases = Vec::new();
        for &workload in workloads {
            let case = |file| Self {
                workload,
                file,
                shrink,
            };
            if !workload.needs_file() {
                cases.push(case(None));
                continue;
            }
            for file @ GraphFile { name, searches, .. } in files {
                ensure!(
                    workload.component == Component::Heap || !searches.survey.has_overflowing_sum,
                    "{name}: a sum of weights overflows, which the peers in {} cannot handle",
                    workload.name,
                );
                cases.push(case(Some(file)));
            }
        }
        Ok(cases)
    }

    /// Makes the input, which can take seconds.
    pub fn input(&self) -> Input {
        input(self.workload, self.shrink, self.searches().cloned())
    }

    pub(super) fn searches(&self) -> Option<&Rc<Searches>> {
        self.file.map(|it| &it.searches)
    }
}

/// The input of `workload`. Panics if that needs the searches of a file, and there are none.
pub(super) fn input(workload: &Workload, shrink: Shrink, file: Option<Rc<Searches>>) -> Input {
    match workload.source {
        Source::Generated(make) => make(shrink),
        Source::Job(job) => Input::Job(job.keys, job.draw(shrink)),
        Source::File(wrap) => wrap(file.expect("`Case::list` gives such a workload its file")),
    }
}
