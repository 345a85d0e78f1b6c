//! Avoidance, alternatives, matrices and areas.

use serde_json::json;

use super::{Folder, GRAPH, TOWN};

/// A toll road of 2.2 km, and a free one that bends 220 m north of it.
const TWO_WAYS: &str = r#"<osm version="0.6">
  <node id="1" lat="0" lon="9.999"/><node id="2" lat="0" lon="10"/>
  <node id="3" lat="0" lon="10.02"/><node id="4" lat="0" lon="10.021"/>
  <node id="5" lat="0.002" lon="10.005"/><node id="6" lat="0.002" lon="10.015"/>
  <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way>
  <way id="2"><nd ref="2"/><nd ref="3"/><tag k="highway" v="primary"/><tag k="toll" v="yes"/></way>
  <way id="3"><nd ref="3"/><nd ref="4"/><tag k="highway" v="primary"/></way>
  <way id="4"><nd ref="2"/><nd ref="5"/><tag k="highway" v="primary"/></way>
  <way id="5"><nd ref="5"/><nd ref="6"/><tag k="highway" v="primary"/></way>
  <way id="6"><nd ref="6"/><nd ref="3"/><tag k="highway" v="primary"/></way>
</osm>"#;
const ACROSS: &str = "route map --from 0,9.9995 --to 0,10.0205";
const ON_TOLL_ROAD: &str =
    "[[[10.009,-0.001],[10.011,-0.001],[10.011,0.001],[10.009,0.001],[10.009,-0.001]]]";

/// Whether the trip across takes the free road, with these flags.
fn goes_north(folder: &Folder, flags: &str) -> bool {
    let route = folder.json(&format!("{ACROSS} --format geojson {flags}"));
    route["features"][0]["geometry"]["coordinates"]
        .as_array()
        .unwrap()
        .contains(&json!([10.005, 0.002]))
}

#[test]
fn every_format_says_what_could_not_be_avoided() {
    let folder = Folder::with_map(TWO_WAYS);
    assert!(!goes_north(&folder, "--avoid ferry") && goes_north(&folder, "--avoid Ferry,toll"));
    let onto_toll = "route map --from 0,9.9995 --to 0,10.005 --avoid toll,ferry --format";
    for format in ["text", "gpx", "html"] {
        assert!(
            folder.succeed(&format!("{onto_toll} {format}")).out.contains("ould not avoid: toll")
        );
    }
    assert_eq!(
        folder.json(&format!("{onto_toll} geojson"))["features"][0]["properties"]["unavoided"],
        json!(["toll"])
    );
    assert_eq!(
        folder.json(&format!("{onto_toll} osrm"))["routes"][0]["unavoided"],
        json!(["toll"])
    );
    folder.fail(
        &format!("{ACROSS} --avoid hills"),
        2,
        "the kinds are toll, ferry, motorway, unpaved",
    );
    folder.fail(&format!("{ACROSS} --avoid toll --memory 0"), 2, "--memory sets that limit");
}

