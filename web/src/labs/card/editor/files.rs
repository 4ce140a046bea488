//! One file or directory as a form.

use cardlab_core::labs::card::FileSetup;
use cardlab_core::limits;
use cardlab_core::os::Access;

use super::field::checked_field;
use super::{EditorProps, Focus, editing, try_edit};
use crate::labs::card::Stage;
use crate::shell::prelude::*;

pub fn form(EditorProps { stage, focus, on_focus }: &EditorProps) -> Html {
    let (files, focus) = (&stage.setup().files, *focus);
    let index = focus.file.min(files.len().saturating_sub(1));
    let show = on_focus.reform(move |file| Focus { file, ..focus });
    let add = |label: &'static str, is_directory: bool| {
        let show = show.clone();
        let onclick = editing(stage, move |setup, _| {
            show.emit(setup.files.len());
            setup.add_file(is_directory, index)
        });
        html! { <button type="button" class="small" {onclick}><Icon name={IconName::Plus} />{label}</button> }
    };
    let adding = html! { <div class="row">{add("Add file", false)}{add("Add directory", true)}</div> };
    let Some(file) = files.get(index) else {
        return html! { <>{adding}<p class="muted">{"The card has only its master file, 3F00."}</p></> };
    };
    let options: Vec<AttrValue> =
        files.iter().map(|file| format!("{} {:.30}", file.path, file.name).into()).collect();
    html! {
        <>
            {adding}
            <div class="card-picker">
                <Select label="File" {options} selected={index} on_change={show.clone()} />
                <IconButton icon={IconName::Trash} label="Remove this file and all that it holds"
                    onclick={editing(stage, move |setup, _| setup.move_file(index, None))} />
            </div>
            <div class="card-pair">
                {checked_field(
                    stage, ("Path", index), &file.path, move |setup, path| setup.move_file(index, Some(&path))
                )}
                {text_field(stage, ("Name", index), &file.name, |file, name| file.name = name)}
            </div>
            if let Some(aid) = &file.aid {
                {text_field(stage, ("AID (application identifier)", index), aid, |file, aid| file.aid = Some(aid))}
            } else if file.data.is_some() || file.size.is_some() {
                {elementary(stage, index, file)}
            }
        </>
    }
}

fn elementary(stage: &Stage, index: usize, file: &FileSetup) -> Html {
    let resize = stage.callback(move |stage, size: f64| {
        let resized = try_edit(stage, Some("Size"), |setup| {
            setup.files[index].size = Some(size as u32);
            Ok(())
        });
        if let Err(fault) = resized {
            stage.report(fault);
        }
    });
    let protection = |(access, label): (Access, &'static str)| {
        let on_change = editing(stage, move |setup, is_needed| {
            setup.files[index].set_needs_pin(access, is_needed);
            Ok(())
        });
        html! { <Checkbox {label} checked={file.needs_pin(access)} {on_change} /> }
    };
    let protections = [(Access::Read, "Reading needs the PIN"), (Access::Update, "Updating needs the PIN")];
    let written = file.data_length() as f64;
    html! {
        <>
            {text_field(
                stage,
                ("Data, in hexadecimal", index),
                file.data.as_deref().unwrap_or_default(),
                FileSetup::set_data
            )}
            <NumberField label="Size" unit="bytes; zeros follow the data"
                value={file.size.map_or(written, f64::from)}
                min={written} max={limits::CARD_FILE_BYTES as f64} on_change={resize} />
            {for protections.map(protection)}
            <p class="muted">{"The checker tests these two wishes. Only the automaton can enforce them."}</p>
        </>
    }
}

fn text_field(
    stage: &Stage,
    (label, index): (&'static str, usize),
    value: &str,
    set: fn(&mut FileSetup, String),
) -> Html {
    checked_field(stage, (label, index), value, move |setup, text| {
        set(&mut setup.files[index], text);
        Ok(())
    })
}
