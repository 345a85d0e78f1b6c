//! Builds that break off, full disks and closed pipes.

use std::io::Read;
use std::process::{Command, Output, Stdio};
use std::{fs, io};

use super::{Folder, GRAPH, TOWN, TRIP};

#[test]
fn a_failed_build_leaves_the_old_map_whole() {
    let folder = Folder::with_map(TOWN);
    let before = fs::read(folder.path("map")).unwrap();
    folder.write("input", &TOWN[..TOWN.len() - 30]);
    assert_eq!(folder.run("build input -o map").status, 2);
    assert!(fs::read(folder.path("map")).unwrap() == before);
}

/// Builds `map` anew with a limit on the size of files, which strikes partway through the writing.
fn build_with_little_room(folder: &Folder, prelude: &str) -> Output {
    let script = format!("{prelude} ulimit -c 0; ulimit -f 20; exec \"$0\" build input -o map");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_wayfold")]).current_dir(&folder.0);
    shell.output().unwrap()
}

#[test]
#[cfg(unix)]
fn a_write_that_fails_or_is_killed_leaves_the_old_map_whole() {
    let folder = Folder::with_map(GRAPH);
    let before = fs::read(folder.path("map")).unwrap();
    let drafts = || {
        let files = folder.0.path().read_dir().unwrap().map(Result::unwrap);
        let drafts = files.filter(|it| it.file_name().to_string_lossy().starts_with(".wayfold-"));
        Vec::from_iter(drafts.map(|it| it.metadata().unwrap().len()))
    };
    folder.write("input", TOWN);

    // With its signal ignored, the limit makes a write fail as on a full disk.
    let failed = build_with_little_room(&folder, "trap '' XFSZ;");
    let message = String::from_utf8(failed.stderr).unwrap();
    assert!(failed.status.code() == Some(2) && message.contains("too large"), "{message}");
    assert!(fs::read(folder.path("map")).unwrap() == before && drafts().is_empty());

    let killed = build_with_little_room(&folder, "");
    assert!(
        killed.status.code().is_none() && matches!(drafts()[..], [bytes] if bytes > 0),
        "{killed:?}"
    );
    assert!(fs::read(folder.path("map")).unwrap() == before);

    folder.succeed("build input -o map");
    folder.succeed(&format!("route map {TRIP}"));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let folder = Folder::with_map(GRAPH);
    folder.write("trips", format!("from_node,to_node\n{}", "1,3\n".repeat(100_000)));
    let mut command = folder.command("route map --trips trips");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 4]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn every_command_ends_quietly_if_nobody_reads() {
    let folder = Folder::with_map(TOWN);
    folder.succeed("build input -o timed --timed");
    folder.write("points", format!("lat,lon\n{}", "-30.1,-51.2\n".repeat(200)));
    let routes = ["text", "geojson", "gpx", "osrm", "html"];
    let routes = routes.map(|format| format!("route map {TRIP} --format {format}"));
    let window = "--depart 2026-01-05T00:00 --until 2026-01-08T00:00 --every 1";
    let others = [
        "--help",
        "demo",
        "completions bash",
        "info map",
        "info map --format json",
        "verify map",
        "profile car",
        "matrix map --points points",
        "reach map --from -30.1,-51.2 --minutes 5",
        "bench map --count 20",
        "generate-traffic input",
        &format!("departures timed {TRIP} {window}"),
    ];
    let closed_pipe = || io::pipe().unwrap().1;
    for arguments in routes.iter().map(String::as_str).chain(others) {
        let output = folder.command(arguments).stdout(closed_pipe()).output().unwrap();
        let notes = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success() && !notes.contains("pipe"), "{arguments}: {notes}");
    }
    assert!(folder.command("build input -o map").stderr(closed_pipe()).status().unwrap().success());
}

#[test]
#[cfg(target_os = "linux")]
fn results_that_find_no_room_are_an_error() {
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    let output = Folder::with_map(TOWN).command("info map").stdout(full).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.code() == Some(2) && message.contains("No space"), "{message}");
}
