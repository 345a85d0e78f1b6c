//! Directions in each format.

use serde_json::{Value, json};

use crate::{Folder, GRAPH};

const NAME: &str = r#"</script><img src=x> A & B "x" \ ]]> Улица 中山路 شارع"#;
/// East along the first street, and right into the one called `NAME`.
const TRIP: &str = "--from -30.1,-51.2 --to -30.105,-51.195";

fn town(name_xml: &str) -> String {
    format!(
        r#"<osm version="0.6">
  <node id="1" lat="-30.1" lon="-51.2"/><node id="2" lat="-30.1" lon="-51.195"/>
  <node id="3" lat="-30.1" lon="-51.19"/><node id="4" lat="-30.105" lon="-51.195"/>
  <way id="7"><nd ref="1"/><nd ref="2"/><nd ref="3"/>
    <tag k="highway" v="primary"/><tag k="name" v="First"/><tag k="maxspeed" v="50"/></way>
  <way id="8"><nd ref="2"/><nd ref="4"/>
    <tag k="highway" v="residential"/><tag k="name" v="{name_xml}"/></way>
</osm>"#
    )
}

/// With a map of the town, on ground that rises to the south.
fn hilly_town() -> Folder {
    let folder = Folder::new();
    let name = NAME.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
    folder.write("input", town(&name));
    let rows: Vec<_> = (0..1201i16).map(|row| (2 * row).to_be_bytes().repeat(1201)).collect();
    folder.write("S31W052.hgt", rows.concat());
    folder.succeed("build input -o map --elevation .");
    folder
}

fn turn() -> String {
    format!("Turn right onto {NAME}")
}

#[test]
fn text_lists_the_steps_of_each_leg() {
    let text = hilly_town().succeed(&format!("route map {TRIP} --via -30.1,-51.198")).out;
    assert!(text.contains("\nVia 1     -30.100000,-51.198000 on First (moved 0 m)\n"), "{text}");
    let steps = format!(
        "
  1. Head east on First, and go 192 m
  2. Arrive at your via point

  1. Head east on First, and go 289 m
  2. {}, and go 556 m
  3. Arrive at your destination
",
        turn()
    );
    assert!(text.ends_with(&steps), "{text}");
}

#[test]
fn geojson_has_the_whole_trip_and_then_its_steps() {
    let arguments = format!("route map {TRIP} --via -30.1,-51.198 --format geojson");
    let collection = hilly_town().json(&arguments);
    let (trip, steps) = collection["features"].as_array().unwrap().split_first().unwrap();
    assert_eq!(trip["geometry"]["coordinates"].as_array().unwrap().len(), 4);
    let each = |key: &str| steps.iter().map(|it| it["properties"][key].clone()).collect::<Value>();
    assert_eq!(each("manoeuvre"), json!(["depart", "arrive_at_via", "depart", "turn", "arrive"]));
    assert_eq!(each("leg"), json!([0, 0, 1, 1, 1]));
    assert_eq!(each("name")[3], NAME);
    assert_eq!(each("speed_limits")[0], json!(["50 km/h"]));
    for key in ["distance_m", "duration_s"] {
        let sum: f64 = steps.iter().map(|it| it["properties"][key].as_f64().unwrap()).sum();
        assert!((sum - trip["properties"][key].as_f64().unwrap()).abs() < 1e-6);
    }
}

#[test]
fn osrm_json_keeps_a_name() {
    let response = hilly_town().json(&format!("route map {TRIP} --format osrm --imperial"));
    let steps = &response["routes"][0]["legs"][0]["steps"];
    assert_eq!(steps[1]["name"], NAME);
    assert_eq!(steps[0]["bannerInstructions"][0]["primary"]["text"], NAME);
    assert!(steps[1]["voiceInstructions"].to_string().contains("feet"));
}

