import Wayfold
import XCTest

/// Asks what `wayfold-reference` asked for `personal.tsv`.
final class PersonalTests: XCTestCase {
    private let map = try! openMap("personal")
    private let mixes = [
        "flat": Preference(weights: [.time: 1, .climb: 50]),
        "quiet": Preference(weights: [.time: 0.1, .noise: 1.5]),
    ]

    func testCostsAndTotalsEqualRusts() async throws {
        let criteria = map.info().criteria
        XCTAssertEqual(criteria, [.distance, .time, .climb, .noise])
        for (name, mix) in mixes {
            let route = try await map.route(acrossHelsinki.with { $0.preference = mix })
            let totals = try await map.totals(of: route)
            XCTAssertEqual([Double(route.cost)] + criteria.compactMap { totals[$0] }, try rustsNumbers(name, in: "personal.tsv"))
        }
    }

    func testCostsAndMatricesFollowTheMixAndItsSlack() async throws {
        let mix = Preference(weights: [.noise: 1], slack: 1.001)
        let request = acrossHelsinki.with { $0.preference = mix }
        let route = try await map.route(request)
        let cost = try await map.cost(request)
        XCTAssertEqual(cost, RouteCost(cost: route.cost, maxCostRatio: 1.001, durationSeconds: route.durationSeconds))
        let matrix = try await map.matrix(MatrixRequest(starts: [request.start], destinations: [request.destination], preference: mix))
        XCTAssertEqual(matrix.durationsSeconds, [[route.durationSeconds]])
    }

    func testRefusalsAreTyped() {
        let request = acrossHelsinki.with { $0.preference = Preference(weights: [.fuel: 1]) }
        XCTAssertThrowsError(try map.routeBlocking(request: request)) {
            XCTAssertEqual($0 as? WayfoldError, .missingCriterion(name: "fuel", available: ["distance", "time", "climb", "noise"]))
        }
        XCTAssertThrowsError(try helsinki.routeBlocking(request: request)) {
            XCTAssertEqual($0 as? WayfoldError, .incompatible(feature: "a mix of criteria", other: "a map without criteria"))
        }
    }
}
