import Foundation

/// What a clock on the wall shows where the map lies. A map knows no time zone, so the app gives one.
public struct LocalDateTime: Hashable, Comparable, Sendable {
    /// Since 1970 on such a clock.
    let milliseconds: Int64

    init(milliseconds: Int64) { self.milliseconds = milliseconds }

    /// What clocks in `zone` show at `date`, to the millisecond.
    public init(_ date: Date, in zone: TimeZone) {
        let seconds = date.timeIntervalSince1970
        // The library refuses any time outside the years 1 to 9999.
        milliseconds = abs(seconds) < 1e12 ? Int64((seconds * 1000).rounded()) + 1000 * Int64(zone.secondsFromGMT(for: date)) : .max
    }

    /// When clocks in `zone` show this. Where they change, it is one of the two nearest moments.
    public func date(in zone: TimeZone) -> Date {
        let asIfGMT = Date(timeIntervalSince1970: Double(milliseconds) / 1000)
        let guess = asIfGMT - Double(zone.secondsFromGMT(for: asIfGMT))
        return asIfGMT - Double(zone.secondsFromGMT(for: guess))
    }

    public static func < (lhs: Self, rhs: Self) -> Bool { lhs.milliseconds < rhs.milliseconds }
}
