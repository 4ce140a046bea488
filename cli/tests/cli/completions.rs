//! `cardlab completions`.

use crate::cardlab;

#[test]
fn every_shell_learns_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "PowerShell", "elvish"] {
        let run = cardlab(&["completions", shell]);
        assert_eq!(run.code, 0, "{shell}");
        assert!(
            ["disasm", "grade", "export", "json"].iter().all(|word| run.stdout.contains(word)),
            "{shell}"
        );
    }
    assert_eq!(cardlab(&["completions", "dos"]).code, 2);
}

#[cfg(unix)]
#[test]
fn bash_completes_a_command() {
    let script = cardlab(&["completions", "bash"]).stdout;
    let folder = crate::Folder::new();
    let ask = "COMP_WORDS=(cardlab dis); COMP_CWORD=1; _cardlab cardlab dis cardlab; echo ${COMPREPLY[@]}";
    let mut bash = std::process::Command::new("bash");
    let output = bash.arg(folder.write("ask.sh", format!("{script}\n{ask}"))).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "disasm\n");
}