#[test]
fn gpx_has_its_elements_in_the_schemas_order() {
    let gpx = hilly_town().succeed(&format!("route map {TRIP} --format gpx")).out;
    let document = roxmltree::Document::parse(&gpx).unwrap();
    let root = document.root_element();
    assert!(root.has_tag_name(("http://www.topografix.com/GPX/1/1", "gpx")));
    assert_eq!(root.attribute("version"), Some("1.1"));
    let tags = root.descendants().filter(|it| it.is_element()).map(|it| it.tag_name().name());
    let expected = [
        "gpx metadata copyright",
        &" wpt ele name desc".repeat(2),
        " rte",
        &" rtept ele name desc".repeat(3),
        " trk trkseg",
        &" trkpt ele".repeat(3),
    ];
    assert_eq!(tags.collect::<Vec<_>>().join(" "), expected.concat());
    assert!(root.descendants().any(|it| it.text() == Some(&turn())));
    let last = root.descendants().rfind(|it| it.has_tag_name("trkpt")).unwrap();
    assert_eq!(["lat", "lon"].map(|it| last.attribute(it).unwrap()), ["-30.105000", "-51.195000"]);
}

#[test]
fn no_format_passes_on_a_control_character() {
    let folder = Folder::with_map(&town("a&#x1b;[2J&#x9b;&#x7f;&#10;&#xffff;z"));
    let name = "a\u{1b}[2J\u{9b}\u{7f}\n\u{ffff}z";
    for format in ["text", "geojson", "gpx", "osrm", "html"] {
        let out = folder.succeed(&format!("route map {TRIP} --format {format}")).out;
        assert!(out.contains("[2J") && !out.contains("\n\u{ffff}"), "{format}");
        assert!(out.chars().all(|it| it == '\n' || !it.is_control()), "{format}");
        match format {
            "gpx" => drop(roxmltree::Document::parse(&out).unwrap()),
            "geojson" | "osrm" => {
                let rewritten = serde_json::from_str::<Value>(&out).unwrap().to_string();
                assert!(rewritten.contains(&json!(name).to_string()), "{format}");
            }
            _ => {}
        }
    }
}

#[test]
fn via_points_are_refused_where_they_mean_nothing() {
    let folder = Folder::with_map(&town("Second"));
    folder.fail("route map --trips trips.csv --via -30.1,-51.2", 2, "cannot be used with");
    folder.fail(&format!("route map {TRIP} --via here"), 2, "--via");
    folder.fail(&format!("route map {TRIP} --via -51.2,-30.1"), 1, "the 1st via point");
    folder.fail(&format!("route map {TRIP}{}", " --via -30.1,-51.2".repeat(101)), 2, "at most 100");
    folder.fail(&format!("route map {TRIP} --imperial"), 2, "--format osrm");
    Folder::with_map(GRAPH).fail("route map --from 1 --via 2 --to 3", 2, "--via");
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_works_in_a_browser() {
    let folder = hilly_town();
    let page = folder.succeed(&format!("route map {TRIP} --format html")).out;
    folder.write("page.html", format!("{page}<script>{}</script>", include_str!("visitor.js")));
    let browser = std::process::Command::new("chromium")
        .args(["--headless", "--no-sandbox", "--window-size=1200,800", "--dump-dom"])
        .args(["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"])
        .arg(format!("--user-data-dir={}", folder.path("browser").display()))
        .arg(folder.path("page.html"))
        .output()
        .expect("`chromium` is installed");
    let dom = String::from_utf8(browser.stdout).unwrap();
    let report = dom.trim().strip_prefix("<!DOCTYPE html>\n").expect(&dom);
    let report = roxmltree::Document::parse(report).expect(&dom);
    let report: Value = serde_json::from_str(report.root_element().text().unwrap()).unwrap();
    let expected = json!({
        "steps": ["Head east on First", turn(), "Arrive at your destination"],
        "strayElements": 0,
        "requests": 0,
        "attribution": "© OpenStreetMap contributors, under the ODbL (https://opendatacommons.org/licenses/odbl/)",
        "drawnRoadsM": { "highway": 962, "street": 556 },
        "showsWholeRoute": true,
        "hasHeights": true,
        "dragMovesPx": [40, -30],
        "wheelZooms": 2,
        "wheelMovesPx": [0, 0],
        "pinchZooms": 3,
        "buttonZooms": 2,
        "stepIsCentred": true,
        "fitRestores": true,
    });
    assert_eq!(report, expected);
}
