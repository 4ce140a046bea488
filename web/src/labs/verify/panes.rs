//! Which view is on screen, and what its panes share besides the step.

use cardlab_core::labs::subject::MethodEntry;
use cardlab_core::labs::verify::trace::{Explanation, Spot};
use cardlab_core::program::codes::MISSING_IMPORT;
use cardlab_core::verify::verdict_of;
use cardlab_core::{Diagnostic, Place, Verdict};

use super::VerifyPage;
use super::batch;
use super::code::{Bytecode, Untyped};
use super::layout::MethodLayout;
use super::package::remedy;
use super::page::{Stage, StageProps};
use super::slots::{bytecode, choosers, method_columns, package_columns, spoken_panes};
use crate::shell::prelude::*;

/// What the Why? pane answers. It stays while the user goes to the steps that the answer names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WhyQuestion {
    Cell(usize, Spot),
    Fault(usize),
}

/// The properties of each pane that shows the method at a step.
#[derive(Properties, PartialEq, Clone)]
pub struct MethodProps {
    pub stage: Stage,
    pub method: Shared<MethodLayout>,
    pub answer: Option<Shared<(WhyQuestion, Explanation)>>,
    /// Whether the user asked for the answer. One about a fault comes by itself.
    pub is_asked: bool,
    pub on_ask: Callback<Option<WhyQuestion>>,
}

impl MethodProps {
    /// [`MethodLayout::cell`], marked while Why? is about it.
    pub fn cell(&self, step: usize, spot: Spot, mut class: Classes) -> Html {
        if self.answer.as_ref().is_some_and(|it| it.0 == WhyQuestion::Cell(step, spot)) {
            class.push("asked");
        }
        let on_ask = self.stage.scenario.view.shows("why").then_some(&self.on_ask);
        self.method.cell(step, spot, class, on_ask)
    }
}

/// State that holds only for the trace at which it was set.
#[hook]
fn use_until_edited<T: Clone + PartialEq + 'static>(
    shown: &Shared<Traced<VerifyPage>>,
) -> (Option<T>, Callback<Option<T>>) {
    let state = use_state_eq(|| None::<(Shared<Traced<VerifyPage>>, T)>);
    let value = (*state).clone().filter(|(of, _)| of == shown).map(|(_, value)| value);
    let setter = state.setter();
    (
        value,
        use_callback(shown.clone(), move |value: Option<T>, shown| {
            setter.set(value.map(|it| (shown.clone(), it)))
        }),
    )
}

#[component]
pub fn Panes(StageProps { stage }: &StageProps) -> Html {
    let (shown, view) = (&stage.trace, &stage.scenario.view);
    let (asked, on_ask) = use_until_edited::<WhyQuestion>(shown);
    let at_fault = shown
        .steps()
        .and_then(|trace| trace.step(stage.step).fault())
        .map(|_| WhyQuestion::Fault(stage.step));
    let answer = use_memo((shown.clone(), asked.or(at_fault)), |(shown, question)| {
        let (trace, question) = (shown.steps()?, (*question)?);
        let explanation = match question {
            WhyQuestion::Cell(step, spot) => trace.why(step, spot),
            WhyQuestion::Fault(step) => trace.blame(step)?,
        };
        Some(Shared::new((question, explanation)))
    });
    // Whether the Package view is open, and at which fault. Until the user chooses, it opens for a
    // structural error.
    let (choice, on_choose) = use_until_edited::<(bool, Option<Place>)>(shown);
    let faults = shown.subject.structural_faults();
    let error = faults.iter().find(|it| verdict_of(it) != Verdict::Undecided);
    let has_package = !shown.subject.is_assembly() && view.shows("package");
    let is_codeless = shown.layout.method.is_none() && faults.is_empty();
    let (is_package, place) = choice.unwrap_or_else(|| {
        let is_edited = !stage.setup().edits.is_empty() || !stage.setup().method.is_empty();
        (
            error.is_some() && !is_edited || is_codeless || view.panes == ["package"],
            error.map(|it| it.place.clone()),
        )
    });
    let on_tab = on_choose.reform({
        let place = place.clone();
        move |tab| Some((tab == 1, place.clone()))
    });
    let on_select = use_callback(on_choose.clone(), {
        let stage = stage.clone();
        move |method: MethodEntry, on_choose| {
            on_choose.emit(Some((false, None)));
            stage.edit_at(0, |scenario| scenario.setup.method = method.key);
        }
    });
    let on_place = on_choose.reform(|place| Some((true, Some(place))));
    let redraw = use_force_update();
    let on_close_files = use_callback((), move |_: MouseEvent, ()| {
        batch::close();
        redraw.force_update();
    });
    let is_package = is_package && has_package;
    let props = shown.layout.method.clone().map(|method| MethodProps {
        stage: stage.clone(),
        method,
        answer: (*answer).clone(),
        is_asked: asked.is_some(),
        on_ask,
    });
    let mut columns = vec![choosers(stage, on_select, on_close_files)];
    let mut spoken = Vec::new();
    if is_package {
        columns.extend(package_columns(stage, place, &on_place));
        spoken.push("package");
    } else if let Some(props) = &props {
        columns.extend(method_columns(props));
        spoken = spoken_panes(props);
    } else if shown.subject.is_assembly() {
        columns.push(vec![bytecode(html! { <Bytecode {stage} answer={None} /> })]);
    } else {
        let subject = Shared::from(shown.subject.clone());
        columns.push(vec![bytecode(html! { <Untyped {subject} /> })]);
    }
    html! {
        <>
            <InToolbar>
                if has_package {
                    <Tabs label="View" tabs={vec![AttrValue::from("Code"), "Package".into()]}
                        selected={usize::from(is_package)} on_select={on_tab} />
                }
            </InToolbar>
            <div class="verify-banner">
                if !is_package { {banner(stage, error.or(faults.first()), &on_place)} }
            </div>
            <Dock screen="verify" class={classes!("verify-root", shown.is_stale.then_some("stale"))}
                {columns} {spoken} />
        </>
    }
}

/// The gravest fault that stepping through the method on screen would not show.
fn banner(stage: &Stage, fault: Option<&Diagnostic>, on_place: &Callback<Place>) -> Html {
    let subject = &stage.trace.subject;
    if !stage.trace.is_stale
        && let Some(mistake) = subject.mistakes.first()
    {
        let heading =
            format!("The edit of `{}` does not assemble.", mistake.key.trim_start_matches("edits."));
        return html! {
            <DiagnosticView diagnostic={mistake.diagnostic.clone()} tone={Tone::Warn} {heading} />
        };
    }
    let Some(fault) = fault else { return Html::default() };
    let heading = match subject.structural_faults().len() {
        1 => String::new(),
        faults => format!("1 of {faults}, which Package lists."),
    };
    // The button says what the hint would.
    let bare = (fault.code == MISSING_IMPORT).then(|| Diagnostic::new(MISSING_IMPORT, &fault.message));
    html! {
        <DiagnosticView diagnostic={bare.unwrap_or_else(|| fault.clone())}
            tone={Tone::from(verdict_of(fault))} {heading}>
            {remedy(stage, fault, on_place)}
        </DiagnosticView>
    }
}
