import Foundation
import Wayfold
import XCTest

/// Asks what `wayfold-reference` asked for `queries.tsv`.
final class QueryTests: XCTestCase {
    private let byBike = acrossHelsinki.with { $0.profile = "bike" }
    private let area = Polygon(outline: [at(60.1690, 24.9380), at(60.1690, 24.9460), at(60.1730, 24.9420)])

    private func rust(_ query: String) throws -> [Double] { try rustsNumbers(query, in: "queries.tsv") }

    func testChangesEqualRustsOnBothKindsOfMap() async throws {
        let segments = try await helsinki.segments(of: helsinki.route(byBike))
        XCTAssertEqual(segments.flatMap { [$0.distanceMeters, $0.durationSeconds] }, try rust("segments"))
        for map in [helsinki, try openMap("compact")] {
            let own = try await map.segments(of: map.route(byBike)).map(\.segment)
            let changes = try [
                RoadChanges(avoid: [.unpaved, .ferry]),
                RoadChanges(closedAreas: [area]),
                RoadChanges(closedSegments: [own[own.count / 2]]),
                RoadChanges(slowdowns: own.map { Slowdown(segment: $0, factor: 1.5) }),
            ]
            XCTAssertEqual(try changes.map { try map.routeBlocking(request: byBike, changes: $0).durationSeconds }, try rust("changes"))
            XCTAssertEqual(map.info().isCompact, map !== helsinki)
        }
    }

    func testAlternativesEqualRusts() async throws {
        let routes = try await helsinki.route(acrossHelsinki, alternatives: 2)
        XCTAssertEqual(routes.map(\.durationSeconds), try rust("alternatives"))
        XCTAssertGreaterThan(routes.count, 1)
    }

    func testAMatrixEqualsRusts() async throws {
        let request = MatrixRequest(starts: [byBike.start, byBike.destination, at(0, 0)], destinations: area.outline, profile: "bike")
        let rows = try await helsinki.matrix(request).durationsSeconds
        XCTAssertEqual(rows[0] + rows[1], try rust("matrix"))
        XCTAssertEqual(rows[2], [nil, nil, nil])
    }

    func testAnAreaEqualsRusts() async throws {
        let request = ReachRequest(start: byBike.start, durationSeconds: 180, profile: "bike")
        let reach = try await helsinki.reach(request, changes: RoadChanges(closedAreas: [area]))
        let corners: [Coordinate] = reach.polygons.flatMap { $0.outline + $0.holes.joined() }
        XCTAssertEqual(corners.flatMap { [$0.latitude, $0.longitude] }, try rust("reach"))
    }

    func testABlockedRoadAheadMakesARouteTurnRound() async throws {
        let snap = try await islands.snap(at(51.5, -0.095), headingDegrees: 90)
        let ahead = try XCTUnwrap(snap).segment
        XCTAssertEqual(ahead.direction, .forward)
        let request = RouteRequest(start: at(51.5, -0.095), destination: alongIsland.start, headingDegrees: 90)
        XCTAssertFalse(try islands.routeBlocking(request: request).startsByTurningRound)
        let route = try await islands.route(request, changes: RoadChanges(avoid: [.toll, .ferry], closedSegments: [ahead]))
        XCTAssert(route.startsByTurningRound)
        XCTAssertEqual(route.unavoided, [.toll])
    }

    func testRefusalsAreTyped() throws {
        func refusal(_ call: () throws -> some Any) -> WayfoldError? {
            do { _ = try call() } catch { return error as? WayfoldError }
            return nil
        }
        let inArea = byBike.with { $0.destination = at(60.1703, 24.9420) }
        XCTAssertEqual(refusal { try helsinki.routeBlocking(request: inArea, changes: RoadChanges(closedAreas: [area])) }, .inClosedArea(stop: .destination))
        let map = try openMap("compact")
        XCTAssertEqual(refusal { try map.routeWithAlternativesBlocking(request: byBike, count: 1) }, .incompatible(feature: "alternatives", other: "a compact map"))
        try map.setSearchLimit(bytes: 1000)
        XCTAssertEqual(refusal { try map.routeBlocking(request: byBike) }, .searchLimit(limitBytes: 1000))
    }
}