#[test]
fn areas_are_read_in_every_form_of_geojson() {
    let folder = Folder::with_map(TWO_WAYS);
    let polygon = format!(r#"{{"type":"Polygon","coordinates":{ON_TOLL_ROAD}}}"#);
    let feature =
        format!(r#"{{"type":"Feature","properties":{{"name":"São"}},"geometry":{polygon}}}"#);
    let utf16 = "\u{feff}".encode_utf16().chain(feature.encode_utf16()).flat_map(u16::to_le_bytes);
    let forms = [
        format!(r#"{{"type":"MultiPolygon","coordinates":[{ON_TOLL_ROAD}]}}"#).into_bytes(),
        format!(r#"{{"type":"GeometryCollection","geometries":[{polygon}]}}"#).into_bytes(),
        format!("\u{feff}{{\"type\":\"FeatureCollection\",\r\n\"features\":[{feature}]}}")
            .into_bytes(),
        feature.chars().map(|it| it as u8).collect(),
        utf16.collect(),
        polygon.into_bytes(),
    ];
    for form in forms {
        folder.write("area", &form);
        assert!(goes_north(&folder, "--avoid-area area"), "{}", form.escape_ascii());
    }
    folder.fail(
        "route map --from 0,9.9995 --to 0,10.01 --avoid-area area",
        1,
        "destination is in a closed area",
    );
}

#[test]
fn a_bad_area_file_is_refused_with_its_cause() {
    let folder = Folder::with_map(TWO_WAYS);
    for (content, cause) in [
        ("<kml>", "not JSON"),
        (r#"{"name":"x"}"#, "not GeoJSON"),
        (r#"{"type":"LineString","coordinates":[[0,0],[1,1]]}"#, "a LineString encloses no area"),
        (r#"{"type":"Polygon","coordinates":[[[0,0],[1,1]]]}"#, "at least 3"),
        (r#"{"type":"Polygon","coordinates":[[[0,0],[1,1],[5e5,6e6]]]}"#, "WGS 84"),
    ] {
        folder.write("area", content);
        folder.fail(&format!("{ACROSS} --avoid-area area"), 2, cause);
    }
    // In Shift JIS, the second byte of this letter is a backslash.
    folder.write("area", b"{\"name\":\"\x95\x5c\"}");
    folder.fail(&format!("{ACROSS} --avoid-area area"), 2, "not UTF-8");
    folder.write(
        "area",
        r#"{"type":"Polygon","coordinates":[[[0.001,10.01],[0.001,10.02],[0,10]]]}"#,
    );
    assert!(folder.succeed(&format!("{ACROSS} --avoid-area area")).err.contains("looks swapped"));
}

#[test]
fn every_format_has_the_alternatives() {
    let folder = Folder::with_map(TWO_WAYS);
    let asked = format!("{ACROSS} --alternatives 2 --format");
    let collection = folder.json(&format!("{asked} geojson"));
    let [best, other] = [0, 1].map(|index| &collection["features"][index]["properties"]);
    assert!(other["route"] == 1 && other["cost"].as_u64() > best["cost"].as_u64());
    assert_eq!(folder.json(&format!("{asked} osrm"))["routes"][1]["duration"], other["duration_s"]);
    for (format, mark, count) in
        [("text", "Alternative", 1), ("gpx", "<trk>", 2), ("html", "Alternative:", 1)]
    {
        assert_eq!(folder.succeed(&format!("{asked} {format}")).out.matches(mark).count(), count);
    }
}

#[test]
fn what_does_not_combine_is_refused_by_name() {
    let folder = Folder::with_map(TWO_WAYS);
    folder.fail(
        &format!("{ACROSS} --alternatives 1 --avoid toll"),
        2,
        "alternatives can't be combined with avoidance",
    );
    folder.fail(&format!("{ACROSS} --alternatives 1 --via 0,10"), 2, "--via");
    for (flag, cause) in [("--compact", "a compact map"), ("--epsilon 0.1", "an epsilon")] {
        folder.succeed(&format!("build input -o map {flag}"));
        folder.fail(&format!("{ACROSS} --alternatives 1"), 2, cause);
    }
    let graph = Folder::with_map(GRAPH);
    graph.fail("build input -o map --compact", 2, "compact");
    graph.fail("route map --from 1 --to 2 --avoid toll", 2, "--avoid needs roads");
    graph.fail("reach map --from 1,1 --minutes 1", 2, "DIMACS");
}

#[test]
fn a_matrix_keeps_a_row_for_every_pair() {
    let folder = Folder::with_map(TOWN);
    folder.write("points", "lat,lon\n-30.1,-51.2\n-30.1,-51.19\n-51.2,-30.1\n-30.15,-51.2\n");
    let duration = &folder.json("route map --from -30.1,-51.2 --to -30.1,-51.19 --format geojson")
        ["features"][0]["properties"]["duration_s"];
    let run = folder.succeed("matrix map --points points");
    let rows: Vec<_> = run.out.lines().collect();
    assert_eq!(
        rows[..5],
        ["from,to,duration_s", "0,0,0.0", &format!("0,1,{duration}"), "0,2,", "0,3,"]
    );
    assert_eq!((rows.len(), rows[11], rows[16]), (17, "2,2,", "3,3,0.0"));
    assert!(run.err.contains("line 4") && run.err.contains("swapped"), "{}", run.err);

    folder.write("others", "lat,lon\nx,1\n-30.1,-51.2\n");
    let run = folder.run("matrix map --points others --destinations points");
    assert_eq!(
        (run.status, run.out.lines().count(), run.out.lines().nth(5)),
        (2, 9, Some("1,0,0.0"))
    );
}

#[test]
fn an_area_comes_as_geojson() {
    let folder = Folder::with_map(TOWN);
    let east_end = |minutes| {
        let area = folder.json(&format!("reach map --from -30.1,-51.2 --minutes {minutes}"));
        let geometry = &area["features"][0]["geometry"];
        assert_eq!(geometry["type"], "MultiPolygon");
        let ring = geometry["coordinates"][0][0].as_array().unwrap();
        ring.iter().map(|it| it[0].as_f64().unwrap()).fold(f64::MIN, f64::max)
    };
    assert!((-51.199..-51.191).contains(&east_end(1)) && east_end(9) > -51.19);
    folder.fail("reach map --from -30.1,-51.2 --minutes -1", 2, "--minutes must be 0 to 1440");
    folder.fail("reach map --from 0,0 --minutes 1", 1, "off the map");
}
