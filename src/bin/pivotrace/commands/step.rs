//! `pivotrace step`.

use crate::exit::{Exit, Failure};
use crate::input::ProblemArgs;
use crate::output::{Output, save};
use crate::prompt::Prompt;
use crate::settings::MethodArgs;
use crate::view::ViewArgs;
use pivotrace::render::{Screen, TraceFormat};
use pivotrace::study::session::{Session, SessionError};
use pivotrace::trace::Observer;
use pivotrace::{Answer, Method};
use std::io::Write;
use std::path::{Path, PathBuf};

const REQUESTS: &str = "\
ENTER:LEAVE  make this pivot; its number in the list, or a name that only it has, will do too
hint         tell what the rule would do
next         let the rule make one step
finish       let the rule make all the steps that are left
undo         take back the last choice
show         show the state and the valid pivots again
save FILE    write the run so far as a transcript, for `verify`
quit         leave";

const INVITATION: &str =
    "Type a pivot or its number, or hint, next, finish, undo, save, help or quit.";

const EXERCISE: &str =
    "Type a pivot as ENTER:LEAVE, or hint, next, finish, undo, save, help or quit.";

#[derive(clap::Args)]
#[command(after_help = after_help())]
pub struct Args {
    /// Reply to each request with one line of JSON
    #[arg(long)]
    json: bool,
    /// Do not list the valid pivots; a wrong one is answered with the reason
    #[arg(long)]
    exercise: bool,
    /// On leaving, write the run as a transcript
    #[arg(long, short, visible_alias = "save", value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    view: ViewArgs,
    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    method: MethodArgs,
}

fn after_help() -> String {
    let requests = REQUESTS.replace('\n', "\n  ");
    let example = "pivotrace step problem.lp --layout tableau";
    format!("Requests, one to a line:\n  {requests}\n\nExample:\n  {example}")
}

/// A line that was typed.
enum Request<'a> {
    Choose(&'a str),
    Hint,
    Next,
    Finish,
    Undo,
    Show,
    Save(Option<&'a Path>),
    Help,
    Quit,
}

impl<'a> Request<'a> {
    fn parse(line: &'a str) -> Self {
        if let Some((word, file)) = line.split_once(char::is_whitespace)
            && word.eq_ignore_ascii_case("save")
        {
            return Self::Save(Some(Path::new(file.trim().trim_matches('"'))));
        }
        match line.to_ascii_lowercase().as_str() {
            "hint" => Self::Hint,
            "next" => Self::Next,
            "finish" => Self::Finish,
            "undo" => Self::Undo,
            "show" => Self::Show,
            "save" => Self::Save(None),
            "help" | "?" => Self::Help,
            "quit" | "exit" => Self::Quit,
            _ => Self::Choose(line),
        }
    }
}

impl Args {
    pub fn run(&self) -> Result<Exit, Failure> {
        if self.problem.file == Path::new("-") {
            return Err(Failure::message(
                "`step` reads its requests from standard input, so the problem must be a file",
            ));
        }
        let problem = self.problem.load()?;
        let options = self.method.options(Method::Primal, &problem)?;
        if let Some(path) = &self.output {
            self.method.check_destination(path, &self.problem.file)?;
        }
        // A saved transcript has the layout, even if the replies are JSON.
        self.view.warn(TraceFormat::Text, &problem, &options);
        let style = self.view.style(TraceFormat::Text);
        style.admit(&problem, &options)?;
        let screen = if self.json {
            Screen::Json
        } else {
            Screen::Text(style)
        };
        let mut session = Session::new(&problem, &options, style.detail)?
            .exercise(self.exercise)
            .with_layout(style.layout);

        let mut output = Output::stdout();
        output.write_all(screen.progress(&session, 0).as_bytes())?;
        if !self.json {
            output.write_all(
                screen
                    .message(if self.exercise { EXERCISE } else { INVITATION })
                    .as_bytes(),
            )?;
        }
        let mut prompt = Prompt::new(!self.json);
        while let Some(line) = prompt.next(&mut output)? {
            match self.reply(Request::parse(&line), &mut session, screen) {
                Ok(Some(reply)) => output.write_all(reply.as_bytes())?,
                Ok(None) => break,
                Err(SessionError::Failed(error)) => return Err(error.into()),
                Err(refusal) => {
                    output.write_all(screen.refusal(&refusal.to_string()).as_bytes())?
                }
            }
        }
        output.finish()?;
        if let Some(path) = &self.output {
            self.save(&session, path)?;
        }
        let status = session.answer().map(Answer::status);
        Ok(status.map_or(Exit::NoAnswer, Exit::from))
    }

    /// Carries out a request; `None` is the end of the session.
    fn reply(
        &self,
        request: Request,
        session: &mut Session,
        screen: Screen,
    ) -> Result<Option<String>, SessionError> {
        let shown = session.steps().len();
        match request {
            Request::Choose(choice) => session.choose(choice)?,
            Request::Next => session.follow_rule()?,
            Request::Finish => session.finish()?,
            Request::Undo => session.undo()?,
            Request::Show => {}
            Request::Hint => return Ok(Some(screen.hint(session, session.hint()?.as_ref()))),
            Request::Save(path) => return Ok(Some(self.saved(session, path, screen))),
            Request::Help => return Ok(Some(screen.message(REQUESTS))),
            Request::Quit => return Ok(None),
        }
        Ok(Some(screen.progress(session, shown)))
    }

    /// The reply to `save`. A file that cannot be written does not end the session.
    fn saved(&self, session: &Session, path: Option<&Path>, screen: Screen) -> String {
        let Some(path) = path
            .or(self.output.as_deref())
            .filter(|path| *path != Path::new("-"))
        else {
            return screen.refusal("Name a file, as in `save run.toml`.");
        };
        match self
            .method
            .check_destination(path, &self.problem.file)
            .and_then(|()| self.save(session, path))
        {
            Ok(()) => screen.message(&format!("Saved in {}.", path.display())),
            Err(Failure::Message(reason)) => screen.refusal(&format!("Not saved: {reason}.")),
            Err(_) => screen.refusal("Not saved."),
        }
    }

    fn save(&self, session: &Session, path: &Path) -> Result<(), Failure> {
        let (problem, options) = (session.problem(), session.options());
        let files = self.problem.stored_in().map(|file| (file, path));
        let mut writer = self.view.transcript(problem, options, files);
        for step in session.steps() {
            // A transcript never cancels a run.
            let _ = writer.observe(step.clone());
        }
        let transcript = writer.finish(session.answer()).map_err(Failure::message)?;
        save(path, &transcript)
    }
}
