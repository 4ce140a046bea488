//! The page's side of a job.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};
use yew::prelude::*;

use super::Job;
use super::message::{Message, to_value};
use crate::shared::Shared;
use crate::widgets::{Progress, Tone};

/// News of a running job is drawn at most this often.
const REDRAW_MS: u32 = 60;

/// Runs jobs of one kind, one at a time, for as long as the component lives.
#[hook]
pub fn use_job<J: Job>() -> JobHandle<J> {
    let redraw = use_force_update();
    let runner = use_memo((), |()| Runner { run: RefCell::default(), redraw });
    let items = use_mut_ref(|| Rc::new(Vec::new()));
    let ending = runner.clone();
    use_effect_with((), |()| move || drop(ending.run.take()));
    JobHandle { runner, items }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum JobState {
    #[default]
    Idle,
    /// `total` is 0 until the job has reported.
    Running {
        done: usize,
        total: usize,
    },
    Done,
    Cancelled,
    Crashed(String),
}

pub struct JobHandle<J: Job> {
    runner: Rc<Runner>,
    /// What was taken from the runner's inbox so far.
    items: Rc<RefCell<Rc<Vec<J::Item>>>>,
}

impl<J: Job> JobHandle<J> {
    /// Ends the run before, and forgets its items.
    pub fn start(&self, job: J) {
        self.items.take();
        match to_value(&job.into_request()) {
            Ok(request) => self.runner.start(request),
            Err(error) => self.runner.end(JobState::Crashed(error)),
        }
    }

    pub fn clear(&self) {
        self.items.take();
        self.runner.run.take();
        self.runner.redraw.force_update();
    }

    pub fn items(&self) -> Shared<Vec<J::Item>> {
        let inbox = std::mem::take(&mut self.runner.run.borrow_mut().inbox);
        if !inbox.is_empty() {
            // Always a new list, since `Shared` compares by address.
            let mut items = Vec::clone(&self.items.borrow());
            for value in inbox {
                match serde_wasm_bindgen::from_value(value) {
                    Ok(item) => items.push(item),
                    Err(error) => self.runner.end(JobState::Crashed(error.to_string())),
                }
            }
            self.items.replace(Rc::new(items));
        }
        self.items.borrow().clone().into()
    }

    pub fn state(&self) -> JobState {
        self.runner.run.borrow().state.clone()
    }

    pub fn is_running(&self) -> bool {
        matches!(self.state(), JobState::Running { .. })
    }

    /// Progress and Cancel while the job runs; if it stopped short, why, and a way to run it again.
    pub fn view(&self, label: &str) -> Html {
        let handle = self.clone();
        let retry = Callback::from(move |_| {
            handle.items.take();
            let request = handle.runner.run.borrow().request.clone();
            handle.runner.start(request);
        });
        self.runner.view(label, retry)
    }
}

impl<J: Job> Clone for JobHandle<J> {
    fn clone(&self) -> Self {
        Self { runner: self.runner.clone(), items: self.items.clone() }
    }
}

/// All that does not depend on the kind of job, and so is compiled once.
struct Runner {
    run: RefCell<Run>,
    redraw: UseForceUpdateHandle,
}

#[derive(Default)]
struct Run {
    /// The job, as the worker gets it.
    request: JsValue,
    state: JobState,
    inbox: Vec<JsValue>,
    worker: Option<RunningWorker>,
    redraw_timer: Option<Timeout>,
}

impl Runner {
    fn start(self: &Rc<Self>, request: JsValue) {
        let worker = self.spawn();
        let state = match worker {
            Some(_) => JobState::Running { done: 0, total: 0 },
            None => JobState::Crashed("This browser would not start a worker.".to_owned()),
        };
        self.run.replace(Run { request, state, worker, ..Run::default() });
        self.redraw.force_update();
    }

    fn spawn(self: &Rc<Self>) -> Option<RunningWorker> {
        let worker = start_worker().ok()?;
        let runner = self.clone();
        let messages = EventListener::new(&worker, "message", move |event| {
            let message = serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data());
            runner.receive(message.unwrap_or_else(|error| Message::Crashed(error.to_string())));
        });
        let [errors, lost_messages] = ["error", "messageerror"].map(|name| {
            let runner = self.clone();
            EventListener::new_with_options(
                &worker,
                name,
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    // The user is told here, so it is no uncaught error of the page.
                    event.prevent_default();
                    runner.end(JobState::Crashed("The worker could not be loaded, or failed.".to_owned()));
                },
            )
        });
        Some(RunningWorker { worker, _listeners: [messages, errors, lost_messages] })
    }

    fn receive(self: &Rc<Self>, message: Message) {
        match message {
            Message::Ready => return self.send_request(),
            Message::Item(item) => self.run.borrow_mut().inbox.push(item),
            Message::Progress { done, total } => {
                self.run.borrow_mut().state = JobState::Running { done, total }
            }
            Message::Done => return self.end(JobState::Done),
            Message::Crashed(cause) => return self.end(JobState::Crashed(cause)),
        }
        let runner = self.clone();
        self.run.borrow_mut().redraw_timer.get_or_insert_with(|| {
            Timeout::new(REDRAW_MS, move || {
                runner.run.borrow_mut().redraw_timer = None;
                runner.redraw.force_update();
            })
        });
    }

    fn send_request(&self) {
        let run = self.run.borrow();
        let has_failed =
            run.worker.as_ref().is_some_and(|running| running.worker.post_message(&run.request).is_err());
        drop(run);
        if has_failed {
            self.end(JobState::Crashed("The browser could not hand the job to the worker.".to_owned()));
        }
    }

    fn cancel(&self) {
        if self.run.borrow().worker.is_some() {
            self.end(JobState::Cancelled);
        }
    }

    fn end(&self, state: JobState) {
        let mut run = self.run.borrow_mut();
        (run.state, run.worker, run.redraw_timer) = (state, None, None);
        drop(run);
        self.redraw.force_update();
    }

    fn view(self: &Rc<Self>, label: &str, retry: Callback<MouseEvent>) -> Html {
        let (tone, text) = match &self.run.borrow().state {
            JobState::Idle | JobState::Done => return Html::default(),
            &JobState::Running { done, total } => {
                let runner = self.clone();
                let on_cancel = move |()| runner.cancel();
                return html! { <Progress label={label.to_owned()} {done} {total} {on_cancel} /> };
            }
            JobState::Cancelled => (Tone::Muted, format!("{label}: cancelled.")),
            JobState::Crashed(cause) => {
                (Tone::Bad, format!("{label}: the worker crashed. Your work is unharmed. {cause:.300}"))
            }
        };
        html! {
            <div class={classes!("callout", "row", tone.class())} role="alert">
                <span>{text}</span>
                <button type="button" class="small" onclick={retry}>{"Try again"}</button>
            </div>
        }
    }
}

/// Dropping it stops the work.
struct RunningWorker {
    worker: Worker,
    _listeners: [EventListener; 3],
}

impl Drop for RunningWorker {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

#[wasm_bindgen]
extern "C" {
    /// See web/scripts/boot.ts.
    #[wasm_bindgen(catch, js_name = cardlabStartWorker)]
    fn start_worker() -> Result<Worker, JsValue>;
}
