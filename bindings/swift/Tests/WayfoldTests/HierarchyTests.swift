import Wayfold
import XCTest

final class HierarchyTests: XCTestCase {
    private let oneCell = MatrixRequest(starts: [acrossHelsinki.start], destinations: [acrossHelsinki.destination])

    func testTransitNodesGiveTheRoutesCost() async throws {
        let map = try openMap("transit")
        let route = try await map.route(acrossHelsinki)
        let (cost, matrix) = try await (map.cost(acrossHelsinki), map.matrix(oneCell))
        XCTAssertEqual([map, helsinki].map { $0.info().hasTransitNodes }, [true, false])
        XCTAssertEqual(cost, RouteCost(cost: route.cost, maxCostRatio: 1, durationSeconds: route.durationSeconds))
        XCTAssertEqual(matrix, Matrix(durationsSeconds: [[route.durationSeconds]], maxCostRatio: 1))
    }

    func testEveryResultStatesItsGuarantee() async throws {
        let map = try openMap("epsilon")
        let (best, route) = try await (openMap("transit").route(acrossHelsinki), map.route(acrossHelsinki))
        let (cost, matrix) = try await (map.cost(acrossHelsinki), map.matrix(oneCell))
        XCTAssertEqual(map.info().epsilon, 0.25)
        XCTAssert((best.cost...best.cost * 5 / 4).contains(route.cost))
        XCTAssertEqual([route.maxCostRatio, cost.maxCostRatio, matrix.maxCostRatio], [1.25, 1.25, 1.25])
    }

    func testACostTakesNoViaPoints() {
        let request = acrossHelsinki.with { $0.via = [$0.start] }
        XCTAssertThrowsError(try helsinki.costBlocking(request: request)) {
            XCTAssertEqual($0 as? WayfoldError, .incompatible(feature: "a cost without its route", other: "via points"))
        }
    }
}
