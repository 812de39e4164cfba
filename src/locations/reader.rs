//! Reads lines in order, and groups their locations and messages into findings.

use super::{
    draft::Draft,
    files::{Counting, Files},
    finding::Finding,
    formats::{Role, headings::Headings, tex::Tex},
    grammar::{Line, Span, Statement},
    located::Located,
    recent::Recent,
};

#[derive(Clone, Default)]
pub struct Reader {
    /// The findings that no later line can change, until they are taken.
    pub findings: Vec<Finding>,
    /// The lines since the last location, without those that have served as a message.
    recent: Recent,
    draft: Option<Draft>,
    headings: Headings,
    tex: Tex,
    /// The lines are those of a diff, and whatever they mention is the content of a file.
    is_in_hunk: bool,
}

impl Reader {
    pub fn read(&mut self, index: usize, line: Line, files: &Files) {
        self.is_in_hunk = match line.body.as_bytes() {
            [b'@', b'@', b' ', b'-', ..] => true,
            [b' ' | b'+' | b'-', ..] => self.is_in_hunk,
            _ => false,
        };
        if self.is_in_hunk {
            self.add_text(&line);
        } else if let Some(report) = self.tex.read(&line) {
            let (span, statement) = (
                Span::at(report.line, None),
                Statement::new(report.severity, report.message),
            );
            let file = files.find_by_path(report.name);
            self.add_whole(
                file.map(|file| Finding::single(index, file, span, Counting::Bytes, statement)),
            );
        } else if let Some(row) = self.headings.read(index, &line, &self.recent, files) {
            self.add_whole(
                row.statement
                    .map(|it| Finding::single(index, row.file, row.span, row.counting, it)),
            );
        } else {
            match Located::read(line, files) {
                Some(located) if !self.is_text_of_draft(&located) => {
                    self.add_location(index, &located)
                }
                _ => self.add_text(&line),
            }
        }
    }

    /// Completes the draft, if there is one.
    pub fn close(&mut self) {
        if let Some(draft) = self.draft.take() {
            draft.complete(&mut self.recent, &mut self.findings);
        }
    }

    fn is_text_of_draft(&self, located: &Located) -> bool {
        self.draft
            .as_ref()
            .is_some_and(|draft| draft.owns(located, &self.recent))
    }

    fn add_text(&mut self, line: &Line) {
        if self
            .draft
            .as_mut()
            .is_some_and(|draft| !draft.add_text(line))
        {
            self.close();
        }
        self.recent.push(line);
    }

    /// Ends the draft at a line that needs no other lines, and adds what that line gave.
    fn add_whole(&mut self, finding: Option<Finding>) {
        self.close();
        self.recent.keep_last(0);
        self.findings.extend(finding);
    }

    fn add_location(&mut self, index: usize, located: &Located) {
        let role = located.format.role;
        if role == Role::Ignored {
            return self.add_whole(None);
        }
        let draft = self.draft.as_mut();
        if !draft.is_some_and(|draft| draft.add_call(index, located, &mut self.recent)) {
            self.close();
            self.draft = Some(Draft::new(index, located, &self.recent));
        }
        if located.file.is_some() || role != Role::Report {
            self.recent.keep_last(0);
        } else {
            // This may be no location after all, but the message of a trace that follows.
            self.add_text(&located.line);
        }
    }
}
