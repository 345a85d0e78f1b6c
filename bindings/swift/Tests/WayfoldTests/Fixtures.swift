import Foundation
import Wayfold
import XCTest

/// One of the files that `test.sh` made.
func fixture(_ name: String) -> URL { URL(fileURLWithPath: ".build/fixtures/\(name)") }

func openMap(_ name: String) throws -> WayfoldMap { try WayfoldMap(path: fixture("\(name).wayfold").path) }

/// The numbers that `wayfold-reference` wrote for a query.
func rustsNumbers(_ query: String, in file: String) throws -> [Double] {
    let lines = try String(contentsOf: fixture(file), encoding: .utf8).split(separator: "\n")
    let fields = try XCTUnwrap(lines.first { $0.hasPrefix(query) }).split(separator: "\t")
    return fields.dropFirst().map { Double(bitPattern: UInt64(bitPattern: Int64($0)!)) }
}

func at(_ latitude: Double, _ longitude: Double) -> Coordinate { Coordinate(latitude: latitude, longitude: longitude) }

let helsinki = try! openMap("helsinki")
let helsinkiBytes = try! Data(contentsOf: fixture("helsinki.wayfold"))
let acrossHelsinki = RouteRequest(start: at(60.1655, 24.9385), destination: at(60.1760, 24.9500))

let islands = try! openMap("islands")
let alongIsland = RouteRequest(start: at(51.5, -0.099), destination: at(51.5, -0.091))

extension RouteRequest {
    func with(_ change: (inout Self) -> Void) -> Self {
        var request = self
        change(&request)
        return request
    }
}

func temporaryFile(_ bytes: Data) throws -> String {
    let file = fixture(UUID().uuidString)
    try bytes.write(to: file)
    return file.path
}

/// Helsinki with a bit flipped in its last block, which opening doesn't read.
func damagedMap() throws -> WayfoldMap {
    var bytes = helsinkiBytes
    bytes[bytes.count - 100] ^= 1
    return try WayfoldMap(path: temporaryFile(bytes))
}

/// A value that threads share.
final class Shared<Value>: @unchecked Sendable {
    private let lock = NSLock()
    private var value: Value

    init(_ value: Value) { self.value = value }

    func use<T>(_ body: (inout Value) -> T) -> T { lock.withLock { body(&value) } }
}
