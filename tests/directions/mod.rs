//! Steps, via points and OSRM's JSON.

mod junctions;
mod motorways;
mod osrm;
mod roundabouts;
mod sums;
mod via;
mod via_restrictions;

use wayfold::{Leg, Step};
use wayfold_profile::DrivingSide;

pub use self::sums::checked_directions;
use crate::support::drawing::{Drawing, Drawn};

/// A drawing whose columns are 10 m wide, and whose rows are 20 m high.
fn sketch(picture: &str) -> Drawing {
    Drawing::new(picture, "").cells(10.0, 20.0)
}

fn directions(drawn: &Drawn, trip: &str) -> Vec<Leg> {
    let routes = drawn.legs(trip).unwrap();
    checked_directions(&drawn.network.map, &routes)
}

/// The steps between a trip's departure and its arrival.
fn inner_steps(drawn: &Drawn, trip: &str) -> Vec<Step> {
    let steps: Vec<_> = directions(drawn, trip).into_iter().flat_map(|leg| leg.steps).collect();
    steps[1..steps.len() - 1].to_vec()
}

/// The drawing where traffic keeps to the right, and its mirror image where it keeps to the left.
fn on_both_sides(drawing: &Drawing) -> [Drawn; 2] {
    let sides =
        [(drawing.clone(), DrivingSide::Right), (drawing.clone().mirrored(), DrivingSide::Left)];
    sides.map(|(mut drawing, side)| {
        drawing.options.driving_side = Some(side);
        drawing.build()
    })
}

/// Checks the inner instructions of each trip, on both driving sides.
#[track_caller]
fn assert_says(drawing: &Drawing, trips: &[(&str, &[&str])]) {
    let swap = |text: String, (a, b)| text.replace(a, "\0").replace(b, a).replace('\0', b);
    for (drawn, on_left) in on_both_sides(drawing).iter().zip([false, true]) {
        let swaps = [("left", "right"), ("east", "west")].into_iter().filter(|_| on_left);
        for (trip, expected) in trips {
            let steps = inner_steps(drawn, trip);
            let said: Vec<_> = steps.iter().map(Step::instruction).collect();
            let expected: Vec<_> =
                expected.iter().map(|it| swaps.clone().fold(it.to_string(), swap)).collect();
            assert_eq!(said, expected, "trip {trip}, driving on the left: {on_left}");
            assert!(steps.iter().all(|step| step.drives_on_left == on_left));
        }
    }
}
