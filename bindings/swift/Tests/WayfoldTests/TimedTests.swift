import Foundation
import Wayfold
import XCTest

/// Asks what `wayfold-reference` asked for `timed.tsv`.
final class TimedTests: XCTestCase {
    private let map = try! openMap("timed")
    private let zone = TimeZone(secondsFromGMT: 7200)!
    /// 09:00 in Helsinki, on 5 January 2026.
    private let nine = Date(timeIntervalSince1970: 1_767_596_400)

    private func milliseconds(_ time: LocalDateTime?) -> Double {
        ((time!.date(in: zone).timeIntervalSince1970 + 7200) * 1000).rounded()
    }

    func testStepsHaveRustsTimes() async throws {
        let time = LocalDateTime(nine, in: zone)
        let requests = ["depart": acrossHelsinki.with { $0.departAt = time }, "arrive": acrossHelsinki.with { $0.arriveBy = time }]
        for (name, request) in requests {
            let route = try await map.route(request)
            let steps = try await map.directions(for: route)[0].steps
            XCTAssertEqual(steps.map { milliseconds($0.time) }, try rustsNumbers(name, in: "timed.tsv"))
            XCTAssertEqual([route.departure, route.arrival], [steps.first?.time, steps.last?.time])
        }
        XCTAssertEqual(time.date(in: zone), nine)
        XCTAssertTrue(map.info().isTimed)
    }

    func testAWindowHasRustsArrivals() async throws {
        let request = acrossHelsinki.with { $0.departAt = LocalDateTime(nine - 7200, in: zone) }
        let window = try await map.departures(request, until: LocalDateTime(nine, in: zone))
        XCTAssertEqual(window.map { milliseconds($0.arrival) }, try rustsNumbers("window", in: "timed.tsv"))
    }

    func testRefusalsAreTyped() {
        XCTAssertThrowsError(try helsinki.routeBlocking(request: acrossHelsinki.with { $0.departAt = LocalDateTime(nine, in: zone) })) {
            XCTAssertEqual($0 as? WayfoldError, .incompatible(feature: "a time of departure or arrival", other: "a map that is not timed"))
        }
        let never = LocalDateTime(Date(timeIntervalSince1970: .nan), in: zone)
        XCTAssertThrowsError(try map.routeBlocking(request: acrossHelsinki.with { $0.departAt = never })) {
            guard case WayfoldError.outOfRange = $0 else { return XCTFail("\($0)") }
        }
    }
}
