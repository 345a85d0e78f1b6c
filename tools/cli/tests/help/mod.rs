//! `--help` and the shells' completions.

use std::process::Command;

use super::Folder;

/// The indented lines below a heading of the help.
fn section(help: &str, heading: &str) -> Vec<String> {
    let joined = help.replace("\\\n", "");
    let below = joined.lines().skip_while(|&line| line != heading).skip(1);
    below.map_while(|line| line.strip_prefix("  ")).map(String::from).collect()
}

fn commands(folder: &Folder) -> Vec<String> {
    let lines = section(&folder.succeed("--help").out, "Commands:");
    let names = lines.iter().filter_map(|line| line.split(' ').next());
    let names: Vec<_> = names.filter(|it| !["", "help"].contains(it)).map(String::from).collect();
    assert!(names.len() > 10, "{lines:?}");
    names
}

#[test]
fn every_command_has_examples_that_it_understands() {
    for command in commands(&Folder::new()) {
        let folder = Folder::new();
        let examples = section(&folder.succeed(&format!("{command} --help")).out, "Examples:");
        let call = format!("wayfold {command}");
        assert!(examples.iter().any(|it| it.starts_with(&call)), "{command}: {examples:?}");
        for example in examples {
            let arguments = example.strip_prefix("wayfold ").unwrap().split('>').next().unwrap();
            // Most get as far as their missing files.
            let run = folder.run(arguments);
            assert!(run.status == 0 || run.err.contains("No such file"), "{example}: {}", run.err);
        }
    }
}

#[test]
fn every_shell_is_told_of_every_command() {
    let folder = Folder::new();
    let commands = commands(&folder);
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = folder.succeed(&format!("completions {shell}")).out;
        assert!(commands.iter().all(|command| script.contains(command)), "{shell}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn bash_completes_commands_flags_and_values() {
    let script = Folder::new().succeed("completions bash").out;
    for (typed, expected) in
        [("ma", "matrix"), ("route --alt", "--alternatives"), ("route --format g", "geojson gpx")]
    {
        let session = format!(
            "{script}
            COMP_WORDS=(wayfold {typed}) COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            _wayfold wayfold ${{COMP_WORDS[-1]}} ${{COMP_WORDS[-2]}}
            echo ${{COMPREPLY[*]}}"
        );
        let offered = Command::new("bash").args(["-c", &session]).output().unwrap().stdout;
        assert_eq!(String::from_utf8(offered).unwrap().trim(), expected);
    }
}
