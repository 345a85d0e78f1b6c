//! Traffic, and the flags that take a time.

use super::{Folder, GRAPH, TOWN, TRIP};

/// Way 7 takes 138.5 s of its own, and 346.3 s in the jam.
const JAM: &str = "Way_ID;Direction;Days;Time;Speed_kmh\n7;forward;Mo-Fr;7:00:00 AM;10,0\n\
                   7;forward;Mo-Fr;09:00;10\n5;both;Sa,Su;12:00;30\n";

fn jammed() -> Folder {
    let folder = Folder::with_map(TOWN);
    folder.write("jam.csv", JAM);
    let summary = folder.succeed("build input -o timed --traffic jam.csv").err;
    assert!(
        summary.contains("unknown ways in the traffic file: 1 (for example id 5)"),
        "{summary}"
    );
    folder.succeed("verify timed");
    folder
}

#[test]
fn every_format_tells_the_times() {
    let folder = jammed();
    let route = |flags: &str| folder.succeed(&format!("route timed {TRIP} {flags}")).out;
    assert_eq!(
        route("--format geojson"),
        folder.succeed(&format!("route map {TRIP} --format geojson")).out
    );
    let text = route("--depart 2026-01-05T08:00");
    assert!(
        text.contains("Arrives   2026-01-05T08:05:46\n") && text.contains("2. 08:05:46  Arrive"),
        "{text}"
    );
    assert!(route("--arrive 2026-01-05T08:00").contains("Departs   2026-01-05T07:54:13\n"));
    assert!(route("--depart 2026-01-05T08:59").contains("(with a wait of 1 min 0 s)"));
    for format in ["geojson", "gpx", "html"] {
        assert!(
            route(&format!("--depart 2026-01-05T08:00 --format {format}"))
                .contains("2026-01-05T08:05:46")
        );
    }
    let osrm = folder.json(&format!("route timed {TRIP} --depart 2026-01-05T08:00 --format osrm"));
    assert_eq!(osrm["routes"][0]["duration"], 346.3);
    assert_eq!(folder.json("info timed --format json")["is_timed"], true);
}

#[test]
fn batches_and_windows_keep_the_time() {
    let folder = jammed();
    folder.write("trips.csv", "from_lat,from_lon,to_lat,to_lon\n-30.1,-51.2,-30.1,-51.19\n");
    folder.write("points.csv", "lat,lon\n-30.1,-51.2\n-30.1,-51.19\n");
    let at_eight =
        |command: &str| folder.succeed(&format!("{command} --depart 2026-01-05T08:00")).out;
    assert!(at_eight("route timed --trips trips.csv").contains("\n3463,962.0,346.3,"));
    assert!(at_eight("matrix timed --points points.csv").contains("\n0,1,346.3\n1,0,138.5\n"));
    assert_eq!(
        at_eight(&format!("departures timed {TRIP} --until 2026-01-05T09:10 --every 60")),
        "departure,arrival,duration_s\n\
         2026-01-05T08:00:00,2026-01-05T08:05:46,346.3\n\
         2026-01-05T09:00:00,2026-01-05T09:02:18,138.5\n"
    );
}

#[test]
fn generated_traffic_follows_its_seed_and_builds() {
    let folder = Folder::with_map(TOWN);
    let [first, again, other] =
        [1, 1, 2].map(|seed| folder.succeed(&format!("generate-traffic input --seed {seed}")));
    assert!(
        first.out == again.out
            && first.out != other.out
            && first.err.contains("Generated 24 points")
    );
    folder.write("generated.csv", first.out);
    for order in ["timed", "static --order-from map"] {
        let summary = folder
            .succeed(&format!("build input -o timed --traffic generated.csv --timed-order {order}"))
            .err;
        assert!(summary.contains("car, timed:") && !summary.contains("traffic"), "{summary}");
    }
}

#[test]
fn mistakes_are_refused_by_name() {
    let folder = jammed();
    folder.write("bad.csv", "way_id,direction,days,time,speed_kmh\n7,forward,Mo,7h,10\n");
    folder.write("graph", GRAPH);
    let noon = "--depart 2026-01-05T12:00";
    for (command, cause) in [
        (
            format!("route map {TRIP} {noon}"),
            "--depart needs a map built with --timed or --traffic",
        ),
        (format!("route timed {TRIP} --depart 2026-01-05T12:00Z"), "without a zone"),
        (format!("route timed {TRIP} {noon} --arrive 2026-01-05T13:00"), "cannot be used with"),
        (format!("route timed {TRIP} {noon} --avoid toll"), "can't be combined with a time"),
        (format!("route timed {TRIP} {noon} --alternatives 1"), "can't be combined with a time"),
        (
            format!("reach timed --from -30.1,-51.2 --minutes 5 {noon}"),
            "can't be combined with a time",
        ),
        (format!("departures timed {TRIP} {noon} --until 2026-01-05T11:00"), "is before --depart"),
        (format!("departures timed {TRIP} {noon} --until 2026-01-05T13:00 --every nan"), "--every"),
        ("build input -o other --traffic bad.csv".into(), "bad.csv, line 2: time is `7h`"),
        ("build input -o other --traffic jam.csv --profile foot".into(), "only motor vehicles"),
        ("build input -o other --timed-order static".into(), "--timed"),
        ("build graph -o other --timed".into(), "can't be combined with times of day"),
    ] {
        folder.fail(&command, 2, cause);
    }
    assert!(!folder.path("other").exists());
}
